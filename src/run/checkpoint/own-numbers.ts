import { hasBecomes } from '../../config/numbers.js';
import type { Creatures, Snapshot } from '../../engine/index.js';
import { packColumn, packDoubles, unpackDoubles, unpackInto } from './column.js';
import type { BlockReader } from './container.js';
import type { Header } from './header.js';

// What version 2 of the format adds.

type Contents = NonNullable<Header['own']>;
type OwnState = Pick<Snapshot, 'params' | 'measures' | 'layers' | 'terrain'> & Pick<Creatures, 'own'>;

const NOTHING: Contents = { params: [], measures: [], traits: [], layers: [], terrain: false };

/** Gives `undefined` for a run that version 1 can hold. */
export function ownContents({ world, params, measures, creatures, layers, terrain }: Snapshot): Contents | undefined {
  const names = {
    params: Object.keys(params),
    measures: Object.keys(measures),
    traits: Object.keys(creatures.own),
    layers: Object.keys(layers),
  };
  const isNeeded = Object.values(names).flat().length > 0 || terrain !== null || hasBecomes(world);
  return isNeeded ? { ...names, terrain: terrain !== null } : undefined;
}

export function* packOwn({ params, measures, creatures, layers, terrain }: Snapshot): Generator<Uint8Array> {
  for (const numbers of [params, measures]) yield* packDoubles(Object.values(numbers));
  for (const column of [...Object.values(creatures.own), ...Object.values(layers)]) yield* packDoubles(column);
  if (terrain) yield* packColumn(terrain.length, (cell) => terrain[cell]);
}

/** What they take, both in memory and in the blocks before those are deflated. */
export function ownBytes({ own = NOTHING, creatures }: Header, cells: number): number {
  return 8 * (own.traits.length * creatures + own.layers.length * cells) + (own.terrain ? cells : 0);
}

export function unpackOwn(blocks: BlockReader, { own = NOTHING, creatures }: Header, cells: number): OwnState {
  const numbers = (names: string[]): Record<string, number> => {
    const values = unpackDoubles(blocks, names.length);
    return Object.fromEntries(names.map((name, i) => [name, values[i]]));
  };
  const columns = (names: string[], length: number): Record<string, Float64Array> =>
    Object.fromEntries(names.map((name) => [name, unpackDoubles(blocks, length)]));
  return {
    params: numbers(own.params),
    measures: numbers(own.measures),
    own: columns(own.traits, creatures),
    layers: columns(own.layers, cells),
    terrain: own.terrain ? unpackInto(blocks, new Uint8Array(cells)) : null,
  };
}

import { TRAITS, type Trait, type World } from '../../config/world.js';
import { toThousandths } from '../../rounding.js';
import { lowOf } from '../rules/species.js';
import { Cells, firstFrom } from '../space/cells.js';
import { type ColumnName, CREATURE_COLUMNS, type Stored } from './columns.js';
import type { Columns, State } from './state.js';

type Always = 'species' | 'energy' | 'age';

/** Everyone alive, sorted by cell. The order within a cell decides their draws, so it must be kept. */
export type Creatures = { count: number; cell: Int32Array | Float64Array } & Pick<Columns, Always> & {
    [Name in Exclude<ColumnName, Always>]: Columns[Name] | null;
  };

/** A creature's trait in thousandths, whether or not the trait has a column. */
export function traitOf(creatures: Creatures, world: World, trait: Trait, row: number): number {
  return creatures[trait]?.[row] ?? fixedTraits(world)[trait][creatures.species[row]];
}

const fixed = new WeakMap<World, Record<Trait, number[]>>();

/** By trait and species, the value that holds where the trait has no column. */
export function fixedTraits(world: World): Record<Trait, number[]> {
  let traits = fixed.get(world);
  if (!traits) {
    const of = (trait: Trait): number[] => Object.values(world.species).map((one) => toThousandths(lowOf(one[trait])));
    traits = { size: of('size'), speed: of('speed'), sense: of('sense') };
    fixed.set(world, traits);
  }
  return traits;
}

/** Whichever of the two is in use. */
export function columnOf({ isWide, wide, narrow }: Cells): Int32Array | Float64Array {
  return isWide ? wide : narrow;
}

/** The living rows, without a copy. */
export function viewCreatures({ cell, now, population: count }: State): Creatures {
  const columns = CREATURE_COLUMNS.map(({ name }) => [
    name,
    now[name].length > 0 ? now[name].subarray(0, count) : null,
  ]);
  return { count, cell: columnOf(cell).subarray(0, count), ...Object.fromEntries(columns) };
}

export function traitsOf(creatures: Creatures): Trait[] {
  return TRAITS.filter((trait) => creatures[trait] !== null);
}

/** Makes these the living. There must be room, and a column for each of their traits. */
export function loadCreatures(state: State, creatures: Creatures): void {
  state.population = creatures.count;
  columnOf(state.cell).set(creatures.cell);
  for (const { name } of CREATURE_COLUMNS) if (state.now[name].length > 0) state.now[name].set(creatures[name] ?? []);
}

/** Readies the rows for `place` or `keepRows`. */
export function standStill({ cell, toCell, population }: State): void {
  columnOf(toCell).set(columnOf(cell).subarray(0, population));
}

/** Rewrites the living as the first `count` rows that `order` names, standing on their `toCell`. */
export function keepRows(state: State, count: number): void {
  const { order, now, next } = state;
  const gather = (source: Stored, target: Stored): void => {
    for (let place = 0; place < count; place++) target[place] = source[order[place]];
  };
  gather(columnOf(state.toCell), columnOf(state.cell));
  for (const { name } of CREATURE_COLUMNS) if (now[name].length > 0) gather(now[name], next[name]);
  state.now = next;
  state.next = now;
  state.population = count;
}

/** The first row that stands in this cell or a later one. */
export function firstRowIn({ cell: column, count }: Creatures, cell: number): number {
  const cells = new Cells();
  if (column instanceof Int32Array) cells.narrow = column;
  else Object.assign(cells, { isWide: true, wide: column });
  return firstFrom(cells, cell, 0, count);
}

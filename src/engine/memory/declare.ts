import type { Trait } from '../../config/world.js';
import type { Reals } from '../../dialect/js/columns.js';
import { NO_REALS } from '../../dialect/js/columns.js';
import type { EngineKind } from '../options.js';
import type { Cells } from '../space/cells.js';
import type { Stored, StoredType } from '../store/columns.js';
import { CREATURE_COLUMNS, hasColumn } from '../store/columns.js';
import type { Columns, Desk, State } from '../store/state.js';

export type IndexKind = 'dense' | 'sparse';

/** How many entries there is room for. A tick writes to the `next` ones, which can thus change size without a copy. */
export interface Rooms {
  creatures: number;
  nextCreatures: number;
  grazed: number;
  nextGrazed: number;
  /** In the nursery. */
  young: number;
  /** These two are for each thread. */
  eggs: number;
  crowd: number;
}

/** What decides a run's arrays, besides its rules and grid. */
export interface Shape extends Rooms {
  index: IndexKind;
  /** Whether there are too many cells to number in 32 bits. */
  isWide: boolean;
  traits: readonly Trait[];
  /** The names of `realColumns`, and of the layers. */
  own: readonly string[];
  layers: readonly string[];
  /** Whether its rules have ever needed any of `openArrays`. */
  isOpen: boolean;
  lineage: boolean;
  threads: number;
}

export type Facts = Pick<State, 'rules' | 'grid'> & { shape: Shape; engine: EngineKind };

/** One array of a state. */
export interface Declared {
  name: string;
  type: StoredType;
  /** What it grows with. */
  per: 'creature' | 'cell' | 'grazed cell' | 'young' | 'map cell' | 'thread';
  /** Whether it holds anything from one tick to the next. */
  lasts: boolean;
  /** Whether its length follows the population. */
  grows: boolean;
  /** It is the field `key` of this part of the state. */
  ownerIn(state: State): object;
  key: string;
  lengthFor(facts: Facts): number;
}

type Traits = Pick<Declared, 'per' | 'lasts' | 'grows'>;

export const ROWS: Traits = { per: 'creature', lasts: true, grows: true };
export const ROW_SCRATCH: Traits = { per: 'creature', lasts: false, grows: true };
export const CELLS: Traits = { per: 'cell', lasts: true, grows: false };
export const CELL_SCRATCH: Traits = { per: 'cell', lasts: false, grows: false };
export const GRAZED: Traits = { per: 'grazed cell', lasts: true, grows: true };
export const GRAZED_SCRATCH: Traits = { per: 'grazed cell', lasts: false, grows: true };
export const YOUNG_ROWS: Traits = { per: 'young', lasts: true, grows: true };
export const MAP: Traits = { per: 'map cell', lasts: true, grows: false };
export const BOOKS: Traits = { per: 'thread', lasts: true, grows: false };
export const SCRATCH: Traits = { per: 'thread', lasts: false, grows: false };
export const LISTS: Traits = { per: 'thread', lasts: false, grows: true };

export function declare<Owner extends object>(
  name: string,
  type: StoredType,
  traits: Traits,
  ownerIn: (state: State) => Owner,
  key: keyof Owner & string,
  lengthFor: Declared['lengthFor'],
): Declared {
  return { name, type, ...traits, ownerIn, key, lengthFor };
}

export function declareCells(
  name: string,
  traits: Traits,
  ownerIn: (state: State) => Cells,
  length: Declared['lengthFor'],
): Declared[] {
  return [
    declare(name, Int32Array, traits, ownerIn, 'narrow', (facts) => (facts.shape.isWide ? 0 : length(facts))),
    declare(name, Float64Array, traits, ownerIn, 'wide', (facts) => (facts.shape.isWide ? length(facts) : 0)),
  ];
}

/** The columns of a set of creatures, of which `own` are doubles of your own. */
export function declareColumns(
  name: string,
  traits: Traits,
  ownerIn: (state: State) => Columns,
  room: keyof Rooms,
  own: readonly string[],
): Declared[] {
  return [
    ...CREATURE_COLUMNS.map((column) => {
      const length = ({ shape }: Facts): number => (hasColumn(column, shape.traits, shape.lineage) ? shape[room] : 0);
      return declare(`${name}.${column.name}`, column.type, traits, ownerIn, column.name, length);
    }),
    ...declareList(
      own.map((trait) => `${name}.${trait}`),
      traits,
      (state) => ownerIn(state).own,
      ({ shape }) => shape[room],
    ),
  ];
}

/** A list of columns of doubles, one for each name. */
export function declareList(
  names: readonly string[],
  traits: Traits,
  listIn: (state: State) => Reals[],
  lengthFor: (facts: Facts, place: number) => number,
): Declared[] {
  return names.map((name, place) => ({
    name,
    type: Float64Array,
    ...traits,
    ownerIn: listIn,
    key: `${place}`,
    lengthFor: (facts) => lengthFor(facts, place),
  }));
}

export function arrayIn(state: State, { ownerIn, key }: Declared): Stored {
  return (ownerIn(state) as Record<string, Stored>)[key] ?? NO_REALS;
}

export function putArray(state: State, { ownerIn, key }: Declared, array: Stored): void {
  (ownerIn(state) as Record<string, Stored>)[key] = array;
}

export const itself = (state: State): State => state;
export const desks = (state: State): Desk => state.desks;
export const rows = ({ shape }: Facts): number => shape.creatures;
export const cells = ({ shape, grid }: Facts): number => (shape.index === 'dense' ? grid.width * grid.height : 0);

export const eggs = ({ shape }: Facts): number => shape.threads * shape.eggs;

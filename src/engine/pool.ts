import { TRAITS, type Trait } from '../config/world.js';
import { type ArrayType, allocate } from './arrays.js';

/** Numbers of cells, which are `x + y * width`. */
export type Cells = Int32Array | Float64Array;

/** What is known of each creature besides its cell. Energy and traits are whole thousandths. */
export interface Columns {
  species: Uint8Array;
  energy: Int32Array;
  age: Int32Array;
  /** A trait has no column while every species has one value for it. */
  size: Int32Array | null;
  speed: Int32Array | null;
  sense: Int32Array | null;
  /** Lineage has columns only when asked for. A founder's parent is 0. */
  id: Float64Array | null;
  parent: Float64Array | null;
  generation: Int32Array | null;
}

/** Which columns a pool has, and of what type. */
export interface Layout {
  /** Whether there are too many cells to number in 32 bits. */
  wide: boolean;
  traits: Trait[];
  lineage: boolean;
  shared: boolean;
}

/**
 * The living are rows 0 to population - 1 of `cell` and `now`, sorted by cell. A tick leaves them in
 * place and works through `order`; it ends by writing the survivors and the young to `cell` and `next`.
 */
export interface Pool {
  layout: Layout;
  cell: Cells;
  now: Columns;
  next: Columns;
  /** Where each creature stands once it has moved. */
  toCell: Cells;
  /** The rows, sorted by the cell that they moved to and then by turn. A place in it is a seat. */
  order: Int32Array;
  /** What this tick has done to each creature, as the flags below. */
  fate: Uint8Array;
}

export const DEAD = 1;
/** It has bred. Its `energy` still includes the young one's share, which saves a column for that. */
export const BRED = 2;
/** Its young was born alive, and still is. */
export const YOUNG = 4;
export const EGG = 8;
/** On the first row of a cell: a pounce holds everyone there. */
export const HELD = 16;
/** Until its turn: its cell has a species that it may be able to eat. */
export const NEAR_PREY = 32;

export function cellType(layout: Layout): ArrayType<Cells> {
  return layout.wide ? Float64Array : Int32Array;
}

type ColumnTypes = { [Name in keyof Columns]?: ArrayType<NonNullable<Columns[Name]>> };

export function columnTypes(layout: Layout): ColumnTypes {
  const types: ColumnTypes = { species: Uint8Array, energy: Int32Array, age: Int32Array };
  for (const trait of TRAITS) if (layout.traits.includes(trait)) types[trait] = Int32Array;
  return layout.lineage ? { ...types, id: Float64Array, parent: Float64Array, generation: Int32Array } : types;
}

export const COLUMN_NAMES = ['species', 'energy', 'age', ...TRAITS, 'id', 'parent', 'generation'] as const;

export function createColumns(layout: Layout, room: number): Columns {
  const types = columnTypes(layout);
  const columns: Record<string, unknown> = {};
  for (const name of COLUMN_NAMES) {
    const type: ArrayType<unknown> | undefined = types[name];
    columns[name] = type ? allocate(type, room, layout.shared) : null;
  }
  return columns as unknown as Columns;
}

/** Makes anew the arrays that the end of a tick writes to. What they held is lost. */
export function renewTargets(pool: Pool, room: number): void {
  const { layout } = pool;
  pool.cell = allocate(cellType(layout), room, layout.shared);
  pool.next = createColumns(layout, room);
}

/** Makes anew the arrays that hold nothing between ticks. */
export function renewScratch(pool: Pool, room: number): void {
  const { layout } = pool;
  pool.next = createColumns(layout, room);
  pool.toCell = allocate(cellType(layout), room, layout.shared);
  pool.order = allocate(Int32Array, room, layout.shared);
  pool.fate = allocate(Uint8Array, room, layout.shared);
}

export function createPool(layout: Layout, room: number): Pool {
  return {
    layout,
    cell: allocate(cellType(layout), room, layout.shared),
    now: createColumns(layout, room),
    next: createColumns(layout, room),
    toCell: allocate(cellType(layout), room, layout.shared),
    order: allocate(Int32Array, room, layout.shared),
    fate: allocate(Uint8Array, room, layout.shared),
  };
}

export function swapColumns(pool: Pool): void {
  const { now, next } = pool;
  pool.now = next;
  pool.next = now;
}

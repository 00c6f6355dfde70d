// Kernel.

import type { Bytes, Ints, List, Reals } from '../../dialect/js/columns.js';
import { NO_BYTES, NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import type { Flag, i32 } from '../../dialect/js/numbers.js';
import { Dice } from '../chance.js';
import { Rules } from '../rules/rules.js';
import { Cells } from '../space/cells.js';
import { Grid } from '../space/grid.js';
import type { Batch } from './batch.js';

// A creature's fate in this tick.
export const DEAD = 1;
/** It has bred. Its `energy` still includes what it pays, which saves a column for that. */
export const BRED = 2;
/** Its young was born alive, and still is. */
export const YOUNG = 4;
export const EGG = 64;
// Until its turn: it will expire, it will not breed, its cell has a species that it may eat.
export const DOOMED = 8;
export const BARREN = 16;
export const NEAR_PREY = 32;

/** The columns of `CREATURE_COLUMNS`. One that a world does without is empty. */
export class Columns {
  species: Bytes = NO_BYTES;
  energy: Ints = NO_INTS;
  age: Ints = NO_INTS;
  size: Ints = NO_INTS;
  speed: Ints = NO_INTS;
  sense: Ints = NO_INTS;
  id: Reals = NO_REALS;
  parent: Reals = NO_REALS;
  generation: Ints = NO_INTS;
  /** Those of `realColumns`. */
  own: List<Reals> = [];
}

export class Layers {
  /** Two for each layer: see `layerNow`. */
  sides: List<Reals> = [];
  shown: Ints = NO_INTS;
}

/** By field: what `addUpFields` has found. */
export class Fields {
  /** By cell in a dense world. A sparse one has `cells` for each row or seat, and a cell's total at the first of those. */
  totals: List<Reals> = [];
  cells: Cells = new Cells();
  /** By row, each creature's part of its cell's total. */
  owns: List<Reals> = [];
}

/** For a world with a capacity. */
export class Claims {
  /** By row. */
  standing: Bytes = NO_BYTES;
  plans: Ints = NO_INTS;
  lots: Cells = new Cells();
  /** Dense: by cell, those who began the tick there or have got in. */
  taken: Ints = NO_INTS;
  /** Sparse: the cells of the last round's claims, ascending, and whether each is full now. */
  cells: Cells = new Cells();
  filled: Bytes = NO_BYTES;
}

/** For a world with litters, costs or mates. */
class Broods {
  /** By row, for one that has bred. */
  litter: Ints = NO_INTS;
  paid: Ints = NO_INTS;
  mate: Ints = NO_INTS;
  /** The list that mates are drawn from, and where each species starts on it. */
  mateRows: Ints = NO_INTS;
  mateCells: Cells = new Cells();
  mateStarts: Ints = NO_INTS;
}

/** The young of a tick, hatched or not. */
class Nursery {
  columns: Columns = new Columns();
  cell: Cells = new Cells();
  /** Its parent's row and seat, and its number in the litter. */
  parent: Ints = NO_INTS;
  seat: Ints = NO_INTS;
  ordinal: Ints = NO_INTS;
  outcome: Bytes = NO_BYTES;
  /** The id of its parent's mate, or 0. */
  mate: Reals = NO_REALS;
}

/** Cells whose plant was eaten, ascending, each with the tick at which it is back. */
export class GrazedList {
  cell: Cells = new Cells();
  backAt: Ints = NO_INTS;
}

export class Plants {
  /** Dense: for each cell, the tick at which its plant is back. */
  backAt: Ints = NO_INTS;
  /** Sparse: the first `grazedCount` of `grazed` count. Each tick rewrites them into `spare`. */
  grazed: GrazedList = new GrazedList();
  spare: GrazedList = new GrazedList();
  grazedCount: i32 = 0;
  sownDice: Dice = new Dice();
  /** By this tick every cell that started bare has grown. */
  sownBy: i32 = 0;
  /** For each band, how many plants come back in each tick from `calendarStart` on. */
  calendar: Ints = NO_INTS;
  calendarStart: i32 = 0;
}

/** One thread's share of a tick: the lines from `top` to before `bottom`, and the rows that begin the tick there. */
class Band {
  number: i32 = 0;
  top: i32 = 0;
  bottom: i32 = 0;
  from: i32 = 0;
  to: i32 = 0;
}

/** The arrays of which each band has a part to itself. */
export class Desk {
  tally: Ints = NO_INTS;
  /** The cell and the value of the first formula that failed. */
  failure: Reals = NO_REALS;
  registers: Reals = NO_REALS;
  /** The eggs that fall in the band. Once they have landed, the first of `eggOrder` are those that hatch. */
  eggRoom: i32 = 0;
  eggParents: Ints = NO_INTS;
  eggCells: Cells = new Cells();
  eggOrder: Ints = NO_INTS;
  /** For each that hatches, the seat that it comes before. */
  eggSeats: Ints = NO_INTS;
  /** In a world with a nursery. */
  eggEntries: Ints = NO_INTS;
  eggLots: Cells = new Cells();
  /** Room for two entries for each creature of the most crowded cell. */
  crowdIds: Ints = NO_INTS;
  crowdKeys: Cells = new Cells();
  crowdPlaces: Ints = NO_INTS;
  crowdTree: Ints = NO_INTS;
  /** For the statistics, as 64-bit integers. */
  sums: Reals = NO_REALS;
  /** Where WebAssembly has its copy of this state. */
  mirror: Bytes = NO_BYTES;
}

/**
 * What a kernel works on. Each thread has its own, over the same arrays.
 *
 * The living are rows 0 to `population` - 1 of `cell` and `now`, sorted by cell. A tick leaves them in place and works
 * through `order`. It ends by writing the survivors and the young to `cell` and `next`; until then `next` is scratch.
 */
export class State {
  rules: Rules = new Rules();
  grid: Grid = new Grid();
  batch: Batch;
  /** A field cannot be a double, so this is a column of one. */
  seed: Reals = NO_REALS;
  tick: i32 = 0;
  dice: Dice = new Dice();

  population: i32 = 0;
  cell: Cells = new Cells();
  now: Columns = new Columns();
  next: Columns = new Columns();
  hasLineage: Flag = false;
  /** The id of the next to be born. */
  nextId: Reals = NO_REALS;
  /** By row: where it stands once it has moved, and what this tick has done to it. */
  toCell: Cells = new Cells();
  fate: Bytes = NO_BYTES;
  /** The rows, sorted by the cell that they moved to and then by turn. A place in it is a seat. */
  order: Ints = NO_INTS;

  /** A dense world has `offsets`, `marks` and `plants.backAt` for every cell. A sparse one searches its sorted lists. */
  isDense: Flag = false;
  /** In Move, the first row of each cell. From Meet on, the seat at which each cell ends. */
  offsets: Ints = NO_INTS;
  marks: Bytes = NO_BYTES;
  plants: Plants = new Plants();

  layers: Layers = new Layers();
  /** The numbers of the world that formulas read. */
  numbers: Reals = NO_REALS;
  fields: Fields = new Fields();
  /** Only while the leader works out a formula of row 0. */
  noises: List<Reals> = [];
  claims: Claims = new Claims();
  broods: Broods = new Broods();
  nursery: Nursery = new Nursery();
  /** The values of an aggregate. */
  creatureSample: Reals = NO_REALS;
  cellSample: Reals = NO_REALS;
  brief: Ints = NO_INTS;

  bands: i32 = 1;
  band: Band = new Band();
  /** For each band, the share of the creatures that comes before it. */
  cuts: Reals = NO_REALS;
  /** The desks of all bands in a row, and this band's part of them. */
  desks: Desk = new Desk();
  desk: Desk = new Desk();

  constructor(batch: Batch) {
    this.batch = batch;
  }
}

/** A creature's size in thousandths, whether or not sizes have a column. @inline */
export function sizeOf(state: State, row: i32): i32 {
  const rules = state.rules;
  return rules.size.varies ? state.now.size[row] : rules.size.fixed[state.now.species[row]];
}

// How a young one in the nursery stands.
export const LOST = 0;
export const ALIVE = 1;
/** It has fallen, and hatches if there is room; or only if the cell is empty too. */
export const VIABLE = 2;
export const NEEDS_EMPTY = 3;

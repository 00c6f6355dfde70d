// Kernel.

import { type Bytes, type Ints, newBytes, newInts, newReals, type Reals } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';

/** Kernels take this many creatures at a time, and ask one question of all before the next. */
export const BATCH = 512;
/** Even a simple loop returns now and then, since WebAssembly takes up faster code only when a function is called. */
export const LONG_BATCH = 8192;
export const MAX_SENSE = 32;
export const MAX_SPECIES = 64;
/** Up to this many in a cell are handled by plain loops, which are quadratic but need no setting up. More are a crowd. */
export const FEW = 24;
export const RADIX_BITS = 12;

/** Vector loops may run on by this many entries. */
const OVERRUN = 32;

function ints(length: i32): Ints {
  return newInts(length + OVERRUN);
}

/** A thread's scratch. Nothing in it counts from one call of a kernel to the next. Most of it goes by place in a batch. */
export class Batch {
  list: Ints = ints(BATCH);
  otherList: Ints = ints(BATCH);
  rows: Ints = ints(BATCH);
  lots: Ints = ints(BATCH);
  flags: Bytes = newBytes(BATCH + OVERRUN);
  /** Up to three stretches of rows, each as its first and its end. */
  stretches: Ints = ints(6);
  buckets: Ints = ints(1 << RADIX_BITS);
  /** Where the last search ended, for each line above or below the one who looks. */
  rowHints: Ints = ints(2 * MAX_SENSE + 1);
  grazedHints: Ints = ints(2 * MAX_SENSE + 1);

  /** Positions, which are not wrapped until a move is over. */
  xs: Ints = ints(BATCH);
  ys: Ints = ints(BATCH);
  plans: Ints = ints(BATCH);
  /** How far each sees in this tick, and how many steps it takes. */
  reaches: Ints = ints(BATCH);
  strides: Ints = ints(BATCH);
  steps: Bytes = newBytes(BATCH + OVERRUN);
  sightings: Ints = ints(BATCH);
  /** The equally good targets that a scan has found so far, and how good they are. */
  targets: Ints = ints(8 * MAX_SENSE + 1);
  targetCount: i32 = 0;
  targetRank: i32 = 0;
  lastTarget: i32 = 0;
  /** For each species, its two smallest and two largest in a crowd. */
  extremes: Ints = ints(4 * MAX_SPECIES);

  /** What a formula is worked out for, besides its creature, and what it gives. */
  keys: Ints = ints(BATCH);
  chosen: Ints = ints(BATCH);
  preySizes: Ints = ints(BATCH);
  preyEnergies: Ints = ints(BATCH);
  plotXs: Ints = ints(BATCH);
  plotYs: Ints = ints(BATCH);
  values: Reals = newReals(BATCH + OVERRUN);

  seats: Ints = ints(BATCH);
  meals: Ints = ints(2 * FEW);
  mealRanks: Reals = newReals(2 * FEW);
  /** By species and outcome, how many quick turns have ended so. */
  outcomes: Ints = ints(32 * MAX_SPECIES);
  /** The crowd whose turns are under way: its first seat or -1, the seat up to which its menu is true, and its size. */
  menuFirst: i32 = -1;
  menuSeat: i32 = 0;
  menuLength: i32 = 0;
  /** The first place of each species on that menu. */
  menuStarts: Ints = ints(MAX_SPECIES + 1);

  /** Where each of a batch of new rows comes from. */
  sources: Ints = ints(3 * BATCH);
  young: Ints = ints(2 * BATCH);
}

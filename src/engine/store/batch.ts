// Kernel.

import type { Bytes, Ints, Reals } from '../../dialect/js/columns.js';
import { newBytes, newInts, newReals } from '../../dialect/js/columns.js';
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
export const TURN_PAGE_SHIFT = 7;

/** Vector loops may run on by this many entries. */
const OVERRUN = 32;

function ints(length: i32): Ints {
  return newInts(length + OVERRUN);
}

function reals(length: i32): Reals {
  return newReals(length + OVERRUN);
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
  digits: Ints = ints(BATCH);
  buckets: Ints = ints(1 << RADIX_BITS);
  /** Where the last search ended, for each line above or below the one who looks. */
  rowHints: Ints = ints(2 * MAX_SENSE + 1);
  rowGaps: Ints = ints(2 * MAX_SENSE + 1);
  grazedHints: Ints = ints(2 * MAX_SENSE + 1);

  /** Positions, which are not wrapped until a move is over. */
  xs: Ints = ints(BATCH);
  ys: Ints = ints(BATCH);
  plans: Ints = ints(BATCH);
  /** How far each sees in this tick, and how many steps it takes. */
  reaches: Ints = ints(BATCH);
  strides: Ints = ints(BATCH);
  steps: Bytes = newBytes(BATCH + OVERRUN);
  /** Where each is among the marks, the three lines round it there, and what it has found in them. */
  markSpots: Ints = ints(BATCH);
  above: Ints = ints(BATCH);
  level: Ints = ints(BATCH);
  beneath: Ints = ints(BATCH);
  adjacent: Ints = ints(BATCH);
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
  /** A meal or a mate. */
  others: Ints = ints(BATCH);
  tries: Ints = ints(BATCH);
  powers: Reals = reals(16);
  takens: Reals = reals(BATCH);
  plotXs: Ints = ints(BATCH);
  plotYs: Ints = ints(BATCH);
  values: Reals = reals(BATCH);
  /** These go by place in `chosen`. */
  placeXs: Ints = ints(BATCH);
  placeYs: Ints = ints(BATCH);
  aheadXs: Ints = ints(BATCH);
  aheadYs: Ints = ints(BATCH);
  aheadKinds: Ints = ints(BATCH);
  drawers: Ints = ints(BATCH);
  purposes: Ints = ints(BATCH);
  highLots: Ints = ints(BATCH);
  lowLots: Ints = ints(BATCH);

  /** For a look along a line: see `lookAlongLine`. */
  strip: Reals = reals(BATCH + 2 * MAX_SENSE);
  piece: Reals = reals(BATCH);
  sums: Reals = reals(BATCH);
  /** Where the last search of each of 128 lines ended. */
  fieldHints: Ints = ints(128);
  /** The cell, if `ownY` is not -1, from which the looker's own part is taken. */
  ownX: i32 = 0;
  ownY: i32 = -1;
  ownValue: Reals = reals(1);

  /** For a wanderer who judges cells: the best value or the sum of the weights so far, and the lot of the best. */
  scores: Reals = reals(BATCH);
  bestLots: Ints = ints(BATCH);
  /** The x and y of each of some headings. */
  ways: Reals = reals(2 * BATCH);

  /** Those who draw traits as founders, and the species that they keep others from. */
  founders: Ints = ints(BATCH);
  formers: Ints = ints(BATCH);
  /** The rows that the young of `rows` are written to. */
  slots: Ints = ints(BATCH);
  mateSpans: Ints = ints(4 * (2 * MAX_SENSE + 1));

  seats: Ints = ints(BATCH);
  meals: Ints = ints(2 * FEW);
  mealRanks: Reals = newReals(2 * FEW);
  /** A page for each species: see `quick-turns.ts`. */
  turns: Ints = ints(MAX_SPECIES << TURN_PAGE_SHIFT);
  /** The crowd whose turns are under way: its first seat or -1, its end, the seat up to which its menu is true, and its size. */
  menuFirst: i32 = -1;
  menuEnd: i32 = 0;
  menuSeat: i32 = 0;
  menuLength: i32 = 0;
  /** The place of the last meal that was picked from it. */
  menuPick: i32 = 0;
  /** The first place of each species on that menu. */
  menuStarts: Ints = ints(MAX_SPECIES + 1);

  /** Where each of a batch of new rows comes from. */
  sources: Ints = ints(3 * BATCH);
  young: Ints = ints(2 * BATCH);
}

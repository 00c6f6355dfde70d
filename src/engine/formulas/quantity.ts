// Kernel.

import type { Ints, List, Reals } from '../../dialect/js/columns.js';
import { NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import type { Flag, f64, i32 } from '../../dialect/js/numbers.js';
import { real } from '../../dialect/js/numbers.js';
import { roundHalfAway, toThousandths } from '../../rounding.js';
import { ENDLESS } from '../space/grid.js';

// What a quantity's values are rounded to.
/** Thousandths of energy. */
export const AMOUNT = 0;
export const CHANCE = 1;
export const TICKS = 2;
export const EXACT = 3;

const MAX_REGROWTH: f64 = 100000000;

// What a formula can read.
export const WORLD_NUMBER = 0;
export const OWN_TRAIT = 1;
export const PREY_TRAIT = 2;
export const MATE_TRAIT = 3;
export const UNIFORM = 4;
export const NORMAL = 5;
export const TAKEN = 6;
export const DX = 7;
export const DY = 8;
export const STEPS = 9;
// These need to know the cell.
export const X = 10;
export const Y = 11;
export const LAYER = 12;
export const NOISE = 13;
export const NEAR = 14;
export const HIGHEST = 15;
export const AHEAD = 16;

export class Input {
  kind: i32 = 0;
  /** Which number of the world, trait, layer, noise or field. For a draw, its purpose. The number -1 is 0. */
  which: i32 = 0;
  radius: i32 = 0;
  /** The angle and the length of `ahead`. */
  parts: List<Program> = [];
}

/** One formula, ready to be run on columns. Its first registers are its inputs, and then come its constants. */
export class Program {
  inputs: List<Input> = [];
  inputCount: i32 = 0;
  constants: Reals = NO_REALS;
  constantCount: i32 = 0;
  code: Ints = NO_INTS;
  codeLength: i32 = 0;
  /** Where in its registers the result is, and where they end. Formulas within it take those that follow. */
  result: i32 = 0;
  end: i32 = 0;
  needsCell: Flag = false;
}

// What a field is made of.
export const OF_PLANTS = 0;
export const OF_CELLS = 1;
export const OF_CREATURES = 2;

/** A value for each cell, which `here`, `near`, `highest` and `ahead` look at. */
export class Field {
  of: i32 = 0;
  /** Or -1 for all. */
  species: i32 = -1;
  program: Program = new Program();
  /** Whether its formula is 1. */
  isCount: Flag = false;
}

/** A key of the world that takes a number or a formula, for every species or terrain. Which one is called its key. */
export class Quantity {
  /** Names it when it fails. */
  number: i32 = 0;
  unit: i32 = 0;
  /** By key: the value, unless `programOf` gives the place of a program and not -1. */
  fixed: Reals = NO_REALS;
  programOf: Ints = NO_INTS;
  programs: List<Program> = [];
  programCount: i32 = 0;
  /** `fixed` again for lanes, if it is an amount or ticks. */
  wholes: Ints = NO_INTS;
}

/** The first entry of some mapping, such as `becomes`, in every species; or the second, and so on. */
export class Entry {
  quantity: Quantity = new Quantity();
  /** By species: the trait, layer or species that it is about, or -1 if that species has no such entry. */
  targets: Ints = NO_INTS;
}

export class Entries {
  list: List<Entry> = [];
  count: i32 = 0;
}

/** @inline */
export function held(value: f64, low: f64, high: f64): f64 {
  if (value < low) return low;
  return value > high ? high : value;
}

/** For a finite value. @inline */
export function inUnit(unit: i32, value: f64): f64 {
  if (unit === EXACT) return value;
  if (unit === AMOUNT) return held(toThousandths(value), real(-ENDLESS), real(ENDLESS));
  return unit === CHANCE ? held(value, 0, 1) : held(roundHalfAway(value), 1, MAX_REGROWTH);
}

/** What an aggregate of a measure goes over. */
export class Sample {
  isOfCells: Flag = false;
  /** Or -1 for all. */
  species: i32 = -1;
  value: Program = new Program();
  where: Program = new Program();
}

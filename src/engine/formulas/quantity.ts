// Kernel.

import { type Ints, type List, NO_INTS, NO_REALS, type Reals } from '../../dialect/js/columns.js';
import { type f64, type i32, real } from '../../dialect/js/numbers.js';
import { roundHalfAway, toThousandths } from '../../rounding.js';
import { ENDLESS } from '../space/grid.js';

// What a quantity's values are rounded to.
/** Thousandths of energy. */
export const AMOUNT = 0;
export const CHANCE = 1;
export const TICKS = 2;

const MAX_REGROWTH: f64 = 100000000;

/** One formula, ready to be run on columns. Its first registers are its inputs, and then come its constants. */
export class Program {
  inputs: Ints = NO_INTS;
  inputCount: i32 = 0;
  constants: Reals = NO_REALS;
  constantCount: i32 = 0;
  code: Ints = NO_INTS;
  codeLength: i32 = 0;
  result: i32 = 0;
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
  /** `fixed` again for lanes, unless it is a chance. */
  wholes: Ints = NO_INTS;
}

/** @inline */
function held(value: f64, low: f64, high: f64): f64 {
  if (value < low) return low;
  return value > high ? high : value;
}

/** For a finite value. @inline */
export function inUnit(unit: i32, value: f64): f64 {
  if (unit === AMOUNT) return held(toThousandths(value), real(-ENDLESS), real(ENDLESS));
  return unit === CHANCE ? held(value, 0, 1) : held(roundHalfAway(value), 1, MAX_REGROWTH);
}

import type { Reals } from './columns.js';
import type { f64, i32 } from './numbers.js';

/** Doubles side by side: two in WebAssembly, one here. A comparison gives 1 or 0. */
export type Pair = number;
export const PAIR = 1;

export const both = (value: f64): Pair => value;
export const plus = (a: Pair, b: Pair): Pair => a + b;
export const minus = (a: Pair, b: Pair): Pair => a - b;
export const times = (a: Pair, b: Pair): Pair => a * b;
export const over = (a: Pair, b: Pair): Pair => a / b;
export const root = (a: Pair): Pair => Math.sqrt(a);
export const isBelow = (a: Pair, b: Pair): Pair => +(a < b);
export const isAtMost = (a: Pair, b: Pair): Pair => +(a <= b);
export const isEqual = (a: Pair, b: Pair): Pair => +(a === b);
/** Neither 0 nor NaN is true. */
export const ifElse = (condition: Pair, a: Pair, b: Pair): Pair => (condition ? a : b);

export const readPair = (column: Reals, i: i32): Pair => column[i];

export function writePair(column: Reals, i: i32, values: Pair): void {
  column[i] = values;
}

export const truth = (a: Pair): Pair => (a ? 1 : 0);
export const lesser = (a: Pair, b: Pair): Pair => Math.min(a, b);
export const greater = (a: Pair, b: Pair): Pair => Math.max(a, b);
export const floorOf = (a: Pair): Pair => Math.floor(a);
export const sumOfPair = (a: Pair): f64 => a;

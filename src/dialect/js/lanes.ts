import type { Bytes, Ints } from './columns.js';
import type { i32 } from './numbers.js';

/** Whole numbers side by side: four in WebAssembly, one here. A comparison gives a mask, -1 or 0 in each lane. */
export type Lanes = number;
export const LANES = 1;

export const all = (value: i32): Lanes => value;
/** As `all`, for a constant that a loop should keep at hand. V8 would build it anew at each use. */
export const steady = (value: i32): Lanes => value;
/** `first`, `first + 1` and so on. */
export const countingFrom = (first: i32): Lanes => first;

export const add = (a: Lanes, b: Lanes): Lanes => (a + b) | 0;
export const sub = (a: Lanes, b: Lanes): Lanes => (a - b) | 0;
export const mul = (a: Lanes, b: Lanes): Lanes => Math.imul(a, b);
export const abs = (a: Lanes): Lanes => ((a ^ (a >> 31)) - (a >> 31)) | 0;
export const and = (a: Lanes, b: Lanes): Lanes => a & b;
export const or = (a: Lanes, b: Lanes): Lanes => a | b;
export const xor = (a: Lanes, b: Lanes): Lanes => a ^ b;
export const shiftLeft = (a: Lanes, by: i32): Lanes => a << by;
/** Without a sign, and by at least 1. */
export const shiftRight = (a: Lanes, by: i32): Lanes => a >>> by;
/** For numbers that are not negative. */
export const quotient = (a: Lanes, divisor: i32): Lanes => (a / divisor) | 0;

export const less = (a: Lanes, b: Lanes): Lanes => 0 - +(a < b);
export const equal = (a: Lanes, b: Lanes): Lanes => 0 - +(a === b);
/** A mask of the lanes in which the bit at this place is set. */
export const hasBit = (a: Lanes, place: i32): Lanes => (a << (31 - place)) >> 31;
export const pick = (mask: Lanes, a: Lanes, b: Lanes): Lanes => b ^ ((a ^ b) & mask);
export const anyOf = (a: Lanes): boolean => a !== 0;

export const read = (column: Ints, i: i32): Lanes => column[i];
export const readBytes = (column: Bytes, i: i32): Lanes => column[i];
export const gather = (column: Ints, places: Lanes): Lanes => column[places];
export const gatherBytes = (column: Bytes, places: Lanes): Lanes => column[places];
/** The same for places below 16. */
export const gatherFew = (column: Bytes, places: Lanes): Lanes => column[places];
/** `table[keys[i]]`. */
export const lookUp = (table: Ints, keys: Bytes, i: i32): Lanes => table[keys[i]];

export function write(column: Ints, i: i32, values: Lanes): void {
  column[i] = values;
}

export function writeBytes(column: Bytes, i: i32, values: Lanes): void {
  column[i] = values;
}

/** Writes no lane from `end` on, where another thread's rows may begin. */
export function writeUpTo(column: Ints, i: i32, _end: i32, values: Lanes): void {
  column[i] = values;
}

export function writeBytesUpTo(column: Bytes, i: i32, _end: i32, values: Lanes): void {
  column[i] = values;
}

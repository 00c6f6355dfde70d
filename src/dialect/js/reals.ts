import type { Reals } from './columns.js';
import type { f64, i32 } from './numbers.js';

// Arithmetic on stretches of one column of doubles, which start at `to`, `a`, `b` and `c`. A comparison gives 1 or 0, and
// neither 0 nor NaN is true. WebAssembly takes eight at a time, and so runs on to a multiple of eight.

export function sumsOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = r[a + i] + r[b + i];
}

export function differencesOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = r[a + i] - r[b + i];
}

export function productsOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[b + i];
}

export function ratiosOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = r[a + i] / r[b + i];
}

export function isBelow(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = +(r[a + i] < r[b + i]);
}

export function isAtMost(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = +(r[a + i] <= r[b + i]);
}

export function isEqual(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = +(r[a + i] === r[b + i]);
}

export function isUnequal(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = +(r[a + i] !== r[b + i]);
}

export function bothOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = +(Math.abs(r[a + i]) > 0) & +(Math.abs(r[b + i]) > 0);
}

export function eitherOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = +(Math.abs(r[a + i]) > 0) | +(Math.abs(r[b + i]) > 0);
}

export function lesserOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = Math.min(r[a + i], r[b + i]);
}

export function greaterOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = Math.max(r[a + i], r[b + i]);
}

export function negationOf(r: Reals, to: i32, a: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = 1 - +(Math.abs(r[a + i]) > 0);
}

export function floorsOf(r: Reals, to: i32, a: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = Math.floor(r[a + i]);
}

export function rootsOf(r: Reals, to: i32, a: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = Math.sqrt(r[a + i]);
}

export function threeQuarterPowersOf(r: Reals, to: i32, a: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = Math.sqrt(r[a + i]) * Math.sqrt(Math.sqrt(r[a + i]));
}

export function choicesOf(r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = r[a + i] ? r[b + i] : r[c + i];
}

export function fillColumn(r: Reals, to: i32, count: i32, value: f64): void {
  for (let i = to; i < to + count; i++) r[i] = value;
}

export function divideBy(r: Reals, to: i32, count: i32, divisor: f64): void {
  for (let i = to; i < to + count; i++) r[i] /= divisor;
}

// These three go between two columns, and write no more than `count`.

export function copyReals(target: Reals, to: i32, source: Reals, from: i32, count: i32): void {
  for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

export function addReals(target: Reals, to: i32, source: Reals, from: i32, count: i32): void {
  for (let i = 0; i < count; i++) target[to + i] += source[from + i];
}

/** Returns whether all were finite. */
export function copyFinite(target: Reals, to: i32, source: Reals, from: i32, count: i32): boolean {
  let zero = 0;
  for (let i = 0; i < count; i++) {
    target[to + i] = source[from + i];
    zero += source[from + i] * 0;
  }
  return zero === 0;
}

/** The sum of each three neighbors, from the left. Like the arithmetic above, it may run on. */
export function sumThrees(target: Reals, to: i32, source: Reals, count: i32): void {
  for (let i = 0; i < count; i++) target[to + i] = source[i] + source[i + 1] + source[i + 2];
}

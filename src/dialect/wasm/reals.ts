import { Reals, realAt } from './columns.js';

/** A mask becomes 1.0 by shifts alone, which spares a constant. */
@inline function toOne(mask: v128): v128 { return i64x2.shl(i64x2.shr_u(mask, 54), 52); }
@inline function holds(a: v128): v128 { return f64x2.gt(f64x2.abs(a), f64x2.splat(0)); }

const enum Operation {
  SUM, DIFFERENCE, PRODUCT, RATIO, BELOW, AT_MOST, EQUAL, UNEQUAL, BOTH,
  EITHER, LESSER, GREATER, NEGATION, FLOOR, ROOT, THREE_QUARTERS, CHOICE,
}

@inline function onPair(operation: i32, a: v128, b: v128, c: v128): v128 {
  if (operation === Operation.SUM) return f64x2.add(a, b);
  if (operation === Operation.DIFFERENCE) return f64x2.sub(a, b);
  if (operation === Operation.PRODUCT) return f64x2.mul(a, b);
  if (operation === Operation.RATIO) return f64x2.div(a, b);
  if (operation === Operation.BELOW) return toOne(f64x2.lt(a, b));
  if (operation === Operation.AT_MOST) return toOne(f64x2.le(a, b));
  if (operation === Operation.EQUAL) return toOne(f64x2.eq(a, b));
  if (operation === Operation.UNEQUAL) return toOne(f64x2.ne(a, b));
  if (operation === Operation.BOTH) return toOne(v128.and(holds(a), holds(b)));
  if (operation === Operation.EITHER) return toOne(v128.or(holds(a), holds(b)));
  if (operation === Operation.LESSER) return f64x2.min(a, b);
  if (operation === Operation.GREATER) return f64x2.max(a, b);
  if (operation === Operation.NEGATION) return toOne(v128.not(holds(a)));
  if (operation === Operation.FLOOR) return f64x2.floor(a);
  if (operation === Operation.ROOT) return f64x2.sqrt(a);
  if (operation === Operation.THREE_QUARTERS) return f64x2.mul(f64x2.sqrt(a), f64x2.sqrt(f64x2.sqrt(a)));
  return v128.bitselect(b, c, holds(a));
}

@inline function onPairAt(operation: i32, to: usize, a: usize, b: usize, c: usize): void {
  v128.store(to, onPair(operation, v128.load(a), v128.load(b), v128.load(c)));
}

/** `operation` is a constant wherever this is inlined, so only its own line is left. */
@inline function onAll(operation: i32, r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): void {
  let at = realAt(r, to);
  const toA = (a - to) << 3;
  const toB = (b - to) << 3;
  const toC = (c - to) << 3;
  for (const end = at + (count << 3); at < end; at += 64) {
    const inA = at + toA;
    const inB = at + toB;
    const inC = at + toC;
    onPairAt(operation, at, inA, inB, inC);
    onPairAt(operation, at + 16, inA + 16, inB + 16, inC + 16);
    onPairAt(operation, at + 32, inA + 32, inB + 32, inC + 32);
    onPairAt(operation, at + 48, inA + 48, inB + 48, inC + 48);
  }
}

export function sumsOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.SUM, r, to, a, b, a, count); }
export function differencesOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.DIFFERENCE, r, to, a, b, a, count); }
export function productsOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.PRODUCT, r, to, a, b, a, count); }
export function ratiosOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.RATIO, r, to, a, b, a, count); }
export function isBelow(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.BELOW, r, to, a, b, a, count); }
export function isAtMost(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.AT_MOST, r, to, a, b, a, count); }
export function isEqual(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.EQUAL, r, to, a, b, a, count); }
export function isUnequal(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.UNEQUAL, r, to, a, b, a, count); }
export function bothOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.BOTH, r, to, a, b, a, count); }
export function eitherOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.EITHER, r, to, a, b, a, count); }
export function lesserOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.LESSER, r, to, a, b, a, count); }
export function greaterOf(r: Reals, to: i32, a: i32, b: i32, count: i32): void { onAll(Operation.GREATER, r, to, a, b, a, count); }
export function negationOf(r: Reals, to: i32, a: i32, count: i32): void { onAll(Operation.NEGATION, r, to, a, a, a, count); }
export function floorsOf(r: Reals, to: i32, a: i32, count: i32): void { onAll(Operation.FLOOR, r, to, a, a, a, count); }
export function rootsOf(r: Reals, to: i32, a: i32, count: i32): void { onAll(Operation.ROOT, r, to, a, a, a, count); }
export function threeQuarterPowersOf(r: Reals, to: i32, a: i32, count: i32): void { onAll(Operation.THREE_QUARTERS, r, to, a, a, a, count); }
export function choicesOf(r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): void { onAll(Operation.CHOICE, r, to, a, b, c, count); }

export function fillColumn(r: Reals, to: i32, count: i32, value: f64): void {
  const pair = f64x2.splat(value);
  for (let at = realAt(r, to), end = at + (count << 3); at < end; at += 64) {
    v128.store(at, pair);
    v128.store(at, pair, 16);
    v128.store(at, pair, 32);
    v128.store(at, pair, 48);
  }
}

export function divideBy(r: Reals, to: i32, count: i32, divisor: f64): void {
  const pair = f64x2.splat(divisor);
  for (let at = realAt(r, to), end = at + (count << 3); at < end; at += 16) v128.store(at, f64x2.div(v128.load(at), pair));
}

/** Returns what it has read, less itself: 0 if that is finite, and else NaN. */
@inline function carryPair(adds: bool, to: usize, from: usize): v128 {
  const pair = v128.load(from);
  v128.store(to, adds ? f64x2.add(v128.load(to), pair) : pair);
  return f64x2.sub(pair, pair);
}

// `memory.copy` goes word by word in a shared memory.
@inline function carry(adds: bool, target: Reals, to: i32, source: Reals, from: i32, count: i32): bool {
  let zeros = f64x2.splat(0);
  let read = realAt(source, from);
  for (let at = realAt(target, to), end = at + ((count & -8) << 3); at < end; at += 64, read += 64) {
    const first = v128.or(carryPair(adds, at, read), carryPair(adds, at + 16, read + 16));
    zeros = v128.or(v128.or(zeros, first), v128.or(carryPair(adds, at + 32, read + 32), carryPair(adds, at + 48, read + 48)));
  }
  let areFinite = !v128.any_true(zeros);
  for (let i = count & -8; i < count; i++) {
    const value = source[from + i];
    target[to + i] = adds ? target[to + i] + value : value;
    if (value - value !== 0) areFinite = false;
  }
  return areFinite;
}

export function copyReals(target: Reals, to: i32, source: Reals, from: i32, count: i32): void { carry(false, target, to, source, from, count); }
export function addReals(target: Reals, to: i32, source: Reals, from: i32, count: i32): void { carry(true, target, to, source, from, count); }
export function copyFinite(target: Reals, to: i32, source: Reals, from: i32, count: i32): bool { return carry(false, target, to, source, from, count); }

export function sumThrees(target: Reals, to: i32, source: Reals, count: i32): void {
  let read = realAt(source, 0);
  for (let at = realAt(target, to), end = at + (count << 3); at < end; at += 32, read += 32) {
    const middle = v128.load(read, 16);
    v128.store(at, f64x2.add(f64x2.add(v128.load(read), v128.load(read, 8)), middle));
    v128.store(at, f64x2.add(f64x2.add(middle, v128.load(read, 24)), v128.load(read, 32)), 16);
  }
}

import { Reals, realAt } from './columns.js';

export type Pair = v128;
export const PAIR = 2;

/** A mask becomes 1.0 by shifts alone, which spares a constant. */
@inline function toOne(mask: v128): Pair { return i64x2.shl(i64x2.shr_u(mask, 54), 52); }

@inline export function both(value: f64): Pair { return f64x2.splat(value); }
@inline export function plus(a: Pair, b: Pair): Pair { return f64x2.add(a, b); }
@inline export function minus(a: Pair, b: Pair): Pair { return f64x2.sub(a, b); }
@inline export function times(a: Pair, b: Pair): Pair { return f64x2.mul(a, b); }
@inline export function over(a: Pair, b: Pair): Pair { return f64x2.div(a, b); }
@inline export function root(a: Pair): Pair { return f64x2.sqrt(a); }
@inline export function isBelow(a: Pair, b: Pair): Pair { return toOne(f64x2.lt(a, b)); }
@inline export function isAtMost(a: Pair, b: Pair): Pair { return toOne(f64x2.le(a, b)); }
@inline export function isEqual(a: Pair, b: Pair): Pair { return toOne(f64x2.eq(a, b)); }

@inline export function ifElse(condition: Pair, a: Pair, b: Pair): Pair {
  return v128.bitselect(a, b, f64x2.gt(f64x2.abs(condition), f64x2.splat(0)));
}

@inline export function readPair(column: Reals, i: i32): Pair { return v128.load(realAt(column, i)); }
@inline export function writePair(column: Reals, i: i32, values: Pair): void { v128.store(realAt(column, i), values); }

@inline export function truth(a: Pair): Pair { return toOne(f64x2.gt(f64x2.abs(a), f64x2.splat(0))); }
@inline export function lesser(a: Pair, b: Pair): Pair { return f64x2.min(a, b); }
@inline export function greater(a: Pair, b: Pair): Pair { return f64x2.max(a, b); }
@inline export function floorOf(a: Pair): Pair { return f64x2.floor(a); }
@inline export function sumOfPair(a: Pair): f64 { return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1); }

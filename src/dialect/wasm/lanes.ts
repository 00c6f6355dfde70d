import { Bytes, Ints, byteAt, intAt } from './columns.js';

export type Lanes = v128;
export const LANES = 4;

@inline export function all(value: i32): Lanes { return i32x4.splat(value); }
// No compiler knows that the size of the memory has no top bit.
@inline export function steady(value: i32): Lanes { return i32x4.splat(value + (memory.size() >> 31)); }
@inline export function countingFrom(first: i32): Lanes { return i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3)); }

@inline export function add(a: Lanes, b: Lanes): Lanes { return i32x4.add(a, b); }
@inline export function sub(a: Lanes, b: Lanes): Lanes { return i32x4.sub(a, b); }
@inline export function mul(a: Lanes, b: Lanes): Lanes { return i32x4.mul(a, b); }
@inline export function abs(a: Lanes): Lanes { return i32x4.abs(a); }
@inline export function and(a: Lanes, b: Lanes): Lanes { return v128.and(a, b); }
@inline export function or(a: Lanes, b: Lanes): Lanes { return v128.or(a, b); }
@inline export function xor(a: Lanes, b: Lanes): Lanes { return v128.xor(a, b); }
@inline export function shiftLeft(a: Lanes, by: i32): Lanes { return i32x4.shl(a, by); }
@inline export function shiftRight(a: Lanes, by: i32): Lanes { return i32x4.shr_u(a, by); }

@inline export function quotient(a: Lanes, divisor: i32): Lanes {
  // Adding 1.5 * 2^52 leaves the nearest whole number in the low half of a double.
  const inverse = f64x2.splat(1 / f64(divisor));
  const bias = f64x2.splat(0.5 - 0.5 * f64(divisor));
  const magic = f64x2.splat(6755399441055744.0 + f64(divisor >> 31));
  const low = f64x2.convert_low_i32x4_s(a);
  const high = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(a, a, 2, 3, 2, 3));
  return v128.shuffle<i32>(
    f64x2.add(f64x2.mul(f64x2.add(low, bias), inverse), magic),
    f64x2.add(f64x2.mul(f64x2.add(high, bias), inverse), magic),
    0, 2, 4, 6,
  );
}

@inline export function less(a: Lanes, b: Lanes): Lanes { return i32x4.lt_s(a, b); }
@inline export function equal(a: Lanes, b: Lanes): Lanes { return i32x4.eq(a, b); }
@inline export function hasBit(a: Lanes, place: i32): Lanes { return i32x4.shr_s(i32x4.shl(a, 31 - place), 31); }
@inline export function pick(mask: Lanes, a: Lanes, b: Lanes): Lanes { return v128.bitselect(a, b, mask); }
@inline export function anyOf(a: Lanes): bool { return v128.any_true(a); }

@inline export function read(column: Ints, i: i32): Lanes { return v128.load(intAt(column, i)); }

@inline export function readBytes(column: Bytes, i: i32): Lanes {
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(byteAt(column, i)));
}

@inline function loadFour(a: usize, b: usize, c: usize, d: usize): Lanes {
  return v128.load32_lane(d, v128.load32_lane(c, v128.load32_lane(b, v128.load32_zero(a), 1), 2), 3);
}

@inline export function gather(column: Ints, places: Lanes): Lanes {
  return loadFour(
    intAt(column, i32x4.extract_lane(places, 0)),
    intAt(column, i32x4.extract_lane(places, 1)),
    intAt(column, i32x4.extract_lane(places, 2)),
    intAt(column, i32x4.extract_lane(places, 3)),
  );
}

@inline export function gatherBytes(column: Bytes, places: Lanes): Lanes {
  let bytes = v128.load8_lane(byteAt(column, i32x4.extract_lane(places, 0)), i32x4.splat(0), 0);
  bytes = v128.load8_lane(byteAt(column, i32x4.extract_lane(places, 1)), bytes, 4);
  bytes = v128.load8_lane(byteAt(column, i32x4.extract_lane(places, 2)), bytes, 8);
  return v128.load8_lane(byteAt(column, i32x4.extract_lane(places, 3)), bytes, 12);
}

@inline export function gatherFew(column: Bytes, places: Lanes): Lanes {
  return i32x4.shr_u(i32x4.shl(i8x16.swizzle(v128.load(byteAt(column, 0)), places), 24), 24);
}

@inline export function lookUp(table: Ints, keys: Bytes, i: i32): Lanes {
  const at = byteAt(keys, i);
  return loadFour(
    intAt(table, load<u8>(at)),
    intAt(table, load<u8>(at, 1)),
    intAt(table, load<u8>(at, 2)),
    intAt(table, load<u8>(at, 3)),
  );
}

@inline export function write(column: Ints, i: i32, values: Lanes): void { v128.store(intAt(column, i), values); }

@inline function toBytes(values: Lanes): v128 {
  const halves = i16x8.narrow_i32x4_s(values, values);
  return i8x16.narrow_i16x8_u(halves, halves);
}

@inline export function writeBytes(column: Bytes, i: i32, values: Lanes): void {
  v128.store32_lane(byteAt(column, i), toBytes(values), 0);
}

@inline export function writeUpTo(column: Ints, i: i32, end: i32, values: Lanes): void {
  if (i + 4 <= end) {
    write(column, i, values);
  } else {
    column[i] = i32x4.extract_lane(values, 0);
    if (i + 1 < end) column[i + 1] = i32x4.extract_lane(values, 1);
    if (i + 2 < end) column[i + 2] = i32x4.extract_lane(values, 2);
  }
}

@inline export function writeBytesUpTo(column: Bytes, i: i32, end: i32, values: Lanes): void {
  if (i + 4 <= end) {
    writeBytes(column, i, values);
  } else {
    column[i] = i32x4.extract_lane(values, 0);
    if (i + 1 < end) column[i + 1] = i32x4.extract_lane(values, 1);
    if (i + 2 < end) column[i + 2] = i32x4.extract_lane(values, 2);
  }
}

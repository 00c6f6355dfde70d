// A field is always four bytes, where a `bool` would be one.
export type Flag = i32;

@inline export function imul(a: i32, b: i32): i32 { return a * b; }
@inline export function bit(condition: bool): i32 { return i32(condition); }
@inline export function either(choice: i32, a: i32, b: i32): i32 { return select<i32>(a, b, choice); }
@inline export function least(a: i32, b: i32): i32 { return min<i32>(a, b); }
@inline export function most(a: i32, b: i32): i32 { return max<i32>(a, b); }
@inline export function magnitude(value: i32): i32 { return abs<i32>(value); }
@inline export function real(value: i32): f64 { return f64(value); }
@inline export function unsigned(bits: i32): f64 { return f64(widen(bits)); }
@inline export function lowBits(value: f64): i32 { return i32(i64(value)); }
@inline export function leadingZeros(bits: i32): i32 { return clz<i32>(bits); }
@inline export function below(lot: i32, count: i32): i32 { return i32((widen(lot) * widen(count)) >> 32); }
@inline export function highWord(value: f64): i32 { return i32(reinterpret<i64>(value) >> 32); }

/** Adding 1.5 * 2^52 leaves a whole number in the low bits. `i32(value)` converts there and back, to check the range. */
@inline export function whole(value: f64): i32 { return i32(reinterpret<i64>(trunc<f64>(value) + 6755399441055744.0)); }

@inline export function withHighWord(value: f64, high: i32): f64 {
  return reinterpret<f64>((reinterpret<i64>(value) & 0xffffffff) | (i64(high) << 32));
}

/** Not `u64(u32(bits))`, which the optimizer turns into a signed load if `bits` comes straight from memory. */
@inline function widen(bits: i32): i64 { return i64(bits) & 0xffffffff; }

/** From place `8 * byte`, which bits that byte has set. Every thread writes the same here when it starts. */
export const PLACES: usize = 1024; // The build keeps the first 4096 bytes free.
for (let byte = 0; byte < 256; byte++) {
  for (let rest = byte, k = 0; rest !== 0; rest &= rest - 1) store<u8>(PLACES + 8 * byte + k++, ctz(rest));
}

@inline export function chooseBit(bits: i32, lot: i32): i32 {
  const rank = below(lot, popcnt(bits));
  const shift = (i32(popcnt(bits & 0xff) <= rank) + i32(popcnt(bits & 0xffff) <= rank)) << 3;
  const rest = bits >> shift;
  return shift + i32(load<u8>(usize(((rest & 0xff) << 3) + rank + popcnt(rest) - popcnt(bits)), PLACES));
}

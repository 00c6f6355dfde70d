import { PLACES } from './numbers.js';

// A column is only an address. Indexing it is one load or store, with no check.

@unmanaged export class Ints {
  @inline @operator('[]') get(i: i32): i32 { return load<i32>(intAt(this, i)); }
  @inline @operator('[]=') set(i: i32, value: i32): void { store<i32>(intAt(this, i), value); }
}

@unmanaged export class Bytes {
  @inline @operator('[]') get(i: i32): i32 { return load<u8>(byteAt(this, i)); }
  @inline @operator('[]=') set(i: i32, value: i32): void { store<u8>(byteAt(this, i), value); }
}

@unmanaged export class Reals {
  @inline @operator('[]') get(i: i32): f64 { return load<f64>(realAt(this, i)); }
  @inline @operator('[]=') set(i: i32, value: f64): void { store<f64>(realAt(this, i), value); }
}

@unmanaged export class List<Item> {
  @inline @operator('[]') get(i: i32): Item { return load<Item>(changetype<usize>(this) + (i << 2)); }
}

@inline export function intAt(column: Ints, i: i32): usize { return changetype<usize>(column) + (i << 2); }
@inline export function byteAt(column: Bytes, i: i32): usize { return changetype<usize>(column) + i; }
@inline export function realAt(column: Reals, i: i32): usize { return changetype<usize>(column) + (i << 3); }

export const NO_INTS = changetype<Ints>(0);
export const NO_BYTES = changetype<Bytes>(0);
export const NO_REALS = changetype<Reals>(0);

// Only the host makes columns, so the build fails if a kernel calls one of these.
export function newInts(length: i32): Ints { ERROR('A kernel cannot allocate.'); }
export function newBytes(length: i32): Bytes { ERROR('A kernel cannot allocate.'); }
export function newReals(length: i32): Reals { ERROR('A kernel cannot allocate.'); }

@inline export function slotOf(column: Ints, first: i32, slot: i32): i32 { return load<i32>(intAt(column, first) + (slot << 2)); }

@inline export function countInSlot(column: Ints, first: i32, slot: i32): void {
  store<i32>(intAt(column, first) + (slot << 2), slotOf(column, first, slot) + 1);
}

export function fillInts(column: Ints, from: i32, to: i32, value: i32): void {
  if (value === 0) {
    memory.fill(intAt(column, from), 0, (to - from) << 2);
    return;
  }
  const four = i32x4.splat(value);
  for (; from + 4 <= to; from += 4) v128.store(intAt(column, from), four);
  for (; from < to; from++) column[from] = value;
}

@inline export function fillBytes(column: Bytes, from: i32, to: i32, value: i32): void {
  memory.fill(byteAt(column, from), u8(value), to - from);
}

@inline export function copyBytes(column: Bytes, to: i32, from: i32, count: i32): void {
  memory.copy(byteAt(column, to), byteAt(column, from), count);
}

@inline export function clearReals(column: Reals, from: i32, to: i32): void {
  memory.fill(realAt(column, from), 0, (to - from) << 3);
}

export function areWithin(keys: Ints, from: i32, to: i32, first: i32, end: i32): bool {
  let low = i32x4.splat(first);
  let high = low;
  for (; from + 4 <= to; from += 4) {
    low = i32x4.min_s(low, v128.load(intAt(keys, from)));
    high = i32x4.max_s(high, v128.load(intAt(keys, from)));
  }
  for (; from < to; from++) if (keys[from] < first || keys[from] >= end) return false;
  return !v128.any_true(v128.or(i32x4.lt_s(low, i32x4.splat(first)), i32x4.ge_s(high, i32x4.splat(end))));
}

export function countKeys(counts: Ints, keys: Ints, from: i32, to: i32): void {
  for (; from + 4 <= to; from += 4) {
    const at = intAt(keys, from);
    counts[load<i32>(at)] += 1;
    counts[load<i32>(at, 4)] += 1;
    counts[load<i32>(at, 8)] += 1;
    counts[load<i32>(at, 12)] += 1;
  }
  for (; from < to; from++) counts[keys[from]] += 1;
}

@inline function deal(ids: Ints, sorted: Ints, offsets: Ints, key: i32, i: i32): void {
  const place = offsets[key];
  offsets[key] = place + 1;
  ids[place] = i;
  sorted[place] = key;
}

export function dealByKey(ids: Ints, sorted: Ints, offsets: Ints, keys: Ints, from: i32, to: i32): void {
  for (; from + 4 <= to; from += 4) {
    const at = intAt(keys, from);
    deal(ids, sorted, offsets, load<i32>(at), from);
    deal(ids, sorted, offsets, load<i32>(at, 4), from + 1);
    deal(ids, sorted, offsets, load<i32>(at, 8), from + 2);
    deal(ids, sorted, offsets, load<i32>(at, 12), from + 3);
  }
  for (; from < to; from++) deal(ids, sorted, offsets, keys[from], from);
}

/** Writes the offsets of four counts, and returns the offset that follows them, in every lane. */
@inline function offsetFour(at: usize, carry: v128, zero: v128): v128 {
  const own = v128.load(at);
  const pairs = i32x4.add(own, v128.shuffle<i32>(zero, own, 3, 4, 5, 6));
  const sums = i32x4.add(pairs, v128.shuffle<i32>(zero, pairs, 2, 3, 4, 5));
  v128.store(at, i32x4.add(i32x4.sub(sums, own), carry));
  return i32x4.add(carry, v128.shuffle<i32>(sums, sums, 3, 3, 3, 3));
}

export function countsToOffsets(counts: Ints, from: i32, to: i32, first: i32): void {
  const zero = i32x4.splat(0);
  const tail = to - ((to - from) & 7);
  let carry = i32x4.splat(first);
  for (let at = intAt(counts, from), end = intAt(counts, tail); at !== end; at += 32) {
    carry = offsetFour(at + 16, offsetFour(at, carry, zero), zero);
  }
  for (let i = tail, offset = i32x4.extract_lane(carry, 0); i < to; i++) {
    const count = counts[i];
    counts[i] = offset;
    offset += count;
  }
}

/** Appends the places of up to eight set bits, counted from `first`. Eight entries are written in any case. */
@inline function appendPlaces(to: usize, bits: i32, first: v128): usize {
  const places = v128.load8x8_u(usize(bits << 3), PLACES);
  v128.store(to, i32x4.add(i32x4.extend_low_i16x8_u(places), first));
  v128.store(to, i32x4.add(i32x4.extend_high_i16x8_u(places), first), 16);
  return to + (popcnt(bits) << 2);
}

/** The length of a list that ends at `to`, less the entries that the last vector found beyond `count`. */
@inline function trimmed(list: Ints, to: usize, count: i32): i32 {
  let length = i32(to - changetype<usize>(list)) >> 2;
  while (length > 0 && list[length - 1] >= count) length--;
  return length;
}

export function listFlagged(list: Ints, flags: Bytes, from: i32, count: i32, mask: i32): i32 {
  const masks = i8x16.splat(i8(mask));
  let to = changetype<usize>(list);
  for (let i = 0; i < count; i += 16) {
    const bits = i8x16.bitmask(i8x16.ne(v128.and(v128.load(byteAt(flags, from + i)), masks), i8x16.splat(0)));
    to = appendPlaces(appendPlaces(to, bits & 0xff, i32x4.splat(i)), bits >> 8, i32x4.splat(i + 8));
  }
  return trimmed(list, to, count);
}

export function listRepeats(list: Ints, values: Ints, from: i32, count: i32, gap: i32): i32 {
  let to = changetype<usize>(list);
  for (let i = 0; i < count; i += 8) {
    const here = intAt(values, from + i);
    const there = here + (gap << 2);
    const low = i32x4.eq(v128.load(here), v128.load(there));
    const high = i32x4.eq(v128.load(here, 16), v128.load(there, 16));
    to = appendPlaces(to, i32x4.bitmask(low) | (i32x4.bitmask(high) << 4), i32x4.splat(i));
  }
  return trimmed(list, to, count);
}

export function flagAtMost(flags: Bytes, to: i32, values: Ints, from: i32, count: i32, limit: i32): void {
  const bound = i32x4.splat(limit + 1);
  for (let i = 0; i < count; i += 16) {
    const at = intAt(values, from + i);
    const low = i16x8.narrow_i32x4_s(i32x4.lt_s(v128.load(at), bound), i32x4.lt_s(v128.load(at, 16), bound));
    const high = i16x8.narrow_i32x4_s(i32x4.lt_s(v128.load(at, 32), bound), i32x4.lt_s(v128.load(at, 48), bound));
    v128.store(byteAt(flags, to + i), i8x16.abs(i8x16.narrow_i16x8_s(low, high)));
  }
}

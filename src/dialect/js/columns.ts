import type { i32 } from './numbers.js';

export type Ints = Int32Array;
export type Bytes = Uint8Array;
export type Reals = Float64Array;
/** Objects in a row. A kernel cannot ask for its length. */
export type List<Item> = Item[];

export const NO_INTS: Ints = new Int32Array(0);
export const NO_BYTES: Bytes = new Uint8Array(0);
export const NO_REALS: Reals = new Float64Array(0);

// Only the host makes columns. These are for the starting values of fields.
export const newInts = (length: i32): Ints => new Int32Array(length);
export const newBytes = (length: i32): Bytes => new Uint8Array(length);
export const newReals = (length: i32): Reals => new Float64Array(length);

/** `column[first + slot]`, for a `slot` that is a small constant. */
export const slotOf = (column: Ints, first: i32, slot: i32): i32 => column[first + slot];

export function countInSlot(column: Ints, first: i32, slot: i32): void {
  column[first + slot] += 1;
}

export function fillInts(column: Ints, from: i32, to: i32, value: i32): void {
  column.fill(value, from, to);
}

export function fillBytes(column: Bytes, from: i32, to: i32, value: i32): void {
  column.fill(value, from, to);
}

export function copyBytes(column: Bytes, to: i32, from: i32, count: i32): void {
  column.copyWithin(to, from, from + count);
}

export function clearReals(column: Reals, from: i32, to: i32): void {
  column.fill(0, from, to);
}

/** Whether `keys` from `from` to `to` are all from `first` to before `end`. */
export function areWithin(keys: Ints, from: i32, to: i32, first: i32, end: i32): boolean {
  let signs = 0;
  for (let i = from; i < to; i++) signs |= (keys[i] - first) | (end - 1 - keys[i]);
  return signs >= 0;
}

/** The first step of a counting sort. */
export function countKeys(counts: Ints, keys: Ints, from: i32, to: i32): void {
  let i = from;
  for (; i + 4 <= to; i += 4) {
    counts[keys[i]]++;
    counts[keys[i + 1]]++;
    counts[keys[i + 2]]++;
    counts[keys[i + 3]]++;
  }
  for (; i < to; i++) counts[keys[i]]++;
}

/** The last: writes each `i` and its key to the next place of that key. */
export function dealByKey(ids: Ints, sorted: Ints, offsets: Ints, keys: Ints, from: i32, to: i32): void {
  const deal = (i: i32): void => {
    const key = keys[i];
    const place = offsets[key]++;
    ids[place] = i;
    sorted[place] = key;
  };
  let i = from;
  for (; i + 4 <= to; i += 4) {
    deal(i);
    deal(i + 1);
    deal(i + 2);
    deal(i + 3);
  }
  for (; i < to; i++) deal(i);
}

/** The middle step of a counting sort: each count becomes the place where its entries start. */
export function countsToOffsets(counts: Ints, from: i32, to: i32, first: i32): void {
  let offset = first;
  let i = from;
  // V8 checks an array once in each round of a loop, which costs more than this work. So a round does four.
  for (; i + 4 <= to; i += 4) {
    const second = (offset + counts[i]) | 0;
    const third = (second + counts[i + 1]) | 0;
    const fourth = (third + counts[i + 2]) | 0;
    const next = (fourth + counts[i + 3]) | 0;
    counts[i] = offset;
    counts[i + 1] = second;
    counts[i + 2] = third;
    counts[i + 3] = fourth;
    offset = next;
  }
  for (; i < to; i++) {
    const count = counts[i];
    counts[i] = offset;
    offset += count;
  }
}

/** Lists each `i` below `count` for which `flags[from + i]` has a bit of `mask`. Returns how many they are. */
export function listFlagged(list: Ints, flags: Bytes, from: i32, count: i32, mask: i32): i32 {
  let listed = 0;
  for (let i = 0; i < count; i++) {
    list[listed] = i;
    listed = (listed + +((flags[(from + i) | 0] & mask) !== 0)) | 0;
  }
  return listed;
}

/** Lists each `i` below `count` for which `values[from + i]` comes again `gap` places on. */
export function listRepeats(list: Ints, values: Ints, from: i32, count: i32, gap: i32): i32 {
  let listed = 0;
  for (let i = 0; i < count; i++) {
    list[listed] = i;
    listed = (listed + +(values[(from + i) | 0] === values[(from + i + gap) | 0])) | 0;
  }
  return listed;
}

/** `flags[to + i]` is 1 if `values[from + i]` is at most `limit`, or else 0. May run on to a multiple of 16. */
export function flagAtMost(flags: Bytes, to: i32, values: Ints, from: i32, count: i32, limit: i32): void {
  for (let i = 0; i < count; i++) flags[(to + i) | 0] = +(values[(from + i) | 0] <= limit);
}

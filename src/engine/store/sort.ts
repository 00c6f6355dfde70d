// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import { countKeys, countsToOffsets, fillInts } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { highWord, leadingZeros, least, lowBits, real, whole, withHighWord } from '../../dialect/js/numbers.js';
import type { Cells } from '../space/cells.js';
import { cellIn } from '../space/cells.js';
import type { Batch } from './batch.js';
import { BATCH, RADIX_BITS } from './batch.js';
import type { State } from './state.js';

/**
 * Sorts `ids[from..to)` by `keys[id]` in linear time, keeping the order of equals.
 * The same range of `scratch` is overwritten.
 */
export function sortIds(batch: Batch, ids: Ints, from: i32, to: i32, keys: Cells, scratch: Ints): void {
  if (!sortByInsertion(ids, from, to, keys)) sortByRadix(batch, ids, from, to, keys, scratch);
}

/** The fastest way for few ids, and for scattered creatures, who rarely pass each other. Gives up on all else. */
function sortByInsertion(ids: Ints, from: i32, to: i32, keys: Cells): boolean {
  let allowance: f64 = 128;
  for (let i = from + 1; i < to; i++) {
    const id = ids[i];
    const key = cellIn(keys, id);
    let place = i;
    for (; place > from && cellIn(keys, ids[place - 1]) > key; place--) ids[place] = ids[place - 1];
    ids[place] = id;
    allowance += real(4 - (i - place));
    if (allowance < 0) return false;
  }
  return true;
}

function sortByRadix(batch: Batch, ids: Ints, from: i32, to: i32, keys: Cells, scratch: Ints): void {
  const buckets = batch.buckets;
  const digits = batch.digits;
  let lowest = cellIn(keys, ids[from]);
  let highest = lowest;
  for (let i = from; i < to; i++) {
    const key = cellIn(keys, ids[i]);
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  // Only the bits in which keys differ are sorted. The exponent of a double says how many they are.
  const bits = (highWord(highest - lowest + 1) >> 20) - 1022;
  const widest = least(RADIX_BITS, 33 - leadingZeros(to - from));
  const passes = ((bits + widest - 1) / widest) | 0;
  const width = ((bits + passes - 1) / passes) | 0;
  for (let pass = 0; pass < passes; pass++) {
    const source = (pass & 1) === 0 ? ids : scratch;
    const target = (pass & 1) === 0 ? scratch : ids;
    fillInts(buckets, 0, 1 << width, 0);
    for (let first = from; first < to; first += BATCH) {
      const count = findDigits(digits, source, first, least(BATCH, to - first), keys, lowest, pass * width, width);
      countKeys(buckets, digits, 0, count);
    }
    countsToOffsets(buckets, 0, 1 << width, from);
    for (let first = from; first < to; first += BATCH) {
      const count = findDigits(digits, source, first, least(BATCH, to - first), keys, lowest, pass * width, width);
      dealIds(target, buckets, digits, source, first, count);
    }
  }
  if ((passes & 1) === 1) for (let i = from; i < to; i++) ids[i] = scratch[i];
}

/** Returns `count`. */
function findDigits(
  digits: Ints,
  ids: Ints,
  from: i32,
  count: i32,
  keys: Cells,
  lowest: f64,
  shift: i32,
  width: i32,
): i32 {
  const mask = (1 << width) - 1;
  if (keys.isWide) {
    // A key may have more bits than a shift takes, so it is multiplied by a power of two.
    const scale = withHighWord(0, (1023 - shift) << 20);
    const wide = keys.wide;
    for (let i = 0; i < count; i++) digits[i] = lowBits((wide[ids[from + i]] - lowest) * scale) & mask;
  } else {
    const narrow = keys.narrow;
    const low = whole(lowest);
    for (let i = 0; i < count; i++) digits[i] = ((narrow[ids[from + i]] - low) >>> shift) & mask;
  }
  return count;
}

function dealIds(target: Ints, buckets: Ints, digits: Ints, source: Ints, from: i32, count: i32): void {
  for (let i = 0; i < count; i++) {
    const place = buckets[digits[i]];
    buckets[digits[i]] = place + 1;
    target[place] = source[from + i];
  }
}

/** Fills `order` with all rows, sorted by `toCell`. */
export function sortRows(state: State): void {
  const order = state.order;
  for (let row = 0, end = state.population; row < end; row++) order[row] = row;
  sortIds(state.batch, order, 0, state.population, state.toCell, state.next.energy);
}

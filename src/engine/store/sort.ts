// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import { countsToOffsets, fillInts } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { highWord, leadingZeros, least, lowBits, real } from '../../dialect/js/numbers.js';
import type { Cells } from '../space/cells.js';
import { cellIn } from '../space/cells.js';
import type { Batch } from './batch.js';
import { RADIX_BITS } from './batch.js';
import type { State } from './state.js';

/**
 * Sorts `ids[from..to)` by `keys[id]` in linear time, keeping the order of equals.
 * The same range of `scratch` is overwritten.
 */
export function sortIds(batch: Batch, ids: Ints, from: i32, to: i32, keys: Cells, scratch: Ints): void {
  if (!sortByInsertion(ids, from, to, keys)) sortByRadix(batch.buckets, ids, from, to, keys, scratch);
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

function sortByRadix(buckets: Ints, ids: Ints, from: i32, to: i32, keys: Cells, scratch: Ints): void {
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
  const radix = 1 << (((bits + passes - 1) / passes) | 0);
  // A digit is found by multiplying, since a key may have more bits than a shift takes.
  let scale: f64 = 1;
  for (let pass = 0; pass < passes; pass++) {
    const source = (pass & 1) === 0 ? ids : scratch;
    const target = (pass & 1) === 0 ? scratch : ids;
    fillInts(buckets, 0, radix, 0);
    for (let i = from; i < to; i++) buckets[lowBits((cellIn(keys, source[i]) - lowest) * scale) & (radix - 1)] += 1;
    countsToOffsets(buckets, 0, radix, from);
    for (let i = from; i < to; i++) {
      const id = source[i];
      const digit = lowBits((cellIn(keys, id) - lowest) * scale) & (radix - 1);
      const place = buckets[digit];
      buckets[digit] = place + 1;
      target[place] = id;
    }
    scale /= real(radix);
  }
  if ((passes & 1) === 1) for (let i = from; i < to; i++) ids[i] = scratch[i];
}

/** Fills `order` with all rows, sorted by `toCell`. */
export function sortRows(state: State): void {
  const order = state.order;
  for (let row = 0, end = state.population; row < end; row++) order[row] = row;
  sortIds(state.batch, order, 0, state.population, state.toCell, state.next.energy);
}

// Kernel.

import type { Ints, Reals } from '../../dialect/js/columns.js';
import { NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import type { Flag, f64, i32 } from '../../dialect/js/numbers.js';
import { bit, either, least, most, real, whole } from '../../dialect/js/numbers.js';

/** A column of cells, or of other whole numbers that may need more than 32 bits. Only one of the two is in use. */
export class Cells {
  isWide: Flag = false;
  narrow: Ints = NO_INTS;
  wide: Reals = NO_REALS;
}

/** @inline */
export function cellIn(cells: Cells, i: i32): f64 {
  return cells.isWide ? cells.wide[i] : real(cells.narrow[i]);
}

/** @inline */
export function setCell(cells: Cells, i: i32, cell: f64): void {
  if (cells.isWide) cells.wide[i] = cell;
  else cells.narrow[i] = whole(cell);
}

/** Of ascending cells, the first place from `low` to `high` that has `cell` or a later one. */
export function firstFrom(cells: Cells, cell: f64, low: i32, high: i32): i32 {
  while (low < high) {
    const middle = low + ((high - low) >> 1);
    const isBefore = bit(cellIn(cells, middle) < cell);
    low = either(isBefore, middle + 1, low);
    high = either(isBefore, high, middle);
  }
  return low;
}

/** As `firstFrom`, for an answer that is likely to be near `hint`: sorted creatures ask for one place after another. */
export function seek(cells: Cells, count: i32, cell: f64, hint: i32): i32 {
  let before = hint - 4;
  if (before < 0 || before >= count - 32 || cellIn(cells, before) >= cell || cellIn(cells, before + 32) < cell) {
    return gallop(cells, 0, count, cell, hint);
  }
  // A search of fixed length has no branch to mispredict, and three reads at a time do not wait for each other.
  before += 8 * countBefore(cells, before, 8, cell);
  before += 2 * countBefore(cells, before, 2, cell);
  return before + 1 + bit(cellIn(cells, before + 1) < cell);
}

/** @inline */
function countBefore(cells: Cells, from: i32, stride: i32, cell: f64): i32 {
  const first = bit(cellIn(cells, from + stride) < cell);
  return first + bit(cellIn(cells, from + 2 * stride) < cell) + bit(cellIn(cells, from + 3 * stride) < cell);
}

/** As `firstFrom`, in doubling strides from `hint`, which may be any number. */
export function gallop(cells: Cells, first: i32, count: i32, cell: f64, hint: i32): i32 {
  let low = most(first, least(hint, count));
  let high = low;
  for (let stride = 1; high < count && cellIn(cells, high) < cell; stride *= 2) {
    low = high + 1;
    high += least(count - high, stride);
  }
  for (let stride = 1; low > first && cellIn(cells, low - 1) >= cell; stride *= 2) {
    high = low - 1;
    low = most(first, low - stride);
  }
  return firstFrom(cells, cell, low, high);
}

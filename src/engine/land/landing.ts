// Kernel.

import type { f64, i32 } from '../../dialect/js/numbers.js';
import { bit, whole } from '../../dialect/js/numbers.js';
import { HATCHED, NEWCOMERS, SURVIVORS } from '../count/tally.js';
import { cellIn } from '../space/cells.js';
import type { Grid } from '../space/grid.js';
import type { State } from '../store/state.js';
import { lineStart } from '../threads/band.js';

// What both ways of landing eggs share.

/** How many cells a throw can reach. @inline */
export function throwTargets(grid: Grid, range: i32): i32 {
  return ((2 * range + 1) * (2 * range + 1) - 1) >> bit(grid.neighbors === 4);
}

/**
 * The offset of one of them, with dx in its low half. They are numbered in reading order, less the middle one. With 4
 * neighbors they are every other cell of the same square, turned by 45 degrees. @inline
 */
export function throwOffset(grid: Grid, range: i32, target: i32): i32 {
  const turned = bit(grid.neighbors === 4);
  const side = 2 * range + 1;
  const number = (target + bit(2 * target >= throwTargets(grid, range))) << turned;
  const line = (number / side) | 0;
  const u = number - line * side - range;
  const v = line - range;
  return turned === 0 ? (u & 0xffff) | (v << 16) : (((u + v) >> 1) & 0xffff) | (((v - u) >> 1) << 16);
}

/** @inline */
export function offsetX(offset: i32): i32 {
  return (offset << 16) >> 16;
}

/** @inline */
export function offsetY(offset: i32): i32 {
  return offset >> 16;
}

/** The first seat of a cell of the band, or of the next that has any. It is not before `seat`. @inline */
export function seatOfCell(state: State, cell: f64, seat: i32, endSeat: i32): i32 {
  if (state.isDense) return cell > lineStart(state, state.band.top) ? state.offsets[whole(cell) - 1] : seat;
  while (seat < endSeat && cellIn(state.toCell, state.order[seat]) < cell) seat++;
  return seat;
}

export function countHatched(state: State, hatched: i32): void {
  const tally = state.desk.tally;
  tally[HATCHED] = hatched;
  tally[SURVIVORS] += hatched;
  tally[NEWCOMERS] += hatched;
}

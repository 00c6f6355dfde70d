// Kernel.

import type { f64, i32 } from '../../dialect/js/numbers.js';
import { bit, either, most, whole } from '../../dialect/js/numbers.js';
import { HATCHED, NEWCOMERS, SURVIVORS } from '../count/tally.js';
import { cellIn } from '../space/cells.js';
import type { Grid } from '../space/grid.js';
import type { State } from '../store/state.js';
import { DEAD, YOUNG } from '../store/state.js';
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

/** The seat after the last of a cell, given its first. @inline */
export function seatAfterCell(state: State, cell: f64, first: i32, endSeat: i32): i32 {
  return state.isDense ? state.offsets[whole(cell)] : seatOfCell(state, cell + 1, first, endSeat);
}

/** How many are alive at a seat: its creature, and a young one that this has borne. @inline */
function livingAt(state: State, seat: i32): i32 {
  const fate = state.fate[state.order[seat]];
  return (~fate & DEAD) + bit((fate & YOUNG) !== 0);
}

/** Most cells have none or one, and which is anyone's guess. So the last is counted without a branch. @inline */
export function countLiving(state: State, first: i32, end: i32): i32 {
  let living = either(bit(end > first), livingAt(state, most(0, end - 1)), 0);
  for (let seat = first; seat < end - 1; seat++) living += livingAt(state, seat);
  return living;
}

export function countHatched(state: State, hatched: i32): void {
  const tally = state.desk.tally;
  tally[HATCHED] = hatched;
  tally[SURVIVORS] += hatched;
  tally[NEWCOMERS] += hatched;
}

// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import { areWithin, countKeys, countsToOffsets, dealByKey, fillInts } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { bit, either, least, most, whole } from '../../dialect/js/numbers.js';
import { ARRIVALS, FURTHEST, LARGEST_CROWD, maxOf, sumBefore } from '../count/tally.js';
import { cellIn } from '../space/cells.js';
import { FEW, LONG_BATCH } from '../store/batch.js';
import { sortIds } from '../store/sort.js';
import type { State } from '../store/state.js';
import { findRowsNear, lineStart } from '../threads/band.js';

// Sorts those who have moved into a band by cell. A dense world does it by counting, in the index's own offsets.

/**
 * By seat: its spot, a number that only those in one cell share. In a dense world it is the cell, and in a sparse one
 * the cell's first seat. So from here on the two kinds of world are alike. A -1 follows the last. @inline
 */
export function spotsOf(state: State): Ints {
  return state.next.energy;
}

/** @inline */
export function firstSeatOf(state: State): i32 {
  return sumBefore(state, ARRIVALS);
}

/** @inline */
export function endSeatOf(state: State): i32 {
  return firstSeatOf(state) + state.desk.tally[ARRIVALS];
}

/** Phase: counts who arrives in the band, so that each band knows where its seats start. */
export function countArrivals(state: State): void {
  const stretches = state.batch.stretches;
  const first = lineStart(state, state.band.top);
  const end = lineStart(state, state.band.bottom);
  if (state.isDense) fillInts(state.offsets, whole(first), whole(end), 0);
  let arrivals = 0;
  for (let k = 0, length = findRowsNear(state, maxOf(state, FURTHEST)); k < length; k += 2) {
    for (let from = stretches[k]; from < stretches[k + 1]; from += LONG_BATCH) {
      const to = least(from + LONG_BATCH, stretches[k + 1]);
      if (state.isDense) arrivals += countByCell(state, from, to, whole(first), whole(end));
      else for (let row = from; row < to; row++) arrivals += bit(arrives(state, row, first, end));
    }
  }
  state.desk.tally[ARRIVALS] = arrivals;
}

/** @inline */
function arrives(state: State, row: i32, first: f64, end: f64): boolean {
  const cell = cellIn(state.toCell, row);
  return cell >= first && cell < end;
}

/** Whether all these rows have moved into the band's cells, as most do. @inline */
export function allArrive(state: State, from: i32, to: i32, first: i32, end: i32): boolean {
  return state.bands === 1 || areWithin(state.toCell.narrow, from, to, first, end);
}

function countByCell(state: State, from: i32, to: i32, first: i32, end: i32): i32 {
  const offsets = state.offsets;
  const toCell = state.toCell.narrow;
  if (allArrive(state, from, to, first, end)) {
    countKeys(offsets, toCell, from, to);
    return to - from;
  }
  let arrivals = to - from;
  for (let row = from; row < to; row++) {
    const cell = toCell[row];
    if (cell >= first && cell < end) offsets[cell] += 1;
    else arrivals--;
  }
  return arrivals;
}

/** Phase: fills the band's seats in the order of cells, leaving the order within a cell to `orderTurns`. */
export function seatArrivals(state: State): void {
  const stretches = state.batch.stretches;
  const first = lineStart(state, state.band.top);
  const end = lineStart(state, state.band.bottom);
  const firstSeat = firstSeatOf(state);
  let seat = firstSeat;
  if (state.isDense) countsToOffsets(state.offsets, whole(first), whole(end), firstSeat);
  for (let k = 0, length = findRowsNear(state, maxOf(state, FURTHEST)); k < length; k += 2) {
    for (let from = stretches[k]; from < stretches[k + 1]; from += LONG_BATCH) {
      const to = least(from + LONG_BATCH, stretches[k + 1]);
      if (state.isDense) dealSeats(state, from, to, whole(first), whole(end));
      else for (let row = from; row < to; row++) if (arrives(state, row, first, end)) state.order[seat++] = row;
    }
  }
  if (!state.isDense) sortSeats(state, firstSeat, seat);
  spotsOf(state)[state.population] = -1;
  measureCrowds(state, firstSeat, endSeatOf(state));
}

function dealSeats(state: State, from: i32, to: i32, first: i32, end: i32): void {
  const offsets = state.offsets;
  const toCell = state.toCell.narrow;
  const order = state.order;
  const spots = spotsOf(state);
  if (allArrive(state, from, to, first, end)) {
    dealByKey(order, spots, offsets, toCell, from, to);
    return;
  }
  for (let row = from; row < to; row++) {
    const cell = toCell[row];
    if (cell < first || cell >= end) continue;
    const seat = offsets[cell];
    offsets[cell] = seat + 1;
    order[seat] = row;
    spots[seat] = cell;
  }
}

function sortSeats(state: State, from: i32, to: i32): void {
  const order = state.order;
  const spots = spotsOf(state);
  sortIds(state.batch, order, from, to, state.toCell, spots);
  let last: f64 = -1;
  let spot = 0;
  for (let seat = from; seat < to; seat++) {
    const cell = cellIn(state.toCell, order[seat]);
    spot = either(bit(cell === last), spot, seat);
    spots[seat] = spot;
    last = cell;
  }
}

/** The seat at which the cell of `seat` ends. */
export function endOfCell(spots: Ints, seat: i32, end: i32): i32 {
  const spot = spots[seat];
  while (seat < end && spots[seat] === spot) seat++;
  return seat;
}

/** The first seat of the first crowd from `from` on, which is the first seat of a cell; or else `to`. */
export function nextCrowd(spots: Ints, from: i32, to: i32): i32 {
  // A crowd covers two seats that are half as far apart, so most seats need no look.
  const half = FEW >> 1;
  for (let seat = from; seat + half < to; seat += half) {
    if (spots[seat + half] !== spots[seat]) continue;
    let first = seat;
    while (first > from && spots[first - 1] === spots[seat]) first--;
    if (first + FEW < to && spots[first + FEW] === spots[first]) return first;
  }
  return to;
}

function measureCrowds(state: State, from: i32, to: i32): void {
  const spots = spotsOf(state);
  let largest = 0;
  for (let first = nextCrowd(spots, from, to); first < to; first = nextCrowd(spots, from, to)) {
    from = endOfCell(spots, first, to);
    largest = most(largest, from - first);
  }
  state.desk.tally[LARGEST_CROWD] = largest;
}

import { ARRIVALS, FURTHEST, forRowsNear, maxOf, sumBefore } from './band.js';
import { countsToOffsets, sortIds } from './sort.js';
import type { State } from './state.js';

// Sorts those who have moved into a band by cell. A dense world does it by counting, in the index's own offsets.

function countRows({ pool: { toX, toY }, index, grid: { width }, band }: State, from: number, to: number): void {
  const { top, bottom } = band;
  const { offsets } = index;
  const dense = index.cells === null;
  let arrivals = 0;
  for (let row = from; row < to; row++) {
    const y = toY[row];
    if (y < top || y >= bottom) continue;
    arrivals++;
    if (dense) offsets[toX[row] + y * width]++;
  }
  band.tally[ARRIVALS] += arrivals;
}

/** Phase: counts who arrives in the band, so that each band knows where its seats start. */
export function countArrivals(state: State): void {
  const { index, band, grid } = state;
  if (index.cells === null) index.offsets.fill(0, band.top * grid.width, band.bottom * grid.width);
  forRowsNear(state, maxOf(state, FURTHEST), (from, to) => countRows(state, from, to));
}

function seatRows({ pool: { toX, toY, order }, index, grid: { width }, band }: State, from: number, to: number): void {
  const { top, bottom } = band;
  const { offsets } = index;
  const dense = index.cells === null;
  let seat = band.endSeat;
  for (let row = from; row < to; row++) {
    const y = toY[row];
    if (y < top || y >= bottom) continue;
    order[dense ? offsets[toX[row] + y * width]++ : seat] = row;
    seat++;
  }
  band.endSeat = seat;
}

/** Fills the band's seats in the order of cells. The order within a cell is left to the turns. */
export function seatArrivals(state: State): void {
  const { index, band, grid, pool } = state;
  band.firstSeat = sumBefore(state, ARRIVALS);
  band.endSeat = band.firstSeat;
  if (index.cells === null) {
    countsToOffsets(index.offsets, band.top * grid.width, band.bottom * grid.width, band.firstSeat);
  }
  forRowsNear(state, maxOf(state, FURTHEST), (from, to) => seatRows(state, from, to));
  // Nothing is in `next` before the tick settles, so it can serve as scratch.
  if (index.cells !== null) sortIds(pool.order, band.firstSeat, band.endSeat, pool.toY, pool.toX, pool.next.energy);
}

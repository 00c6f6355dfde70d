import { ARRIVALS, FURTHEST, forRowsNear, maxOf, sumBefore } from '../band.js';
import { countsToOffsets, sortIds } from '../sort.js';
import type { State } from '../state.js';

// Sorts those who have moved into a band by cell. A dense world does it by counting, in the index's own offsets.

/** Phase: counts who arrives in the band, so that each band knows where its seats start. */
export function countArrivals(state: State): void {
  const { index, band } = state;
  if (index.cells === null) index.offsets.fill(0, band.firstCell, band.endCell);
  forRowsNear(state, maxOf(state, FURTHEST), (from, to) => {
    band.tally[ARRIVALS] += countRows(state, from, to);
  });
}

function countRows({ pool: { toCell }, index, band }: State, from: number, to: number): number {
  const { firstCell, endCell } = band;
  const offsets = index.cells === null ? index.offsets : null;
  let arrivals = 0;
  for (let row = from | 0; row < to; row++) {
    const cell = toCell[row];
    if (cell < firstCell || cell >= endCell) continue;
    arrivals++;
    if (offsets !== null) offsets[cell]++;
  }
  return arrivals;
}

/**
 * Fills the band's seats in the order of cells, leaving the order within a cell to the turns.
 * Afterwards a dense index has, for each cell, the seat at which it ends.
 */
export function seatArrivals(state: State): void {
  const { index, band, pool } = state;
  band.firstSeat = sumBefore(state, ARRIVALS);
  band.endSeat = band.firstSeat;
  if (index.cells === null) countsToOffsets(index.offsets, band.firstCell, band.endCell, band.firstSeat);
  forRowsNear(state, maxOf(state, FURTHEST), (from, to) => {
    band.endSeat = seatRows(state, from, to, band.endSeat);
  });
  // Nothing is in `next` before the tick settles, so it can serve as scratch.
  if (index.cells !== null) sortIds(pool.order, band.firstSeat, band.endSeat, pool.toCell, pool.next.energy);
}

/** Returns the next free seat. */
function seatRows({ pool: { toCell, order }, index, band }: State, from: number, to: number, seat: number): number {
  const { firstCell, endCell } = band;
  const { offsets } = index;
  if (index.cells !== null) {
    for (let row = from; row < to; row++) if (toCell[row] >= firstCell && toCell[row] < endCell) order[seat++] = row;
    return seat;
  }
  for (let row = from | 0; row < to; row++) {
    const cell = toCell[row];
    if (cell >= firstCell && cell < endCell) order[offsets[cell]++] = row;
  }
  return offsets[endCell - 1];
}

// Kernel.

import { listFlagged } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { bit, least, real, whole } from '../../dialect/js/numbers.js';
import { draw, HATCH, pickWide, THROW } from '../chance.js';
import { BORN, EGGS_LANDED, EGGS_LOST, FURTHEST, flowSlot, maxOf } from '../count/tally.js';
import { endSeatOf, firstSeatOf } from '../meet/seat.js';
import { cellIn, setCell } from '../space/cells.js';
import { admits, cellAt, wrap, xOf, yOf } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import { sortIds } from '../store/sort.js';
import type { State } from '../store/state.js';
import { EGG } from '../store/state.js';
import { SIZE_TRAIT } from '../store/traits.js';
import { findRowsNear } from '../threads/band.js';
import {
  countHatched,
  countLiving,
  offsetX,
  offsetY,
  seatAfterCell,
  seatOfCell,
  throwOffset,
  throwTargets,
} from './landing.js';
import { bodyOfYoung } from './young.js';

// The quick way to land eggs. It handles `share` and `throw`, for young with no traits but size, speed and sense.

/** Phase: lists the eggs that fall in the band. If there is too little room it only counts them, and is run again. */
export function throwEggs(state: State): void {
  const stretches = state.batch.stretches;
  const reach = maxOf(state, FURTHEST) + state.rules.longestThrow;
  let count = 0;
  for (let k = 0, length = findRowsNear(state, reach); k < length; k += 2) {
    for (let from = stretches[k]; from < stretches[k + 1]; from += BATCH) {
      const laid = listFlagged(state.batch.list, state.fate, from, least(BATCH, stretches[k + 1] - from), EGG);
      count = throwListed(state, from, laid, count);
    }
  }
  state.desk.tally[EGGS_LANDED] = count;
}

/** Adds to the band's first `count` eggs, and returns the new count. */
function throwListed(state: State, from: i32, laid: i32, count: i32): i32 {
  const grid = state.grid;
  const desk = state.desk;
  for (let k = 0; k < laid; k++) {
    const row = from + state.batch.list[k];
    const range = state.rules.kinds[state.now.species[row]].throwRange;
    const offset = throwOffset(grid, range, whole(pickWide(state.dice, row, THROW, real(throwTargets(grid, range)))));
    const cell = cellIn(state.toCell, row);
    const x = xOf(cell, grid.width) + offsetX(offset);
    const y = yOf(cell, grid.width) + offsetY(offset);
    const landing = wrap(y, grid.height);
    if (landing < state.band.top || landing >= state.band.bottom) continue;
    if (admits(grid, x, y, grid.obstructed ? bodyOfYoung(state, SIZE_TRAIT, row) : 0) === 0) continue;
    if (count < desk.eggRoom) {
      desk.eggParents[count] = row;
      desk.eggOrder[count] = count;
      setCell(desk.eggCells, count, cellAt(grid, x, y));
    }
    count++;
  }
  return count;
}

/** Phase: on an empty cell the egg with the lowest lot hatches. Each was counted as lost when it was laid. */
export function hatchEggs(state: State): void {
  const desk = state.desk;
  const tally = desk.tally;
  const eggs = desk.eggOrder;
  const parents = desk.eggParents;
  const endSeat = endSeatOf(state);
  const count = keepLowestLots(state, tally[EGGS_LANDED]);
  let seat = firstSeatOf(state);
  let hatched = 0;
  for (let next = 0; next < count; next++) {
    const egg = eggs[next];
    const cell = cellIn(desk.eggCells, egg);
    const first = seatOfCell(state, cell, seat, endSeat);
    seat = seatAfterCell(state, cell, first, endSeat);
    eggs[hatched] = egg;
    desk.eggSeats[hatched] = seat;
    hatched += bit(countLiving(state, first, seat) === 0);
  }
  for (let k = 0; k < hatched; k++) {
    const flows = flowSlot(state.now.species[parents[eggs[k]]], 0);
    tally[flows + EGGS_LOST] -= 1;
    tally[flows + BORN] += 1;
  }
  countHatched(state, hatched);
}

/** Sorts the first `count` of `eggOrder` by cell, and keeps one of each. Returns how many those are. */
function keepLowestLots(state: State, count: i32): i32 {
  const desk = state.desk;
  const eggs = desk.eggOrder;
  const parents = desk.eggParents;
  sortIds(state.batch, eggs, 0, count, desk.eggCells, desk.eggSeats);
  let kept = 0;
  let last: f64 = -1;
  for (let next = 0; next < count; next++) {
    const egg = eggs[next];
    const cell = cellIn(desk.eggCells, egg);
    if (cell !== last) eggs[kept++] = egg;
    else if (draw(state.dice, parents[egg], HATCH) < draw(state.dice, parents[eggs[kept - 1]], HATCH))
      eggs[kept - 1] = egg;
    last = cell;
  }
  return kept;
}

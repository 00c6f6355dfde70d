// Kernel.

import { listFlagged } from '../../dialect/js/columns.js';
import { bit, type i32, least, real, whole } from '../../dialect/js/numbers.js';
import { draw, HATCH, pickWide, THROW } from '../chance.js';
import {
  BORN,
  EGGS_LANDED,
  EGGS_LOST,
  FURTHEST,
  flowSlot,
  HATCHED,
  maxOf,
  NEWCOMERS,
  SURVIVORS,
} from '../count/tally.js';
import { endSeatOf, firstSeatOf } from '../meet/seat.js';
import { cellIn, setCell } from '../space/cells.js';
import { admits, cellAt, wrap, xOf, yOf } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import { sortIds } from '../store/sort.js';
import { DEAD, EGG, type State, YOUNG } from '../store/state.js';
import { findRowsNear, lineStart } from '../threads/band.js';
import { sizeOfYoung } from './young.js';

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
  const turned = bit(grid.neighbors === 4);
  for (let k = 0; k < laid; k++) {
    const row = from + state.batch.list[k];
    const range = state.rules.kinds[state.now.species[row]].throwRange;
    // The offsets in range are numbered in reading order, less the middle one. With 4 neighbors they are every
    // other cell of the same square, turned by 45 degrees.
    const side = 2 * range + 1;
    const others = (side * side - 1) >> turned;
    const drawn = whole(pickWide(state.dice, row, THROW, real(others)));
    const number = (drawn + bit(2 * drawn >= others)) << turned;
    const line = (number / side) | 0;
    const u = number - line * side - range;
    const v = line - range;
    const cell = cellIn(state.toCell, row);
    const x = xOf(cell, grid.width) + (turned === 0 ? u : (u + v) >> 1);
    const y = yOf(cell, grid.width) + (turned === 0 ? v : (v - u) >> 1);
    const landing = wrap(y, grid.height);
    if (landing < state.band.top || landing >= state.band.bottom) continue;
    if (admits(grid, x, y, grid.obstructed ? sizeOfYoung(state, row) : 0) === 0) continue;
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
  const order = state.order;
  const count = tally[EGGS_LANDED];
  const firstCell = lineStart(state, state.band.top);
  const endSeat = endSeatOf(state);
  sortIds(state.batch, eggs, 0, count, desk.eggCells, desk.eggSeats);
  let seat = firstSeatOf(state);
  let hatched = 0;
  for (let next = 0; next < count; ) {
    let winner = eggs[next++];
    const cell = cellIn(desk.eggCells, winner);
    for (; next < count && cellIn(desk.eggCells, eggs[next]) === cell; next++) {
      if (draw(state.dice, parents[eggs[next]], HATCH) < draw(state.dice, parents[winner], HATCH)) winner = eggs[next];
    }
    if (!state.isDense) while (seat < endSeat && cellIn(state.toCell, order[seat]) < cell) seat++;
    else if (cell > firstCell) seat = state.offsets[whole(cell) - 1];
    let isEmpty = 1;
    for (; seat < endSeat && cellIn(state.toCell, order[seat]) === cell; seat++) {
      isEmpty &= bit((state.fate[order[seat]] & (DEAD | YOUNG)) === DEAD);
    }
    tally[flowSlot(state.now.species[parents[winner]], EGGS_LOST)] -= isEmpty;
    tally[flowSlot(state.now.species[parents[winner]], BORN)] += isEmpty;
    eggs[hatched] = winner;
    desk.eggSeats[hatched] = seat;
    hatched += isEmpty;
  }
  tally[HATCHED] = hatched;
  tally[SURVIVORS] += hatched;
  tally[NEWCOMERS] += hatched;
}

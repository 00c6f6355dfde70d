// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, whole } from '../../dialect/js/numbers.js';
import { PLANTS_EATEN, STILL_GRAZED, sumBefore } from '../count/tally.js';
import { PLOTS } from '../formulas/subjects.js';
import { valuesByKey } from '../formulas/work-out.js';
import { endSeatOf, firstSeatOf, spotsOf } from '../meet/seat.js';
import { cellIn } from '../space/cells.js';
import { ENDLESS, xOf, yOf } from '../space/grid.js';
import type { State } from '../store/state.js';
import { expectPlants, firstGrazedOn, hasPlant, listPlot } from './plants.js';

// The plants as the turns see them.

/** Stands for the tick at which a plant is back, until that has been worked out. */
const JUST_EATEN = ENDLESS - 1;

/** By spot, the tick at which the plant there is back. A sparse world fills it with `findPlants`. @inline */
export function backAtBySpot(state: State): Ints {
  return state.isDense ? state.plants.backAt : state.next.age;
}

/** What a turn writes there when it eats. @inline */
export function returnTickOf(state: State): i32 {
  return state.rules.commonRegrowth > 0 ? state.tick + state.rules.commonRegrowth : JUST_EATEN;
}

/** Writes 0 for a plant and `ENDLESS` for none, so that afterwards anything between was eaten in this tick. */
export function findPlants(state: State, from: i32, to: i32): void {
  const backAt = backAtBySpot(state);
  const width = state.grid.width;
  for (let seat = from; seat < to; seat++) {
    const cell = cellIn(state.toCell, state.order[seat]);
    const isGrown = spotsOf(state)[seat] === seat && hasPlant(state, xOf(cell, width), yOf(cell, width), 0);
    backAt[seat] = isGrown ? 0 : ENDLESS;
  }
}

/** After a batch of turns: works out when each plant that they ate is back. */
export function dateRegrowth(state: State, from: i32, to: i32): void {
  const list = state.batch.list;
  const spots = spotsOf(state);
  const backAt = backAtBySpot(state);
  let count = 0;
  let lastSpot = -1;
  for (let seat = from; seat < to; seat++) {
    list[count] = seat;
    count += bit(backAt[spots[seat]] === JUST_EATEN) & bit(spots[seat] !== lastSpot);
    lastSpot = spots[seat];
  }
  for (let k = 0; k < count; k++) {
    const cell = cellIn(state.toCell, state.order[list[k]]);
    listPlot(state, k, xOf(cell, state.grid.width), yOf(cell, state.grid.width));
  }
  const waits = valuesByKey(state, state.rules.regrowth, PLOTS, count);
  for (let k = 0; k < count; k++) {
    backAt[spots[list[k]]] = state.tick + whole(waits[k]);
    expectPlants(state, state.tick + whole(waits[k]), 1);
  }
}

export function countStillGrazed(state: State): void {
  const backAt = state.plants.grazed.backAt;
  const tick = state.tick;
  let count = state.desk.tally[PLANTS_EATEN];
  for (
    let place = firstGrazedOn(state, state.band.top), end = firstGrazedOn(state, state.band.bottom);
    place < end;
    place++
  ) {
    count += bit(backAt[place] > tick);
  }
  state.desk.tally[STILL_GRAZED] = count;
}

/** Phase: rewrites the band's part of a sparse world's list. This tick's meals go in, and what has regrown is forgotten. */
export function recordGrazed(state: State): void {
  const oldCells = state.plants.grazed.cell.wide;
  const oldBackAt = state.plants.grazed.backAt;
  const cells = state.plants.spare.cell.wide;
  const backAt = state.plants.spare.backAt;
  const eaten = backAtBySpot(state);
  const tick = state.tick;
  const oldEnd = firstGrazedOn(state, state.band.bottom);
  const endSeat = endSeatOf(state);
  let old = firstGrazedOn(state, state.band.top);
  let place = sumBefore(state, STILL_GRAZED);
  const end = place + state.desk.tally[STILL_GRAZED];
  for (let seat = firstSeatOf(state); place < end; seat++) {
    if (seat < endSeat && (eaten[seat] === 0 || eaten[seat] === ENDLESS)) continue;
    const cell = seat < endSeat ? cellIn(state.toCell, state.order[seat]) : Infinity;
    for (; old < oldEnd && oldCells[old] < cell && place < end; old++) {
      cells[place] = oldCells[old];
      backAt[place] = oldBackAt[old];
      place += bit(oldBackAt[old] > tick);
    }
    if (seat >= endSeat) break;
    cells[place] = cell;
    backAt[place++] = eaten[seat];
  }
}

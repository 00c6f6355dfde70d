// Kernel.

import type { i32 } from '../../dialect/js/numbers.js';
import { least } from '../../dialect/js/numbers.js';
import {
  BORN,
  EATEN,
  EGGS_LOST,
  EXPIRED,
  LAID,
  LARGEST_CROWD,
  NEWCOMERS,
  PLANTS_EATEN,
  STARVED,
  SURVIVORS,
  sumFlow,
} from '../count/tally.js';
import { countStillGrazed, dateRegrowth, findPlants } from '../regrow/grazing.js';
import { expectPlants } from '../regrow/plants.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { foreseeYoung } from './breed/breed.js';
import { copyOccupied } from './eat/layer-meals.js';
import { writeMenu } from './eat/menu.js';
import { orderCrowd, orderTurns } from './order.js';
import { beginQuickTurns, takeQuickTurns, tallyOutcomes } from './quick-turns.js';
import { endOfCell, endSeatOf, firstSeatOf, nextCrowd, spotsOf } from './seat.js';
import { takeTurns } from './turns.js';

/** Phase: the turns in each cell of the band. */
export function meetInCells(state: State): void {
  const tally = state.desk.tally;
  const spots = spotsOf(state);
  const firstSeat = firstSeatOf(state);
  const endSeat = endSeatOf(state);
  const listsPlants = state.rules.hasPlants && !state.isDense;
  if (listsPlants) findPlants(state, firstSeat, endSeat);
  copyOccupied(state, false);
  if (state.rules.quick.apply) beginQuickTurns(state);
  for (let seat = firstSeat; seat < endSeat; ) {
    const crowd = tally[LARGEST_CROWD] === 0 ? endSeat : nextCrowd(spots, seat, endSeat);
    meetInFewCells(state, seat, crowd);
    seat = crowd < endSeat ? meetInCrowd(state, crowd, endOfCell(spots, crowd, endSeat)) : endSeat;
  }
  if (state.rules.quick.apply) tallyOutcomes(state);
  if (state.rules.commonRegrowth > 0) expectPlants(state, state.tick + state.rules.commonRegrowth, tally[PLANTS_EATEN]);
  if (listsPlants) countStillGrazed(state);
  const deaths = sumFlow(state, EATEN) + sumFlow(state, STARVED) + sumFlow(state, EXPIRED);
  if (state.rules.hasNursery && !state.rules.broods.apply)
    tally[LAID] = sumFlow(state, BORN) + sumFlow(state, EGGS_LOST);
  tally[NEWCOMERS] += sumFlow(state, BORN);
  tally[SURVIVORS] = endSeat - firstSeat + sumFlow(state, BORN) - deaths;
}

/** For seats among which there is no crowd. A batch holds whole cells. */
function meetInFewCells(state: State, from: i32, to: i32): void {
  const spots = spotsOf(state);
  state.batch.menuFirst = -1;
  while (from < to) {
    let end = least(from + BATCH, to);
    while (spots[end] === spots[end - 1]) end--;
    orderTurns(state, from, end);
    takeBatchOfTurns(state, from, end);
    from = end;
  }
}

/** Returns `end`. */
function meetInCrowd(state: State, first: i32, end: i32): i32 {
  if (orderCrowd(state, first, end)) {
    if (state.rules.previewsYoung && state.rules.size.varies) foreseeYoung(state, first, end);
    writeMenu(state, first, end);
  }
  for (let from = first; from < end; from += BATCH) takeBatchOfTurns(state, from, least(from + BATCH, end));
  return end;
}

function takeBatchOfTurns(state: State, from: i32, to: i32): void {
  if (state.rules.quick.apply) takeQuickTurns(state, from, to);
  else takeTurns(state, from, to);
  if (state.rules.hasPlants && state.rules.commonRegrowth === 0) dateRegrowth(state, from, to);
}

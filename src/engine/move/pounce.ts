// Kernel.

import type { Bytes } from '../../dialect/js/columns.js';
import { listFlagged } from '../../dialect/js/columns.js';
import { equal, LANES, read, shiftRight, steady, writeBytes } from '../../dialect/js/lanes.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, least } from '../../dialect/js/numbers.js';
import { drawForList, happensBy, POUNCE } from '../chance.js';
import { MOVERS } from '../formulas/subjects.js';
import { valuesFor } from '../formulas/work-out.js';
import { firstRowNear } from '../space/cell-index.js';
import { cellIn } from '../space/cells.js';
import { yOf } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { POUNCED } from './capacity/claims.js';
import { CHASE, HERE } from './plan.js';
import { stay } from './wander/turn.js';

/** By row: 1 on the first row of a cell where a pounce holds. @inline */
export function heldFlags(state: State): Bytes {
  return state.next.species;
}

/** Each hunter of a batch who has reached its prey's cell may hold everyone there. */
export function pounce(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const plans = batch.plans;
  const flags = batch.flags;
  const list = batch.list;
  const rows = batch.rows;
  const arrived = steady(CHASE | HERE);
  for (let i = 0; i < count; i += LANES) writeBytes(flags, i, shiftRight(equal(read(plans, i), arrived), 31));
  const pouncing = listFlagged(list, flags, 0, count, 1);
  for (let k = 0; k < pouncing; k++) rows[k] = from + list[k];
  const chances = valuesFor(state, state.rules.pounce, MOVERS, pouncing);
  const lots = batch.lots;
  drawForList(lots, rows, 0, pouncing, state.dice, POUNCE);
  let holding = 0;
  for (let k = 0; k < pouncing; k++) {
    list[holding] = list[k];
    holding += bit(happensBy(lots[k], state.dice, rows[k], POUNCE, chances[k]));
  }
  for (let k = 0; k < holding; k++) {
    const row = from + list[k];
    const dy = batch.ys[list[k]] - yOf(cellIn(state.cell, row), state.grid.width);
    if (state.rules.capacity > 0) state.claims.standing[row] |= POUNCED;
    // Another band may write here too, but only the same value.
    heldFlags(state)[firstRowNear(state, cellIn(state.toCell, row), row, dy)] = 1;
  }
}

/** Phase: nobody leaves a cell where a pounce holds. */
export function hold(state: State): void {
  const list = state.batch.list;
  const to = state.band.to;
  for (let from = state.band.from; from < to; from += BATCH) {
    const count = listFlagged(list, heldFlags(state), from, least(BATCH, to - from), 1);
    for (let k = 0; k < count; k++) {
      const cell = cellIn(state.cell, from + list[k]);
      for (let row = from + list[k]; row < to && cellIn(state.cell, row) === cell; row++) {
        stay(state, row);
        if (state.rules.capacity > 0) state.claims.standing[row] = 0;
      }
    }
  }
}

// Kernel.

import { listFlagged } from '../../../dialect/js/columns.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, least } from '../../../dialect/js/numbers.js';
import { BY_TURN } from '../../rules/rules.js';
import { cellIn, setCell } from '../../space/cells.js';
import { cellAt, xOf, yOf } from '../../space/grid.js';
import { BATCH } from '../../store/batch.js';
import { ROUND } from '../../store/brief.js';
import type { State } from '../../store/state.js';
import { AIM, WANDER } from '../plan.js';
import { planOf, walkAlone } from '../steps/walk.js';
import { judgeCells } from '../wander/judge.js';
import { stay } from '../wander/turn.js';
import { CLAIMING, REFUSED, TURNED_AWAY } from './claims.js';

export const ROUNDS = 3;
/** A saved plan has its steps from this bit up. */
const STRIDE_SHIFT = 20;

/** Before a batch sets out: saves what a later round needs. */
export function savePlans(state: State, from: i32, count: i32): void {
  const strides = state.batch.strides;
  const plans = state.claims.plans;
  for (let i = 0; i < count; i++) plans[from + i] = planOf(state, i) | (strides[i] << STRIDE_SHIFT);
}

/** @inline */
export function stakeClaim(state: State, row: i32): void {
  state.claims.standing[row] = bit(cellIn(state.toCell, row) !== cellIn(state.cell, row)) * CLAIMING;
}

/** Phase: those who were refused go back, and choose again if there is another round for them. */
export function chooseAgain(state: State): void {
  const batch = state.batch;
  const standing = state.claims.standing;
  for (let from = state.band.from, to = state.band.to; from < to; from += BATCH) {
    const refused = listFlagged(batch.otherList, standing, from, least(BATCH, to - from), REFUSED | TURNED_AWAY);
    let choosing = 0;
    let judges = 0;
    for (let k = 0; k < refused; k++) {
      const i = batch.otherList[k];
      const wander = state.rules.kinds[state.now.species[from + i]].wander;
      const isOver = standing[from + i] === TURNED_AWAY || wander === BY_TURN || state.brief[ROUND] === ROUNDS;
      stay(state, from + i);
      standing[from + i] = 0;
      if (isOver) continue;
      recall(state, from, i);
      batch.otherList[choosing++] = i;
      if (wander !== 0 && (batch.plans[i] & AIM) === WANDER) batch.list[judges++] = i;
      else walkAlone(state, from, i, 0);
    }
    if (judges > 0) judgeCells(state, from, judges);
    for (let k = 0; k < choosing; k++) {
      const i = batch.otherList[k];
      setCell(state.toCell, from + i, cellAt(state.grid, batch.xs[i], batch.ys[i]));
      stakeClaim(state, from + i);
    }
  }
}

/** @inline */
function recall(state: State, from: i32, i: i32): void {
  const batch = state.batch;
  const cell = cellIn(state.cell, from + i);
  batch.xs[i] = xOf(cell, state.grid.width);
  batch.ys[i] = yOf(cell, state.grid.width);
  batch.plans[i] = state.claims.plans[from + i] & ((1 << STRIDE_SHIFT) - 1);
  batch.strides[i] = state.claims.plans[from + i] >> STRIDE_SHIFT;
}

// Kernel.

import { listFlagged } from '../../../dialect/js/columns.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, either, most } from '../../../dialect/js/numbers.js';
import { FURTHEST } from '../../count/tally.js';
import { BY_BEST, BY_TURN, BY_WEIGHT } from '../../rules/rules.js';
import type { State } from '../../store/state.js';
import { AIM, WANDER } from '../plan.js';
import { planOf } from '../steps/walk.js';
import { judgeCells } from './judge.js';
import { rememberPlaces, turnAndGo } from './turn.js';

/** Those of a batch who wander in a way of their own do so, and have no steps left. */
export function wanderOwnWay(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const kinds = state.rules.kinds;
  const species = state.now.species;
  for (let i = 0; i < count; i++) {
    batch.flags[i] = either(bit((planOf(state, i) & AIM) === WANDER), kinds[species[from + i]].wander, 0);
  }
  const judges = listFlagged(batch.list, batch.flags, 0, count, BY_BEST | BY_WEIGHT);
  judgeCells(state, from, judges);
  for (let k = 0; k < judges; k++)
    state.desk.tally[FURTHEST] = most(state.desk.tally[FURTHEST], batch.strides[batch.list[k]]);
  if (state.rules.traits.heading >= 0) {
    rememberPlaces(state, from, count);
    turnAndGo(state, from, listFlagged(batch.list, batch.flags, 0, count, BY_TURN));
  }
  for (let i = 0; i < count; i++) batch.strides[i] = either(bit(batch.flags[i] === 0), batch.strides[i], 0);
}

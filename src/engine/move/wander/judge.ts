// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, magnitude } from '../../../dialect/js/numbers.js';
import { again, CHOICE, draw, happens } from '../../chance.js';
import { JUDGES } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import { BY_BEST } from '../../rules/rules.js';
import { wrap } from '../../space/grid.js';
import { BATCH } from '../../store/batch.js';
import { ROUND } from '../../store/brief.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';
import { isOpenTo } from '../capacity/room.js';
import { HERE, targetX, targetY, toTarget, WANDER } from '../plan.js';

// Wandering by `best` and by `weight`. The cells in reach are judged a batch at a time, whoever they belong to, and each
// creature holds on to its choice so far in `batch.plans`.

/** The first `count` of `batch.list` go to the cell that they choose. */
export function judgeCells(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const grid = state.grid;
  let judged = 0;
  for (let k = 0; k < count; k++) {
    const i = batch.list[k];
    const reach = batch.strides[i];
    const size = sizeOf(state, from + i);
    batch.plans[i] = WANDER | HERE;
    batch.scores[i] = state.rules.kinds[state.now.species[from + i]].wander === BY_BEST ? -Infinity : 0;
    for (let dy = 0 - reach; dy <= reach; dy++) {
      const span = grid.neighbors === 8 ? reach : reach - magnitude(dy);
      if (judged + 2 * span >= BATCH) judged = weighUp(state, from, judged);
      for (let dx = 0 - span; dx <= span; dx++) {
        const x = batch.xs[i] + dx;
        const y = batch.ys[i] + dy;
        batch.rows[judged] = from + i;
        batch.tries[judged] = toTarget(dx, dy);
        batch.plotXs[judged] = wrap(x, grid.width);
        batch.plotYs[judged] = wrap(y, grid.height);
        judged += bit((dx | dy) === 0) | isOpenTo(state, from + i, x, y, size);
      }
    }
  }
  weighUp(state, from, judged);
  for (let k = 0; k < count; k++) {
    const i = batch.list[k];
    batch.xs[i] += targetX(batch.plans[i]);
    batch.ys[i] += targetY(batch.plans[i]);
  }
}

/** Returns 0, for a list that starts anew. */
function weighUp(state: State, from: i32, count: i32): i32 {
  const batch = state.batch;
  const scores = batch.scores;
  const round = state.brief[ROUND] << 16;
  const values = valuesFor(state, state.rules.wander, JUDGES, count);
  for (let k = 0; k < count; k++) {
    const row = batch.rows[k];
    const i = row - from;
    const value = values[k];
    const purpose = again(CHOICE, round + batch.tries[k]);
    if (state.rules.kinds[batch.keys[k]].wander === BY_BEST) {
      // Of equals, the one with the lowest lot.
      const lot = draw(state.dice, row, purpose);
      if (value < scores[i] || (value === scores[i] && lot >= batch.bestLots[i])) continue;
      scores[i] = value;
      batch.bestLots[i] = lot;
    } else {
      // Each takes over with its share of the weight so far, which leaves all with their shares of the whole.
      if (value <= 0) continue;
      scores[i] += value;
      if (!happens(state.dice, row, purpose, value / scores[i])) continue;
    }
    batch.plans[i] = WANDER | batch.tries[k];
  }
  return 0;
}

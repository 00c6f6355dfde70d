import { FURTHEST } from './band.js';
import { isZero } from './bits.js';
import { firstRowFrom } from './cell-index.js';
import { happens, POUNCE } from './chance.js';
import { chanceFor } from './creature.js';
import { BATCH, chooseTargets, look, plans } from './look.js';
import { targetY } from './nearest.js';
import { pouncers, walk, wander } from './walk.js';
import { HELD } from './pool.js';
import { forgetCrowds } from './scan.js';
import type { State } from './state.js';

// Lists of places in a batch.
const EVERYONE = Int32Array.from({ length: BATCH }, (_, i) => i);
const wanderers = new Int32Array(BATCH);
const walkers = new Int32Array(BATCH);

/** Phase: every creature chooses where to go, from the same unchanged world. */
export function choose(state: State): void {
  const { band } = state;
  forgetCrowds();
  band.furthest = state.rules.commonSteps;
  for (let from = band.from; from < band.to; from += BATCH) {
    const count = Math.min(BATCH, band.to - from);
    if (!state.rules.sight) {
      wander(state, from, EVERYONE, count);
      continue;
    }
    look(state, from, count);
    const wandering = splitByPlan(count);
    wander(state, from, wanderers, wandering);
    chooseTargets(state, from, walkers, count - wandering);
    pounce(state, from, walk(state, from, walkers, count - wandering));
  }
  band.tally[FURTHEST] = band.furthest;
}

/** Returns the number of wanderers. */
function splitByPlan(count: number): number {
  let wandering = 0;
  for (let i = 0; i < count; i++) {
    wanderers[wandering] = i;
    walkers[i - wandering] = i;
    wandering += isZero(plans[i]);
  }
  return wandering;
}

function pounce(state: State, from: number, count: number): void {
  const { toCell, fate, now } = state.pool;
  for (let k = 0; k < count; k++) {
    const row = from + pouncers[k];
    const chance = chanceFor(state, state.rules.kinds[now.species[row]].pounce, row, now.energy[row], 1);
    // Another band may write here too, but only the same value.
    if (happens(state.dice, row, POUNCE, chance)) fate[firstRowFrom(state.index, toCell[row], targetY(plans[pouncers[k]]))] = HELD;
  }
}

/** Phase: nobody leaves a cell where a pounce holds. */
export function hold({ pool: { cell, toCell, fate }, band: { from, to } }: State): void {
  for (let first = from; first < to; first++) {
    if (fate[first] === 0) continue;
    fate[first] = 0;
    for (let row = first; row < to && cell[row] === cell[first]; row++) toCell[row] = cell[row];
  }
}

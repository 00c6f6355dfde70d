// Kernel.

import { fillInts } from '../dialect/js/columns.js';
import { castDice } from './chance.js';
import { flowSlot, STILL_GRAZED, SURVIVORS, sumOf } from './count/tally.js';
import type { State } from './store/state.js';
import { takeBand } from './threads/band.js';

// The only phases that write fields which later ones read. They run on both copies of the state: see `Hand`.

export function beginTick(state: State): void {
  state.tick++;
  castDice(state.dice, state.seed[0], state.tick, 0);
  fillInts(state.desk.tally, 0, flowSlot(state.rules.speciesCount, 0), 0);
  takeBand(state);
}

/** What the tick has written becomes the present. */
export function endTick(state: State): void {
  const columns = state.now;
  state.now = state.next;
  state.next = columns;
  state.population = sumOf(state, SURVIVORS);
  if (state.isDense || !state.rules.hasPlants) return;
  const plants = state.plants;
  const grazed = plants.grazed;
  plants.grazed = plants.spare;
  plants.spare = grazed;
  plants.grazedCount = sumOf(state, STILL_GRAZED);
}

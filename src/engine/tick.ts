import { BORN, EGGS_LOST, flowSlot, PLANTS_EATEN, sumOf } from './band.js';
import { indexCells } from './cell-index.js';
import { applyEvents } from './events.js';
import { land } from './land.js';
import { enter } from './ledger.js';
import { meet } from './meet/meet.js';
import { countArrivals } from './move/arrive.js';
import { choose, hold } from './move/move.js';
import { beginTick } from './phases.js';
import { plantsDue } from './plants/regrow.js';
import type { Run } from './run.js';
import { settle } from './settle.js';
import { countPlants, makeRoom, matchRoom, noteGrazing, reviewIndex } from './storage.js';

/** Advances the world by one tick, pausing after each long phase. */
export function* tick(run: Run): Generator<void> {
  const { team } = run;
  applyEvents(run);
  reviewIndex(run);
  const { state } = run;
  team.muster(state);
  team.run(beginTick, state);

  regrow(run);

  if (state.rules.watchful) team.run(indexCells, state);
  team.run(choose, state);
  yield;
  if (state.rules.watchful) team.run(hold, state);
  team.run(countArrivals, state);

  team.run(meet, state);
  yield;

  if (state.rules.longestThrow > 0) team.run(land, state);
  yield;

  makeRoom(run);
  team.run(settle, state);
  matchRoom(run);
  noteGrazing(run);
  count(run);
}

function regrow(run: Run): void {
  const { state } = run;
  const due = state.plants === null ? 0 : plantsDue(state, state.plants);
  if (due === null) countPlants(run);
  else run.ledger.plants += due;
}

function count({ state, ledger }: Run): void {
  ledger.plants -= sumOf(state, PLANTS_EATEN);
  for (let species = 0; species < ledger.counts.length; species++) {
    for (let flow = BORN; flow <= EGGS_LOST; flow++)
      enter(ledger, species, flow, sumOf(state, flowSlot(species, flow)));
  }
}

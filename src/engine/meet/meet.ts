import { LARGEST_CROWD, maxOf, STILL_GRAZED, sumOf } from '../count/tally.js';
import { makeRoom } from '../memory/room.js';
import type { Run } from '../run.js';
import { PHASE } from '../threads/hand.js';

/** In each cell the creatures take one turn each. */
export function meet(run: Run): void {
  const { team, state, quantities } = run;
  team.run(PHASE.countArrivals);
  team.run(PHASE.seatArrivals);
  makeRoom(run, 'crowd', maxOf(state, LARGEST_CROWD));
  team.run(PHASE.meetInCells);
  quantities.checkFormulas(state);
  if (state.isDense || !state.rules.hasPlants) return;
  makeRoom(run, 'nextGrazed', sumOf(state, STILL_GRAZED));
  team.run(PHASE.recordGrazed);
}

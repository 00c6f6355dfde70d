import { EGGS_LANDED, maxOf, NEWCOMERS, SURVIVORS, sumOf } from '../count/tally.js';
import { checkPopulation, makeRoom, matchRoom } from '../memory/room.js';
import type { Run } from '../run.js';
import { PHASE } from '../threads/hand.js';

/** Eggs fly and hatch. Then the survivors and the young become the living. */
export function land(run: Run): void {
  const { team, state } = run;
  if (state.rules.longestThrow > 0) {
    team.run(PHASE.throwEggs);
    if (makeRoom(run, 'eggs', maxOf(state, EGGS_LANDED))) team.run(PHASE.throwEggs);
    team.run(PHASE.hatchEggs);
  }
  const survivors = sumOf(state, SURVIVORS);
  checkPopulation(survivors, state.tick, run.options);
  makeRoom(run, 'nextCreatures', survivors);
  team.run(PHASE.settle);
  team.run(PHASE.endTick);
  state.nextId[0] += sumOf(state, NEWCOMERS);
  matchRoom(run);
}

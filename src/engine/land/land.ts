import { EGGS_LANDED, LAID, maxOf, NEWCOMERS, SURVIVORS, sumOf } from '../count/tally.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import { checkPopulation, makeRoom, matchRoom } from '../memory/room.js';
import type { Run } from '../run.js';
import { PHASE } from '../threads/hand.js';

/** Eggs fly and hatch. Then the survivors and the young become the living. */
export function land(run: Run): void {
  const { team, state } = run;
  const { laysEggs, hasNursery } = state.rules;
  if (laysEggs && hasNursery) {
    behold(run, 'land');
    team.run(PHASE.flyEggs);
    checkFormulas(run);
  }
  if (laysEggs) {
    const gather = hasNursery ? PHASE.gatherEggs : PHASE.throwEggs;
    team.run(gather);
    if (makeRoom(run, 'eggs', maxOf(state, EGGS_LANDED))) team.run(gather);
    team.run(hasNursery ? PHASE.admitEggs : PHASE.hatchEggs);
  }
  const survivors = sumOf(state, SURVIVORS);
  checkPopulation(survivors, state.tick, run.options);
  makeRoom(run, 'nextCreatures', survivors);
  team.run(PHASE.settle);
  team.run(PHASE.endTick);
  state.nextId[0] += sumOf(state, NEWCOMERS);
  run.laid = hasNursery ? sumOf(state, LAID) : 0;
  matchRoom(run);
}

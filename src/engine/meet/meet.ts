import { flowSlot, LAID, LARGEST_CROWD, MEMBERS, maxOf, STILL_GRAZED, sumOf } from '../count/tally.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import { makeRoom } from '../memory/room.js';
import type { Run } from '../run.js';
import { PHASE } from '../threads/hand.js';

/** In each cell the creatures take one turn each. */
export function meet(run: Run): void {
  const { team, state } = run;
  const { rules } = state;
  team.run(PHASE.countArrivals);
  team.run(PHASE.seatArrivals);
  makeRoom(run, 'crowd', maxOf(state, LARGEST_CROWD));
  behold(run, 'meet');
  if (rules.broods.hasMates) gatherMates(run);
  team.run(PHASE.meetInCells);
  checkFormulas(run);
  if (rules.hasNursery) {
    makeRoom(run, 'young', sumOf(state, LAID));
    team.run(PHASE.layYoung);
    checkFormulas(run);
  }
  if (rules.meals.touchedCount > 0) team.run(PHASE.keepLayers);
  if (state.isDense || !rules.hasPlants) return;
  makeRoom(run, 'nextGrazed', sumOf(state, STILL_GRAZED));
  team.run(PHASE.recordGrazed);
}

function gatherMates({ team, state }: Run): void {
  const starts = state.broods.mateStarts;
  team.run(PHASE.countMates);
  starts[0] = 0;
  for (let species = 0; species < state.rules.speciesCount; species++) {
    starts[species + 1] = starts[species] + sumOf(state, flowSlot(species, MEMBERS));
  }
  team.run(PHASE.listMates);
}

import { grazedBy } from '../memory/index-choice.js';
import type { Run } from '../run.js';
import { enter } from './ledger.js';
import { BORN, EGGS_LOST, flowSlot, PLANTS_EATEN, sumOf } from './tally.js';

/** Enters what the bands have counted in the books of the run. */
export function count(run: Run): void {
  const { state, ledger } = run;
  const meals = sumOf(state, PLANTS_EATEN);
  run.isMeasured = false;
  ledger.plants -= meals;
  for (let species = 0; species < ledger.counts.length; species++) {
    for (let flow = BORN; flow <= EGGS_LOST; flow++)
      enter(ledger, species, flow, sumOf(state, flowSlot(species, flow)));
  }
  // The estimate moves a little towards what this tick's meals would come to.
  run.grazed += (grazedBy(state.rules, meals) - run.grazed) / 8;
}

import { enterChanges } from '../count/ledger.js';
import { ENTERED, flowSlot, LEFT, sumOf } from '../count/tally.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import type { Run } from '../run.js';
import { PHASE } from '../threads/hand.js';

/** Traits take their `next`, and then a creature may become another species. */
export function change(run: Run): void {
  const { state, team, ledger } = run;
  const { nexts, becomes } = state.rules.traits;
  if (nexts.count + becomes.count === 0) return;
  behold(run, 'change');
  team.run(PHASE.changeCreatures);
  checkFormulas(run);
  for (let species = 0; becomes.count > 0 && species < ledger.counts.length; species++) {
    enterChanges(ledger, species, sumOf(state, flowSlot(species, ENTERED)), sumOf(state, flowSlot(species, LEFT)));
  }
}

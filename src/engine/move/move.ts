import { REFUSALS, sumOf } from '../count/tally.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import type { Run } from '../run.js';
import { ROUND } from '../store/brief.js';
import { PHASE } from '../threads/hand.js';
import { ROUNDS } from './capacity/rounds.js';

/** Everyone chooses from the same unchanged world, and then all move. */
export function move(run: Run): void {
  const { team, state } = run;
  const { rules, brief } = state;
  behold(run, 'move');
  brief[ROUND] = 0;
  if (rules.sight || rules.capacity > 0) team.run(PHASE.survey);
  team.run(PHASE.choose);
  checkFormulas(run);
  if (rules.watchful) team.run(PHASE.hold);
  while (rules.capacity > 0 && brief[ROUND] < ROUNDS) {
    team.run(PHASE.countClaims);
    team.run(PHASE.grantClaims);
    if (sumOf(state, REFUSALS) === 0) return;
    brief[ROUND]++;
    team.run(PHASE.chooseAgain);
    checkFormulas(run);
  }
}

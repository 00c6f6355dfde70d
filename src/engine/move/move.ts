import type { Run } from '../run.js';
import { PHASE } from '../threads/hand.js';

/** Everyone chooses from the same unchanged world, and then all move. */
export function move({ team, state, quantities }: Run): void {
  if (state.rules.sight) team.run(PHASE.survey);
  team.run(PHASE.choose);
  quantities.checkFormulas(state);
  if (state.rules.watchful) team.run(PHASE.hold);
}

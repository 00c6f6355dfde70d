import { change } from './change/change.js';
import { count } from './count/count.js';
import { applyEvents } from './events.js';
import { land } from './land/land.js';
import { meet } from './meet/meet.js';
import { reviewIndex } from './memory/room.js';
import { move } from './move/move.js';
import { regrow } from './regrow/regrow.js';
import type { Run } from './run.js';
import { PHASE } from './threads/hand.js';

/** One tick, as in the manual. Between two of its steps a signal can be heard. */
// biome-ignore format: one step to a line
export const TICK: readonly ((run: Run) => void)[] = [
  applyEvents,
  begin,
  regrow,
  change,
  move,
  meet,
  land,
  count,
];

/** Settles how the tick will be worked, none of which shows in the rows, and turns the clock. */
function begin(run: Run): void {
  reviewIndex(run);
  const { width, height } = run.state.grid;
  run.team.muster(run.world.ticks, run.script.renewed.length * width * height);
  run.team.run(PHASE.beginTick);
}

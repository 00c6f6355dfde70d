import { count } from './count/count.js';
import { applyEvents } from './events.js';
import { land } from './land/land.js';
import { meet } from './meet/meet.js';
import { reviewIndex } from './memory/room.js';
import { move } from './move/move.js';
import { regrow } from './regrow/regrow.js';
import type { Run } from './run.js';
import { PHASE } from './threads/hand.js';

/** Advances the world by one tick. Each `yield` is a pause in which a signal can be heard. */
export function* tick(run: Run): Generator<void> {
  applyEvents(run);
  begin(run);
  regrow(run);
  move(run);
  yield;
  meet(run);
  yield;
  land(run);
  count(run);
}

/** Settles how the tick will be worked, none of which shows in the rows, and turns the clock. */
function begin(run: Run): void {
  reviewIndex(run);
  run.team.muster(run.world.ticks);
  run.team.run(PHASE.beginTick);
}

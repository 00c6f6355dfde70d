// The model as docs/model.md tells it: one object for each creature, and no thought for speed. It must give the engine's
// rows, so it shares with it the parser, the maths, the random functions and the order of sums and of draws, and no more.
// Energy, size, speed and sense are whole thousandths. A creature's draws are keyed by its `row` at the tick's start.
import { diceFor } from '../../src/engine/chance.js';
import { change } from './steps/change.js';
import { count, ending } from './steps/count.js';
import { applyEvents } from './steps/events.js';
import { land } from './steps/land.js';
import { meet } from './steps/meet.js';
import { move } from './steps/move.js';
import { regrow } from './steps/regrow.js';
import { start } from './steps/start.js';

function step(model) {
  model.tick++;
  model.births = [];
  applyEvents(model);
  model.dice = diceFor(model.world.seed, model.tick);
  for (const [row, creature] of model.creatures.entries()) creature.row = row;
  regrow(model);
  change(model);
  move(model);
  land(model, meet(model));
}

/** The model after each Count of a whole run. It is one object, which goes on changing. */
export function* ticksOf(world) {
  const model = start(world);
  for (;;) {
    count(model);
    model.ended = ending(model);
    yield model;
    if (model.ended) return;
    step(model);
  }
}

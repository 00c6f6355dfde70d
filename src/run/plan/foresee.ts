import { shortSeries } from '../../config/check/series.js';
import { changeRules } from '../../config/override/override.js';
import { refusal } from '../../config/problem.js';
import { LIMITS, type World } from '../../config/world.js';
import { needsStartToCheck, Simulation } from '../../engine/index.js';
import type { Branch } from '../meta/history.js';

// What can be refused before the first tick, although the world's keys alone do not tell.

/** Refuses a run from `tick` on that would outlast a time series. `ahead` are the branches that it will take. */
export function checkSeriesLast(world: World, tick: number, ahead: readonly Branch[] = []): void {
  const [branch, ...later] = ahead.filter((one) => one.tick < world.ticks);
  const problems = shortSeries(world, tick, branch?.tick ?? world.ticks);
  if (problems.length > 0) throw refusal(problems);
  if (branch) checkSeriesLast(changeRules(world, branch.set), branch.tick, later);
}

/** Makes row 0 and throws it away, if that is the only way to learn whether the world can start. */
export function tryStart(world: World): void {
  if (needsStartToCheck(world)) Simulation.start(world, { threads: 1, maxPopulation: LIMITS.population }).discard();
}

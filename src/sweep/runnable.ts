import type { Overrides, World } from '../config/world.js';
import { checkFits } from '../engine/index.js';
import { InputError, RunError } from '../errors.js';
import { tryStart } from '../run/plan/foresee.js';
import { openSource } from '../run/source.js';
import { prepareExperiment } from './plan/prepare.js';

/** Opens a world, and refuses what `run` or `sweep` would refuse before the first tick. */
export function openRunnable(source: string, overrides: Overrides): World {
  const { world } = openSource(source, overrides, 'Check it with `trophic inspect`.');
  checkFits(world);
  try {
    tryStart(world);
  } catch (error) {
    throw error instanceof RunError ? new InputError(error.message) : error;
  }
  try {
    if (world.sweep?.vary || world.sweep?.table || world.sweep?.outcomes) prepareExperiment(world, world.sweep);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => `sweep: ${problem}`)) : error;
  }
  return world;
}

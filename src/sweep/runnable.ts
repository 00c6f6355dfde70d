import { warningsOf } from '../config/check/pitfalls.js';
import { loadWorld } from '../config/load.js';
import { parseSettings } from '../config/override/override.js';
import { readableJson } from '../config/read/readable-json.js';
import type { World } from '../config/world.js';
import { checkFits } from '../engine/index.js';
import { InputError } from '../errors.js';
import { refuseCheckpoint } from '../run/checkpoint/magic.js';

export interface ValidateFlags {
  print?: boolean;
  set?: string[];
}

/** What `run` or `sweep` would refuse before the first tick. */
async function checkRunnable(world: World): Promise<void> {
  checkFits(world);
  if (!world.sweep?.vary && !world.sweep?.table) return;
  const { prepareExperiment } = await import('./plan/prepare.js');
  try {
    prepareExperiment(world, world.sweep);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => `sweep: ${problem}`)) : error;
  }
}

export async function validate(sources: string[], flags: ValidateFlags): Promise<void> {
  const overrides = parseSettings(flags.set ?? []);
  const problems: string[] = [];
  for (const source of sources) {
    const name = source === '-' ? 'stdin' : source;
    try {
      refuseCheckpoint(source, 'Check it with `trophic inspect`.');
      const world = loadWorld(source, overrides);
      await checkRunnable(world);
      for (const warning of warningsOf(world)) process.stderr.write(`${name}: warning: ${warning}\n`);
      process.stdout.write(flags.print ? `${readableJson(world)}\n` : `${name}: ok\n`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(
        ...error.problems.map((problem) => (problem.includes(`${name}:`) ? problem : `${name}: ${problem}`)),
      );
    }
  }
  if (problems.length > 0) throw new InputError(problems);
}

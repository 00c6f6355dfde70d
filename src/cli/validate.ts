import type { Command } from 'commander';
import type { World } from '../config/world.js';
import { InputError } from '../errors.js';
import { collect, examples } from './flags.js';

interface ValidateFlags {
  print?: boolean;
  set?: string[];
}

/** What `run` or `sweep` would refuse before the first tick. */
async function checkRunnable(world: World): Promise<void> {
  const { checkFits } = await import('../engine/index.js');
  checkFits(world);
  if (!world.sweep?.vary && !world.sweep?.table) return;
  const { prepareExperiment } = await import('../sweep/plan.js');
  try {
    prepareExperiment(world, world.sweep);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => `sweep: ${problem}`)) : error;
  }
}

async function validate(sources: string[], flags: ValidateFlags): Promise<void> {
  const { loadWorld } = await import('../config/load.js');
  const { parseSettings } = await import('../config/override.js');
  const { readableJson } = await import('../config/print.js');
  const { warningsOf } = await import('../config/warnings.js');
  const overrides = parseSettings(flags.set ?? []);
  const problems: string[] = [];
  for (const source of sources) {
    const name = source === '-' ? 'stdin' : source;
    try {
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

export function addValidate(program: Command): void {
  program
    .command('validate')
    .description('check worlds without running them, and report every problem')
    .argument('<WORLD...>', 'JSON or YAML files, built-in names, or - for stdin')
    .option('--print', 'print each world as JSON, with its defaults filled in and its files read')
    .option('--set <PATH=VALUE>', 'change any key first; may be repeated', collect)
    .addHelpText(
      'after',
      examples({
        'trophic validate worlds/*.yaml': 'exits with 2 if any of them has a problem',
        'trophic validate pond --print': 'see every key of a world',
      }),
    )
    .action(validate);
}

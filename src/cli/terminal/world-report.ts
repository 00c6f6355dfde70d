import { warningsOf } from '../../config/check/pitfalls.js';
import { parseSettings } from '../../config/override/override.js';
import { InputError } from '../../errors.js';
import { openRunnable } from '../../sweep/runnable.js';
import { jsonFile } from '../../text/json.js';
import { fitted } from './log.js';

/** Prints a verdict on each world, and then throws for the problems of all. */
export function showVerdicts(sources: readonly string[], flags: { print?: boolean; set?: string[] }): void {
  const overrides = parseSettings(flags.set ?? []);
  const problems: string[] = [];
  for (const source of sources) {
    const name = source === '-' ? 'stdin' : source;
    try {
      const world = openRunnable(source, overrides);
      for (const warning of warningsOf(world)) process.stderr.write(`${fitted(`${name}: warning: ${warning}`)}\n`);
      process.stdout.write(flags.print ? [...jsonFile(world, ', ')].join('') : `${name}: ok\n`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(
        ...error.problems.map((problem) => (problem.includes(`${name}:`) ? problem : `${name}: ${problem}`)),
      );
    }
  }
  if (problems.length > 0) throw new InputError(problems);
}

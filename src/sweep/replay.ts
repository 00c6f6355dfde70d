import { parseValue } from '../config/override/override.js';
import type { Overrides } from '../config/world.js';
import { shellLine } from '../text/shell.js';
import { overridesOf, runAt } from './plan/design.js';
import type { Experiment } from './plan/experiment.js';
import { combined } from './plan/world-of-run.js';

/** The command that runs one run alone. `source` is the world or checkpoint, and `settings` what was changed in it. */
export function replayCommand(experiment: Experiment, source: string, settings: Overrides, number: number): string {
  const { design, trunk, maxPopulation } = experiment;
  const run = runAt(design, number);
  return shellLine([
    ...['trophic', trunk ? 'resume' : 'run', /^-./.test(source) ? `./${source}` : source],
    ...['--seed', `${run.seed}`],
    ...setFlags(combined(settings, overridesOf(design, run.values))),
    ...(maxPopulation === undefined ? [] : ['--max-population', `${maxPopulation}`]),
  ]);
}

function setFlags(settings: Overrides): string[] {
  return Object.entries(settings).flatMap(([path, value]) => ['--set', `${path}=${asTyped(value)}`]);
}

/** JSON is YAML too, but a plain word is easier to read without its quotes. */
export function asTyped(value: unknown): string {
  const isWord = typeof value === 'string' && /^[a-z]\w*$/i.test(value) && parseValue(value) === value;
  return isWord ? value : JSON.stringify(value);
}

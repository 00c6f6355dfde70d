import { readFileSync } from 'node:fs';
import { changeRules } from '../../config/override/override.js';
import type { World } from '../../config/world.js';
import { checkFits, contentsOf, needsStartToCheck, planMemory } from '../../engine/index.js';
import { InputError, RunError } from '../../errors.js';
import { digest } from '../../hash.js';
import { checkSeriesLast, tryStart } from '../../run/plan/foresee.js';
import { columnsOf } from '../../run/rows/columns.js';
import { asTyped } from '../replay.js';
import { choicesAt, combinationCount, type Design, factorSize, overridesOf, runAt, valuesAt } from './design.js';
import type { ValueTable } from './design-table.js';
import type { Experiment } from './experiment.js';
import { scaleValue } from './sample.js';
import { branchChanges, locate, variantWorld } from './world-of-run.js';

/** Up to this many combinations are all checked, and this many values of a longer range or sample. */
const PROBES = 1000;
const MOST_PROBLEMS = 10;
/** Runs are started on trial until they have taken this much memory in all, which is a second's work or so. */
const TRIAL_BYTES = 50e6;
const MOST_TRIALS = 50;

interface Probe {
  choices: number[];
  values: unknown[];
}

/** Refuses bad values before the first run. Returns what it has learned of the runs' worlds. */
export function checkVariants(
  experiment: Experiment,
  table: ValueTable | undefined,
): Pick<Experiment, 'files' | 'runBytes'> {
  const { world, design, trunk, meanFrom } = experiment;
  const header = namesOf(world);
  const problems = new Map<string, string>();
  const found: string[] = [];
  let needsStart = false;
  let longest = 0;
  let runBytes = 0;
  for (const probe of probesOf(design)) {
    try {
      const overrides = overridesOf(design, probe.values);
      const variant = trunk
        ? changeRules(trunk.snapshot.world, branchChanges(experiment, trunk, overrides, found))
        : variantWorld(experiment, overrides, found);
      if (namesOf(variant) !== header) throw new InputError('this gives other columns, but all runs share one table.');
      if (trunk && variant.ticks <= trunk.snapshot.tick) {
        throw new InputError(
          `the checkpoint is at tick ${trunk.snapshot.tick} already. Give a later one with --ticks.`,
        );
      }
      checkSeriesLast(variant, trunk?.snapshot.tick ?? 0);
      const weigh = experiment.runsElsewhere ? planMemory : checkFits;
      runBytes = Math.max(runBytes, weigh(variant, {}, trunk && contentsOf(trunk.snapshot)).totalBytes);
      needsStart ||= needsStartToCheck(variant);
      longest = Math.max(longest, variant.ticks);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) {
        if (!problems.has(problem)) problems.set(problem, `${blame(design, probe, problem, table)}${problem}`);
      }
      if (problems.size >= MOST_PROBLEMS) break;
    }
  }
  if (problems.size > 0) throw new InputError([...problems.values()]);
  if (needsStart && !trunk) tryStarts(experiment, runBytes, table);
  if (meanFrom !== undefined && meanFrom > longest) {
    throw new InputError(
      `--mean-from ${meanFrom}: the runs end at tick ${longest}, so there would be nothing to average.`,
    );
  }
  if (meanFrom !== undefined && trunk && meanFrom < trunk.snapshot.tick) {
    throw new InputError(
      `--mean-from ${meanFrom}: the runs start from the checkpoint, at tick ${trunk.snapshot.tick}.`,
    );
  }
  const contents = (name: string): string => digest(readFileSync(locate(experiment, name), 'latin1')).toString('hex');
  return { files: Object.fromEntries([...new Set(found)].map((name) => [name, contents(name)])), runBytes };
}

/** Refuses what only row 0 shows, in the first replicate of as many combinations as is cheap. Any other run just fails. */
function tryStarts(experiment: Experiment, runBytes: number, table: ValueTable | undefined): void {
  const { design, runsElsewhere } = experiment;
  const most = Math.min(MOST_TRIALS, (runsElsewhere ? Math.floor : Math.ceil)(TRIAL_BYTES / runBytes));
  const last = combinationCount(design) - 1;
  for (let trial = 0; trial < Math.min(most, last + 1); trial++) {
    const combination = most > last ? trial : Math.round((trial * last) / Math.max(most - 1, 1));
    const { seed, values } = runAt(design, combination * design.replicates + 1);
    try {
      tryStart({ ...variantWorld(experiment, overridesOf(design, values)), seed });
    } catch (error) {
      if (error instanceof RunError) continue;
      if (!(error instanceof InputError)) throw error;
      const probe = { choices: choicesAt(design, combination), values };
      throw new InputError(error.problems.map((problem) => blame(design, probe, problem, table) + problem));
    }
  }
}

function namesOf(world: World): string {
  return JSON.stringify(columnsOf(world).map(({ name }) => name));
}

/** In a large design: each value with the first of all the others, and then combinations from end to end. */
function* probesOf(design: Design): Generator<Probe> {
  const probe = (choices: number[]): Probe => ({ choices, values: valuesAt(design, choices) });
  const first = choicesAt(design, 0);
  const combinations = combinationCount(design);
  for (const [i, factor] of design.factors.entries()) {
    if ('sample' in factor) {
      // Both ends count, though no point may land on them.
      for (const [j, scale] of factor.sample.scales.entries()) {
        const { values } = probe(first);
        for (const step of [0, scale.steps]) {
          yield { choices: first, values: values.with(factor.columns[j], scaleValue(scale, step)) };
        }
      }
    } else if (combinations > PROBES) {
      const isRange = 'levels' in factor && factor.levels.kind === 'range';
      for (const index of spread(factorSize(factor), isRange ? PROBES : Infinity)) yield probe(first.with(i, index));
    }
  }
  for (const combination of spread(combinations, PROBES)) yield probe(choicesAt(design, combination));
}

/** At most `most` of the numbers below `count`: the first few, which show a wrong step, and then evenly to the last. */
function* spread(count: number, most: number): Generator<number> {
  for (let i = 0; i < Math.min(count, most); i++) {
    yield count <= most || i < 10 ? i : 10 + Math.round(((i - 10) * (count - 11)) / (most - 11));
  }
}

/** The values that a problem is about, or all of them if it names none. */
function blame({ varied }: Design, { choices, values }: Probe, problem: string, table: ValueTable | undefined): string {
  const all = [...varied.keys()];
  const named = all.filter((i) => varied[i].paths.some((path) => problem.startsWith(path)));
  const places = (named.length > 0 ? named : all).map((i) =>
    table && i < table.varied.length ? table.placeOf(choices[0]) : `--vary ${varied[i].name}=${asTyped(values[i])}`,
  );
  return places.length === 0 ? '' : `${[...new Set(places)].join(' ')}: `;
}

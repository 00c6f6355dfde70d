import { checkWorld } from '../config/check/check-world.js';
import { amendWorld } from '../config/override/override.js';
import type { SweepPlan, World } from '../config/world.js';
import { InputError, RunError } from '../errors.js';
import { type Row, toRow } from '../tables/row.js';
import type { Experiment } from './plan/experiment.js';
import { prepareExperiment } from './plan/prepare.js';
import { WHOLE } from './plan/shard.js';
import { startRuns } from './workers/execution.js';

const LISTED_FAILURES = 10;

export interface SweepOptions {
  /** Runs at a time. By default, the CPUs that this process may use. */
  jobs?: number;
  /** A run fails above this many creatures. */
  maxPopulation?: number;
}

/**
 * The rows of a sweep in run order, worked out on other threads as they are asked for. `plan` is the world's own `sweep`
 * key if left out. A bad plan throws an InputError at once. If runs fail the others go on, and a RunError that names
 * them follows the last row.
 */
export function sweep(world: World, plan?: SweepPlan, options: SweepOptions = {}): AsyncGenerator<Row, void> {
  for (const name of ['jobs', 'maxPopulation'] as const) {
    const value = options[name] ?? 1;
    if (!Number.isInteger(value) || value < 1)
      throw new InputError(`${name}: must be a whole number from 1, but is ${value}.`);
  }
  const checked = amendWorld(checkWorld(world), { sweep: plan });
  return rowsOf(
    prepareExperiment(checked, checked.sweep ?? {}, { maxPopulation: options.maxPopulation }),
    options.jobs,
  );
}

async function* rowsOf(experiment: Experiment, jobs: number | undefined): AsyncGenerator<Row, void> {
  const listed: string[] = [];
  let failed = 0;
  for await (const piece of startRuns(experiment, { shard: WHOLE, jobs, engine: {} }, undefined)) {
    for (const values of piece.rows) yield toRow(experiment.columns, values);
    for (const { run, message } of piece.failures) {
      if (failed++ < LISTED_FAILURES) listed.push(`Run ${run} failed: ${message}`);
    }
  }
  if (failed > listed.length) listed.push(`And ${failed - listed.length} more failed.`);
  if (failed > 0) throw new RunError(listed.join('\n'));
}

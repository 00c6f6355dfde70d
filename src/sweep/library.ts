import { checkWorld } from '../config/check/check-world.js';
import { amendWorld } from '../config/override/override.js';
import type { SweepPlan, World } from '../config/world.js';
import { checkOptions, type EngineOptions } from '../engine/index.js';
import { InputError, RunError } from '../errors.js';
import type { SavedRun } from '../run/load.js';
import { pastOf } from '../run/past.js';
import { type Row, toRow } from '../tables/row.js';
import { warn } from '../warn.js';
import { fromCheckpoint, fromMeta, type SweepOutset } from './outset.js';
import type { Experiment } from './plan/experiment.js';
import { prepareExperiment } from './plan/prepare.js';
import { WHOLE } from './plan/shard.js';
import { type Execution, startRuns } from './workers/execution.js';

const LISTED_FAILURES = 10;

export interface SweepOptions extends Omit<EngineOptions, 'lineage'> {
  /** Runs at a time. By default, the CPUs that this process may use. */
  jobs?: number;
}

/**
 * The rows of a sweep in run order, worked out on other threads as they are asked for. `plan` is the world's own `sweep`
 * key if left out. A bad plan throws an InputError at once. If runs fail the others go on, and a RunError that names
 * them follows the last row.
 */
export function sweep(
  start: World | SavedRun,
  plan?: SweepPlan,
  options: SweepOptions = {},
): AsyncGenerator<Row, void> {
  for (const name of ['jobs', 'maxPopulation'] as const) {
    const value = options[name] ?? 1;
    if (!Number.isInteger(value) || value < 1)
      throw new InputError(`${name}: must be a whole number from 1, but is ${value}.`);
  }
  const { jobs, maxPopulation, ...engine } = options;
  const { world, trunk, ...outset } = outsetOf(start, plan);
  const setting = { trunk, maxPopulation: maxPopulation ?? outset.maxPopulation };
  return rowsOf(prepareExperiment(world, world.sweep ?? {}, setting), {
    shard: WHOLE,
    jobs,
    engine: soundOptions(engine),
  });
}

function outsetOf(
  start: World | SavedRun,
  plan: SweepPlan | undefined,
): Pick<SweepOutset, 'world' | 'trunk' | 'maxPopulation'> {
  const past = pastOf(start);
  const overrides = { ...past?.overrides, ...(plan !== undefined && { sweep: plan }) };
  const branched = past?.saved
    ? fromCheckpoint(past.name, overrides, past.saved)
    : past && fromMeta(past.name, past.meta, overrides);
  if (branched) return branched;
  if (past?.history?.branches) {
    warn(
      `${past.name}: this run branched from a checkpoint, which a sweep of its world leaves out, so sweep what loadCheckpoint gives.`,
    );
  }
  return { world: amendWorld(checkWorld(start), { sweep: plan }), maxPopulation: past?.history?.maxPopulation };
}

/** None of these changes the rows, so a wrong one is no reason to refuse the sweep. */
function soundOptions(options: EngineOptions): EngineOptions {
  const sound = Object.entries(options).filter(([name, value]) => {
    try {
      return name !== 'lineage' && checkOptions({ [name]: value });
    } catch (error) {
      warn(`sweep: ${(error as Error).message}`);
      return false;
    }
  });
  return Object.fromEntries(sound);
}

async function* rowsOf(experiment: Experiment, execution: Execution): AsyncGenerator<Row, void> {
  const listed: string[] = [];
  let failed = 0;
  for await (const piece of startRuns(experiment, execution, undefined)) {
    for (const values of piece.rows) yield toRow(experiment.columns, values);
    for (const { run, message } of piece.failures) {
      if (failed++ < LISTED_FAILURES) listed.push(`Run ${run} failed: ${message}`);
    }
  }
  if (failed > listed.length) listed.push(`And ${failed - listed.length} more failed.`);
  if (failed > 0) throw new RunError(listed.join('\n'));
}

import type { SweepPlan, World } from '../config/world.js';
import { checkFits, type EngineOptions } from '../engine/index.js';
import { InputError } from '../errors.js';
import { metaFileOf } from '../run/meta/meta-file.js';
import { type Changes, overridesFrom } from '../run/plan/request.js';
import { isPlainFile, isSameFile } from '../tables/files/files.js';
import { chooseFormat } from '../tables/formats/formats.js';
import { checkOutput, type Destination, inspectOutput } from './output/publish.js';
import { newRecord, type SweepRecord } from './output/record.js';
import { fromCheckpoint, fromWorld, type SweepOutset } from './outset.js';
import { asBegun, type Experiment, planDigest } from './plan/experiment.js';
import { doubtFittedWorld } from './plan/fitted-world.js';
import { prepareExperiment } from './plan/prepare.js';
import { type Shard, WHOLE } from './plan/shard.js';
import { addVary } from './plan/swept-keys.js';

/** What `sweep` is asked for. The keys are named after the flags. */
export interface SweepRequest extends Omit<SweepPlan, 'vary' | 'outcomes'>, Changes, Destination {
  vary?: string[];
  outcome?: string[];
  from?: string;
  engine: EngineOptions;
  jobs?: number;
  shard?: Shard;
  slurm?: { shards: number; atOnce?: number };
  sbatch?: string[];
  wait?: boolean;
  frozenFiles?: string;
}

/** Everything that `sweep` has settled before a file is touched. */
export interface PreparedSweep extends Pick<SweepOutset, 'source' | 'settings'> {
  request: SweepRequest;
  plan: SweepPlan;
  experiment: Experiment;
  record: SweepRecord;
}

export function prepareSweep(given: string | undefined, request: SweepRequest): PreparedSweep {
  checkCompanions(given, request);
  const { from, output, frozenFiles } = request;
  const overrides = overridesFrom(request);
  const outset =
    from === undefined ? fromWorld(given ?? 'pond', overrides, frozenFiles) : fromCheckpoint(from, overrides);
  const { world, source, settings, trunk } = outset;
  const plan = planOf(world, request);
  const maxPopulation = request.engine.maxPopulation ?? outset.maxPopulation;
  const planned = prepareExperiment(world, plan, {
    trunk,
    maxPopulation,
    frozenFiles,
    runsElsewhere: request.slurm !== undefined,
  });
  if (plan.table !== undefined && !request.set?.length) {
    doubtFittedWorld(
      plan.table,
      world,
      planned.design.varied.flatMap(({ paths }) => paths),
    );
  }
  // Or every run would fail alike.
  if (request.engine.engine === 'wasm' && request.slurm === undefined) checkFits(world, request.engine);
  const experiment = outset.earlier?.plan === planDigest(planned) ? asBegun(planned, outset.earlier.sweep) : planned;
  const choice = chooseFormat(output, request.format, world.output.format);
  const record = newRecord(experiment, plan, request.shard ?? WHOLE, choice, outset.original ?? source);

  // Going on from a sweep's own meta file writes the same world into it again.
  const meta = metaFileOf(output);
  const isOwn = (file: string): boolean => request.resume === true && meta !== undefined && isSameFile(file, meta);
  const read = [...outset.inputs, ...(plan.table === undefined ? [] : [plan.table]), ...Object.keys(experiment.files)];
  checkOutput(
    request,
    read.filter((file) => file !== '-' && !isOwn(file)),
  );
  // Stdin cannot be read again, but the meta file has the same world.
  const isGone = !isPlainFile(source) && meta !== undefined;
  return { request, plan, experiment, record, source: isGone ? meta : source, settings: isGone ? {} : settings };
}

/** Refuses an output file as performing the sweep would, but touches nothing. */
export async function checkDestination({ request, record }: PreparedSweep): Promise<void> {
  if (isPlainFile(request.output)) await inspectOutput({ ...request, file: request.output, record });
}

/** The world's own plan, with the flags on top. */
function planOf(world: World, request: SweepRequest): SweepPlan {
  const { replicates, seeds, sample, samples, table, keep, final, meanFrom } = request;
  const own = { ...world.sweep, ...((final !== undefined || meanFrom !== undefined) && { final, meanFrom }) };
  const given = Object.entries({ replicates, seeds, sample, samples, table, keep }).filter(
    ([, value]) => value !== undefined,
  );
  const vary = addVary(world, own.vary, request.vary ?? []);
  // Outcomes need one row per run, so they go when that is turned off.
  const outcomes = final === false ? undefined : addOutcomes(own.outcomes, request.outcome ?? []);
  const plan: SweepPlan = { ...own, ...Object.fromEntries(given), vary, outcomes };
  if (
    Object.keys(vary).length === 0 &&
    Object.values({ ...plan, vary: undefined }).every((value) => value === undefined)
  ) {
    throw new InputError('There is nothing to sweep. Add --vary PATH=VALUES, --table FILE or --replicates N.');
  }
  return plan;
}

/** One with the name of the plan's own takes its place. */
function addOutcomes(own: SweepPlan['outcomes'], texts: readonly string[]): SweepPlan['outcomes'] {
  const given = new Map<string, string>();
  for (const text of texts) {
    const [, name, formula] = /^\s*([^=<>!(]+?)\s*=(?!=)\s*(.*?)\s*$/s.exec(text) ?? [];
    if (!name) throw new InputError(`--outcome ${text}: must be NAME=FORMULA, such as 'peak=max(population)'.`);
    if (given.has(name)) throw new InputError(`--outcome ${text}: there are two outcomes called ${name}.`);
    given.set(name, formula);
  }
  return given.size > 0 ? { ...own, ...Object.fromEntries(given) } : own;
}

function checkCompanions(world: string | undefined, request: SweepRequest): void {
  const problems: string[] = [];
  if (world !== undefined && request.from !== undefined) {
    problems.push(`${world}: the checkpoint of --from holds its own world, so give one or the other.`);
  }
  if (request.final !== undefined && request.meanFrom !== undefined) {
    problems.push('--mean-from gives one row per run already, so it does not go with --final or --no-final.');
  }
  if (request.final === false && request.outcome) {
    problems.push('--outcome gives one row per run, so it does not go with --no-final.');
  }
  if (request.slurm === undefined && request.sbatch) problems.push('--sbatch needs --slurm N.');
  if (request.slurm === undefined && request.wait) problems.push('--wait needs --slurm N.');
  if (request.slurm !== undefined && !isPlainFile(request.output)) {
    problems.push('--slurm needs -o FILE, in a folder that the nodes can reach.');
  }
  if (problems.length > 0) throw new InputError(problems);
}

import type { SweepFlags } from '../cli/sweeper/flags.js';
import { warnOnTerminal } from '../cli/terminal/log.js';
import { openWorld } from '../config/load.js';
import { amendWorld, changeRules } from '../config/override/override.js';
import type { Overrides, SweepPlan, World } from '../config/world.js';
import { InputError } from '../errors.js';
import { isCheckpoint } from '../run/checkpoint/magic.js';
import { historyIn } from '../run/meta/history.js';
import { metaFileOf } from '../run/meta/meta-file.js';
import { overridesOf } from '../run/plan/request.js';
import { checkTargets, isPlainFile, isSameFile, whyIrreplaceable } from '../tables/files/files.js';
import { chooseFormat } from '../tables/formats/formats.js';
import { filesOf } from './output/publish.js';
import { newRecord, type SweepRecord } from './output/record.js';
import type { Experiment } from './plan/experiment.js';
import { prepareExperiment, type Setting } from './plan/prepare.js';
import { WHOLE } from './plan/shard.js';
import { addVary } from './plan/swept-keys.js';

/** Everything that `sweep` has settled before a file is touched. */
export interface Request {
  flags: SweepFlags;
  plan: SweepPlan;
  experiment: Experiment;
  record: SweepRecord;
  /** The world or checkpoint that replays a run, and what the flags change in it. */
  source: string;
  settings: Overrides;
}

interface Start extends Setting {
  world: World;
  inputs: string[];
}

export async function readRequest(given: string | undefined, flags: SweepFlags): Promise<Request> {
  checkCompanions(given, flags);
  const source = flags.from ?? given ?? 'pond';
  const overrides = overridesOf(flags);
  const settings = Object.fromEntries(Object.entries(overrides).filter(([path]) => !/^\s*sweep\b/i.test(path)));
  const { world, inputs, ...setting } =
    flags.from === undefined ? fromWorld(source, overrides) : await fromCheckpoint(source, overrides, settings);
  const plan = planOf(world, flags);
  const maxPopulation = flags.maxPopulation ?? setting.maxPopulation;
  const experiment = prepareExperiment(world, plan, { ...setting, maxPopulation, frozenFiles: flags.frozenFiles });
  const record = newRecord(
    experiment,
    plan,
    flags.shard ?? WHOLE,
    chooseFormat(flags.output, flags.format, world.output.format),
  );

  // Going on from a sweep's own meta file writes the same world into it again.
  const meta = metaFileOf(flags.output);
  const isOwn = (file: string): boolean => flags.resume === true && meta !== undefined && isSameFile(file, meta);
  const read = [...inputs, ...(plan.table === undefined ? [] : [plan.table]), ...Object.keys(experiment.files)];
  checkOutput(
    flags,
    read.filter((file) => file !== '-' && !isOwn(file)),
  );
  // Stdin cannot be read again, but the meta file has the same world.
  const isGone = !isPlainFile(source) && meta !== undefined;
  return { flags, plan, experiment, record, source: isGone ? meta : source, settings: isGone ? {} : settings };
}

function fromWorld(source: string, overrides: Overrides): Start {
  if (isCheckpoint(source)) throw new InputError(`${source}: this is a checkpoint, not a world. Give it to --from.`);
  const { world, inputs, meta } = openWorld(source, overrides);
  const { branches, rowsAfter, maxPopulation } = historyIn(meta ?? {}, source);
  if (branches || rowsAfter !== undefined) {
    throw new InputError(`${source}: this run came from a checkpoint. To sweep its branches, give one to --from.`);
  }
  warnOnTerminal(source, world);
  return { world, inputs, maxPopulation };
}

async function fromCheckpoint(file: string, overrides: Overrides, settings: Overrides): Promise<Start> {
  const { readCheckpoint } = await import('../run/checkpoint/read.js');
  const { snapshot, run, checksum } = readCheckpoint(file);
  const planChanges = Object.entries(overrides).filter(([path]) => !Object.hasOwn(settings, path));
  const { sweep } = amendWorld(snapshot.origin, Object.fromEntries(planChanges));
  const trunk = { snapshot, settings, since: run.since, checksum };
  return {
    world: { ...changeRules(snapshot.world, settings), sweep },
    inputs: [file],
    trunk,
    maxPopulation: run.maxPopulation,
  };
}

/** The world's own plan, with the flags on top. */
function planOf(world: World, flags: SweepFlags): SweepPlan {
  const { replicates, seeds, sample, samples, table, final, meanFrom } = flags;
  const own = { ...world.sweep, ...((final !== undefined || meanFrom !== undefined) && { final, meanFrom }) };
  const given = Object.entries({ replicates, seeds, sample, samples, table }).filter(
    ([, value]) => value !== undefined,
  );
  const vary = addVary(world, own.vary, flags.vary ?? []);
  const plan: SweepPlan = { ...own, ...Object.fromEntries(given), vary };
  if (
    Object.keys(vary).length === 0 &&
    Object.values({ ...plan, vary: undefined }).every((value) => value === undefined)
  ) {
    throw new InputError('There is nothing to sweep. Add --vary PATH=VALUES, --table FILE or --replicates N.');
  }
  return plan;
}

function checkCompanions(world: string | undefined, flags: SweepFlags): void {
  const problems: string[] = [];
  if (world !== undefined && flags.from !== undefined) {
    problems.push(`${world}: the checkpoint of --from holds its own world, so give one or the other.`);
  }
  if (flags.final !== undefined && flags.meanFrom !== undefined) {
    problems.push('--mean-from gives one row a run already, so it does not go with --final or --no-final.');
  }
  if (flags.slurm === undefined && flags.sbatch) problems.push('--sbatch needs --slurm N.');
  if (flags.slurm === undefined && flags.wait) problems.push('--wait needs --slurm N.');
  if (flags.slurm !== undefined && !isPlainFile(flags.output)) {
    problems.push('--slurm needs -o FILE, in a folder that the nodes can reach.');
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** Refuses an output that cannot be written, or that would overwrite one of `inputs`. */
export function checkOutput(
  { output, resume }: Pick<SweepFlags, 'output' | 'resume'>,
  inputs: readonly string[],
): void {
  checkTargets([{ flag: output === undefined ? 'stdout' : '-o', file: output ?? '-' }], inputs);
  if (!isPlainFile(output)) {
    if (resume) throw new InputError('--resume needs -o FILE: there is no going on with a pipe or a terminal.');
    return;
  }
  const why = whyIrreplaceable(output);
  if (why) throw new InputError(`-o ${output}: ${why}.`);
  checkTargets(
    filesOf(output).map((file) => ({ flag: '-o', file })),
    inputs,
  );
}

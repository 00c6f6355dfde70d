import { isDeepStrictEqual } from 'node:util';
import { pictureTargets } from '../../cli/pictures.js';
import type { RunFlags } from '../../cli/run-flags.js';
import { log } from '../../cli/terminal/log.js';
import type { Overrides, World } from '../../config/world.js';
import { branchSnapshot } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import { isPlainFile, isSameFile, statOf } from '../../tables/files/files.js';
import { chooseFormat } from '../../tables/formats/formats.js';
import type { Column } from '../../tables/row.js';
import { holdsPlace, type Place, type TablePlan } from '../../tables/write/resumable.js';
import { type Checkpoint, readCheckpoint } from '../checkpoint/read.js';
import { Timeline } from '../loop.js';
import type { Branch } from '../meta/history.js';
import { metaFileOf, readMeta } from '../meta/meta-file.js';
import { drive } from '../output/perform.js';
import { columnsOf } from '../rows/columns.js';
import { creatureColumns } from '../rows/creatures.js';
import { checkCompanions, checkOutputs, overridesOf, type Plan } from './request.js';

type ResumeFlags = RunFlags & { force?: boolean };

/** `trophic resume`. */
export async function carryOn(file: string, flags: ResumeFlags): Promise<void> {
  // The checkpoint's arrays are let go before the run, which has its own.
  const { timeline, plan } = await prepare(file, flags);
  const { ended, tick } = timeline.simulation;
  if (ended && !plan.rows.from && !plan.creatures) {
    const advice = ended === 'ticks' ? 'Give a later tick with --ticks' : 'Change its `stop` with --set';
    log.warn(`${file}: this run ended at tick ${tick}, so there are no more rows. ${advice} to go on.`);
  }
  await drive(timeline, plan);
}

async function prepare(file: string, given: ResumeFlags): Promise<{ timeline: Timeline; plan: Plan }> {
  checkCompanions(given);
  const saved = readCheckpoint(file);
  const { run } = saved;
  const { tick, world: before, origin, creatures } = saved.snapshot;
  const lineage = creatures.id !== null;
  if (given.lineage && !lineage) {
    throw new InputError(`--lineage: the run in ${file} was not started with --lineage, so nobody's parent is known.`);
  }
  const flags = { creaturesEvery: run.creaturesEvery, checkpointEvery: run.checkpointEvery, ...given };
  checkFiles(file, flags, origin);

  const overrides = overridesOf(flags);
  const snapshot = Object.keys(overrides).length > 0 ? branchSnapshot(saved.snapshot, overrides) : saved.snapshot;
  const { ticks, output } = snapshot.world;
  if (ticks < tick) {
    throw new InputError(`--ticks ${ticks}: ${file} is at tick ${tick} already. --ticks is the tick to run to.`);
  }
  const columns = columnsOf(snapshot.world);
  const fresh = { file: flags.output, choice: chooseFormat(flags.output, flags.format, output.format) };
  const rows = await planTable('-o', fresh, columns, isOfAnotherRun(flags.output, saved) ? undefined : run.rows, flags);
  const branch = branchAt(tick, overrides, before, snapshot.world);
  if (rows.from && !flags.force) checkNoRowsLost(flags, tick, ticks, branch.length > 0);
  const branches = [...(run.branches ?? []), ...branch];
  const maxPopulation = flags.maxPopulation ?? run.maxPopulation;
  const plan: Plan = {
    flags,
    world: { ...origin, ticks, output: { ...output, every: origin.output.every, format: rows.choice.format } },
    history: {
      branches: branches.length > 0 ? branches.sort((one, other) => one.tick - other.tick) : undefined,
      rowsAfter: rows.from ? run.rowsAfter : tick,
      maxPopulation,
    },
    columns,
    rows,
  };
  if (flags.creatures !== undefined) {
    const table = { file: flags.creatures, choice: chooseFormat(flags.creatures, undefined, 'csv') };
    const own = await planTable('--creatures', table, creatureColumns(lineage), run.creatures, { force: flags.force });
    plan.creatures = { ...own, lineage };
  }
  const creaturesWritten = !!plan.creatures?.from && !!run.creaturesEvery && tick % run.creaturesEvery === 0;
  plan.resumed = { tick, rowWritten: tick % before.output.every === 0, creaturesWritten };
  const options = { index: flags.index, threads: flags.threads, lineage, maxPopulation };
  return { timeline: Timeline.resume(snapshot, run.since, options, branches), plan };
}

function exists(file: string | undefined): file is string {
  return isPlainFile(file) && statOf(file) !== undefined;
}

function checkFiles(file: string, flags: ResumeFlags, origin: World): void {
  const { checkpoint } = flags;
  // Saving over the checkpoint that we came from is how a long run goes on.
  const savesOver = checkpoint !== undefined && isSameFile(checkpoint, file);
  checkOutputs(flags, savesOver ? [] : [file]);
  for (const target of pictureTargets(flags)) {
    if (!exists(target.file) || flags.force) continue;
    throw new InputError(
      `${target.flag} ${target.file}: this file exists. Choose another, or add --force to replace it.`,
    );
  }
  if (exists(checkpoint) && !savesOver && !flags.force && !isCheckpointOf(checkpoint, origin)) {
    throw new InputError(
      `--checkpoint ${checkpoint}: this file exists and is no checkpoint of this run. Add --force to replace it.`,
    );
  }
}

function isCheckpointOf(file: string, origin: World): boolean {
  try {
    return isSameStart(readCheckpoint(file).snapshot.origin, origin);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function isSameStart(one: World, other: World): boolean {
  const essence = (world: World): unknown => JSON.parse(JSON.stringify({ ...world, ticks: 0, output: null }));
  return isDeepStrictEqual(essence(one), essence(other));
}

/** What has to be changed at this tick to repeat the run. The other settings might as well have held from tick 0. */
function branchAt(tick: number, overrides: Overrides, before: World, after: World): Branch[] {
  const changes = Object.entries(overrides).filter(([path]) => !/^\s*(ticks|output)\b/i.test(path));
  if (after.output.every !== before.output.every) changes.push(['output.every', after.output.every]);
  return changes.length > 0 ? [{ tick, set: Object.fromEntries(changes) }] : [];
}

/** Two worlds may share their first rows, as when an event sets them apart later. Then their meta files tell. */
function isOfAnotherRun(output: string | undefined, { snapshot }: Checkpoint): boolean {
  const metaFile = metaFileOf(output);
  const meta = exists(metaFile) ? readMeta(metaFile) : undefined;
  return meta !== undefined && !isSameStart(meta.world, snapshot.origin);
}

/** Rows after the checkpoint are cut off to be written again. A slip must not cost those of a finished run for good. */
function checkNoRowsLost({ output, ticks: asked }: ResumeFlags, tick: number, ticks: number, isBranch: boolean): void {
  const metaFile = metaFileOf(output);
  const { ended, tick: last = 0 } = (exists(metaFile) && readMeta(metaFile)) || {};
  if (!ended || ended === 'interrupted' || ended === 'error' || last <= tick) return;
  const held = `-o ${output}: this file holds a finished run to tick ${last}`;
  if (isBranch) {
    throw new InputError(
      `${held}, and the branch would replace its rows after tick ${tick}. Choose another file, or add --force.`,
    );
  }
  if (asked === undefined && ticks < last) {
    throw new InputError(`${held}, and would be cut back to tick ${ticks}. Say with --ticks how far to run.`);
  }
}

/** Carries a table on where it is the run's own, and refuses to replace any other file unless forced. */
async function planTable(
  flag: string,
  fresh: TablePlan,
  columns: readonly Column[],
  place: Place | undefined,
  { force, format }: Pick<ResumeFlags, 'force' | 'format'>,
): Promise<TablePlan> {
  const { file } = fresh;
  if (!exists(file)) return fresh;
  let why = 'this file exists, and is not the one that the run was writing, or was changed since';
  if (place && (await holdsPlace(file, place))) {
    const names = columns.map(({ name }) => name);
    if (isDeepStrictEqual(names, place.columns) && (format ?? place.format) === place.format) {
      return { file, choice: { format: place.format, gzip: place.gzip }, from: place };
    }
    why = "this is the run's own file, but it cannot be carried on with other columns or in another format";
  }
  if (force) return fresh;
  throw new InputError(`${flag} ${file}: ${why}. Choose another file, or add --force to replace it.`);
}

import { isDeepStrictEqual } from 'node:util';
import { withoutSources } from '../../config/read/series.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { isPlainFile, isSameFile, statOf } from '../../tables/files/files.js';
import { chooseFormat } from '../../tables/formats/formats.js';
import type { Column } from '../../tables/row.js';
import { holdsPlace, type Place, type TablePlan } from '../../tables/write/resumable.js';
import { warn } from '../../warn.js';
import { continuationOf, engineFor } from '../checkpoint/branch.js';
import { type Checkpoint, readCheckpoint } from '../checkpoint/read.js';
import { RunLoop } from '../loop.js';
import { metaFileOf, readMeta } from '../meta/meta-file.js';
import { columnsOf } from '../rows/columns.js';
import { birthColumns, creatureColumns } from '../rows/creatures.js';
import { planLayerSaves } from './layer-saves.js';
import {
  checkCompanions,
  checkOutputs,
  engineOf,
  type Listing,
  newListing,
  observedFiles,
  overridesFrom,
  type Plan,
  type RunRequest,
} from './request.js';

/** Plans a run from a checkpoint, whose arrays it lets go of, since the run has its own. */
export async function planResumption(file: string, given: RunRequest): Promise<Plan> {
  checkCompanions(given);
  const saved = readCheckpoint(file);
  const { run } = saved;
  const { tick, world: before, origin } = saved.snapshot;
  const engine = engineFor(file, saved.snapshot, engineOf(given));
  const layers = planLayerSaves(given.saveLayer, before);
  const request = { creaturesEvery: run.creaturesEvery, checkpointEvery: run.checkpointEvery, ...given, layers };
  checkFiles(file, request, origin);

  const outset = continuationOf(file, saved, overridesFrom(request));
  const { ticks, output } = outset.from.world;
  const columns = columnsOf(outset.from.world);
  const fresh = { file: request.output, choice: chooseFormat(request.output, request.format, output.format) };
  const place = isOfAnotherRun(request.output, saved) ? undefined : run.rows;
  const rows = await planTable('-o', fresh, columns, place, request);
  if (rows.from && !request.force) checkNoRowsLost(request, tick, ticks, outset.isBranch);
  const creatures = await planCreatures(request, saved, engine.lineage);
  const births = await planListing('--births', newListing(request.births, birthColumns(origin)), run.births, request);

  const rowsAfter = rows.from ? run.rowsAfter : tick;
  const writtenTo = Math.max(rowsAfter ?? -1, tick % before.output.every === 0 ? tick : -1);
  const loop = new RunLoop({ ...outset, rowsAfter: writtenTo }, engine);
  const { ended } = loop.simulation;
  if (ended && !rows.from && !creatures && !births?.from) {
    const advice = ended === 'ticks' ? 'Give a later tick with --ticks' : 'Change its `stop` with --set';
    warn(`${file}: this run ended at tick ${tick}, so there are no more rows. ${advice} to go on.`);
  }
  return {
    ...{ request, loop, columns, rows, creatures, births },
    world: { ...origin, ticks, output: { ...output, every: origin.output.every, format: rows.choice.format } },
    history: { branches: outset.branches, rowsAfter, maxPopulation: engine.maxPopulation ?? run.maxPopulation },
  };
}

async function planListing(
  flag: string,
  fresh: Listing | undefined,
  place: Place | undefined,
  { force }: RunRequest,
): Promise<Listing | undefined> {
  return fresh && { ...fresh, ...(await planTable(flag, fresh, fresh.columns, place, { force })) };
}

async function planCreatures(
  request: RunRequest,
  { run, snapshot: { tick, origin } }: Checkpoint,
  lineage: boolean,
): Promise<Plan['creatures']> {
  const fresh = newListing(request.creatures, creatureColumns(origin, lineage));
  const table = await planListing('--creatures', fresh, run.creatures, request);
  const isListed = table?.from && run.creaturesEvery && tick % run.creaturesEvery === 0;
  return table && { ...table, listedTo: isListed ? tick : undefined };
}

function exists(file: string | undefined): file is string {
  return isPlainFile(file) && statOf(file) !== undefined;
}

function checkFiles(file: string, request: RunRequest, origin: World): void {
  const { checkpoint } = request;
  // Saving over the checkpoint that we came from is how a long run goes on.
  const savesOver = checkpoint !== undefined && isSameFile(checkpoint, file);
  checkOutputs(request, savesOver ? [] : [file]);
  for (const target of observedFiles(request)) {
    if (!exists(target.file) || request.force) continue;
    throw new InputError(
      `${target.flag} ${target.file}: this file exists. Choose another, or add --force to replace it.`,
    );
  }
  if (exists(checkpoint) && !savesOver && !request.force && !isCheckpointOf(checkpoint, origin)) {
    throw new InputError(
      `--checkpoint ${checkpoint}: this file exists and is not a checkpoint of this run. Add --force to replace it.`,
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
  const essence = (world: World): unknown =>
    JSON.parse(JSON.stringify({ ...withoutSources(world), ticks: 0, output: null }));
  return isDeepStrictEqual(essence(one), essence(other));
}

/** Two worlds may share their first rows, as when an event sets them apart later. Then their meta files tell. */
function isOfAnotherRun(output: string | undefined, { snapshot }: Checkpoint): boolean {
  const metaFile = metaFileOf(output);
  const meta = exists(metaFile) ? readMeta(metaFile) : undefined;
  return meta !== undefined && !isSameStart(meta.world, snapshot.origin);
}

/** Rows after the checkpoint are cut off to be written again. A slip must not cost those of a finished run for good. */
function checkNoRowsLost({ output, ticks: asked }: RunRequest, tick: number, ticks: number, isBranch: boolean): void {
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
  { force, format }: Pick<RunRequest, 'force' | 'format'>,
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

import { parseSettings } from '../../config/override/override.js';
import type { Overrides, StatsGroup, World } from '../../config/world.js';
import type { EngineOptions } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import { checkTargets, isPlainFile, type Target, whyIrreplaceable } from '../../tables/files/files.js';
import { chooseFormat, type FormatName } from '../../tables/formats/formats.js';
import type { Column } from '../../tables/row.js';
import type { TablePlan } from '../../tables/write/resumable.js';
import type { RunLoop } from '../loop.js';
import type { History } from '../meta/history.js';
import { metaFileOf } from '../meta/meta-file.js';
import type { LayerSave } from './layer-saves.js';

/** The flags that change a world's keys. */
export interface Changes {
  ticks?: number;
  seed?: number;
  set?: string[];
  every?: number;
  stats?: StatsGroup[];
  long?: boolean;
}

/** What `run` or `resume` is asked for. The keys are named after the flags. */
export interface RunRequest extends Changes {
  engine: EngineOptions;
  output?: string;
  format?: FormatName;
  creatures?: string;
  creaturesEvery?: number;
  births?: string;
  checkpoint?: string;
  checkpointEvery?: number;
  force?: boolean;
  saveLayer?: string[];
  /** What those mean, once the world is known. */
  layers?: LayerSave[];
  /** The files that the run's observers will write. */
  pictures: Target[];
}

/** Everything that `run` or `resume` has settled before a file is touched. */
export interface Plan {
  request: RunRequest;
  loop: RunLoop;
  /** The world at tick 0 which, with `history`, repeats the rows. */
  world: World;
  history: History;
  columns: Column[];
  rows: TablePlan;
  /** `listedTo` is the last tick whose creatures the file holds already. */
  creatures?: Listing & { listedTo?: number };
  births?: Listing;
}

/** A table with a row for each creature. */
export interface Listing extends TablePlan {
  columns: Column[];
}

export function newListing(file: string | undefined, columns: Column[]): Listing | undefined {
  return file === undefined ? undefined : { file, choice: chooseFormat(file, undefined, 'csv'), columns };
}

/** `--births` turns on `--lineage`. */
export function engineOf({ engine, births }: RunRequest): EngineOptions {
  return births === undefined ? engine : { ...engine, lineage: true, births: true };
}

/** A key's own flag wins over a `--set`. */
export function overridesFrom({ ticks, seed, set = [], every, stats, long }: Changes): Overrides {
  const own = { ticks, seed, 'output.every': every, 'output.stats': stats, 'output.long': long };
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  // Settings apply in order, and a key that is given again would keep its earlier place.
  const settings = Object.entries(parseSettings(set));
  return Object.fromEntries([...settings.filter(([path]) => !given.some(([key]) => key === path)), ...given]);
}

/** Refuses a flag that would do nothing, since its user expects something of it. */
export function checkCompanions(request: RunRequest): void {
  const problems: string[] = [];
  const { creatures, checkpoint } = request;
  if (request.creaturesEvery && creatures === undefined) problems.push('--creatures-every needs --creatures FILE.');
  if (request.checkpointEvery && checkpoint === undefined) problems.push('--checkpoint-every needs --checkpoint FILE.');
  if (request.engine.lineage && [creatures, checkpoint, request.births].every((file) => file === undefined)) {
    problems.push('--lineage adds columns to --creatures, so it needs --creatures FILE.');
  }
  if (problems.length > 0) throw new InputError(problems);
}

function replacedWhole({ output, checkpoint }: RunRequest): Target[] {
  return [
    { flag: 'the meta file', file: metaFileOf(output) },
    { flag: '--checkpoint', file: checkpoint },
  ];
}

/** The pictures and the layers, which are never carried on from an earlier run. */
export function observedFiles({ pictures, layers = [] }: RunRequest): Target[] {
  const files = layers.flatMap(({ file, companion }) => [file, companion]);
  return [...pictures, ...files.map((file) => ({ flag: '--save-layer', file }))];
}

/** Everything that a run may write. */
export function targetsOf(request: RunRequest): Target[] {
  const { output = '-', creatures } = request;
  return [
    { flag: '-o', file: output },
    ...replacedWhole(request),
    { flag: '--creatures', file: creatures },
    { flag: '--births', file: request.births },
    ...observedFiles(request),
  ];
}

/** Refuses outputs that cannot be written, or that would overwrite one of `inputs` or each other. */
export function checkOutputs(request: RunRequest, inputs: readonly string[]): void {
  const { output = '-', checkpoint } = request;
  if (checkpoint !== undefined && !isPlainFile(checkpoint)) {
    throw new InputError(
      `--checkpoint ${checkpoint}: a checkpoint has to be a file, not a folder, a pipe or a device.`,
    );
  }
  // Alone at first, or each fault in its name would be told again for its meta file.
  checkTargets([{ flag: '-o', file: output }], inputs);
  checkTargets(targetsOf(request), inputs);
  for (const { flag, file } of replacedWhole(request)) {
    const why = file === undefined ? undefined : whyIrreplaceable(file);
    if (why) throw new InputError(`${flag} ${file}: ${why}.`);
  }
}

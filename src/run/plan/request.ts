import { pictureTargets } from '../../cli/pictures.js';
import type { RunFlags } from '../../cli/run-flags.js';
import { parseSettings } from '../../config/override/override.js';
import type { Overrides, World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { checkTargets, isPlainFile, type Target, whyIrreplaceable } from '../../tables/files/files.js';
import type { Column } from '../../tables/row.js';
import type { TablePlan } from '../../tables/write/resumable.js';
import type { History } from '../meta/history.js';
import { metaFileOf } from '../meta/meta-file.js';

/** Everything that `run` or `resume` has settled before a file is touched. */
export interface Plan {
  flags: RunFlags;
  /** The world at tick 0 which, with `history`, repeats the rows. */
  world: World;
  history: History;
  columns: Column[];
  rows: TablePlan;
  creatures?: TablePlan & { lineage: boolean };
  /** Set by `resume`: what was written before the checkpoint. */
  resumed?: { tick: number; rowWritten: boolean; creaturesWritten: boolean };
}

/** The flags that are keys of the world. One of its own wins over a `--set`. */
export function overridesOf(flags: RunFlags): Overrides {
  const { ticks, seed, every, stats, long } = flags;
  const own = { ticks, seed, 'output.every': every, 'output.stats': stats, 'output.long': long };
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  // Settings apply in order, and a key that is given again would keep its earlier place.
  const settings = Object.entries(parseSettings(flags.set ?? []));
  return Object.fromEntries([...settings.filter(([path]) => !given.some(([key]) => key === path)), ...given]);
}

/** Refuses a flag that would do nothing, since its user expects something of it. */
export function checkCompanions(flags: RunFlags): void {
  const problems: string[] = [];
  const { creatures, checkpoint } = flags;
  if (flags.creaturesEvery && creatures === undefined) problems.push('--creatures-every needs --creatures FILE.');
  if (flags.checkpointEvery && checkpoint === undefined) problems.push('--checkpoint-every needs --checkpoint FILE.');
  if (flags.lineage && creatures === undefined && checkpoint === undefined) {
    problems.push('--lineage adds columns to --creatures, so it needs --creatures FILE.');
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** Refuses outputs that cannot be written, or that would overwrite one of `inputs` or each other. */
export function checkOutputs(flags: RunFlags, inputs: readonly string[]): void {
  const { output = '-', creatures, checkpoint } = flags;
  if (checkpoint !== undefined && !isPlainFile(checkpoint)) {
    throw new InputError(
      `--checkpoint ${checkpoint}: a checkpoint has to be a file, not a folder, a pipe or a device.`,
    );
  }
  const replaced: Target[] = [
    { flag: 'the meta file', file: metaFileOf(output) },
    { flag: '--checkpoint', file: checkpoint },
  ];
  const table: Target = { flag: '-o', file: output };
  // Alone at first, or each fault in its name would be told again for its meta file.
  checkTargets([table], inputs);
  checkTargets([table, ...replaced, { flag: '--creatures', file: creatures }, ...pictureTargets(flags)], inputs);
  for (const { flag, file } of replaced) {
    const why = file === undefined ? undefined : whyIrreplaceable(file);
    if (why) throw new InputError(`${flag} ${file}: ${why}.`);
  }
}

import type { RunFlags } from '../../cli/run-flags.js';
import { warnOnTerminal } from '../../cli/terminal/log.js';
import { openWorld } from '../../config/load.js';
import { changeRules } from '../../config/override/override.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { isSameFile, statOf } from '../../tables/files/files.js';
import { chooseFormat } from '../../tables/formats/formats.js';
import { refuseCheckpoint } from '../checkpoint/magic.js';
import { Timeline } from '../loop.js';
import { type Branch, historyIn } from '../meta/history.js';
import { metaFileOf } from '../meta/meta-file.js';
import { drive } from '../output/perform.js';
import { columnsOf } from '../rows/columns.js';
import { checkCompanions, checkOutputs, overridesOf, type Plan } from './request.js';

/** `trophic run`. */
export async function start(source: string, flags: RunFlags): Promise<void> {
  checkCompanions(flags);
  refuseCheckpoint(source, 'Carry it on with `trophic resume`.');
  const overrides = overridesOf(flags);
  const { world: loaded, inputs, meta } = openWorld(source, overrides);
  const files = source === '-' && statOf('/dev/stdin')?.isFile() ? ['/dev/stdin', ...inputs] : inputs;
  const past = meta === undefined ? undefined : historyIn(meta, source);
  const history = { ...past, maxPopulation: flags.maxPopulation ?? past?.maxPopulation };
  const branches = history.branches ?? [];

  // Repeating a run into its own file writes the same world into the meta file again, so nothing is lost.
  const metaFile = metaFileOf(flags.output);
  const unchanged = past && metaFile && Object.keys(overrides).length === 0;
  checkOutputs(flags, unchanged ? files.filter((file) => !isSameFile(file, metaFile)) : files);

  const choice = chooseFormat(flags.output, flags.format, loaded.output.format);
  const world = { ...loaded, output: { ...loaded.output, format: choice.format } };
  const { creatures, lineage = false, index, threads } = flags;
  const plan: Plan = {
    flags,
    world,
    history,
    columns: columnsOf(afterBranches(source, world, branches)),
    rows: { file: flags.output, choice },
  };
  if (creatures !== undefined) {
    plan.creatures = { file: creatures, choice: chooseFormat(creatures, undefined, 'csv'), lineage };
  }
  warnOnTerminal(source, world);
  await drive(Timeline.start(world, { index, threads, lineage, maxPopulation: history.maxPopulation }, branches), plan);
}

function afterBranches(source: string, start: World, branches: readonly Branch[]): World {
  return branches.reduce((world, { tick, set }) => {
    try {
      return changeRules(world, set);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.problems.map((problem) => `${source}: the branch at tick ${tick}: ${problem}`));
    }
  }, start);
}

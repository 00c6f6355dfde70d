import { changeRules } from '../../config/override/override.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { isSameFile, statOf } from '../../tables/files/files.js';
import { chooseFormat } from '../../tables/formats/formats.js';
import { RunLoop } from '../loop.js';
import type { Branch } from '../meta/history.js';
import { metaFileOf } from '../meta/meta-file.js';
import { columnsOf } from '../rows/columns.js';
import { birthColumns, creatureColumns } from '../rows/creatures.js';
import { openSource } from '../source.js';
import { planLayerSaves } from './layer-saves.js';
import {
  checkCompanions,
  checkOutputs,
  engineOf,
  newListing,
  overridesFrom,
  type Plan,
  type RunRequest,
} from './request.js';

/** Plans a run from tick 0. */
export function planRun(source: string, given: RunRequest): Plan {
  checkCompanions(given);
  const { output } = given;
  const engine = engineOf(given);
  const overrides = overridesFrom(given);
  const { inputs, meta, ...opened } = openSource(source, overrides, 'Carry it on with `trophic resume`.');
  const request = { ...given, layers: planLayerSaves(given.saveLayer, opened.world) };
  const files = source === '-' && statOf('/dev/stdin')?.isFile() ? ['/dev/stdin', ...inputs] : inputs;
  const history = { ...opened.history, maxPopulation: engine.maxPopulation ?? opened.history.maxPopulation };

  // Repeating a run into its own file writes the same world into the meta file again, so nothing is lost.
  const metaFile = metaFileOf(output);
  const unchanged = meta !== undefined && metaFile && Object.keys(overrides).length === 0;
  checkOutputs(request, unchanged ? files.filter((file) => !isSameFile(file, metaFile)) : files);

  const choice = chooseFormat(output, request.format, opened.world.output.format);
  const world = { ...opened.world, output: { ...opened.world.output, format: choice.format } };
  return {
    request,
    world,
    history,
    columns: columnsOf(afterBranches(source, world, history.branches ?? [])),
    rows: { file: output, choice },
    creatures: newListing(request.creatures, creatureColumns(world, engine.lineage ?? false)),
    births: newListing(request.births, birthColumns(world)),
    loop: new RunLoop({ from: world, ...history }, engine),
  };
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

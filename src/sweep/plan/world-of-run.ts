import { join } from 'node:path';
import { setExtent } from '../../config/landscape/terrain-map.js';
import { amend } from '../../config/override/override.js';
import { standingAlone } from '../../config/override/series-files.js';
import { type Problem, refusal } from '../../config/problem.js';
import type { Files } from '../../config/read/named-files.js';
import type { Overrides, World } from '../../config/world.js';
import { branchSnapshot, type Snapshot } from '../../engine/index.js';
import { digest } from '../../hash.js';
import type { Experiment, Trunk } from './experiment.js';

/** Where a raster or a table that a varied value names is kept for Slurm's jobs. */
export function frozenFile(folder: string, name: string): string {
  return join(folder, `file-${digest(name).toString('hex', 0, 8)}`);
}

export function locate({ frozenFiles }: Experiment, name: string): string {
  return frozenFiles === undefined ? name : frozenFile(frozenFiles, name);
}

/** Overrides that have the effect of the sweep's own `settings` and then a run's `varied` ones, without the seed. */
export function combined(settings: Overrides, varied: Overrides): Overrides {
  const kept = Object.entries(settings).filter(([path]) => !/^seed$/i.test(path) && !Object.hasOwn(varied, path));
  return { ...Object.fromEntries(kept), ...varied };
}

/** Adds the name of each file that a varied value reads to `found`. */
function filesOf(experiment: Experiment, found: string[]): Files {
  const find = (name: string): string => {
    found.push(name);
    return locate(experiment, name);
  };
  return { find, found };
}

/** What one combination changes in a sweep from a checkpoint. */
export function branchChanges(
  experiment: Experiment,
  trunk: Trunk,
  varied: Overrides,
  found: string[] = [],
): Overrides {
  return standingAlone(trunk.snapshot.world, combined(trunk.settings, varied), filesOf(experiment, found));
}

/** All changes are made in one step, as `resume` makes them, since traits that are set are drawn with the new seed. */
export function variantBranch(experiment: Experiment, trunk: Trunk, varied: Overrides, seed: number): Snapshot {
  return branchSnapshot(trunk.snapshot, { ...branchChanges(experiment, trunk, varied), seed });
}

/** The world of one combination. */
export function variantWorld(experiment: Experiment, overrides: Overrides, found: string[] = []): World {
  setExtent(experiment.world.world.map, experiment.extent);
  const problems: Problem[] = [];
  const { world } = amend(experiment.world, overrides, filesOf(experiment, found), problems);
  if (problems.length > 0) throw refusal(problems);
  return world;
}

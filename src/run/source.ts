import { type LoadedWorld, openWorld } from '../config/load.js';
import type { Overrides } from '../config/world.js';
import { warn } from '../warn.js';
import { refuseCheckpoint } from './checkpoint/magic.js';
import { type History, historyIn } from './meta/history.js';

export interface Source extends LoadedWorld {
  /** Empty unless the file is a meta file. */
  history: History;
}

/** Opens a world to run, with all that a meta file knows of its run. `advice` says what to do with a checkpoint. */
export function openSource(name: string, overrides: Overrides, advice: string): Source {
  refuseCheckpoint(name, advice);
  const loaded = openWorld(name, overrides);
  doubtSeed(loaded.world.seed);
  return { ...loaded, history: loaded.meta === undefined ? {} : historyIn(loaded.meta, name) };
}

/** A sweep's distinct seeds have up to 15 digits. From 12 on, a spreadsheet shows 6 of them, and R shows 7. */
export function doubtSeed(seed: number): void {
  const digits = `${seed}`.replace(/0+$/, '').length;
  if (seed < 1e11 || seed > 2.82e14 || digits < 2 || digits > 7 || seed % 1e6 !== 0) return;
  warn(
    `seed: ${seed} (${seed.toExponential().toUpperCase()}) looks like a seed that a spreadsheet has shortened, ` +
      "which gives another run, so copy all of its digits from the sweep's table in a text editor.",
  );
}

import type { PlainWorld } from '../config/plain-world.js';
import { isMapping } from '../config/problem.js';
import type { Overrides } from '../config/world.js';
import { InputError } from '../errors.js';
import { continuationOf } from './checkpoint/branch.js';
import { readCheckpoint } from './checkpoint/read.js';
import { PAST, type Past } from './past.js';
import { openSource } from './source.js';

/** A run that was saved. Give it to `simulate`, `createSimulation` or `sweep` in place of a world, any number of times. */
export interface SavedRun {
  /** The last tick that was run. */
  readonly tick: number;
}

/** A caller in plain JavaScript has no types to catch these. */
function checkArguments(caller: string, name: unknown, wanted: string, overrides: unknown): void {
  if (typeof name !== 'string') throw new InputError(`${caller} needs ${wanted}.`);
  if (overrides != null && !isMapping(overrides)) {
    throw new InputError(`${caller} takes overrides as an object of paths, such as { 'species.pike.count': 20 }.`);
  }
}

/**
 * Reads and checks a world: a JSON or YAML file, a meta file, `-` for stdin, or the name of a built-in one.
 * `overrides` changes keys by their paths: `{ 'species.pike.count': 20 }`. Throws an InputError that lists every problem.
 */
export function loadWorld(fileOrName: string, overrides?: Overrides): PlainWorld {
  checkArguments('loadWorld', fileOrName, "a file's path or a built-in name as a string, such as 'pond'", overrides);
  const { world, meta, history } = openSource(fileOrName, overrides ?? {}, 'Open it with loadCheckpoint.');
  const hasPast = Object.keys(history).length > 0 || (isMapping(meta) && meta.from !== undefined);
  const past: Past = { name: fileOrName, overrides: { ...overrides }, meta, history };
  return (hasPast ? Object.assign(world, { [PAST]: past }) : world) as PlainWorld;
}

/** Reads a checkpoint. `overrides` hold from its next tick on, as with `trophic resume`: `{ ticks: 400, seed: 2 }`. */
export function loadCheckpoint(file: string, overrides?: Overrides): SavedRun {
  checkArguments('loadCheckpoint', file, "a file's path as a string", overrides);
  const saved = readCheckpoint(file);
  const continuation = continuationOf(file, saved, overrides ?? {});
  const past: Past = { name: file, overrides: { ...overrides }, saved, continuation };
  return Object.freeze({ tick: saved.snapshot.tick, [PAST]: past });
}

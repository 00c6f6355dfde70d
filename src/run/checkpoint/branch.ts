import { standingAlone } from '../../config/override/series-files.js';
import type { Overrides, World } from '../../config/world.js';
import { branchSnapshot, type EngineOptions, type Snapshot } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import type { Outset } from '../loop.js';
import type { Branch } from '../meta/history.js';
import { doubtSeed } from '../source.js';
import type { Checkpoint } from './read.js';

export interface Continuation extends Outset {
  from: Snapshot;
  /** Whether the rows differ from those of the run that was saved. */
  isBranch: boolean;
}

/** Where a run goes on from the checkpoint in `file`, with these changes from the next tick on. */
export function continuationOf(file: string, { snapshot, run }: Checkpoint, given: Overrides): Continuation {
  const { tick, world: before } = snapshot;
  const overrides = standingAlone(before, given);
  const from = Object.keys(overrides).length > 0 ? branchSnapshot(snapshot, overrides) : snapshot;
  const { ticks, seed } = from.world;
  if (ticks < tick && ticks !== before.ticks) {
    throw new InputError(`--ticks ${ticks}: ${file} is at tick ${tick} already. --ticks is the tick to run to.`);
  }
  if (seed !== before.seed) doubtSeed(seed);
  const branch = branchAt(tick, overrides, before, from.world);
  const branches = [...(run.branches ?? []), ...branch].sort((one, other) => one.tick - other.tick);
  return {
    from,
    since: run.since,
    branches: branches.length > 0 ? branches : undefined,
    rowsAfter: tick,
    maxPopulation: run.maxPopulation,
    isBranch: branch.length > 0,
  };
}

/** A run keeps the lineage that it was started with, and cannot gain one. */
export function engineFor(
  file: string,
  { creatures }: Snapshot,
  options: EngineOptions,
): EngineOptions & { lineage: boolean } {
  const lineage = creatures.id !== null;
  if (options.lineage && !lineage) {
    const flag = options.births ? '--births' : '--lineage';
    throw new InputError(`${flag}: the run in ${file} was not started with --lineage, so nobody's parent is known.`);
  }
  return { ...options, lineage };
}

/** What has to be changed at this tick to repeat the run. The other settings might as well have held from tick 0. */
function branchAt(tick: number, overrides: Overrides, before: World, after: World): Branch[] {
  const changes = Object.entries(overrides).filter(([path]) => !/^\s*(ticks|output)\b/i.test(path));
  if (after.output.every !== before.output.every) changes.push(['output.every', after.output.every]);
  return changes.length > 0 ? [{ tick, set: Object.fromEntries(changes) }] : [];
}

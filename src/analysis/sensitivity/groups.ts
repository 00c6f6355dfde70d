import { InputError } from '../../errors.js';
import { groupSize, isGrouped } from '../../sweep/plan/sample.js';
import type { SweepRuns } from '../results/runs.js';

/** The combinations that are compared with each other. In a plain sample each is a group of its own. */
export interface Groups {
  size: number;
  /** The first combination of each group that has all its runs. The others follow it. */
  firsts: Uint32Array;
  /** Also those that lack a run. */
  count: number;
  replicates: number;
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** Filters in place. A typed array's own `filter` goes through a list several times its size. */
function keep(list: Uint32Array, isKept: (item: number) => boolean): Uint32Array {
  let count = 0;
  for (const item of list) if (isKept(item)) list[count++] = item;
  return list.subarray(0, count);
}

export function groupsOf(runs: SweepRuns): Groups {
  const { design, keys, offsets, starts, endings } = runs;
  const size = isGrouped(design) ? groupSize(design, keys.length) : 1;
  const runsIn = (combination: number): number => starts[combination + 1] - starts[combination];
  const replicates = offsets.reduce((most, _, i) => Math.max(most, runsIn(i)), 0);
  // The replicates that the sweep had, even if some have been filtered out since.
  const stride = offsets.reduce(greatestDivisor, 0) || 1;
  const firsts = keep(
    new Uint32Array(offsets.length).map((_, i) => i),
    (first) => {
      if (offsets[first] % (size * stride) !== 0) return false;
      for (let i = 0; i < size; i++) {
        if (offsets[first + i] !== offsets[first] + i * stride || runsIn(first + i) < replicates) return false;
      }
      return true;
    },
  );
  const { ended, sweep, shard } = endings.claims ?? {};
  const planned = sweep && ended !== null && (shard?.count ?? 1) === 1 ? sweep.runs / sweep.replicates : 0;
  const count = Math.ceil(Math.max(planned, offsets[offsets.length - 1] / stride + 1) / size);
  const groups = { size, firsts, count, replicates };
  if (isGrouped(design)) checkShape(runs, groups);
  return groups;
}

/** The keys whose values differ between two combinations. */
export function changedKeys({ keys, settings }: SweepRuns, one: number, other: number): number[] {
  const changed: number[] = [];
  for (let key = 0; key < keys.length; key++) {
    if (keys[key].values[settings[one]] !== keys[key].values[settings[other]]) changed.push(key);
  }
  return changed;
}

/** Indices from rows that are not what the design makes would be wrong without a sign. */
function checkShape(runs: SweepRuns, { size, firsts }: Groups): void {
  const { name, design, keys, settings, offsets } = runs;
  for (const first of firsts) {
    const changed = keys.map((_, i) => changedKeys(runs, design === 'morris' ? first + i : first, first + i + 1));
    const moved = changed.flat();
    const isOneByOne = changed.every(({ length }) => length <= 1) && new Set(moved).size === moved.length;
    const valueIn = (key: number, member: number): unknown => keys[key].values[settings[first + member]];
    const endsRight =
      changedKeys(runs, first, first + size - 1).length === moved.length &&
      changed.every(([key], i) => key === undefined || valueIn(key, i + 1) === valueIn(key, size - 1));
    const areNumbers = keys.every(
      (_, key) => typeof valueIn(key, 0) === 'number' && typeof valueIn(key, size - 1) === 'number',
    );
    if (isOneByOne && endsRight && areNumbers && (design === 'saltelli' || moved.length === keys.length)) continue;
    throw new InputError(
      `${name}: from run ${offsets[first] + 1} on, the rows are no group of a ${design} design of ` +
        `${keys.map((key) => key.name).join(', ')}. Name the table as the sweep wrote it, with all of its keys.`,
    );
  }
}

/** One column over the groups in which every run has a value. */
export interface Sampled extends Omit<Groups, 'count'> {
  runs: SweepRuns;
  /** For each run, and for each combination. */
  values: Float64Array;
  means: Float64Array;
}

export function sampledColumn(runs: SweepRuns, groups: Groups, values: Float64Array): Sampled {
  const { starts } = runs;
  const meanOf = (combination: number): number => {
    let sum = 0;
    for (let run = starts[combination]; run < starts[combination + 1]; run++) sum += values[run];
    return sum / groups.replicates;
  };
  const means = groups.replicates === 1 ? values : new Float64Array(runs.settings.length).map((_, i) => meanOf(i));
  const firsts = keep(groups.firsts.slice(), (first) => {
    for (let i = 0; i < groups.size; i++) if (Number.isNaN(means[first + i])) return false;
    return true;
  });
  return { ...groups, firsts, runs, values, means };
}

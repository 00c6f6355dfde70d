import { keysOrNone } from '../../sweep/plan/swept-keys.js';
import type { Value } from '../../tables/row.js';
import type { Results } from './results.js';

/** A swept key, with its value in each setting. */
export interface SweptKey {
  name: string;
  values: Float64Array | Value[];
}

/** What the runs of a table show of their design. */
export interface Signs {
  /** Whether a replicate has the same seed in every combination. */
  sharesSeeds: boolean;
  /** Whether two combinations have the same values. */
  repeats: boolean;
}

/** Up to this many values of one key in no order may be a list that someone typed. */
const LONGEST_LIST = 15;

/** The swept columns without the labels of `--keep`, once the table has been read. */
export function sweptKeys({ grouping, claims }: Results): SweptKey[] {
  const isPath = (name: string): boolean =>
    claims ? keysOrNone(claims.world, name) !== undefined : /[.[+]|^ticks$/i.test(name);
  const all = grouping.swept.map((name, i) => ({ name, values: grouping.settings.column(i) }));
  return all.some(({ name }) => isPath(name)) ? all.filter(({ name }) => isPath(name)) : all;
}

/** For a table without a meta file: whether it has lists and ranges, perhaps with holes, and no sample or table. */
export function looksLikeGrid(keys: SweptKey[], { sharesSeeds, repeats }: Signs): boolean {
  const settings = keys[0].values.length;
  const varying = keys.filter(({ values }) => values.some((value) => value !== values[0]));
  if (varying.length > 1) {
    // A sample leaves most of the grid of its values empty. Shared seeds are the default of lists alone.
    const mostCells = settings * (sharesSeeds ? 4 : 2);
    const cells = varying.reduce((count, { values }) => count * countLevels(values, mostCells / count), 1);
    if (cells >= mostCells) return false;
    // One sampled key, crossed with lists, does fill its grid.
    return sharesSeeds || (!repeats && varying.every(({ values }) => isInOrder([...new Set(values)], 4)));
  }
  const levels = [...(varying[0]?.values ?? [])];
  if (levels.some((value) => typeof value !== 'number')) return true;
  if (sharesSeeds) return isInOrder(levels, LONGEST_LIST);
  const steps = levels.slice(1).map((value, i) => Number(value) - Number(levels[i]));
  return !repeats && steps.every((step) => Math.abs(step / steps[0] - 1) < 1e-6);
}

/** Whether numbers rise or fall throughout. Words, and up to `few` numbers, may be in any order. */
function isInOrder(levels: Value[], few: number): boolean {
  const turns = (value: Value, i: number): boolean =>
    (Number(value) - Number(levels[i - 1])) * (Number(levels[1]) - Number(levels[0])) < 0;
  return levels.length <= few || !levels.some(turns);
}

/** Stops counting at `most`. */
function countLevels(values: Iterable<Value>, most: number): number {
  const levels = new Set<Value>();
  for (const value of values) if (levels.add(value).size >= most) break;
  return levels.size;
}

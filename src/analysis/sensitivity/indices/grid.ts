import { InputError } from '../../../errors.js';
import { aggregate } from '../../../statistics.js';
import type { Value } from '../../../tables/row.js';
import type { SweepRuns } from '../../results/runs.js';
import type { Estimator } from '../bootstrap.js';
import { NOISE, NoiseShare } from './noise.js';

/** Every combination of the keys' values. The last key changes fastest. */
export interface Grid {
  runs: SweepRuns;
  levels: Value[][];
  size: number;
  /** For each run: its cell, and its replicate as counted from 0. */
  cells: Uint32Array;
  turns: Uint32Array;
  replicates: number;
}

export function gridOf(runs: SweepRuns): Grid {
  const { name, keys, settings, starts } = runs;
  const places = keys.map(({ values }) => new Map([...new Set(values)].map((value, i) => [value, i])));
  const levels = places.map((place) => [...place.keys()]);
  const size = levels.reduce((count, { length }) => count * length, 1);
  const cellOf = (setting: number): number =>
    keys.reduce((cell, { values }, key) => cell * levels[key].length + Number(places[key].get(values[setting])), 0);
  const present = Float64Array.from(settings, cellOf);
  const sorted = present.toSorted().filter((cell, i, all) => cell !== all[i - 1]);
  if (sorted.length < size) {
    const gap = sorted.findIndex((cell, i) => cell !== i);
    throw new InputError(
      `${name}: this grid has holes: it has ${sorted.length} of its ${size} combinations, and no run with ` +
        `${describe({ runs, levels }, gap < 0 ? sorted.length : gap)}. Finish the sweep, or drop all rows with one of those values.`,
    );
  }
  const cells = new Uint32Array(runs.replicates.length);
  for (const [i, cell] of present.entries()) cells.fill(cell, starts[i], starts[i + 1]);
  const turnOf = new Map([...new Set(runs.replicates)].map((replicate, i) => [replicate, i]));
  const turns = runs.replicates.map((replicate) => Number(turnOf.get(replicate)));
  return { runs, levels, size, cells, turns, replicates: turnOf.size };
}

function describe({ runs, levels }: Pick<Grid, 'runs' | 'levels'>, cell: number): string {
  const strideOf = (key: number): number => levels.slice(key + 1).reduce((count, { length }) => count * length, 1);
  return runs.keys
    .map(({ name }, key) => `${name}=${levels[key][Math.floor(cell / strideOf(key)) % levels[key].length]}`)
    .join(', ');
}

/** The shares of the variance among the cells' means, by their definition. Whole replicates are resampled, as they share seeds. */
export function gridIndices(grid: Grid, column: string, values: Float64Array): Estimator {
  const { runs, levels, size, cells, turns, replicates } = grid;
  const origin = values.find((value) => !Number.isNaN(value));
  const [counts, sums, squares, means] = [0, 1, 2, 3].map(() => new Float64Array(size));
  let whole: Float64Array | undefined;
  function estimate(picks: Uint32Array): number[] {
    const weights = new Uint32Array(replicates);
    for (const pick of picks) weights[pick]++;
    for (const totals of [counts, sums, squares]) totals.fill(0);
    for (let run = 0; run < values.length; run++) {
      const value = values[run] - (origin ?? 0);
      if (Number.isNaN(value)) continue;
      const weight = weights[turns[run]];
      counts[cells[run]] += weight;
      sums[cells[run]] += weight * value;
      squares[cells[run]] += weight * value * value;
    }
    const noise = new NoiseShare();
    for (let cell = 0; cell < size; cell++) {
      noise.add(counts[cell], sums[cell], squares[cell]);
      // A resample may pick only replicates that are empty here.
      means[cell] = counts[cell] > 0 ? sums[cell] / counts[cell] : (whole?.[cell] ?? NaN);
    }
    whole ??= withoutHoles(means.slice());
    return [...sharesOf(means, levels), ...(replicates > 1 ? [noise.value] : [])];
  }
  function withoutHoles(all: Float64Array): Float64Array {
    const hole = all.findIndex(Number.isNaN);
    if (hole < 0 || origin === undefined) return all;
    throw new InputError(
      `${runs.name}: this grid has a hole in ${column}: every run with ${describe(grid, hole)} failed or is empty. ` +
        'Name other --columns, or drop all rows with one of those values.',
    );
  }
  const labels = runs.keys.flatMap(({ name: key }) => (['first', 'total'] as const).map((index) => ({ key, index })));
  const cost = (4 * values.length + 4 * size * levels.length) / replicates;
  return { units: replicates, cost, labels: [...labels, ...(replicates > 1 ? [NOISE] : [])], estimate };
}

/** `first` is the variance of the means at a key's values, and `total` the mean variance along its lines. */
function sharesOf(means: Float64Array, levels: Value[][]): number[] {
  const variance = aggregate('sd', means) ** 2;
  let stride = means.length;
  return levels.flatMap(({ length }) => {
    stride /= length;
    const atLevels = new Float64Array(length);
    let along = 0;
    for (let block = 0; block < means.length; block += stride * length) {
      for (let start = block; start < block + stride; start++) {
        let sum = 0;
        let squares = 0;
        for (let level = 0; level < length; level++) {
          const change = means[start + level * stride] - means[start];
          atLevels[level] += change;
          sum += change;
          squares += change * change;
        }
        along += squares - (sum * sum) / length;
      }
    }
    return [((aggregate('sd', atLevels) * length) / means.length) ** 2 / variance, along / means.length / variance];
  });
}

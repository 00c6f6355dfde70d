import { mix, toUnit } from '../../hash.js';
import { studentT95 } from '../summary/figures.js';

export type IndexName = 'first' | 'total' | 'mu' | 'mu_star' | 'sigma' | 'prcc' | 'noise';

/** Works out indices from some of its units, which are independent: groups, paths, points or replicates. */
export interface Estimator {
  units: number;
  /** Roughly the operations that a unit takes. */
  cost: number;
  labels: { key: string; index: IndexName }[];
  /** A figure for each label. A unit may be picked several times. */
  estimate(picks: Uint32Array): number[];
}

export interface Estimate {
  key: string;
  index: IndexName;
  value: number;
  low: number;
  high: number;
}

const SEED = 1;
const RESAMPLES = { least: 100, most: 500 };
/** Beyond this many operations there are fewer resamples. */
const WORK = 2e8;
/** A resample of more units than this takes only so many, and its spread is scaled down by the root of the ratio. */
export const MOST_PICKS = 5000;

/** What an index cannot pass. An estimate of a share can fall outside 0 to 1, and its interval should show that. */
const BOUNDS: Partial<Record<IndexName, [number, number]>> = {
  total: [0, Infinity],
  mu_star: [0, Infinity],
  sigma: [0, Infinity],
  noise: [0, Infinity],
  prcc: [-1, 1],
};

/**
 * 95% intervals from the bootstrap's standard error, as SALib has them, but with Student's t, since the units may be a
 * handful of replicates. Unlike percentiles, they always hold the estimate.
 */
export function withIntervals(
  { units, cost, labels, estimate }: Estimator,
  onProgress: (share: number) => void,
): Estimate[] {
  const values = units === 0 ? labels.map(() => NaN) : estimate(new Uint32Array(units).map((_, i) => i));
  const picks = new Uint32Array(Math.min(units, MOST_PICKS));
  const affordable = Math.max(RESAMPLES.least, Math.min(RESAMPLES.most, Math.floor(WORK / (picks.length * cost))));
  const resamples = units < 2 || values.every(Number.isNaN) ? 0 : affordable;
  const moments = labels.map(() => ({ count: 0, sum: 0, squares: 0 }));
  for (let resample = 0; resample < resamples; resample++) {
    const key = mix(SEED, resample);
    for (let i = 0; i < picks.length; i++) picks[i] = toUnit(mix(key, i)) * units;
    for (const [i, value] of estimate(picks).entries()) {
      if (!Number.isFinite(value)) continue;
      moments[i].count++;
      moments[i].sum += value - values[i];
      moments[i].squares += (value - values[i]) ** 2;
    }
    onProgress((resample + 1) / resamples);
  }
  return labels.map((label, i) => {
    const { count, sum, squares } = moments[i];
    const variance = Math.max(0, squares - (sum * sum) / count) / (count - 1);
    const margin = count < 2 ? NaN : studentT95(units - 1) * Math.sqrt((variance * picks.length) / (units - 1));
    const [least, most] = BOUNDS[label.index] ?? [-Infinity, Infinity];
    const value = values[i];
    return { ...label, value, low: Math.max(least, value - margin), high: Math.min(most, value + margin) };
  });
}

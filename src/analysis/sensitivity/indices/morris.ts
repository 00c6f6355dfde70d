import { aggregate } from '../../../statistics.js';
import type { Estimator } from '../bootstrap.js';
import { changedKeys, type Sampled } from '../groups.js';

/** Morris's (1991) mean and sd of the elementary effects, and Campolongo's (2007) mean of their sizes. */
export function morrisIndices({ runs, firsts, means }: Sampled): Estimator {
  const { keys, settings } = runs;
  const ranges = keys.map(({ values }) => rangeOf(values as Iterable<number>));
  const effects = keys.map(() => new Float64Array(firsts.length));
  for (const [path, first] of firsts.entries()) {
    for (let from = first; from < first + keys.length; from++) {
      const [key] = changedKeys(runs, from, from + 1);
      const jump = Number(keys[key].values[settings[from + 1]]) - Number(keys[key].values[settings[from]]);
      effects[key][path] = ((means[from + 1] - means[from]) * ranges[key]) / jump;
    }
  }
  function estimate(picks: Uint32Array): number[] {
    const n = picks.length;
    const picked = new Float64Array(n);
    return effects.flatMap((all) => {
      let sizes = 0;
      for (let i = 0; i < n; i++) {
        picked[i] = all[picks[i]];
        sizes += Math.abs(picked[i]);
      }
      const sigma = aggregate('sd', picked) * Math.sqrt(n / (n - 1));
      // Equal effects differ in their last bits.
      return [aggregate('mean', picked), sizes / n, sigma < (1e-12 * sizes) / n ? 0 : sigma];
    });
  }
  const labels = keys.flatMap(({ name: key }) =>
    (['mu', 'mu_star', 'sigma'] as const).map((index) => ({ key, index })),
  );
  return { units: firsts.length, cost: 8 * keys.length, labels, estimate };
}

/** Two paths reach both ends. A lone path has only its jump, which is two thirds of the range unless that has two values. */
function rangeOf(values: Iterable<number>): number {
  const levels = [...new Set(values)];
  const seen = Math.max(...levels) - Math.min(...levels);
  return levels.length > 2 || (seen === 1 && levels.every(Number.isInteger)) ? seen : 1.5 * seen;
}

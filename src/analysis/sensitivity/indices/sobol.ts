import type { Estimator } from '../bootstrap.js';
import { changedKeys, type Sampled } from '../groups.js';

/**
 * The estimators that Saltelli and others (2010) recommend and SALib uses: theirs for `first` and Jansen's for `total`.
 * Outputs are centered, since a large mean would swamp the first.
 */
export function sobolIndices({ runs, firsts, size, means }: Sampled): Estimator {
  const { keys } = runs;
  // Columns may have been moved, so the rows say which key a member changes. One that never does has no effect on them.
  const memberOf = keys.map(() => 0);
  for (const first of firsts) {
    for (let member = 1; member < size - 1; member++)
      for (const key of changedKeys(runs, first, first + member)) memberOf[key] = member;
    if (!memberOf.includes(0)) break;
  }
  function estimate(picks: Uint32Array): number[] {
    const n = picks.length;
    let center = 0;
    for (const pick of picks) center += means[firsts[pick]] + means[firsts[pick] + size - 1];
    center /= 2 * n;
    let variance = 0;
    const sums = new Float64Array(2 * keys.length);
    for (const pick of picks) {
      const first = firsts[pick];
      const a = means[first];
      const b = means[first + size - 1] - center;
      variance += ((a - center) ** 2 + b * b) / (2 * n);
      for (let key = 0; key < keys.length; key++) {
        const change = means[first + memberOf[key]] - a;
        sums[2 * key] += b * change;
        sums[2 * key + 1] += (change * change) / 2;
      }
    }
    return Array.from(sums, (sum) => (variance > 1e-24 * center * center ? sum / n / variance : NaN));
  }
  const labels = keys.flatMap(({ name: key }) => (['first', 'total'] as const).map((index) => ({ key, index })));
  return { units: firsts.length, cost: 4 * size, labels, estimate };
}

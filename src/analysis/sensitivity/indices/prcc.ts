import { cholesky, dot, type Matrix, solveLower } from '../../matrix.js';
import type { SweptKey } from '../../results/design.js';
import { type Estimator, MOST_PICKS } from '../bootstrap.js';
import type { Sampled } from '../groups.js';

/** Numbers that keep the order of a key's values, if they have one. Two words are 0 and 1, as they first come. */
export function orderOf(values: SweptKey['values']): ((setting: number) => number) | undefined {
  if (!Array.isArray(values)) return (setting) => values[setting];
  return new Set(values).size <= 2 ? (setting) => Number(values[setting] !== values[0]) : undefined;
}

/** The correlation of the ranks of a key and of the column, once both are freed of the other keys' ranks. */
export function partialRankCorrelations({ runs, firsts, means }: Sampled): Estimator {
  const { keys, settings } = runs;
  const ranked = keys.flatMap(({ values }, key) => {
    const order = orderOf(values);
    const variable = order && ((unit: number): number => order(settings[firsts[unit]]));
    return variable && firsts.some((_, unit) => variable(unit) !== variable(0)) ? [{ key, variable }] : [];
  });
  const variables = [...ranked.map(({ variable }) => variable), (unit: number): number => means[firsts[unit]]];
  const sorted = new Float64Array(firsts.length);
  const ranks = variables.map((variable) => doubledRanks(variable, sorted));
  const resampled = ranks.map(() => new Uint32Array(Math.min(firsts.length, MOST_PICKS)));
  function estimate(picks: Uint32Array): number[] {
    const figures = keys.map(() => NaN);
    if (picks.length < variables.length + 1) return figures;
    const isAll = picks.length === firsts.length && picks.every((pick, i) => pick === i);
    const own = isAll
      ? ranks
      : resampled.map((again, i) => rankAgain(ranks[i], picks, sorted.subarray(0, picks.length), again));
    for (const [i, value] of partials(covariances(own)).entries()) figures[ranked[i].key] = value;
    return figures;
  }
  const labels = keys.map(({ name: key }) => ({ key, index: 'prcc' as const }));
  return { units: firsts.length, cost: variables.length * (40 + variables.length), labels, estimate };
}

/** Twice each unit's rank from 0, which is whole even where ties share their mean rank. */
function doubledRanks(variable: (unit: number) => number, sorted: Float64Array): Uint32Array {
  for (let unit = 0; unit < sorted.length; unit++) sorted[unit] = variable(unit);
  sorted.sort();
  const countBelow = (value: number, orEqual: boolean): number => {
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return new Uint32Array(sorted.length).map((_, unit) => {
    const value = variable(unit);
    const below = countBelow(value, false);
    return below + (sorted[below + 1] === value ? countBelow(value, true) - 1 : below);
  });
}

/** The same within a resample. Each rank carries its place through one sort of plain numbers. */
function rankAgain(ranks: Uint32Array, picks: Uint32Array, keyed: Float64Array, again: Uint32Array): Uint32Array {
  const n = picks.length;
  for (let i = 0; i < n; i++) keyed[i] = ranks[picks[i]] * n + i;
  keyed.sort();
  for (let from = 0, to = 0; from < n; from = to) {
    const base = Math.floor(keyed[from] / n) * n;
    while (to < n && keyed[to] < base + n) to++;
    for (let i = from; i < to; i++) again[keyed[i] - base] = from + to - 1;
  }
  return again;
}

/** The lower triangle, not divided by anything. */
function covariances(ranks: Uint32Array[]): Matrix {
  const center = ranks[0].length - 1;
  return ranks.map((a, i) =>
    ranks.slice(0, i + 1).map((b) => {
      let sum = 0;
      for (let unit = 0; unit < a.length; unit++) sum += (a[unit] - center) * (b[unit] - center);
      return sum;
    }),
  );
}

/** Of the last variable with each other, by regression, which also works if the others explain all of it. */
function partials(covariance: Matrix): number[] {
  const last = covariance[covariance.length - 1];
  const whole = last[last.length - 1];
  const lower = cholesky(covariance.slice(0, -1));
  const explained = solveLower(lower, last);
  const residual = Math.max(0, 1 - dot(explained, explained) / whole);
  return lower.map((_, key) => {
    const axis = solveLower(
      lower,
      lower.map((_, i) => Number(i === key)),
    );
    // Its square is the share of the variance that only this key explains.
    const own = dot(axis, explained) / Math.sqrt(dot(axis, axis) * whole);
    return Math.abs(own) < 1e-7 ? 0 : own / Math.sqrt(own * own + residual);
  });
}

import { aggregate } from '../../../statistics.js';

/** A run, as a point of the prior and as what it gave. */
export interface Trial {
  /** For each key, the share of its prior that lies below its value. */
  shares: number[];
  /** For each observation, with its error. NaN where the run has none. */
  values: Float64Array;
  /** Decides between runs that are equally close, as counts often are. */
  lot: number;
}

/** What a run has to pass: a scale for each observation, a distance, and the last lot that gets in at just that distance. */
export interface Gate {
  scales: number[];
  tolerance: number;
  lot: number;
}

/** The median absolute deviation of the values that exist, or else their sd. It is 0 without any spread. */
export function scaleOf(all: Float64Array): number {
  const values = all.filter(Number.isFinite);
  const median = aggregate('median', values);
  return (
    aggregate(
      'median',
      values.map((value) => Math.abs(value - median)),
    ) ||
    aggregate('sd', values) ||
    0
  );
}

/** NaN if either lacks a value, even one that has no scale and is left out. */
export function distance(one: ArrayLike<number>, other: ArrayLike<number>, scales: readonly number[]): number {
  let squares = 0;
  for (let i = 0; i < scales.length; i++) {
    const gap = (one[i] - other[i]) / (scales[i] || Infinity);
    squares += gap * gap;
  }
  return Math.sqrt(squares);
}

export function passes({ values, lot }: Trial, observed: readonly number[], gate: Gate): boolean {
  const found = distance(values, observed, gate.scales);
  return found < gate.tolerance || (found === gate.tolerance && lot <= gate.lot);
}

/** The places of the `count` closest runs in their own order, and the gate that lets just those pass. */
export function closest(
  distances: Float64Array,
  lots: ArrayLike<number>,
  count: number,
): Omit<Gate, 'scales'> & { places: number[] } {
  const usable = [...distances.keys()].filter((i) => !Number.isNaN(distances[i]));
  const best = usable.sort((a, b) => distances[a] - distances[b] || lots[a] - lots[b]).slice(0, count);
  const last = best[best.length - 1];
  return { places: best.sort((a, b) => a - b), tolerance: distances[last], lot: lots[last] };
}

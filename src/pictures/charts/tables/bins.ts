import type { Point } from '../figure.js';

interface Bins {
  /** One more than there are bins. */
  edges: number[];
  /** For each bin, how many of the values are in it. */
  count(values: Iterable<number>): number[];
}

/** About `wanted` equal bins. Narrow ones for `whole` numbers hold equally many of them, or the bars would make a comb. */
export function binsBetween(low: number, high: number, wanted: number, { whole = false, log = false }): Bins {
  const [to, from] = log ? [Math.log, Math.exp] : [Number, Number];
  let [start, length] = [to(low), Math.round(wanted)];
  let width = (to(high) - start) / length;
  if (whole && !log && width > 0 && width < 10) {
    width = Math.ceil((high - low + 1) / wanted);
    [start, length] = [low - 0.5, Math.ceil((high - low + 1) / width)];
  } else if (width === 0) {
    width = Math.abs(start) / 10 || 1;
    [start, length] = [start - 2.5 * width, 5];
  }
  return {
    edges: Array.from({ length: length + 1 }, (_, i) => Number(from(start + i * width).toPrecision(12))),
    count(values) {
      const counts: number[] = Array(length).fill(0);
      for (const value of values) counts[Math.min(Math.max(Math.floor((to(value) - start) / width), 0), length - 1)]++;
      return counts;
    },
  };
}

/** The line round the bars of a histogram. */
export function outlineOf({ edges }: Bins, heights: number[]): Point[] {
  return edges.flatMap((x, i) => [heights[i - 1] ?? 0, heights[i] ?? 0].map((y) => ({ x, y, low: 0, high: y })));
}

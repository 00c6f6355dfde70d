import type { Point } from '../figure.js';

/**
 * Shortens a line of any length as it arrives. Neighboring points share a bucket, of which only the extremes are
 * kept, so no peak or trough is lost. When the buckets run out, they are joined in pairs.
 */
export class Thinner {
  private buckets: Point[][] = [];
  private open: Point[] = [];
  private taken = 0;
  private bucketSize = 1;

  /** An even number: by default, about as many as a chart is wide in pixels at the least. */
  constructor(private readonly mostBuckets = 1200) {}

  add(point: Point): void {
    this.open.push(point);
    if (this.open.length > 64) this.open = extremes(this.open);
    if (++this.taken < this.bucketSize) return;
    this.buckets.push(extremes(this.open));
    this.open = [];
    this.taken = 0;
    if (this.buckets.length < this.mostBuckets) return;
    const old = this.buckets;
    this.buckets = Array.from({ length: old.length / 2 }, (_, i) => extremes([...old[2 * i], ...old[2 * i + 1]]));
    this.bucketSize *= 2;
  }

  points(): Point[] {
    return [...this.buckets.flat(), ...extremes(this.open)];
  }
}

const MEASURES: ((point: Point) => number)[] = [
  ({ x }) => x,
  ({ x }) => -x,
  ({ y }) => y,
  ({ y }) => -y,
  ({ high }) => high ?? NaN,
  ({ low }) => -(low ?? NaN),
];

function extremes(points: Point[]): Point[] {
  if (points.length <= 2) return points;
  const kept = new Set([0, points.length - 1]);
  for (const measure of MEASURES) {
    let best = 0;
    let most = -Infinity;
    for (let i = 0; i < points.length; i++) {
      const value = measure(points[i]);
      if (value > most) {
        most = value;
        best = i;
      }
    }
    kept.add(best);
  }
  return points.filter((_, i) => kept.has(i));
}

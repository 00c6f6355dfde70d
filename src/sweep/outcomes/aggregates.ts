import { Series } from '../../series.js';
import { AGGREGATES, aggregate } from '../../statistics.js';
import { lagOf, periodOf } from './cycles.js';

export const OVER_TICKS = [...AGGREGATES, 'first', 'period', 'lag', 'cor'] as const;
export type OverTicks = (typeof OVER_TICKS)[number];

/** Takes an aggregate's operands tick by tick. */
export interface Accumulator {
  add(tick: number, a: number, b: number): void;
  /** NaN for an empty one. `p` is for `quantile`. */
  result(p: number): number;
}

/** For the aggregates that need no series. The moments are Welford's, which lose no digits to a large mean. */
class Running implements Accumulator {
  private count = 0;
  private sum = 0;
  private min = Infinity;
  private max = -Infinity;
  private first = NaN;
  private meanA = 0;
  private meanB = 0;
  private squaresA = 0;
  private squaresB = 0;
  private products = 0;

  constructor(private readonly name: OverTicks) {}

  add(tick: number, a: number, b: number): void {
    this.count++;
    this.sum += a;
    this.min = Math.min(this.min, a);
    this.max = Math.max(this.max, a);
    if (Math.abs(a) > 0 && Number.isNaN(this.first)) this.first = tick;
    const offA = a - this.meanA;
    const offB = b - this.meanB;
    this.meanA += offA / this.count;
    this.meanB += offB / this.count;
    this.squaresA += offA * (a - this.meanA);
    this.squaresB += offB * (b - this.meanB);
    this.products += offA * (b - this.meanB);
  }

  result(): number {
    const { name, count, sum } = this;
    if (name === 'sum') return sum;
    if (count === 0) return NaN;
    if (name === 'min' || name === 'max' || name === 'first') return this[name];
    if (name === 'mean') return this.min === this.max ? this.min : sum / count;
    if (name === 'sd') return Math.sqrt(this.squaresA / count);
    return this.products / Math.sqrt(this.squaresA * this.squaresB);
  }
}

class Distinct implements Accumulator {
  private readonly seen = new Set<number>();

  add(_: number, a: number): void {
    this.seen.add(a);
  }

  result(): number {
    return this.seen.has(NaN) ? NaN : this.seen.size;
  }
}

class Kept implements Accumulator {
  private readonly a = new Series(Float64Array);
  private readonly b = new Series(Float64Array);
  private latest = NaN;
  private hasGap = false;

  constructor(private readonly name: 'median' | 'quantile' | 'period' | 'lag') {}

  add(tick: number, a: number, b: number): void {
    if (tick > this.latest + 1) this.hasGap = true;
    this.latest = tick;
    this.a.push(a);
    if (this.name === 'lag') this.b.push(b);
  }

  result(p: number): number {
    const { name, a, b } = this;
    if (name === 'median' || name === 'quantile') return p >= 0 && p <= 1 ? aggregate(name, a.values, p) : NaN;
    if (this.hasGap) return NaN;
    return name === 'lag' ? lagOf(a.values, b.values) : periodOf(a.values);
  }
}

export function accumulatorOf(name: OverTicks): Accumulator {
  if (name === 'median' || name === 'quantile' || name === 'period' || name === 'lag') return new Kept(name);
  return name === 'distinct' ? new Distinct() : new Running(name);
}

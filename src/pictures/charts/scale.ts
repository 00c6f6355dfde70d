import { ticks as ticksOf } from 'd3-array';
import { roundStep } from '../labels.js';
import type { Axis, HeatPanel, TracePanel } from './figure.js';

/** How an axis lays out its values. Both ways of drawing use it, so they agree. */
export interface Scale {
  /** A `symlog` scale is logarithmic, but straight between 0 and `constant`, so that an extinction has a place. */
  type: 'linear' | 'log' | 'symlog';
  constant: number;
  low: number;
  high: number;
  ticks: number[];
}

export function horizontalScale({ kind, x, traces }: TracePanel, ticks: number): Scale {
  const values = x.range ?? traces.flatMap(({ points }) => points.map((point) => point.x));
  if (x.labels)
    return { type: 'linear', constant: 1, low: -0.5, high: x.labels.length - 0.5, ticks: [...x.labels.keys()] };
  const scale = scaleOf(values, x, ticks, kind === 'path' ? 'round' : 'tight');
  scale.ticks = x.ticks ?? scale.ticks;
  if (kind === 'series' || kind === 'path' || kind === 'histogram') return scale;
  // Dots at the ends would be cut by the frame.
  const margin = (scale.high - scale.low) * 0.04;
  if (scale.type === 'linear') return { ...scale, low: scale.low - margin, high: scale.high + margin };
  return scale.type === 'log' ? { ...scale, low: scale.low / 1.2, high: scale.high * 1.2 } : scale;
}

export function verticalScale({ kind, y, traces }: TracePanel, ticks: number): Scale {
  const points = traces.flatMap((trace) => trace.points);
  // On a log scale, an interval that reaches down to 0 would flatten everything else.
  const values = points.flatMap(({ y: value, low, high }) => [value, y.log && !low ? NaN : (low ?? NaN), high ?? NaN]);
  return scaleOf(y.range ?? values, y, ticks, kind === 'path' || y.floats || y.range ? 'round' : 'zero');
}

export function colorScale({ value, cells }: HeatPanel): Scale {
  const values = value.range ?? cells.map((cell) => cell.value);
  return scaleOf(values, value, 5, 'round');
}

/** Where a value lies, from 0 at the scale's low end to 1 at its high end. */
export function shareOf({ type, constant, low, high }: Scale, value: number): number {
  const place = (v: number): number => {
    if (type === 'linear') return v;
    return type === 'log' ? Math.log(v) : Math.log1p(v / constant);
  };
  return (place(Math.min(Math.max(value, low), high)) - place(low)) / (place(high) - place(low));
}

function scaleOf(values: number[], axis: Axis, ticks: number, ends: 'tight' | 'round' | 'zero'): Scale {
  let [low, high, smallest] = [Infinity, -Infinity, Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
    if (value > 0 && value < smallest) smallest = value;
  }
  if (axis.log && low >= 0 && high > 0) return logScale(low, high, smallest, ticks);
  if (low > high) [low, high] = [0, 1];
  if (ends === 'zero') [low, high] = [Math.min(low, 0), Math.max(high, 0)];
  if (low === high) [low, high] = low === 0 ? [0, 1] : [low - Math.abs(low) / 2, high + Math.abs(high) / 2];
  const whole =
    high - low >= (axis.range ? 3 : 1) && values.every((value) => Number.isNaN(value) || Number.isInteger(value));
  const step = Math.max(roundStep(high - low, ticks), whole ? 1 : 0);
  if (ends !== 'tight') [low, high] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
  // d3 alone would take the nearest round step, and so at times more ticks than there is room for.
  return {
    type: 'linear',
    constant: 1,
    low,
    high,
    ticks: ticksOf(low - step * 1e-9, high + step * 1e-9, (high - low) / step),
  };
}

function logScale(low: number, high: number, smallest: number, most: number): Scale {
  const first = Math.floor(Math.log10(smallest));
  const last = Math.max(Math.ceil(Math.log10(high)), first + 1);
  const marks = (factors: number[]): number[] =>
    Array.from({ length: last - first + 1 }, (_, i) =>
      factors.map((factor) => Number(`${factor}e${first + i}`)),
    ).flat();
  const round = marks([1, 2, 5]);
  const bottom = round.findLast((value) => value <= smallest) ?? smallest;
  const top = round.find((value) => value >= high && value > bottom) ?? high;
  const within = (values: number[]): number[] => values.filter((value) => value >= bottom && value <= top);
  const powers = within(marks([1]));
  const every = Math.ceil(powers.length / (most + 1));
  const ticks = within(round).length <= most + 2 ? within(round) : powers.filter((_, i) => i % every === 0);
  if (low > 0) return { type: 'log', constant: bottom, low: bottom, high: top, ticks };
  return { type: 'symlog', constant: bottom / 2, low: 0, high: top, ticks: [0, ...ticks] };
}

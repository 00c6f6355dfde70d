export const AGGREGATES = ['sum', 'mean', 'sd', 'min', 'max', 'median', 'quantile', 'distinct'] as const;
export type AggregateName = (typeof AGGREGATES)[number];

function sumOf(values: Float64Array): number {
  let sum = 0;
  let i = 0;
  // V8 checks an array once in each round of a loop, which costs more than adding.
  for (; i + 4 <= values.length; i += 4) sum = sum + values[i] + values[i + 1] + values[i + 2] + values[i + 3];
  for (; i < values.length; i++) sum += values[i];
  return sum;
}

/** Equal values have exactly that mean, and so an sd of exactly 0. */
function meanOf(values: Float64Array): number {
  const [first] = values;
  return values.every((value) => value === first) ? first : sumOf(values) / values.length;
}

function sdOf(values: Float64Array): number {
  const mean = meanOf(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) * (values[i] - mean);
  return Math.sqrt(squares / values.length);
}

function extremeOf(values: Float64Array, better: (a: number, b: number) => number): number {
  let [best] = values;
  for (let i = 1; i < values.length; i++) best = better(best, values[i]);
  return best;
}

/** Of ascending values. Interpolates as R and NumPy do by default. */
export function quantileOf(sorted: ArrayLike<number>, p: number): number {
  const place = p * (sorted.length - 1);
  const low = sorted[Math.floor(place)];
  const high = sorted[Math.ceil(place)];
  return low === high ? low : low + (place - Math.floor(place)) * (high - low);
}

export function reorders(name: AggregateName): boolean {
  return name === 'median' || name === 'quantile' || name === 'distinct';
}

/**
 * Adds up in the order given, and sorts the values in place if it `reorders`.
 * `sd` divides by n, and `p` is for `quantile`. The result is
 * NaN if a value is, and over nothing for all but `sum` and `distinct`.
 */
export function aggregate(name: AggregateName, values: Float64Array, p = 0.5): number {
  if (values.length === 0) return name === 'sum' || name === 'distinct' ? 0 : Number.NaN;
  if (name === 'sum') return sumOf(values);
  if (name === 'mean') return meanOf(values);
  if (name === 'sd') return sdOf(values);
  if (name === 'min' || name === 'max') return extremeOf(values, Math[name]);
  // A NaN sorts last.
  if (Number.isNaN(values.sort().at(-1))) return Number.NaN;
  if (name !== 'distinct') return quantileOf(values, name === 'median' ? 0.5 : p);
  let distinct = 1;
  for (let i = 1; i < values.length; i++) if (values[i] !== values[i - 1]) distinct++;
  return distinct;
}

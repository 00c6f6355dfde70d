/** What is known about one column over some runs. A figure that does not exist is NaN. */
export interface Figures {
  /** The runs that have a value. */
  n: number;
  mean: number;
  sd: number;
  /** The ends of the 95% interval of the mean. */
  low: number;
  high: number;
  min: number;
  median: number;
  max: number;
}

/** Sorts `sample` in place, so the figures do not depend on the order of the runs. */
export function figuresOf(sample: Float64Array): Figures {
  const n = sample.length;
  if (n === 0) return { n, mean: NaN, sd: NaN, low: NaN, high: NaN, min: NaN, median: NaN, max: NaN };
  if (n > 1) sample.sort();
  let sum = 0;
  for (let i = 0; i < n; i++) sum += sample[i];
  const mean = sum / n;
  let squares = 0;
  for (let i = 0; i < n; i++) squares += (sample[i] - mean) * (sample[i] - mean);
  const sd = n > 1 ? Math.sqrt(squares / (n - 1)) : NaN;
  const margin = n > 1 ? (studentT95(n - 1) * sd) / Math.sqrt(n) : NaN;
  const median = (sample[(n - 1) >> 1] + sample[n >> 1]) / 2;
  return { n, mean, sd, low: mean - margin, high: mean + margin, min: sample[0], median, max: sample[n - 1] };
}

export const NORMAL_95 = 1.959963984540054;
/** From here on the expansion is right to 12 digits, and the exact series gets long. */
const MANY_DEGREES = 500;
const known = new Map<number, number>();

/**
 * The value that Student's t stays within, on either side, with chance 0.95. jstat's is right to only 8 digits, which
 * would change the last decimals of summaries.
 */
export function studentT95(degrees: number): number {
  if (degrees >= MANY_DEGREES) return expandFromNormal(degrees);
  let t = known.get(degrees);
  if (t === undefined) {
    let [low, high] = [0, Math.PI / 2];
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2;
      if (chanceWithin(middle, degrees) < 0.95) low = middle;
      else high = middle;
    }
    t = Math.sqrt(degrees) * Math.tan(low);
    known.set(degrees, t);
  }
  return t;
}

/** The chance that |t| is below sqrt(degrees) * tan(angle): a finite series, as the degrees are whole. */
function chanceWithin(angle: number, degrees: number): number {
  const odd = degrees % 2;
  const cos = Math.cos(angle);
  let sum = 0;
  for (let power = odd, term = odd ? cos : 1; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cos * cos * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The Cornish-Fisher expansion in powers of 1 / degrees. */
function expandFromNormal(degrees: number): number {
  const z = NORMAL_95;
  const terms = [
    z,
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduceRight((rest, term) => term + rest / degrees);
}

import { cos, sin } from '../../config/formula/math.js';
import { aggregate } from '../../statistics.js';

/** Correlations that differ by less than this are equal, but for the rounding of the transform. */
const SLACK = 1e-10;

/** The length of a series' cycle, or NaN if it has none. */
export function periodOf(series: Float64Array): number {
  const n = series.length;
  const correlations = crossCorrelations(series, series);
  let lag = 1;
  while (lag < n && !(correlations[lag] < -SLACK)) lag++;
  while (lag < n && !(correlations[lag] > SLACK)) lag++;
  let peak = lag;
  for (; lag < n && correlations[lag] > SLACK; lag++) if (correlations[lag] > correlations[peak] + SLACK) peak = lag;
  if (3 * peak > n) return NaN;
  let squares = 0;
  for (let i = 1; i < peak; i++) squares += correlations[i] * correlations[i];
  const bartlett = Math.sqrt((1 + 2 * squares) / n);
  return correlations[peak] >= 2 * bartlett ? peak : NaN;
}

/** The steps by which `follower` comes after `leader`, up to the leader's period. */
export function lagOf(leader: Float64Array, follower: Float64Array): number {
  const period = periodOf(leader);
  if (Number.isNaN(period)) return NaN;
  const correlations = crossCorrelations(leader, follower);
  let best = 0;
  for (let shift = 1; shift <= period; shift++) if (correlations[shift] > correlations[best] + SLACK) best = shift;
  return Number.isNaN(correlations[best]) ? NaN : best;
}

interface Spectrum {
  re: Float64Array;
  im: Float64Array;
}

/** For each shift, that of `a` with the later `b`, as R's `ccf` defines it. By FFT, as a run may have millions of ticks. */
function crossCorrelations(a: Float64Array, b: Float64Array): Float64Array {
  let size = 2;
  while (size < 2 * a.length) size *= 2;
  const one = spectrumOf(a, size);
  const other = a === b ? one : spectrumOf(b, size);
  const { re, im } = one;
  // The conjugate of the product that is wanted, so that a forward transform takes it back.
  for (let i = 0; i < size; i++) {
    const real = re[i] * other.re[i] + im[i] * other.im[i];
    im[i] = im[i] * other.re[i] - re[i] * other.im[i];
    re[i] = real;
  }
  transform(one);
  for (let i = 0; i < a.length; i++) re[i] /= size * a.length;
  return re;
}

/** Of the standardized series, padded with zeros. All NaN if it never varies. */
function spectrumOf(series: Float64Array, size: number): Spectrum {
  const [mean, sd] = [aggregate('mean', series), aggregate('sd', series)];
  const spectrum = { re: new Float64Array(size), im: new Float64Array(size) };
  for (let i = 0; i < series.length; i++) spectrum.re[i] = (series[i] - mean) / sd;
  transform(spectrum);
  return spectrum;
}

/** Half a turn of the unit circle, for the longest series so far. */
let roots: Spectrum = { re: new Float64Array(0), im: new Float64Array(0) };

/** Cooley and Tukey's, in place. It decides a run's row, so it is our own, with the sines of formulas. */
function transform({ re, im }: Spectrum): void {
  const size = re.length;
  if (2 * roots.re.length < size) {
    const angles = Float64Array.from({ length: size / 2 }, (_, i) => (-2 * Math.PI * i) / size);
    roots = { re: angles.map(cos), im: angles.map(sin) };
  }
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const real = re[i];
    const imaginary = im[i];
    re[i] = re[j];
    im[i] = im[j];
    re[j] = real;
    im[j] = imaginary;
  }
  for (let half = 1; half < size; half *= 2) {
    const stride = roots.re.length / half;
    for (let start = 0; start < size; start += 2 * half) {
      for (let i = start, j = start + half, root = 0; i < start + half; i++, j++, root += stride) {
        const real = re[j] * roots.re[root] - im[j] * roots.im[root];
        const imaginary = re[j] * roots.im[root] + im[j] * roots.re[root];
        re[j] = re[i] - real;
        im[j] = im[i] - imaginary;
        re[i] += real;
        im[i] += imaginary;
      }
    }
  }
}

// Kernel.
import {
  type f64,
  highWord,
  type i32,
  lowBits,
  magnitude,
  real,
  whole,
  withHighWord,
} from '../../dialect/js/numbers.js';

// Math.pow and its kin may differ in the last bit between Node versions. These use only operations that
// IEEE 754 defines exactly, so they give the same bits everywhere.

// Each constant is split so that its leading parts times a whole number are exact.
const LN2_HIGH: f64 = Math.floor(Math.LN2 * 0x100000000) / 0x100000000;
const LN2_LOW: f64 = Math.LN2 - LN2_HIGH + 2.3190468138462996e-17;
const HALF_PI_1: f64 = Math.floor((Math.PI / 2) * 0x100000) / 0x100000;
const HALF_PI_2: f64 = Math.floor((Math.PI / 2 - HALF_PI_1) * 0x20000000000) / 0x20000000000;
const HALF_PI_3: f64 = Math.PI / 2 - HALF_PI_1 - HALF_PI_2;
const HALF_PI_4: f64 = 6.123233995736766e-17;

const SMALLEST_NORMAL: f64 = 2.2250738585072014e-308;

/** For a whole `exponent` from -1022 to 1023. */
function powerOfTwo(exponent: i32): f64 {
  return withHighWord(0, (exponent + 1023) << 20);
}

export function exp(x: f64): f64 {
  if (!(x < 710)) return x * Infinity;
  if (x < -746) return 0;
  const twos = whole(Math.floor(x * Math.LOG2E + 0.5));
  const r = x - real(twos) * LN2_HIGH - real(twos) * LN2_LOW;
  const r2 = r * r;
  // The Taylor series, as two chains that the processor works on side by side.
  const even: f64 =
    1 / 2 + r2 * (1 / 24 + r2 * (1 / 720 + r2 * (1 / 40320 + r2 * (1 / 3628800 + r2 * (1 / 479001600)))));
  const odd: f64 =
    1 / 6 + r2 * (1 / 120 + r2 * (1 / 5040 + r2 * (1 / 362880 + r2 * (1 / 39916800 + r2 * (1 / 6227020800)))));
  const near: f64 = 1 + (r + r2 * (even + r * odd));
  if (twos > -1000 && twos < 1000) return near * powerOfTwo(twos);
  return near * powerOfTwo(twos >> 1) * powerOfTwo(twos - (twos >> 1));
}

/** The natural logarithm. */
export function log(x: f64): f64 {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x === Infinity) return x;
  const lift = x < SMALLEST_NORMAL ? 54 : 0;
  const lifted = lift > 0 ? x * powerOfTwo(lift) : x;
  // Splits x into 2^twos times a mantissa between sqrt(1/2) and sqrt(2); 0x3fe6a09e is the high word of sqrt(1/2).
  const high = highWord(lifted);
  const shift = (high - 0x3fe6a09e) >> 20;
  const twos = real(shift - lift);
  const f = withHighWord(lifted, high - (shift << 20)) - 1;
  // log(1 + f) = 2 atanh(s), and 2s = f - sf.
  const s = f / (2 + f);
  const s2 = s * s;
  const s4 = s2 * s2;
  const first: f64 = 2 / 3 + s4 * (2 / 7 + s4 * (2 / 11 + s4 * (2 / 15 + s4 * (2 / 19))));
  const second: f64 = 2 / 5 + s4 * (2 / 9 + s4 * (2 / 13 + s4 * (2 / 17 + s4 * (2 / 21))));
  return twos * LN2_HIGH + (f - (s * (f - s2 * first - s4 * second) - twos * LN2_LOW));
}

/** @inline */
function isInteger(value: f64): boolean {
  return value - Math.floor(value) === 0;
}

function wholePower(base: f64, exponent: i32): f64 {
  let result: f64 = 1;
  let square = base;
  for (let left = magnitude(exponent); left > 0; left >>= 1) {
    if (left & 1) result *= square;
    square *= square;
  }
  return exponent < 0 ? 1 / result : result;
}

/** Kleiber's exponent, common enough in ecology to have a path of its own. @inline */
export function threeQuarterPower(base: f64): f64 {
  const root = Math.sqrt(base);
  return root * Math.sqrt(root);
}

export function pow(base: f64, exponent: f64): f64 {
  const isWhole = isInteger(exponent);
  // Multiplying keeps 10^3 and 2^100 exact, but for other bases its error grows with the exponent.
  if (isWhole && Math.abs(exponent) <= (isInteger(base) ? 1024 : 32)) return wholePower(base, whole(exponent));
  if (exponent === 0.5) return Math.sqrt(base);
  if (exponent === 0.25) return Math.sqrt(Math.sqrt(base));
  if (exponent === 0.75) return threeQuarterPower(base);
  if (base < 0 && isWhole) return (exponent % 2 === 0 ? 1 : -1) * exp(exponent * log(-base));
  return exp(exponent * log(base));
}

/** For an angle within an eighth of a turn of 0. @inline */
export function nearSine(r: f64): f64 {
  const r2 = r * r;
  const tail: f64 = 1 / 39916800 - r2 * (1 / 6227020800 - r2 * (1 / 1307674368000 - r2 * (1 / 355687428096000)));
  return r - r * r2 * (1 / 6 - r2 * (1 / 120 - r2 * (1 / 5040 - r2 * (1 / 362880 - r2 * tail))));
}

/** @inline */
export function nearCosine(r: f64): f64 {
  const r2 = r * r;
  const tail: f64 = 1 / 3628800 - r2 * (1 / 479001600 - r2 * (1 / 87178291200 - r2 * (1 / 20922789888000)));
  return 1 - r2 * (1 / 2 - r2 * (1 / 24 - r2 * (1 / 720 - r2 * (1 / 40320 - r2 * tail))));
}

/** The sine of `angle` plus so many quarter turns. */
function turnedSine(angle: f64, extraQuarters: i32): f64 {
  // Past 2^32 quarter turns the split of pi is no longer exact. Such an angle has few digits of phase left anyway.
  const x = Math.abs(angle) < 6e9 ? angle : angle % (2 * Math.PI);
  const quarters = Math.floor(x * (2 / Math.PI) + 0.5);
  const r = x - quarters * HALF_PI_1 - quarters * HALF_PI_2 - quarters * HALF_PI_3 - quarters * HALF_PI_4;
  const quadrant = (lowBits(quarters) + extraQuarters) & 3;
  const value = quadrant & 1 ? nearCosine(r) : nearSine(r);
  return quadrant & 2 ? -value : value;
}

export function sin(angle: f64): f64 {
  return turnedSine(angle, 0);
}

export function cos(angle: f64): f64 {
  return turnedSine(angle, 1);
}

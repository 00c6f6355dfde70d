// Kernel.
import type { f64 } from './dialect/js/numbers.js';

/** A decimal such as 0.145 is stored a hair off; this much slack, 2^-50, puts its products back where they belong. */
export const DECIMAL_SLACK: f64 = 8.881784197001252e-16;

/** Rounds to the nearest whole number, halves away from zero, as if the operands had been exact decimals. @inline */
export function roundHalfAway(value: f64): f64 {
  const rounded = Math.floor(Math.abs(value) * (1 + DECIMAL_SLACK) + 0.5);
  return value < 0 ? 0 - rounded : rounded;
}

/** Energy and traits are held as whole thousandths, so that sums are exact in any order. @inline */
export function toThousandths(value: f64): f64 {
  return roundHalfAway(value * 1000);
}

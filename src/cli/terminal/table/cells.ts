import type { Column, Value } from '../../../tables/row.js';
import { printable } from '../text.js';

const DIGITS = 4;
const NOTHING = '-';

function decimalsFor(value: number, digits: number): number {
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
}

/** Rounds numbers that belong together to the same decimals: four digits of the largest, and no needless zeros. */
export function rounder(values: readonly Value[]): (value: Value) => string {
  const numbers = values.filter((value) => typeof value === 'number');
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let decimals = Math.min(6, decimalsFor(largest, DIGITS));
  const needsNoMore = (fewer: number): boolean => numbers.every((value) => Number(value.toFixed(fewer)) === value);
  while (decimals > 0 && needsNoMore(decimals - 1)) decimals--;
  return (value) => {
    if (typeof value !== 'number') return asItIs(value);
    if (Math.abs(value) >= 1e12) return value.toExponential(DIGITS - 1);
    const text = value.toFixed(decimals);
    // What is not 0 must not look as if it were.
    if (value === 0 || Number(text) !== 0) return text;
    return Math.abs(value) < 1e-4 ? value.toExponential(0) : String(Number(value.toPrecision(1)));
  };
}

function asItIs(value: Value): string {
  return value === null ? NOTHING : printable(String(value));
}

/** A column as it is shown. A key keeps as many digits as it takes to tell its values apart. */
export function cellsOf({ type, role }: Column, values: readonly Value[]): string[] {
  if (type === 'integer' || type === 'text') return values.map(asItIs);
  if (role !== 'key') return values.map(rounder(values));
  for (let digits = DIGITS; ; digits++) {
    const short = (value: number): number =>
      Number.isInteger(value) ? value : Number(value.toFixed(Math.min(100, decimalsFor(value, digits))));
    const cells = values.map((value) => asItIs(typeof value === 'number' ? short(value) : value));
    if (digits > 17 || new Set(cells).size === new Set(values).size) return cells;
  }
}

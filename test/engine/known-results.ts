import { expect } from 'vitest';
import { loadWorld, simulate } from '../../src/index.js';
import { mean } from '../reference/terms.js';

/** The last row of a built-in world. */
export function lastRow(name, overrides = {}) {
  return [...simulate(loadWorld(name, { ...overrides, 'output.every': 1e9 }), { threads: 1 })].at(-1);
}

/** A column's last value with each of the first seeds. */
export function replicates(runs, name, column, overrides = {}) {
  return Array.from({ length: runs }, (_, i) => lastRow(name, { ...overrides, seed: i + 1 })[column]);
}

/** Holds a mean to within four standard errors: its own, and that of the figure if that is a mean too. */
export function expectMean(values, figure, errorOfFigure = 0) {
  const middle = mean(values);
  const variance = values.reduce((sum, value) => sum + (value - middle) ** 2, 0) / (values.length - 1);
  expect(Math.abs(middle - figure)).toBeLessThan(4 * Math.sqrt(variance / values.length + errorOfFigure ** 2));
}

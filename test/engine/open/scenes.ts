import { expect } from 'vitest';
import { checkWorld } from '../../../src/config/check/check-world.js';
import { Simulation } from '../../../src/engine/simulation.js';
import { mean } from '../../reference/terms.js';

// Bounds on what is drawn are four standard errors wide or more, and the seed is simply the default.

export const STILL = { speed: 0, upkeep: 0 };
export const one = (x, y, rules = {}) => ({ at: [[x, y]], ...STILL, ...rules });
export const scene = (species, more = {}, grid = {}) => ({
  ticks: 1,
  world: { width: 11, height: 11, ...grid },
  species,
  ...more,
});

export const start = (data, options = {}) => Simulation.start(checkWorld(data), { threads: 1, ...options });

export function expectMean(values, expected, sd) {
  expect(Math.abs(mean(values) - expected)).toBeLessThan((4 * sd) / Math.sqrt(values.length));
}

export function correlation(a, b) {
  const [middleA, middleB] = [mean(a), mean(b)];
  const product = (u, middleU, v, middleV) => mean(u.map((value, i) => (value - middleU) * (v[i] - middleV)));
  return product(a, middleA, b, middleB) / Math.sqrt(product(a, middleA, a, middleA) * product(b, middleB, b, middleB));
}

export function expectUnrelated(a, b) {
  expect(Math.abs(correlation(a, b))).toBeLessThan(4 / Math.sqrt(a.length));
}

/** `weights` has every outcome that may occur. */
export function expectShares(outcomes, weights) {
  const total = Object.values(weights).reduce((a, b) => a + b);
  expect([...new Set(outcomes.map(String))].sort()).toEqual(Object.keys(weights).sort());
  for (const [outcome, weight] of Object.entries(weights)) {
    const p = weight / total;
    const hits = outcomes.map((value) => Number(`${value}` === outcome));
    expectMean(hits, p, Math.sqrt(p * (1 - p)));
  }
}

export const evenly = (outcomes) => Object.fromEntries(outcomes.map((outcome) => [outcome, 1]));

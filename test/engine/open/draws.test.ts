// What the reference model takes from the engine: the draws of formulas, and noise.
import { describe, expect, test } from 'vitest';
import { mean, range } from '../../reference/terms.js';
import { run } from '../play.js';
import { correlation, expectMean, expectShares, expectUnrelated, one, STILL, scene, start } from './scenes.js';

function layersOf(layers, grid = {}, more = {}) {
  const simulation = start({ world: { width: 100, height: 100, ...grid }, layers, ...more });
  return Object.keys(layers).map((name) => [...simulation.layer(name)]);
}

function poissonUpTo(middle, count) {
  let [logChance, total] = [-middle, Math.exp(-middle)];
  for (let k = 1; k <= count; k++) {
    logChance += Math.log(middle / k);
    total += Math.exp(logChance);
  }
  return total;
}

describe('draws', () => {
  // Each has its mean, its sd, and the share at or below some values.
  test.each([
    ['uniform(-1, 3)', 1, 4 / Math.sqrt(12), { '-1': 0, 0: 0.25, 2.6: 0.9, 3: 1 }],
    ['normal(5, 2)', 5, 2, { 1: 0.02275, 5: 0.5, 7: 0.84134 }],
    ['exponential(3)', 3, 3, { 0: 0, 3: 1 - Math.exp(-1), 12: 1 - Math.exp(-4) }],
    ['chance(0.3)', 0.3, Math.sqrt(0.21), { 0: 0.7, 0.99: 0.7, 1: 1 }],
    ...[0.2, 4, 29.9, 30, 77.5, 5000].map((middle) => {
      const counts = [-1, 0, 1.5].map((sds) => Math.max(0, Math.floor(middle + sds * Math.sqrt(middle))));
      const shares = Object.fromEntries(counts.map((count) => [count, poissonUpTo(middle, count)]));
      return [`poisson(${middle})`, middle, Math.sqrt(middle), shares];
    }),
  ])('%s has its distribution', (formula, middle, sd, shares) => {
    const [values] = layersOf({ a: formula });
    expectMean(values, middle, sd);
    for (const [limit, share] of Object.entries(shares)) {
      const below = values.map((value) => Number(value <= Number(limit)));
      expectMean(below, share, Math.sqrt(share * (1 - share)) + 1e-9);
    }
  });

  test('at their limits they are certain', () => {
    const layers = { a: 'chance(0)', b: 'chance(1)', c: 'poisson(0)', d: 'normal(2, 0)', e: 'exponential(0)' };
    expect(layersOf(layers).map((values) => [...new Set(values)])).toEqual([[0], [1], [0], [2], [0]]);
  });

  test('those of cells are unrelated within a formula, and across keys, cells, ticks and seeds', () => {
    const layers = { a: { start: 'uniform(0, 1)', next: 'uniform(0, 1)' }, b: 'uniform(0, 1)', c: 'normal(0, 1)' };
    const simulation = start({ world: { width: 100, height: 100 }, layers });
    const [a, b, c] = Object.keys(layers).map((name) => [...simulation.layer(name)]);
    const [first, second] = [1, 2].map(() => {
      simulation.step();
      return [...simulation.layer('a')];
    });
    const shifted = (by) => [...a.slice(by), ...a.slice(0, by)];
    for (const other of [b, c, first, shifted(1), shifted(100), layersOf(layers, {}, { seed: 2 })[0]]) {
      expectUnrelated(a, other);
    }
    expectUnrelated(first, second);
    expectShares(layersOf({ a: 'chance(0.5) + 2 * chance(0.5)' })[0], { 0: 1, 1: 1, 2: 1, 3: 1 });
  });

  test('two species with the same formula, and two traits, draw for themselves', () => {
    const traits = { u: [0, 1], v: [0, 1], w: { next: 'uniform(0, 1)' } };
    const keys = { count: 2000, ...STILL, traits };
    const { creatures } = run(scene({ a: keys, b: keys }));
    const of = (species, trait) => creatures.filter((it) => it.species === species).map((it) => it[trait]);
    for (const other of [of('a', 'v'), of('a', 'w'), of('b', 'u')]) expectUnrelated(of('a', 'u'), other);
    expect(new Set(creatures.flatMap(({ u, v, w }) => [u, v, w])).size).toBe(12000);
  });

  test('each egg of a litter has its own draws', () => {
    const traits = { u: { young: 'uniform(0, 1)' }, v: 0 };
    const breed = { litter: 3000, gift: 'uniform(0, 1)', distance: 'uniform(0, 5)', hatch: 'chance(0.5)', dies: true };
    const { creatures } = run(scene({ a: one(5, 5, { traits, mutation: { v: 1 }, breed }) }));
    expect(Math.abs(creatures.length - 1500)).toBeLessThan(4 * Math.sqrt(750));
    const columns = ['u', 'v', 'energy', 'x', 'y'].map((key) => creatures.map((young) => young[key]));
    columns.push(creatures.map(({ x, y }) => Math.hypot(x - 5, y - 5)));
    for (const [i, column] of columns.entries())
      for (const other of columns.slice(0, i)) expectUnrelated(column, other);
  });

  test('each try for a mate has its own', () => {
    const breed = { mate: { within: 'anywhere', accept: 'chance(0.2)', tries: 3 }, throw: 0 };
    const { born } = run(scene({ a: { count: 3000, ...STILL, breed } })).rows[1];
    expect(Math.abs(born - 3000 * (1 - 0.8 ** 3))).toBeLessThan(4 * Math.sqrt(750));
  });

  test('a param draws anew in each tick', () => {
    const data = scene({ a: one(0, 0) }, { ticks: 1000, params: { rain: { next: 'normal(1, 2)' } } });
    const values = run({ ...data, measures: { wet: 'rain' } }).rows.map(({ wet }) => wet);
    expectMean(values.slice(1), 1, 2);
    expectUnrelated(values.slice(1, -1), values.slice(2));
  });
});

describe('noise', () => {
  const line = (values, y, width = 100) => values.slice(y * width, (y + 1) * width);
  const column = (values, x, width = 100) => values.filter((_, cell) => cell % width === x);
  const gap = (a, b) => mean(a.map((value, i) => Math.abs(value - b[i])));

  test.each([
    [0.01, 37, 11],
    [9, 37, 11],
    [1e6, 37, 11],
    [5, 1, 50],
  ])('at scale %f, any share of %i x %i cells is met to within one', (scale, width, height) => {
    for (const edges of ['wrap', 'wall']) {
      const [values] = layersOf({ a: `noise(${scale})` }, { width, height, edges });
      for (const share of [0, 0.01, 0.3, 0.5, 0.99, 1]) {
        const count = values.filter((value) => value < share).length;
        expect(Math.abs(count - share * width * height)).toBeLessThanOrEqual(1);
      }
    }
  });

  test.each([3, 6, 15])('patches are about %i cells across, both ways', (scale) => {
    const [values] = layersOf({ a: `noise(${scale}) < 0.5` }, { width: 240, height: 240 });
    for (const step of [1, 240]) {
      const borders = values.filter((value, cell) => value !== values[(cell + step) % values.length]).length;
      expect(values.length / borders / scale).toBeGreaterThan(0.8);
      expect(values.length / borders / scale).toBeLessThan(1.25);
    }
  });

  test('it is seamless on a torus, and between walls opposite edges are unrelated', () => {
    const fields = Object.fromEntries(range(1, 8).map((i) => [`n${i}`, 'noise(10)']));
    for (const edge of [line, column]) {
      const step = (edges, from, to) => mean(layersOf(fields, { edges }).map((n) => gap(edge(n, from), edge(n, to))));
      const usual = step('wrap', 49, 50);
      expect(usual).toBeLessThan(0.1);
      expect(step('wrap', 99, 0)).toBeLessThan(1.3 * usual);
      // Two uniform numbers lie a third apart.
      expect(step('wall', 99, 0)).toBeGreaterThan(0.27);
    }
  });

  test('with a seed of its own it is the same in every replicate, and otherwise each is another', () => {
    const layers = { a: 'noise(3, 7)', b: 'noise(3, 8)', c: 'noise(3)', d: 'noise(3)' };
    const [[a, b, c, d], [sameA, , otherC]] = [1, 2].map((seed) => layersOf(layers, {}, { seed }));
    expect(sameA).toEqual(a);
    // About 2,500 of the cells are independent.
    for (const pair of [
      [a, b],
      [c, d],
      [c, otherC],
    ]) {
      expect(Math.abs(correlation(...pair))).toBeLessThan(4 / 50);
    }
  });
});

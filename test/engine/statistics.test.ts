// What many draws add up to. Each bound is four standard errors wide or more, and the seeds are simply the first.
import { expect, test } from 'vitest';
import { trophic } from '../command.js';
import { mean } from '../reference/terms.js';
import { run } from './play.js';

const variance = (values) => {
  const middle = mean(values);
  return values.reduce((sum, value) => sum + (value - middle) ** 2, 0) / (values.length - 1);
};

/** The Wolf-Sheep example of Mesa 3.1.1 on 40 seeds: each run's mean over some ticks, as mean and sd over the runs. */
const MESA = [
  { first: 1, last: 20, sheep: [281.8, 13.92], wolf: [71.44, 6.8], plants: [1090.32, 28.95] },
  { first: 21, last: 100, sheep: [331.64, 15.55], wolf: [59.83, 7.68], plants: [1048.23, 44.9] },
  { first: 101, last: 200, sheep: [364.04, 19.97], wolf: [59.21, 12.3], plants: [960.85, 47.74] },
];

test("Wolf-Sheep agrees with Mesa's", () => {
  const world = {
    ticks: 200,
    world: { width: 50, height: 50, neighbors: 4 },
    // Mesa's regrowth time is 15, and its grass is edible again one tick later.
    plants: { cover: 0.5, regrowth: 16 },
    species: {
      sheep: { count: 300, energy: [0, 8], size: 1, eats: { plants: 4 }, breed: { chance: 0.06, throw: 0 } },
      wolf: { count: 60, energy: [0, 40], size: 2, eats: { sheep: 20 }, breed: { chance: 0.05, throw: 0 } },
    },
  };
  const runs = Array.from({ length: 40 }, (_, i) => run({ ...world, seed: i + 1 }).rows);
  for (const { first, last, ...columns } of MESA) {
    for (const [name, [theirs, sd]] of Object.entries(columns)) {
      const ours = runs.map((rows) => mean(rows.slice(first, last + 1).map((row) => row[name])));
      const allowed = 4 * Math.sqrt((variance(ours) + sd ** 2) / 40);
      expect(Math.abs(mean(ours) - theirs), `${name} in ticks ${first} to ${last}`).toBeLessThan(allowed);
    }
  }
});

test.each([
  [8, 1.5],
  [4, 1],
])('wanderers with %i neighbors spread by %f a step', (neighbors, rate) => {
  const species = { a: { count: 10000, at: [[100, 100]], upkeep: 0 } };
  const { creatures } = run({ ticks: 50, world: { width: 201, height: 201, neighbors }, species });
  const squares = creatures.map(({ x, y }) => (x - 100) ** 2 + (y - 100) ** 2);
  expect(Math.abs(mean(squares) - 50 * rate)).toBeLessThan(4 * Math.sqrt(variance(squares) / 10000));
});

/** Repeats a scene on a lattice of 3,600 spots, and counts where `me`, or its young, ends up in each. */
function whereTo(neighbors, me, others, more = {}) {
  const spots = Array.from({ length: 3600 }, (_, i) => [4 + 9 * (i % 60), 4 + 9 * Math.floor(i / 60)]);
  const species = { me: { at: spots, upkeep: 0, ...me } };
  if (others) {
    const at = spots.flatMap(([x, y]) => others.around.map(([dx, dy]) => [x + dx, y + dy]));
    species.other = { at, speed: 0, upkeep: 0, ...others.rules };
  }
  const world = { ticks: 1, ...more, world: { width: 540, height: 540, neighbors, ...more.world }, species };
  const counts = new Map();
  for (const { species, x, y, age } of run(world).creatures) {
    const offset = `${(x % 9) - 4},${(y % 9) - 4}`;
    if (species === 'me' && age === (me.breed ? 0 : 1)) counts.set(offset, (counts.get(offset) ?? 0) + 1);
  }
  return [...counts.values()];
}

function expectEven(counts, ways) {
  expect(counts).toHaveLength(ways);
  const expected = 3600 / ways;
  for (const count of counts) expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected * (1 - 1 / ways)));
}

const CROSS = [
  [2, 0],
  [-2, 0],
  [0, 2],
  [0, -2],
];

test.each([8, 4])('no direction is favored with %i neighbors', (neighbors) => {
  const hunter = { size: 2, eats: { smaller: 1 } };
  expectEven(whereTo(neighbors, { sense: 2 }, { around: CROSS, rules: hunter }), 4);
  expectEven(whereTo(neighbors, { sense: 2 }, { around: [[0, 0]], rules: hunter }), 4);
  expectEven(whereTo(neighbors, { sense: 2, ...hunter }, { around: CROSS }), 4);
  expectEven(whereTo(neighbors, { speed: 0, breed: { throw: 2 } }), neighbors === 8 ? 24 : 12);

  const line = (y) => Array.from({ length: 540 }, (_, x) => (x % 9 === 4 && y % 9 === 4 ? 'b' : '.')).join('');
  const map = Array.from({ length: 540 }, (_, y) => line(y)).join('\n');
  const meadow = { world: { map }, terrain: { b: { plants: false } }, plants: {} };
  expectEven(whereTo(neighbors, { sense: 2, eats: { plants: 1 } }, null, meadow), neighbors);
});

test.each([1, 2, 3])('the pond keeps all three species for 5,000 ticks with seed %i', (seed) => {
  const flags = ['--seed', `${seed}`, '--ticks', '5000', '--every', '5000', '--format', 'ndjson'];
  const last = JSON.parse(trophic(['run', 'pond', ...flags]).stdout.split('\n')[1]);
  expect(last.tick).toBe(5000);
  for (const name of ['minnow', 'perch', 'pike']) expect(last[name]).toBeGreaterThan(0);
});

test("without selection a trait's variance grows by sd squared each generation", () => {
  // Each has one young and dies, so the lines are independent random walks.
  const a = { count: 4000, size: 100, upkeep: 0, lifespan: 1, breed: { throw: 0 }, mutation: { size: 0.5 } };
  const world = { ticks: 30, world: { width: 80, height: 80 }, species: { a } };
  const sizes = run(world, { lineage: true })
    .creatures.filter(({ generation }) => generation === 30)
    .map(({ size }) => size);
  expect(sizes).toHaveLength(4000);
  expect(Math.abs(variance(sizes) / (30 * 0.25) - 1)).toBeLessThan(4 * Math.sqrt(2 / 4000));
  expect(Math.abs(mean(sizes) - 100)).toBeLessThan(4 * Math.sqrt(7.5 / 4000));
});

test.each([1, 2, 3])('a trait that only costs energy declines, with seed %i', (seed) => {
  const finalSize = (upkeep) => {
    const a = { count: 500, size: 5, upkeep, eats: { plants: 5 }, breed: { energy: 15 }, mutation: { size: 0.15 } };
    const world = { width: 40, height: 40, turns: 'random' };
    const output = { every: 1200, stats: 'traits' };
    return run({ seed, ticks: 1200, world, plants: { regrowth: 8 }, species: { a }, output }).rows[1].a_size_mean;
  };
  expect(finalSize('0.5 + 0.1 * size')).toBeLessThan(3.5);
  expect(Math.abs(finalSize(1) - 5)).toBeLessThan(1);
});

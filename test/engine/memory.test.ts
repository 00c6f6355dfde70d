import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { planMemory } from '../../src/engine/memory/footprint.js';
import { Simulation } from '../../src/engine/simulation.js';
import { contentsOf } from '../../src/engine/start/snapshot.js';
import { tempDir, trophic } from '../command.js';
import { anyWorld } from './any-world.js';
import { play, run } from './play.js';

/** Every array that can be reached from a simulation's state, apart from small tables and the thread's scratch. */
function allocated(simulation) {
  const found = [];
  const visit = (value) => {
    if (ArrayBuffer.isView(value)) found.push(value);
    else if (value && typeof value === 'object') Object.values(value).forEach(visit);
  };
  const { rules: _rules, batch: _batch, desk: _desk, grid, ...state } = simulation.run.state;
  visit([state, grid.terrain]);
  return found
    .filter(({ length }) => length > 0)
    .map((array) => ({ type: array.constructor.name, bytes: array.byteLength }));
}

const bytesOf = (simulation) => allocated(simulation).reduce((sum, { bytes }) => sum + bytes, 0);
const sizes = (arrays) => arrays.map(({ type, bytes }) => `${type} ${bytes}`).sort();

test('the plan lists exactly the arrays that are allocated, at the start and on resuming', () => {
  const anyOptions = fc.record({
    index: fc.constantFrom('auto', 'dense', 'sparse'),
    engine: fc.constantFrom('wasm', 'js'),
    lineage: fc.boolean(),
    threads: fc.constantFrom(1, 3, 'auto'),
  });
  const property = fc.property(anyWorld, anyOptions, (world, options) => {
    const started = Simulation.start(world, options);
    expect(sizes(planMemory(world, options).arrays)).toEqual(sizes(allocated(started)));
    expect(planMemory(world, options).totalBytes).toBe(bytesOf(started));

    const earlier = Simulation.start(world, { threads: 1 });
    play(earlier, 5);
    const snapshot = earlier.snapshot();
    const plan = planMemory(snapshot.world, options, contentsOf(snapshot));
    expect(sizes(plan.arrays)).toEqual(sizes(allocated(Simulation.resume(snapshot, options))));
  });
  fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
});

test('a dense world with every trait evolving stays within 64 bytes a creature and 12 a cell', () => {
  const a = { count: 1e7, sense: 1, eats: { smaller: 1 }, breed: {}, mutation: { size: 1, speed: 1, sense: 1 } };
  const plan = planMemory(checkWorld({ world: { width: 5000, height: 5000 }, plants: {}, species: { a } }));
  expect(plan.index).toBe('dense');
  expect(plan.totalBytes).toBeLessThan(64 * 1e7 + 8 * 25e6);
});

test.each(['dense', 'sparse'])('the dead and the regrown give their room back (%s)', (index) => {
  const a = { count: 50, upkeep: 0, eats: { plants: 1 }, breed: { throw: 30 } };
  const events = [{ at: 14, set: { 'species.a.mortality': 0.9 } }];
  const world = checkWorld({
    ticks: 30,
    world: { width: 500, height: 500 },
    plants: { regrowth: 5 },
    species: { a },
    events,
  });
  const simulation = Simulation.start(world, { index, threads: 1 });
  const before = bytesOf(simulation);
  play(simulation, 13);
  expect(bytesOf(simulation) - before).toBeGreaterThan(3e6);
  play(simulation);
  expect(bytesOf(simulation) - before).toBeLessThan(50e3);
});

test('ticks, ages, ids and totals go on past what 32 bits hold', () => {
  const species = {
    old: { count: 1, age: 1e8, upkeep: 0 },
    a: { count: 1, lifespan: 1, eats: { plants: 1 }, upkeep: 0, breed: { throw: 0 } },
  };
  const world = checkWorld({ ticks: 2e9, world: { width: 9, height: 9 }, plants: { regrowth: 1e8 }, species });
  const snapshot = Simulation.start(world, { lineage: true }).snapshot();
  const tick = 2e9 - 3;
  snapshot.creatures.age[snapshot.creatures.species.indexOf(0)] += tick;
  const late = { ...snapshot, tick, nextId: 2 ** 40, totals: snapshot.totals.map(() => 2 ** 32 - 1) };
  const { rows, creatures } = play(Simulation.resume(late, { lineage: true }));
  expect(rows.map((row) => [row.tick, row.born])).toEqual([
    [tick, 0],
    [tick + 1, 1],
    [tick + 2, 1],
    [2e9, 1],
  ]);
  expect(rows[3].plants).toBeLessThan(81);
  expect(Math.max(...creatures.map(({ age }) => age))).toBe(2.1e9);
  expect(Math.max(...creatures.map(({ id }) => id))).toBe(2 ** 40 + 2);
});

test('the far corner of the largest world behaves like any other place', () => {
  const scene = (side) => {
    const at = [
      [side - 1, side - 1],
      [0, 0],
      [side - 2, 1],
    ];
    const species = {
      a: { count: 30, at, sense: 2, upkeep: 0.5, eats: { plants: 3 }, breed: { energy: 12, throw: 2 } },
      b: { count: 3, at, size: 2, sense: 3, eats: { smaller: 4 } },
    };
    const { rows } = run({ ticks: 25, world: { width: side, height: side }, plants: { regrowth: 9 }, species });
    return rows.map((row) => ({ ...row, plants: side * side - row.plants }));
  };
  expect(scene(5e7)).toEqual(scene(300));
  expect(scene(65536)).toEqual(scene(300));
  expect(scene(65537)).toEqual(scene(300));
});

test('inspect shows a world and a checkpoint, and run refuses with the same figure', () => {
  const checkpoint = join(tempDir(), 'pond.ckpt');
  const last = trophic(['run', '--ticks', '9', '--checkpoint', checkpoint]).stdout.trim().split('\n').at(-1);
  const saved = JSON.parse(trophic(['inspect', checkpoint, '--json']).stdout);
  expect(saved).toMatchObject({ creatures: Number(last.split(',')[1]), index: 'dense', fits: true });
  expect(saved.totalBytes).toBe(saved.arrays.reduce((sum, { bytes }) => sum + bytes, 0));

  const huge = ['pond', '--set', 'world.width=1e6', '--set', 'world.height=1e6', '--set', 'plants.cover=1'];
  expect(trophic(['inspect', ...huge]).stdout).toContain('Index: sparse, since offsets for every cell would take too');
  const refused = trophic(['run', ...huge, '--index', 'dense']);
  expect([refused.status, refused.stdout]).toEqual([2, '']);
  const [total] = /(?<=Total: )[\d.]+ TB/.exec(trophic(['inspect', ...huge, '--index', 'dense']).stdout);
  expect(refused.stderr).toContain(`needs ${total} of memory`);
});

test.each([
  ['blind', {}, {}, 10_000, 1000, 'sparse'],
  ['seeing', { sense: 1 }, {}, 10_000, 1000, 'dense'],
  ['crowded out', {}, { capacity: 1 }, 10_000, 1000, 'dense'],
  ['few and seeing', { sense: 1 }, {}, 1000, 1000, 'sparse'],
  ['seeing, where that would take much memory', { sense: 1 }, {}, 1_000_000, 10_000, 'sparse'],
])('the index for scattered creatures who are %s', (_, keys, limit, count, side, index) => {
  const species = { hare: { count, ...keys }, lynx: { count: 1, size: 2, eats: { hare: 1 } } };
  expect(planMemory(checkWorld({ world: { width: side, height: side, ...limit }, species })).index).toBe(index);
});

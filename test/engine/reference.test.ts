import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { Simulation } from '../../src/engine/simulation.js';
import { runModel } from '../reference/model.js';
import { anyWorld } from './any-world.js';
import { play } from './play.js';

/** The model's means are not rounded to 6 decimals. All else must be equal. */
function expectSameRow(row, expected) {
  const rounded = { ...expected };
  for (const name in expected) {
    if (/_(mean|sd)$/.test(name) && expected[name] !== null && Math.abs(row[name] - expected[name]) < 6e-7) {
      rounded[name] = row[name];
    }
  }
  expect(row).toEqual(rounded);
}

const WAYS = ['js', 'wasm'].flatMap((engine) => ['dense', 'sparse'].map((index) => ({ engine, index })));

function expectSameRun(world) {
  const expected = runModel(world);
  const creatures = expected.creatures.map((one) => ({
    tick: expected.rows.at(-1).tick,
    ...Object.fromEntries(['species', 'x', 'y', 'age', 'id', 'parent', 'generation'].map((key) => [key, one[key]])),
    ...Object.fromEntries(['energy', 'size', 'speed', 'sense'].map((key) => [key, one[key] / 1000])),
  }));
  for (const way of WAYS) {
    const simulation = Simulation.start(world, { ...way, threads: 1, lineage: true });
    const actual = play(simulation);
    // The next gets this one's memory, with all that is left in it.
    simulation.discard();
    for (const [i, row] of expected.rows.entries()) expectSameRow(actual.rows[i], row);
    expect(actual.rows.length).toBe(expected.rows.length);
    expect(actual.ended).toBe(expected.ended);
    expect(actual.creatures).toEqual(creatures);
  }
}

test('any world gives the rows and the creatures of the reference model, in either engine and index', () => {
  const { WORLDS = 200, SEED = 1 } = process.env;
  fc.assert(fc.property(anyWorld, expectSameRun), { seed: Number(SEED), numRuns: Number(WORLDS), endOnFailure: true });
});

test.each([8, 4])('so does a corner of the pond, with %i neighbors', (neighbors) => {
  const counts = { 'species.minnow.count': 110, 'species.perch.count': 36, 'species.pike.count': 9 };
  const shape = { 'world.width': 30, 'world.height': 30, 'world.neighbors': neighbors };
  expectSameRun(loadWorld('pond', { ...counts, ...shape, ticks: 60, 'output.stats': 'all' }));
});

test.each([
  ['pond', { 'species.minnow.count': 4000 }],
  ['wolf-sheep', { 'species.sheep.count': 5000, 'species.wolf.count': 1500 }],
  ['arms-race', { 'species.blob.density': 0.45, 'species.blob.size': [0.5, 2], 'species.blob.upkeep': 0.5 }],
])('so does %s, with more creatures than a batch holds', (name, crowding) => {
  const world = loadWorld(name, { ...crowding, ticks: 5, 'plants.cover': 1, 'output.stats': 'all' });
  expectSameRun(world);
});

test('so do 64 species, who need more marks than there are', () => {
  const eats = (i) => ({ plants: 2, [`s${(i + 1) % 64}`]: 3, [`s${(i + 33) % 64}`]: 4 });
  const species = Array.from({ length: 64 }, (_, i) => [
    `s${i}`,
    { count: 9, sense: 2, eats: eats(i), breed: { energy: 11 } },
  ]);
  const world = { ticks: 6, world: { width: 16, height: 16 }, plants: {}, output: { stats: 'all' } };
  expectSameRun(checkWorld({ ...world, species: Object.fromEntries(species) }));
});

test('so do founders from a table, and plants that outlast the calendar', () => {
  const from = { x: [0, 5, 5], y: [1, 2, 2], energy: [1, 2, 3], size: [1, 2.5, 0.5] };
  const world = checkWorld({
    ticks: 2300,
    world: { width: 9, height: 9 },
    plants: { cover: 0.5, regrowth: 1100 },
    species: { a: { from, upkeep: 0, sense: 1, eats: { plants: 1 } } },
    output: { every: 7, stats: 'all' },
  });
  expectSameRun(world);
});

import fc from 'fast-check';
import { test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { anyAttempt, anyHugeWorld, anyLargeWorld } from './any-world.js';
import { expectSameRun } from './same-run.js';

const { WORLDS = 80, SEED = 1 } = process.env;

test.each([
  ['small', anyAttempt, 1],
  ['large', anyLargeWorld, 0.04],
  ['huge', anyHugeWorld, 0.1],
])('any %s world runs as in the reference model, in either engine and index', (_, anyWorld, share) => {
  const settings = { seed: Number(SEED), numRuns: Math.ceil(share * Number(WORLDS)), endOnFailure: true };
  fc.assert(fc.property(anyWorld, expectSameRun), settings);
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

test.each(['heath', 'lattice', 'flock'])('so does %s, whose rows are pinned', (name) => {
  expectSameRun(loadWorld(`test/fixtures/open/${name}.yaml`, { ticks: 8, 'output.stats': 'all' }));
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

import { expect, it } from 'vitest';
import { warningsOf } from '../../src/config/check/pitfalls.js';
import { loadWorld } from '../../src/config/load.js';
import type { Overrides } from '../../src/config/world.js';

const warnings = (overrides: Overrides): string[] => warningsOf(loadWorld('wolf-sheep', overrides));

it.each<[Overrides, string]>([
  [{ 'world.neighbors': 4 }, 'checkerboard'],
  [{ plants: null }, 'species.sheep.eats.plants: the world has no plants'],
  [{ 'species.wolf.breed': null, 'species.wolf.mutation.size': 0.1 }, 'does not breed'],
  [{ 'species.wolf.mutation.speed': { sd: 0.1, min: 2, max: 3 } }, 'starts outside 2 to 3'],
  [{ 'terrain.r': {} }, 'no cell of a map has "r"'],
  [{ 'terrain.".".regrowth': 3 }, 'the world has no map'],
  [{ events: [{ at: 501, remove: { share: 1 } }] }, 'tick 501 never comes'],
])('warns of %j', (overrides, message) => {
  expect(warnings(overrides)).toEqual([expect.stringContaining(message)]);
});

it.each<Overrides>([
  { 'world.width': 101 },
  { 'world.edges': 'wall' },
  { 'species.wolf.speed': 1.1 },
  { 'world.map': '.#' },
])('sees no checkerboard with %j', (overrides) => {
  expect(warnings({ 'world.neighbors': 4, ...overrides })).toEqual([]);
});

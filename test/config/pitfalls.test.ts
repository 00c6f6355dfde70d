import { expect, it } from 'vitest';
import { warningsOf } from '../../src/config/check/pitfalls.js';
import { loadWorld } from '../../src/config/load.js';
import type { Overrides } from '../../src/config/world.js';

const warnings = (overrides: Overrides): string[] => warningsOf(loadWorld('wolf-sheep', overrides));
const PUPS = { 'species.pup': { count: 0 }, 'species.wolf.breed.as': 'pup' };
const LATTICE = { 'world.capacity': 1, 'species.*.breed.throw': 1, 'species.wolf.sense': 1 };

it.each<[Overrides, string]>([
  [{ 'world.neighbors': 4 }, 'checkerboard'],
  [{ plants: null }, 'species.sheep.eats.plants: the world has no plants'],
  [{ 'species.wolf.breed': null, 'species.wolf.mutation.size': 0.1 }, 'does not breed'],
  [{ 'species.wolf.mutation.speed': { sd: 0.1, min: 2, max: 3 } }, 'starts outside 2 to 3'],
  [{ 'terrain.r': {} }, 'no cell of a map has "r"'],
  [{ 'terrain.".".regrowth': 3 }, 'the world has no map'],
  [{ events: [{ at: 501, remove: { share: 1 } }] }, 'tick 501 never comes'],
  [{ ...LATTICE, 'species.wolf.sense': 0 }, 'species.wolf.sense: at capacity 1 only a pounce'],
  [{ ...LATTICE, 'species.wolf.pounce': 0 }, 'species.wolf.pounce: at capacity 1'],
  [{ ...LATTICE, 'species.wolf.breed.throw': 0 }, 'it needs room to hatch'],
  [{ ...LATTICE, 'species.wolf.breed.mate.within': 0 }, 'no mate shares its cell'],
  [{ 'species.wolf.breed.hatch': 'empty' }, 'it needs an empty cell to hatch'],
  [{ 'species.wolf.breed.into': 'behind', 'species.wolf.speed': 0 }, 'only after a move'],
  [{ ...PUPS, 'species.pup.mutation.size': 0.1 }, "It is the parent's that counts"],
  [{ ...PUPS, 'species.wolf.mutation.size': 0.1 }, 'a young pup inherits only'],
  [{ 'species.wolf.heading': 90 }, 'only a species with wander.turn'],
  [{ 'species.wolf.breed': null, 'species.wolf.traits.bold': { young: 1 } }, 'traits.bold.young: has no effect'],
  [{ 'species.wolf.traits': { bold: 2 }, 'species.wolf.mutation.bold': { sd: 1, min: 0, max: 1 } }, 'outside 0 to 1'],
  [{ 'species.wolf.breed.distance': 'normal(0, 5)' }, 'Write abs(normal(0, 5))'],
  [{ 'params.rain': { ticks: [2010, 2011], values: [5, 6] }, 'plants.regrowth': 'rain' }, 'begins at tick 2010'],
  [
    {
      'species.sick': { count: 0, becomes: { wolf: 0.1 } },
      'species.wolf.becomes.sick': 0.1,
      'species.wolf.traits.bold': { start: 1 },
      'species.wolf.mutation.bold': 0.1,
    },
    'the inherited trait bold is lost',
  ],
])('warns of %j', (overrides, message) => {
  expect(warnings(overrides)).toEqual([expect.stringContaining(message)]);
});

it.each<Overrides>([
  { 'world.width': 101 },
  { 'world.edges': 'wall' },
  { 'species.wolf.speed': 1.1 },
  { 'world.map': '.#' },
  { 'world.capacity': 5 },
  { 'terrain.cliff': { wall: true, where: 'x == 3' } },
  { 'species.wolf.wander.turn': 10 },
  { 'species.wolf.traits.speed.next': 'speed + 0.1' },
])('sees no checkerboard with %j', (overrides) => {
  expect(warnings({ 'world.neighbors': 4, ...overrides })).toEqual([]);
});

it.each<Overrides>([
  LATTICE,
  { ...LATTICE, 'species.wolf.sense': 0, 'species.wolf.mutation.sense': 0.1 },
  { ...LATTICE, 'species.wolf.breed.throw': 0, 'species.wolf.breed.dies': true },
  { 'terrain.marsh': { where: 'x < 3' }, 'terrain.".".plants': false },
  { ...PUPS, 'species.*.traits': { bold: 0 }, 'species.wolf.mutation.bold': 0.1 },
])('finds nothing amiss in %j', (overrides) => {
  expect(warnings(overrides)).toEqual([]);
});

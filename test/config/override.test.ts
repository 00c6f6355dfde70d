import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadWorld } from '../../src/config/load.js';
import { describePath } from '../../src/config/override/key-facts.js';
import { amendWorld, changeRules, parseSettings, parseValue } from '../../src/config/override/override.js';
import type { Overrides } from '../../src/config/world.js';
import { packageFile } from '../../src/package.js';
import { FISH, folderWith, GRID, load, problemOf } from './worlds.js';

const pond = loadWorld('pond');
const full = loadWorld(packageFile('test', 'config', 'fixtures', 'world-v1.json'));

it.each<[string, unknown]>([
  ['20', 20],
  ['1e3', 1000],
  ['-.5', -0.5],
  ['[5,10]', [5, 10]],
  ['{x:1, y: 2}', { x: 1, y: 2 }],
  ['plants: 4', { plants: 4 }],
  ['true', true],
  ['null', null],
  ['"a, b"', 'a, b'],
  ['wall', 'wall'],
  ['#ff0000', '#ff0000'],
  ['size > 1 ? 2 : 3', 'size > 1 ? 2 : 3'],
  ['0,5', '0,5'],
])('reads the value %s', (text, value) => {
  expect(parseValue(text)).toEqual(value);
});

it('splits a setting at its first "=", and lets the later of two win', () => {
  const settings = parseSettings(['seed=1', 'stop.when = tick>=5', 'seed=2']);
  expect(Object.entries(settings)).toEqual([
    ['stop.when', 'tick>=5'],
    ['seed', 2],
  ]);
  expect(problemOf(() => parseSettings(['seed']))).toContain('--set seed: must be PATH=VALUE');
  expect(problemOf(() => parseSettings(['a=[1']))).toContain('--set a=[1: a "]" is missing');
});

describe('amendWorld', () => {
  it.each<[Overrides, object]>([
    [{ 'Species.LYNX.prey_size': '50%' }, { species: { lynx: { preySize: 0.5 } } }],
    [
      { 'species.*.upkeep': 2, 'species.lynx.upkeep': 3 },
      { species: { 'roe deer': { upkeep: 2 }, lynx: { upkeep: 3 } } },
    ],
    [{ 'species.roe_deer.energy.1': 7 }, { species: { 'roe deer': { energy: [5, 7] } } }],
    [{ 'species.lynx.breed.chance': 0.1 }, { species: { lynx: { breed: { chance: 0.1, share: 0.5 } } } }],
    [
      { 'species.roe deer.mutation.size': 0.2 },
      { species: { 'roe deer': { mutation: { size: { sd: 0.2, max: 2 } } } } },
    ],
    [{ 'species.fox': { count: 1 }, 'species.lynx.eats.Fox': 2 }, { species: { lynx: { eats: { fox: 2 } } } }],
    [{ 'params.k': 2, 'species.lynx.upkeep': 'k * size' }, { params: { k: 2 } }],
    [{ 'terrain...maxSize': 9, 'terrain."#".wall': false }, { terrain: { '.': { maxSize: 9 }, '#': { wall: false } } }],
    [{ 'events[1].remove.count': 4 }, { events: [{}, { remove: { count: 4 } }, {}] }],
    [{ 'events.2.set.plants.regrowth': 7 }, { events: [{}, {}, { set: { 'plants.regrowth': 7 } }] }],
    [{ 'events.0': null }, { events: [{ at: 4 }, { at: 5 }] }],
  ])('reaches %j', (overrides, expected) => {
    expect(amendWorld(full, overrides)).toMatchObject(expected);
  });

  it('puts count in the place of density or a table, and the reverse', () => {
    const { species } = amendWorld(full, { 'species.*.count': 2 });
    expect(Object.values(species).map(({ count, density, from }) => [count, density, from])).toEqual([
      [2, undefined, undefined],
      [2, undefined, undefined],
    ]);
    expect(amendWorld(pond, { 'species.pike.density': 0.1 }).species.pike).not.toHaveProperty('count');
    const both = { 'species.pike.count': 1, 'species.pike.density': 1 };
    expect(problemOf(() => amendWorld(pond, both))).toContain('cannot go with count');
  });

  it('takes a key out with null', () => {
    const world = amendWorld(pond, { 'species.pike.breed': null, 'species.perch.sense': null, plants: null });
    expect([world.species.pike.breed, world.species.perch.sense, world.plants]).toEqual([undefined, 0, undefined]);
  });

  it('leaves the world alone, and copies neither its map nor its founders', () => {
    const before = structuredClone(full);
    const amended = amendWorld(full, { 'world.edges': 'wrap', 'species.*.upkeep': 3, 'terrain.r.maxSize': 1 });
    expect(full).toEqual(before);
    expect(amended.world.map).toBe(full.world.map);
    expect(amended.species.lynx.from).toBe(full.species.lynx.from);
  });

  it.each<[Overrides, string]>([
    [{ 'species.lnyx.count': 1 }, 'there is no species "lnyx". Did you mean "lynx"?'],
    [{ 'params.cots': 1 }, 'there is no param "cots". Did you mean "cost"?'],
    [{ 'terrain.R.wall': true }, 'there is no terrain "R"'],
    [{ 'terrain.r': null }, 'the symbol "r", in cell 2 of this row, is not defined'],
    [{ 'events.3.at': 1 }, 'The list has 3, counted from 0.'],
    [{ 'seed.x': 1 }, 'has no part "x"'],
    [{ 'seed.': 1 }, 'is not a path'],
    [{ '__proto__.seed': 1 }, 'there is no key "__proto__"'],
    [{ 'species.__proto__.count': 1 }, 'there is no species "__proto__"'],
  ])('refuses %j', (overrides, message) => {
    expect(problemOf(() => amendWorld(full, overrides))).toContain(message);
  });

  it('lets a new map give the size, unless the world had its own', () => {
    const file = join(folderWith({ 'm.txt': '...\n...' }), 'm.txt');
    const sized = (text: string): number =>
      load(`world: { map: .. ${text} }\n${FISH}`, { 'world.map.file': file }).world.width;
    expect([sized(''), sized(', width: 8')]).toEqual([3, 8]);
  });
});

describe('loadWorld with overrides', () => {
  it('does not leak through an anchor, also in a file that needs mending', () => {
    for (const grid of [GRID, 'world: { Height: 4 }\n']) {
      const text = `${grid}species:\n  a: &a { Count: 1, breed: { chance: 0.1 } }\n  b: *a`;
      const { a, b } = load(text, { 'species.a.breed.chance': 0.9, 'species.a.count': 2, 'world.width': 3 }).species;
      expect([a.breed?.chance, a.count, b.breed?.chance, b.count]).toEqual([0.9, 2, 0.1, 1]);
    }
  });

  it('names the --set that is at fault', () => {
    expect(problemOf(() => loadWorld('pond', { seed: 2, 'world.width': -5 }))).toMatch(
      /^--set world.width=-5: world.width: must be/,
    );
    expect(problemOf(() => load(`${GRID}species: { a: { at: [[5, 0]] } }`, { 'world.width': 2 }))).toMatch(
      /^w.yaml:2:22: species.a.at.0: .* outside the world.*\(After --set world.width=2\)$/,
    );
  });
});

describe('changeRules', () => {
  it('changes rules, and what resuming needs', () => {
    const overrides = { 'species.lynx.speed': 2, 'terrain.r.maxSize': 3, seed: 5, ticks: 9, 'output.every': 4 };
    expect(changeRules(full, overrides)).toEqual(amendWorld(full, overrides));
    expect(changeRules(full, { 'world.width': 6 })).toEqual(full);
  });

  it.each<[string, unknown]>([
    ['world.height', 4],
    ['world.edges', 'wrap'],
    ['world.map', '..'],
    ['terrain.r.wall', true],
    ['plants', null],
    ['plants.cover', 1],
    ['species.fox', { count: 1 }],
    ['species.lynx.count', 1],
    ['species.lynx.energy', 1],
  ])('refuses %s', (path, value) => {
    expect(problemOf(() => changeRules(full, { [path]: value }))).toContain('cannot change once a run has begun');
  });
});

it('describes a path', () => {
  expect(describePath(full, 'Species.*.Count')).toEqual({
    paths: ['species.roe deer.count', 'species.lynx.count'],
    numeric: true,
    whole: true,
  });
  const kinds = ['params.cost', 'species.lynx.mutation.size', 'events.2.set.plants.regrowth', 'world.edges'].map(
    (path) => {
      const { numeric, whole } = describePath(full, path);
      return numeric ? (whole ? 'whole' : 'any') : 'no';
    },
  );
  expect(kinds).toEqual(['any', 'any', 'whole', 'no']);
  expect(problemOf(() => describePath(full, 'plants.regrow'))).toContain('Did you mean "regrowth"?');
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkRulesInForce, checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { amendWorld, changeRules } from '../../src/config/override/override.js';
import { formatPath } from '../../src/config/problem.js';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package.js';
import { problemOf } from './worlds.js';

const world = { width: 6, height: 4 };
const withFish = (fish: object, rest?: object): object => ({
  world,
  species: { fish: { count: 1, ...fish } },
  ...rest,
});
const withNames = (...names: string[]): object => ({
  world,
  species: Object.fromEntries(names.map((name) => [name, { count: 1 }])),
});
const REFUGE = { world: { map: '.r#', width: 6, height: 2 }, terrain: { r: { maxSize: 1.5 } } };

it('fills in every default', () => {
  expect(checkWorld(withFish({ breed: {}, mutation: { size: 0.1, sense: 1 } }, { plants: {} }))).toEqual({
    version: 1,
    seed: 1,
    ticks: 1000,
    params: {},
    world: { ...world, edges: 'wrap', neighbors: 8, turns: 'size' },
    terrain: { '.': { wall: false, plants: true }, '#': { wall: true, plants: true } },
    plants: { cover: 1, regrowth: 20 },
    species: {
      fish: {
        ...{ count: 1, energy: 10, age: 0, size: 1, speed: 1, sense: 0, upkeep: 1 },
        ...{ eats: {}, preySize: 1, pounce: 0.5, mortality: 0 },
        breed: { energy: 0, age: 0, chance: 1, share: 0.5, throw: 1 },
        mutation: { size: { sd: 0.1, min: 0.001, max: 2_000_000 }, sense: { sd: 1, min: 0, max: 32 } },
      },
    },
    events: [],
    stop: {},
    output: { format: 'csv', every: 1, stats: [], long: false },
  });
});

it('spells names, colors and groups in one way', () => {
  const { species, stop, output } = checkWorld({
    world,
    species: {
      'Roe deer': { at: [1, 2], color: '#F80' },
      lynx: { count: 0, eats: { roe_deer: 1 }, colour: 'Dark Red' },
    },
    stop: { extinct: 'LYNX' },
    output: { stats: 'Traits, flows', format: 'JSONL' },
  });
  expect(species['Roe deer']).toMatchObject({ at: [[1, 2]], color: '#ff8800' });
  expect(species.lynx).toMatchObject({ eats: { 'Roe deer': 1 }, color: '#8b0000' });
  expect(stop.extinct).toEqual(['lynx']);
  expect(output).toMatchObject({ stats: ['flows', 'traits'], format: 'ndjson' });
});

it('takes names of any script, and those that JavaScript has a use for', () => {
  const names = ['toString', 'constructor', '鯉', 'great-white shark_2'];
  const checked = amendWorld(checkWorld(withNames(...names)), { 'species.toString.eats.constructor': 2 });
  expect(Object.keys(checked.species)).toEqual(names);
  expect(Object.entries(checked.species.toString as object)).toContainEqual(['eats', { constructor: 2 }]);
  expect(problemOf(() => checkWorld(withFish({ eats: { valueOf: 1 } })))).toContain('there is no species "valueOf"');
});

it.each<[object, string]>([
  [{ species: { a: { count: 1 } }, world: { width: 3 } }, 'world.height: is missing'],
  [withFish({}, { world: { width: 50_000_001, height: 1 } }), 'from 1 to 50,000,000'],
  [withFish({}, { world: { width: 1e5, height: 10_001 }, plants: { cover: 0.9 } }), 'Set plants.cover to 1'],
  [withFish({}, { seed: 2 ** 53 }), 'seed: must be a whole number'],
  [withFish({ count: 1.5 }), 'count: must be a whole number'],
  [withFish({ count: '200%' }), 'count: must be a whole number'],
  [withFish({ size: 0 }), 'size: must be a number above 0'],
  [withFish({ speed: [1, 33] }), 'speed: must be a number from 0 to 32'],
  [withFish({ energy: [5, 2] }), 'Write [2, 5]'],
  [withFish({ upkeep: 0.0004 }), '0.0004 would round to 0'],
  [withFish({ mortality: 5 }), 'mortality: must be a number from 0 to 1'],
  [withFish({ color: 'gren' }), 'Did you mean "green"?'],
  [withFish({ mutation: { speed: { sd: 1, min: 3, max: 2 } } }), 'min (3) must not be above max (2)'],
  [withFish({ eats: { plants: 'prey.size' } }), 'there is no "prey.size" here'],
  [withFish({}, { plants: { regrowth: 'size' } }), 'It can use tick, x, y, world.width, world.height, pi'],
  [withFish({}, { stop: { when: 'fihs > 1' } }), 'Did you mean "fish"?'],
  [withFish({}, { params: { '2x': 1 } }), 'a param cannot be called "2x"'],
  [withFish({ count: undefined }), 'needs count, density, at or from'],
  [withFish({ density: 1 }), 'density: cannot go with count'],
  [withFish({ count: undefined, density: 1e8 }), 'gives 2400000000 creatures'],
  [withFish({ area: { x: 4, width: 3, height: 1 } }), 'area: reaches to [6, 0], outside the world'],
  [withFish({ at: [[0, 4]] }), 'at.0: [0, 4] is outside the world'],
  [withFish({ at: [[4, 0]] }, REFUGE), '[4, 0] is on "#", which is a wall'],
  [withFish({ at: [[3, 1]], size: [1, 2] }, REFUGE), 'closed above size 1.5'],
  [withFish({ area: { x: 2, width: 4, height: 2 }, size: 2 }, REFUGE), 'no cell of the area is open'],
  [withFish({}, { world: { map: '.#', width: 1 }, terrain: { '.': { wall: true }, '#': {} } }), 'no cell of the world'],
  [withNames(), 'A world needs a species, such as { rabbit: { count: 100 } }, or else a layer'],
  [withNames(...Array.from({ length: 65 }, (_, i) => `s${i}`)), 'but this has 65'],
  [withNames('=cmd'), 'A name starts with a letter'],
  [withNames('Born'), 'These names are taken'],
  [withNames('fish', 'Fish'), 'differs from "fish" only in letter case'],
  [withNames('fish_size_sd', 'fish'), 'a --stats column of "fish"'],
])('refuses bad world %#', (data, message) => {
  expect(problemOf(() => checkWorld(data))).toContain(message);
});

it('accepts what lies right at the limits', () => {
  const data = withFish(
    { upkeep: 0.0005, mortality: 1e-9 },
    { world: { width: 1e5, height: 1e4 }, plants: { cover: 0 } },
  );
  expect(checkWorld(data).species.fish).toMatchObject({ upkeep: 0.0005, mortality: 1e-9 });
  expect(checkWorld(withFish({ at: [[3, 1]], size: 1.5 }, REFUGE)).species.fish.at).toEqual([[3, 1]]);
});

describe('events', () => {
  const withEvents = (...events: object[]): object =>
    withFish({ mutation: { speed: 0.1 } }, { ...REFUGE, plants: { cover: 0.5 }, events });

  it('get exact names and paths', () => {
    const set = { 'Species.*.prey_size': '80%', plants: { regrowth: '1e2' }, 'terrain...regrowth': 2 };
    expect(checkWorld(withEvents({ at: 1, add: { species: 'FISH', count: 1 } }, { at: 2, set })).events).toEqual([
      { at: 1, add: { species: 'fish', count: 1 } },
      { at: 2, set: { 'species.fish.preySize': 0.8, 'plants.regrowth': 100, 'terrain.".".regrowth': 2 } },
    ]);
  });

  it.each<[object[], string]>([
    [[{ at: 0, set: {} }], 'events.0.at: must be a whole number from 1'],
    [[{ at: 1 }], 'but this has none'],
    [[{ at: 1, set: {}, remove: { count: 1 } }], 'but this has remove and set'],
    [[{ at: 5, every: 1, until: 4, set: {} }], 'must not be before at (5)'],
    [[{ at: 5, until: 9, set: {} }], 'needs every'],
    [[{ at: 1, remove: { species: 'fish' } }], 'needs either share or count'],
    [[{ at: 1, remove: { species: 'fis', share: 1 } }], 'Did you mean "fish"?'],
    [[{ at: 1, add: { species: 'fish' } }], 'needs count, density or at'],
    [[{ at: 1, set: { 'plants.regrowth': 0 } }], 'events.0.set.plants.regrowth: must be a whole number from 1'],
    [[{ at: 1, set: { 'species.fish.upkeep': 'cost' } }], 'there is no "cost" here'],
    [[{ at: 1, set: { 'world.width': 9 } }], "part of the world's shape"],
    [[{ at: 1, set: { ticks: 9 } }], 'cannot set ticks'],
    [[{ at: 1, set: { output: { every: 9 } } }], 'cannot set output'],
    // These are fine alone. They meet the rules that an earlier tick has left, wherever that event stands in the list.
    [
      [
        { at: 9, set: { 'species.fish.mutation.speed.min': 3 } },
        { at: 2, set: { 'species.fish.mutation.speed.max': 2 } },
      ],
      'events.0.set.species.fish.mutation.speed.min: species.fish.mutation.speed: min (3) must not be above max (2)',
    ],
    [
      [
        { at: 1, set: { 'species.fish.size': 2 } },
        { at: 1, add: { species: 'fish', at: [[2, 0]] } },
      ],
      'events.1.add.at.0: [2, 0] is on "r"',
    ],
  ])('are refused in case %#', (events, message) => {
    expect(problemOf(() => checkWorld(withEvents(...events)))).toContain(message);
  });

  it('may leave rules under which the founders could not have started', () => {
    const changed = changeRules(checkWorld(withFish({ at: [[2, 0]] }, REFUGE)), { 'species.fish.size': 2 });
    expect(checkRulesInForce(changed)).toEqual(changed);
    expect(() => checkWorld(changed)).toThrow(InputError);
  });
});

it.each([
  ['world-v1.json', 1000],
  ['open.yaml', 500],
])('answers any value at any key of %s with a refusal, or with a world that checks to itself', (file, numRuns) => {
  const full = loadWorld(packageFile('test', 'config', 'fixtures', file));
  const pathsIn = (data: unknown): string[][] =>
    typeof data === 'object' && data
      ? Object.entries(data).flatMap(([key, item]) => [[key], ...pathsIn(item).map((rest) => [key, ...rest])])
      : [];
  const values = fc.oneof(
    fc.constantFrom(
      null,
      '',
      0,
      1,
      3,
      -1,
      0.5,
      true,
      'none',
      '~',
      'lynx',
      [],
      {},
      [1, 2],
      [[]],
      [null],
      [{}],
      Number.NaN,
    ),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.constantFrom(...pathsIn(full)), values), { minLength: 1, maxLength: 3 });
  const outcomes = { accepted: 0, refused: 0 };
  const property = fc.property(edits, (list) => {
    const data = structuredClone(full);
    for (const [path, value] of list) {
      const parent = path.slice(0, -1).reduce((part, key) => part?.[key], data as object);
      if (typeof parent === 'object' && parent) parent[path[path.length - 1]] = structuredClone(value);
    }
    const overrides = Object.fromEntries(list.map(([path, value]) => [formatPath(path), value]));
    for (const check of [
      () => checkWorld(data),
      () => amendWorld(full, overrides),
      () => changeRules(full, overrides),
    ]) {
      let checked: object;
      try {
        checked = check();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.refused++;
        continue;
      }
      outcomes.accepted++;
      const text = JSON.stringify(checked);
      expect(JSON.stringify(checkRulesInForce(JSON.parse(text)))).toBe(text);
    }
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(100);
});

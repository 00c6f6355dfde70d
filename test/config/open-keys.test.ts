import { describe, expect, it } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { amendWorld, changeRules } from '../../src/config/override/override.js';
import { childOf } from '../../src/config/override/path.js';
import { packageFile } from '../../src/package.js';
import { keysOf } from '../../src/sweep/plan/swept-keys.js';
import { FISH, GRID, load, problemOf } from './worlds.js';

const open = loadWorld(packageFile('test', 'config', 'fixtures', 'open.yaml'));
const fish = (keys: string, rest = ''): string => `${GRID}species:\n  fish: { count: 3, ${keys} }\n${rest}`;
const many = (count: number): string => `{ ${Array.from({ length: count }, (_, i) => `n${i}: 1`).join(', ')} }`;
const lattice = (species: string): string => `world: { width: 6, height: 4, capacity: 1 }\nspecies: { ${species} }`;

describe('the checked world', () => {
  it('is the same, byte for byte, with new keys at their defaults', () => {
    const plain = load(fish('eats: { smaller: 2 }, breed: {}', 'params: { cost: 2 }'));
    const spelled = load(
      fish(
        `eats: { smaller: { energy: 2, chance: 1 } }, traits: { size: {} }, becomes: {}, deposits: {}, wander: {},
        breed: { litter: 1, into: any, hatch: empty, mate: none, as: Fish, dies: no }`,
        'params: { cost: { start: 2 } }\nlayers: {}\nmeasures: {}',
      ),
      { 'world.capacity': 'none' },
    );
    expect(JSON.stringify(spelled)).toBe(JSON.stringify(plain));
  });

  it.each([
    ['throw: 0, hatch: 1', { share: 0.5, throw: 0 }],
    ['throw: 0, hatch: Empty', { share: 0.5, throw: 0, hatch: 'empty' }],
    ['hatch: 1', { share: 0.5, throw: 1, hatch: 1 }],
    ['cost: 2, distance: 3', { cost: 2, distance: 3 }],
    ['mate: { species: fish, within: 1, accept: 1, tries: 20 }', { share: 0.5, throw: 1, mate: {} }],
    ['mate: { within: Anywhere }', { share: 0.5, throw: 1, mate: { within: 'anywhere' } }],
  ])('has only what counts of breed: { %s }', (keys, breed) => {
    expect(load(fish(`breed: { ${keys} }`)).species.fish.breed).toEqual({ energy: 0, age: 0, chance: 1, ...breed });
  });

  it('takes a bare value for the start, and keeps traits in file order', () => {
    const world = load(fish('traits: { b: [0, 1], Size: { next: 2 }, a: x, c: 0 }', 'layers: { p: 2, q: , r: true }'));
    expect(world.layers).toEqual({ p: { start: 2 }, q: {}, r: { start: 1 } });
    expect(Object.entries(world.species.fish.traits ?? {})).toEqual([
      ['b', { start: [0, 1] }],
      ['size', { next: 2 }],
      ['a', { start: 'x' }],
      ['c', {}],
    ]);
  });

  it('spells species, layers and traits exactly', () => {
    const keys = `traits: { bold: 1 }, mutation: { Bold: 1 }, eats: { ALGAE: 1 }, deposits: { Algae: 1 },
      becomes: { old_fish: 1 }, breed: { as: OLD FISH, mate: { species: old-fish } }`;
    const { species } = load(fish(keys, '  old fish: { count: 0 }\nlayers: { algae: 1 }'));
    expect(species.fish).toMatchObject({
      mutation: { bold: { sd: 1 } },
      eats: { algae: 1 },
      deposits: { algae: 1 },
      becomes: { 'old fish': 1 },
      breed: { as: 'old fish', mate: { species: 'old fish' } },
    });
  });

  it('needs no species if it has a layer', () => {
    expect(load(`${GRID}layers: { alive: chance(0.3) }`).species).toEqual({});
  });

  it('keeps terrains with where in file order, and "#" a wall unless its rules are given', () => {
    const { terrain } = load(`${GRID}${FISH}terrain: { marsh: { where: x < 3 }, "#": { where: x < 1, color: black } }`);
    expect(Object.keys(terrain)).toEqual(['.', 'marsh', '#']);
    expect(terrain['#']).toEqual({ wall: true, plants: true, where: 'x < 1', color: '#000000' });
  });

  it('leaves founders on a wall of the map to the start, if a where may open it', () => {
    const text = 'world: { map: ".#" }\nspecies: { fish: { at: [1, 0] } }\n';
    expect(problemOf(() => load(text))).toContain('a wall');
    expect(load(`${text}terrain: { gate: { where: x == 1 } }`).species.fish.at).toEqual([[1, 0]]);
  });

  it('joins a formula that { } has cut at a comma', () => {
    expect(load(`${GRID}layers: { a: { next: clamp(a, 0, 1) + 1 } }`).layers?.a.next).toBe('clamp(a, 0, 1) + 1');
  });

  it('stands alone as JSON', () => {
    expect(JSON.stringify(checkWorld(JSON.parse(JSON.stringify(open))))).toBe(JSON.stringify(open));
  });
});

it.each([
  [fish('breed: { throw: 2, distance: 3 }'), 'w.yaml:3:40: species.fish.breed.distance: cannot go with throw'],
  [fish('breed: { share: 0.2, cost: 3 }'), 'breed.cost: cannot go with share'],
  [fish('breed: { into: empty, distance: 3 }'), 'breed.into: cannot go with distance'],
  [fish('wander: { best: x, turn: 3 }'), 'wander.turn: cannot go with best'],
  [fish('breed: { throw: poisson(2) }'), 'For a formula, use distance'],
  [fish('size: uniform(1,2)'), 'It takes no formula'],
  [fish('lifespan: old', 'params: { old: 9 }'), 'It takes no param or formula'],
  [fish('upkeep: "if(age, 1, 2)"'), 'Write ifelse(condition, a, b)'],
  [fish('upkeep: count(fish)'), "A species' name is its count"],
  [`${GRID}${FISH}measures: { old: count(fish.age > 9) }`, 'add up a condition'],
  [fish('upkeep: "lowest(x, 1)"'), '-highest(-E, R)'],
  [fish('upkeep: "near(fish.age > age, 1)"'), 'its own in what it looks for. That of the others is fish.age'],
  [fish('wander: x'), 'a mapping with one of best, weight and turn'],
  [fish('at: [1, 1], where: x > 0'), 'where: cannot go with at'],
  [fish('breed: { mate: }'), 'mate: is empty. Write {}'],
  [fish('breed: { mate: { within: 33 } }'), 'anywhere, or a whole number from 0 to 32'],
  [fish('breed: { as: fihs }'), 'breed.as: there is no species "fihs". Did you mean "fish"?'],
  [fish('breed: { mate: { species: eel } }'), 'mate.species: there is no species "eel"'],
  [fish('breed: { mate: { accept: mate.energy } }'), "a mate's energy changes during Meet, so copy it to a trait"],
  [fish('becomes: { fish: 1 }'), 'it is that already'],
  [fish('becomes: { eel: 1 }'), 'becomes.eel: there is no species "eel"'],
  [fish('deposits: { sent: 1 }', 'layers: { scent: 0 }'), 'there is no layer "sent". Did you mean "scent"?'],
  [fish('eats: { alga: taken }', 'layers: { algae: 0 }'), 'no species or layer "alga". Did you mean "algae"?'],
  [fish('eats: { smaller: { take: 1 } }'), 'only a layer is taken in part'],
  [fish('eats: { smaller: { chance: 0.5 } }'), 'eats.smaller.energy: is missing'],
  [fish('mutation: { blod: 1 }, traits: { bold: 1 }'), 'there is no trait "blod". Did you mean "bold"?'],
  [fish('mutation: { bold: { sd: 1, min: 0, max: -1 } }, traits: { bold: 1 }'), 'min (0) must not be above max (-1)'],
  [fish('traits: { size: 2 }'), "it starts from the species' size"],
  [fish('traits: { bold: [1, 0] }, upkeep: bold'), 'the wrong way round'],
  [fish('traits: { energy: 1 }'), 'a trait cannot be called "energy". That is a word of formulas'],
  [fish('traits: { parent: 1 }'), 'That is the name of a column'],
  [fish('traits: { my-trait: 1 }'), 'A name is a letter and then'],
  [
    fish('traits: { a: 1 }', 'layers: { A: 1 }'),
    'species.fish.traits.a: a trait cannot be called "a". That is the name of the layer "A"',
  ],
  [fish('traits: { a: 1 }', '  eel: { count: 1, traits: { A: 1 } }'), 'That is the name of the trait "a"'],
  [fish('traits: { a: 1 }', '  fish_a_sd: { count: 1 }'), 'its --stats column fish_a_sd is a species already'],
  [fish('traits: { a_size: 1 }', '  fish_a: { count: 1 }'), 'is a --stats column of "fish_a" already'],
  [fish('becomes: { fish_left: 1 }', '  fish_left: { count: 1 }'), 'column fish_left is a species already'],
  [fish('traits: { a: 1 }', 'measures: { fish_a_mean: 1 }'), 'That is a --stats column of "fish"'],
  [fish('traits: { a: 1 }', 'measures: { a_mean: 1 }'), 'That is the name of a column'],
  [fish(`traits: ${many(65)}`), 'up to 64 traits of its own, but this has 65'],
  [
    `${GRID}${FISH}measures: { Fish: 1 }`,
    'w.yaml:3:13: measures.Fish: a measure cannot be called "Fish". That is the name of a species',
  ],
  [`${GRID}${FISH}measures: { born: 1 }`, 'That is the name of a column'],
  [`${GRID}${FISH}measures: ${many(257)}`, 'up to 256 measures'],
  [`${GRID}params: { rain: 1 }\nlayers: { rain: 1 }`, 'That is the name of a param'],
  [`${GRID}layers: ${many(65)}`, 'up to 64 layers'],
  [`${GRID}layers: { a: 1 + age }`, 'w.yaml:2:18: layers.a.start: in the formula "1 + age"'],
  [`${GRID}layers: { a: land.tif }`, 'To read a file, write { file: "land.tif" }'],
  [`${GRID}layers: { a: { start: 1, map: [[1]] } }`, 'layers.a.map: cannot go with start'],
  [
    `${GRID}layers: { a: { next: near(a, 1) > 2 ? 1 : 0 } }`,
    'w.yaml:2:22: inside { }, YAML cuts a formula at its commas. Put quotes',
  ],
  [`${GRID}layers: { a: 1 }\nstop: { extinct: all }`, 'the world has no species'],
  [`${GRID}layers: { a: 1 }\noutput: { long: true }`, 'a row for each species, and the world has none'],
  ['world: { width: 40000, height: 40000 }\nlayers: { a: 1 }', 'layers: needs a value for every cell'],
  [`${GRID}${FISH}params: { a: 2 * tick }`, 'For a formula, write { start: "2 * tick" }'],
  [`${GRID}${FISH}params: { a: { next: a, values: [1] } }`, 'params.a.values: cannot go with next'],
  [`${GRID}${FISH}params: { a: { repeat: true } }`, 'needs a file, or a list'],
  [`${GRID}${FISH}params: { a: { values: [1, 2], ticks: [0] } }`, 'has 1 ticks for 2 values'],
  [`${GRID}${FISH}params: { a: { values: [1, 2], ticks: [5, 5] } }`, 'must ascend'],
  [
    `${GRID}${FISH}params: { a: { values: [1, 2] } }\nticks: 2`,
    'w.yaml:3:11: params.a: this time series ends at tick 1',
  ],
  [`${GRID}${FISH}terrain: { a: { where: x < 1 }, 7: { where: y < 1 } }`, 'terrain.7: of several terrains with where'],
  [lattice('a: { count: 25 }'), 'w.yaml:2:24: species.a.count: 25 creatures do not fit on 24 cells'],
  [lattice('a: { density: 0.5 }, b: { count: 13 }'), 'species.b.count: this makes 25 creatures in all'],
  [lattice('a: { count: 5, area: { width: 2, height: 2 } }'), '5 creatures do not fit on 4 cells'],
  [lattice('a: { count: 3, at: [[0, 0], [1, 1]] }'), '[0, 0] gets 2 creatures'],
  [lattice('a: { at: [1, 1] }, b: { from: { x: [1], y: [1] } }'), 'species.b.from: [1, 1] gets 2 creatures'],
])('refuses bad world %#', (text, message) => {
  expect(problemOf(() => load(text))).toContain(message);
});

it('lets a time series end with the run, or with the event that replaces it', () => {
  const text = `${GRID}${FISH}params: { a: { values: [1, 2, 3] } }\n`;
  expect(load(text, { ticks: 2 }).ticks).toBe(2);
  expect(load(`${text}events: { at: 3, set: { params.a: 0 } }`).ticks).toBe(1000);
  expect(load(`${text}events: { at: 3, set: { params.a.repeat: true } }`).ticks).toBe(1000);
  expect(problemOf(() => load(`${text}events: { at: 3, set: { params.a.values: [1, 2, 3, 4] } }`))).toContain(
    'ends at tick 3',
  );
  expect(problemOf(() => load(`${text}events: { at: 4, set: { params.a: 0 } }`))).toContain('ends at tick 2');
});

describe('a setting', () => {
  const BREED = { energy: 40, age: 0, chance: 1 };
  it.each<[string, unknown, string, unknown]>([
    ['species.lynx.breed.cost', 5, 'species.lynx.breed', { ...BREED, throw: 0, cost: 5 }],
    ['species.lynx.breed.distance', 2, 'species.lynx.breed', { ...BREED, share: 0.5, distance: 2 }],
    ['species.vole.breed.throw', 2, 'species.vole.breed.distance', undefined],
    ['species.vole.breed.share', 0.1, 'species.vole.breed.cost', undefined],
    ['species.vole.breed.cost', null, 'species.vole.breed.share', 0.5],
    ['species.vole.wander.best', 'x', 'species.vole.wander', { best: 'x' }],
    ['species.vole.wander.weight', null, 'species.vole.wander', undefined],
    ['species.vole.at', [5, 5], 'species.vole.where', undefined],
    ['layers.height.start', 1, 'layers.height.map', undefined],
    ['layers.height', 1, 'layers.height.map', undefined],
    ['layers.forest.map', [[1]], 'layers.forest', { map: [[1]] }],
    ['layers.Scent', 2, 'layers.scent', { start: 2, next: '0.9 * scent' }],
    ['layers.dung', { start: 1 }, 'layers.dung', { start: 1 }],
    ['params.rain', 2, 'params.rain', 2],
    ['params.rain.next', null, 'params.rain', 1],
    ['params.cover.next', 'cover / 2', 'params.cover', { start: 0.6, next: 'cover / 2' }],
    ['params.warmth.start', 3, 'params.warmth', 3],
    [
      'species.vole.traits.fat',
      [1, 2],
      'species.vole.traits.fat',
      { start: [1, 2], next: '0.5 * fat + warmth', young: 0 },
    ],
    ['species.vole.traits.bold.start.1', 2, 'species.vole.traits.bold', { start: [0, 2] }],
    ['species.vole.mutation.bold', 0.2, 'species.vole.mutation.bold', { sd: 0.2, min: 0, max: 1 }],
    ['species.vole.mutation.FAT', 0.2, 'species.vole.mutation.fat', { sd: 0.2 }],
    ['species.vole.eats.plants.chance', 0.5, 'species.vole.eats.plants', { energy: 3, chance: 0.5 }],
    ['species.vole.eats.leaves', 1, 'species.vole.eats.leaves', { energy: '1.5 * taken', take: 1 }],
    ['species.lynx.eats.vole', 2, 'species.lynx.eats.vole', { energy: 2, chance: 0.5 }],
    ['species.vole.eats.leaves', 'all', 'species.vole.eats.leaves', { energy: '1.5 * taken' }],
    ['species.lynx.eats.leaves', 'all', 'species.lynx.eats.leaves', {}],
    ['species.lynx.deposits.scent', 2, 'species.lynx.deposits', { scent: 2 }],
    ['species.elder.becomes.Vole', 0.5, 'species.elder.becomes', { vole: 0.5 }],
    ['measures.oldest', 'max(vole.age)', 'measures.oldest', 'max(vole.age)'],
    ['terrain.Cliff.color', 'red', 'terrain.cliff.color', '#ff0000'],
  ])('of %s to %j', (path, value, place, result) => {
    expect(place.split('.').reduce(childOf, amendWorld(open, { [path]: value }))).toEqual(result);
  });

  it("reaches into a layer's bare meal, which is its take", () => {
    const { eats } = amendWorld(open, { 'species.lynx.eats.leaves': 2, 'species.lynx.eats.leaves.energy': 1 }).species
      .lynx;
    expect(eats.leaves).toEqual({ take: 2, energy: 1 });
  });

  it.each([
    [{ 'layers.sent': 1 }, 'Did you mean "scent"?'],
    [{ 'species.vole.traits.blod': 1 }, 'To add one, set it to { start: VALUE }'],
    [{ 'species.lynx.mutation.bold': 1 }, 'there is no trait "bold"'],
    [{ 'species.lynx.deposits.dung': 1 }, 'there is no layer "dung"'],
    [{ 'species.vole.bold': 1 }, 'Did you mean species.vole.traits.bold?'],
    [{ forest: 1 }, 'Did you mean layers.forest?'],
    [{ 'species.lynx.breed.cost': 1, 'species.lynx.breed.share': 0.1 }, 'cannot go with share'],
  ])('is refused: %j', (overrides, message) => {
    expect(problemOf(() => amendWorld(open, overrides))).toContain(message);
  });

  it.each([
    ['species.lynx.eats.vole', 3],
    ['species.lynx.eats.vole.energy', 3],
    ['species.vole.breed.cost', 3],
    ['species.vole.mutation.size.max', 3],
    ['species.vole.breed.mate.within', 0],
    ['species.lynx.eats.vole.chance', undefined],
    ['species.vole.mutation.bold.max', undefined],
    ['species.vole.traits.bold', undefined],
    ['layers.scent', undefined],
    ['params.rain.start', undefined],
  ])('of %s can be swept, with %s decimals', (path, decimals) => {
    expect(keysOf(open, path)).toMatchObject({ numeric: true, decimals });
  });
});

describe('in mid-run', () => {
  it.each([
    [{ 'layers.dung': { start: 1 } }, 'the list of layers'],
    [{ 'layers.forest': 1 }, 'how a layer starts'],
    [{ 'layers.height.missing': 1 }, 'how a layer starts'],
    [{ 'measures.more': 1 }, 'the list of measures'],
    [{ 'species.lynx.traits.bold': { start: 1 } }, 'the list of its own traits'],
    [{ 'species.vole.wander.turn': 1 }, 'whether it wanders by turn'],
    [{ 'species.vole.becomes': null }, 'whether any species becomes another'],
    [{ 'world.capacity': null }, 'whether there is a capacity'],
    [{ 'terrain.cliff.where': 0 }, 'terrain.cliff.where: is part of'],
    [{ 'terrain.marsh': { where: 1 } }, 'terrain.marsh.where: is part of'],
    [{ 'species.vole.where': 1 }, 'counts only at the start'],
    [{ 'params.forest': 1 }, 'That is the name of a param'],
  ])('%j is refused', (overrides, message) => {
    expect(problemOf(() => changeRules(open, overrides))).toContain(message);
  });

  it.each([
    { 'params.rain.next': null, 'params.rain.start': 4 },
    { 'params.cover.start': 0.1 },
    { 'species.vole.traits.bold': false },
    { 'species.lynx.eats.vole': { energy: 2 } },
    { 'species.lynx.eats.vole': 2 },
    { 'species.vole.eats.plants.energy': 2 },
    { 'species.vole.breed.litter': 1, 'species.vole.breed.hatch': 'empty', 'species.vole.breed.share': 0.2 },
    { 'species.vole.traits.fat': 0, 'species.vole.traits.bold.young': 'mate.bold' },
    { 'species.vole.traits.speed.next': 2, 'world.capacity': 2 },
  ])('an event that sets %j has the effect of those settings, also from a meta file', (set) => {
    const { events } = checkWorld(JSON.parse(JSON.stringify(amendWorld(open, { events: [{ at: 2, set }] }))));
    expect(changeRules(open, events[0].set ?? {})).toEqual(changeRules(open, set));
    expect(changeRules(open, set)).not.toEqual(open);
  });

  it('an event may nest the keys of a layer', () => {
    const { events } = amendWorld(open, { events: [{ at: 2, set: { layers: { leaves: { next: 0 } } } }] });
    expect(events[0].set).toEqual({ 'layers.leaves.next': 0 });
  });
});

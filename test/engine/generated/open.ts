// Gives a world of `closed.ts` numbers of its own, and the rules that go with them.
import { withoutGaps } from './closed.js';
import { formulasFrom } from './formulas.js';
import { mapping, openSpecies } from './open-species.js';
import { randomFrom } from './random.js';
import { scopesOf } from './scopes.js';

// The engine's quick ways need a world to do without whole groups of keys, so each world uses only some.
const GROUPS = [
  ...['params', 'layers', 'grazing', 'places', 'traits', 'body', 'becomes', 'headings', 'judges', 'capacity'],
  ...['meals', 'broods', 'mates', 'flights', 'rules', 'measures', 'from'],
];

function addParams({ cast, scopes, oneOf, maybe, number }, data) {
  const changing = (name) => ({
    start: oneOf(1, number(scopes.paramStart(name))),
    next: maybe(0.8, () => `(${name} + ${number(scopes.world)}) % 4`),
  });
  const series = [
    { values: [0.5, 2, 1], repeat: true },
    { values: [0.5, 2, 1], ticks: [2, 3, 7] },
    { values: Array.from({ length: 17 }, (_, i) => i / 8) },
  ];
  Object.assign(data.params, { reach: 2 });
  for (const name of cast.params) data.params[name] = oneOf(changing(name), changing(name), oneOf(...series));
}

function addLandscape({ cast, scopes, oneOf, maybe, number, below, condition, uses }, data) {
  const rows = { map: '1 0.25 3\n0 NA -1', missing: 2 };
  if (cast.layers.length > 0) {
    data.layers = mapping(cast.layers, (name) => ({
      ...oneOf({}, rows, ...[1, 2].map((depth) => ({ start: number(scopes.layerStart(name), depth) }))),
      next: maybe(0.7, () => `(${name} / 2 + ${number(scopes.cell)}) % 5`),
    }));
  }
  if (data.plants && uses('rules') && maybe(0.5)) data.plants.regrowth = below(7, scopes.regrowth);
  if (!uses('places') || maybe(0.4)) return;
  const where = () => `${condition(scopes.terrain)} and ${condition(scopes.terrain)}`;
  const marsh = { where: where(), maxSize: oneOf(undefined, 1.5), regrowth: data.plants && below(4, scopes.regrowth) };
  data.terrain = { ...data.terrain, marsh, rock: maybe(0.5, () => ({ where: where(), wall: true })) };
}

function addFounders({ cast, scopes, int, oneOf, maybe, condition, uses }, data) {
  const { width, height, capacity, map } = data.world;
  const all = Object.entries(data.species);
  for (const [name, species] of all) {
    const { area = data.world } = species;
    const room = Math.floor((capacity * area.width * area.height) / (all.length + 1));
    if (capacity) species.count = Math.min(species.count ?? 30, room, species.at ? capacity : Infinity);
    if (capacity) Object.assign(species, { density: undefined, at: species.at?.slice(0, 1) });
    if (uses('places') && !species.at && maybe(0.5)) {
      species.where = condition(scopes.where(name));
      if (species.count > 0) species.count = Math.ceil(species.count / (capacity ? 4 : 1));
    } else if (uses('from') && !map && maybe(0.5)) {
      const column = (make) => [0, 1, 2].map(make);
      const traits = mapping(cast.traits[name].slice(int(0, 1)), () => column(() => oneOf(0.1, -2, 400)));
      const from = { x: column((i) => (i + 1) % width), y: column(() => height - int(1, Math.min(height, 9))), traits };
      from.energy = maybe(0.5, () => [1, 20, 3.5]);
      Object.assign(species, { from, count: undefined, density: undefined, at: undefined, area: undefined });
    }
  }
}

function anyChange({ cast, scopes, oneOf, anyOf, number, below }, data) {
  const name = oneOf(...Object.keys(data.species));
  const { wander, breed, traits } = data.species[name] ?? {};
  const [way] = Object.keys(wander ?? {});
  const trait = oneOf(...Object.keys(traits ?? {}));
  const param = oneOf(...cast.params.filter((one) => data.params[one].next));
  const ofSpecies = (key, value) => () => ({ [`species.${name}.${key}`]: value() });
  return anyOf(
    () => ({ 'params.reach': 1 }),
    param && (() => ({ [`params.${param}.${oneOf('start', 'next')}`]: 'uniform(0, 3)' })),
    data.layers && (() => ({ [`layers.${oneOf(...cast.layers)}.next`]: oneOf(null, below(3, scopes.cell)) })),
    data.world.capacity && (() => ({ 'world.capacity': oneOf(1, 2, 4) })),
    way && ofSpecies(`wander.${way}`, () => number(scopes.creature(name))),
    breed && ofSpecies('breed.litter', () => 1.5),
    trait && ofSpecies(`traits.${trait}.next`, () => below(3, scopes.creature(name))),
    name && ofSpecies('mortality', () => below(0.1, scopes.creature(name))),
  );
}

function addEvents(tools, data) {
  const { scopes, int, maybe, condition, uses } = tools;
  for (const { add, remove } of data.events) {
    if (add && uses('places')) add.where = maybe(0.6, () => condition(scopes.cell));
    if (add?.where && maybe(0.5)) Object.assign(add, { count: undefined, density: 0.3 });
    if (remove) remove.where = maybe(0.5, () => condition(scopes.cell));
  }
  for (let i = int(-1, 2); i > 0; i--) data.events.push({ at: int(1, 6), set: anyChange(tools, data) });
}

function addMeasures({ cast, scopes, maybe, oneOf, number, aggregate, isHuge }, data) {
  const hasSpecies = Object.keys(data.species).length > 0;
  data.measures = mapping(cast.measures, (name) => {
    const scope = scopes.measure(name);
    const any = () => aggregate(scope, !hasSpecies || (!isHuge && maybe(0.5)));
    return oneOf(any(), any(), `${any()} / ${number({ numbers: scope.numbers }, 1)} - ${any()}`);
  });
  if (cast.measures.length > 0 && maybe(0.3)) data.stop.when = `tick > 4 and ${cast.measures[0]} % 1 > 0.7`;
}

/** `needed` are groups that it uses for certain, and `barred` those that it does not. */
export function opened(closed, seed, { needed = [], barred = [] } = {}) {
  const random = randomFrom(seed);
  const { oneOf, maybe, someOf } = random;
  const data = structuredClone(closed);
  const isHuge = data.world.width * data.world.height > 1e9;
  const groups = [...needed, ...someOf(GROUPS, oneOf(0.2, 0.5, 0.8))];
  const uses = (group) => groups.includes(group) && !barred.includes(group);
  const namesIf = (isUsed, ...names) => (isUsed ? names.slice(0, random.int(1, names.length)) : []);
  if (uses('layers') && maybe(0.05)) Object.assign(data, { species: {}, events: [], stop: {} });
  const cast = {
    params: namesIf(uses('params'), 'rain', 'heat'),
    layers: namesIf(uses('layers') || uses('grazing'), 'moss', 'scent', 'soil'),
    measures: namesIf(uses('measures'), 'first', 'second', 'third'),
    traits: mapping(Object.keys(data.species), () => [
      ...(uses('headings') && maybe(0.7) ? ['heading'] : []),
      ...(uses('traits') ? random.shuffled(someOf(['bold', 'hue'], 0.7)) : []),
    ]),
  };
  const tools = { ...random, ...formulasFrom(random), cast, scopes: scopesOf(cast), uses, isHuge };
  if (uses('capacity')) data.world.capacity = oneOf(1, 1, 2, 3, 40);
  addParams(tools, data);
  addLandscape(tools, data);
  for (const [name, species] of Object.entries(data.species)) openSpecies(tools, name, species);
  addFounders(tools, data);
  addEvents(tools, data);
  addMeasures(tools, data);
  return withoutGaps(data);
}

import fc from 'fast-check';

// Small worlds, as in a file, that between them use every rule but those of `open.ts`.

const oneOf = (...values) => fc.constantFrom(...values);
const int = (min, max) => fc.integer({ min, max });
const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary, weight: 1 });
export const withoutGaps = (data) => JSON.parse(JSON.stringify(data));

function anySpecies(names, { width, height, hasPlants, varied, hasMap, hasFormulas, singleSteps, isBlind }) {
  const amount = (...values) => oneOf(...values.filter((value) => hasFormulas || typeof value !== 'string'));
  const foods = Object.fromEntries(names.map((name) => [name, rarely(amount(3, 12.5, 'prey.energy / 2 + size'))]));
  const cell = fc.tuple(int(0, width - 1), int(0, height - 1));
  const placement = fc.oneof(
    { arbitrary: fc.record({ count: int(0, 40) }), weight: 4 },
    { arbitrary: fc.record({ density: oneOf(0.05, 0.25) }), weight: 1 },
    // A crowd in a cell or two.
    {
      arbitrary: fc.record({ count: int(20, 70), at: fc.array(cell, { minLength: 1, maxLength: 2 }) }),
      weight: hasMap ? 0 : 1,
    },
  );
  const trait = (name, fixed, spans) => oneOf(...fixed, ...(varied.includes(name) ? spans : []));
  const mutation = (name, choice) => (varied.includes(name) ? oneOf(undefined, choice) : fc.constant(undefined));
  const rules = fc.record({
    energy: oneOf(10, [0, 20], [5.5, 6.25], 1999999),
    age: oneOf(0, [0, 9]),
    size: trait(
      'size',
      [1, 1.25, 2, 4],
      [
        [0.5, 3],
        [1, 1.002],
      ],
    ),
    speed: trait('speed', singleSteps ? [1] : [1, 1, 0, 0.5, 1.2, 3], [[0, 4]]),
    sense: trait('sense', isBlind ? [0] : [0, 1, 2, 0.5, 2.5, 5], [[0, 3]]),
    upkeep: amount(1, 0.1, 0, 'cost * size + speed / 10 + sense / 50'),
    full: amount(undefined, undefined, 12, '10 * size + age'),
    eats: fc.record({
      ...foods,
      plants: hasPlants ? amount(undefined, 4, 2.5, '3 / size') : fc.constant(undefined),
      smaller: amount(undefined, 6, '0.6 * prey.energy + prey.size'),
    }),
    preySize: oneOf(1, 1, 0.8, 1.5),
    pounce: amount(0.5, 1, 0, 'energy / 10'),
    lifespan: rarely(int(1, 12)),
    mortality: amount(0, 0, 0.05, 'age > 5 ? 0.2 : -1'),
    breed: fc.option(
      fc.record({
        energy: amount(0, 8, '4 * size'),
        age: oneOf(0, 0, 3),
        chance: amount(1, 0.3, 'tick % 2 == 0 ? 0.8 : 0.1'),
        share: oneOf(0.5, 0.145, 1),
        throw: oneOf(0, 0, 1, 2, 7),
      }),
      { nil: undefined },
    ),
    mutation: fc.record({
      size: mutation('size', 0.3),
      speed: mutation('speed', { sd: 0.5, min: 0, max: 4 }),
      sense: mutation('sense', { sd: 1, min: 0, max: 5 }),
    }),
  });
  return fc.tuple(placement, rules).map(([where, what]) => {
    const species = withoutGaps({ ...where, ...what });
    if (!species.breed || Object.keys(species.mutation).length === 0) delete species.mutation;
    return species;
  });
}

function anyEvent(names, { width, height, hasPlants, hasMap }) {
  const species = oneOf(...names);
  const corner = { x: width >> 1, y: height >> 2, width: width - (width >> 1), height: Math.ceil(height / 2) };
  const area = oneOf(undefined, corner);
  const change = species.chain((name) =>
    oneOf(
      { [`species.${name}.upkeep`]: 0.25 },
      { [`species.${name}.size`]: 1.5 },
      { [`species.${name}.size`]: [1, 2] },
      { [`species.${name}.sense`]: 2, [`species.${name}.speed`]: [0, 2] },
      { 'params.cost': 0.7 },
      { 'world.turns': 'random' },
      hasPlants ? { 'plants.regrowth': 2 } : { [`species.${name}.pounce`]: 1 },
    ),
  );
  const action = fc.oneof(
    fc.record({ add: fc.record({ species, count: oneOf(1, 10, 300), area: hasMap ? oneOf(undefined) : area }) }),
    fc.record({ remove: fc.record({ species, share: oneOf(0.5, 1), area }) }),
    fc.record({ remove: fc.record({ species: oneOf(undefined, ...names), count: int(1, 30), area }) }),
    fc.record({ set: change }),
  );
  return fc.tuple(int(1, 8), oneOf({}, { every: 3 }, { every: 2, until: 10 }), action).map(([at, repeat, what]) => ({
    at,
    ...repeat,
    ...what,
  }));
}

/** Its first cell is ordinary, so that everyone has somewhere to start. */
function anyMap({ width, height }) {
  return fc.tuple(int(1, width), int(1, height)).chain(([columns, rows]) => {
    const row = fc.array(oneOf('.', '.', '.', '#', 'r', 'w'), { minLength: columns, maxLength: columns });
    return fc.array(row, { minLength: rows, maxLength: rows }).map((map) => {
      return map.map((symbols, y) => (y === 0 ? ['.', ...symbols.slice(1)] : symbols));
    });
  });
}

const side = fc.oneof({ arbitrary: int(1, 4), weight: 1 }, { arbitrary: int(8, 22), weight: 4 });

export const anyClosedWorld = fc
  .record({
    width: side,
    height: side,
    speciesCount: int(1, 4),
    hasPlants: oneOf(true, true, false),
    hasMap: oneOf(false, false, true),
    // The engine's quick ways need every species to do without something, which would hardly happen by chance.
    hasFormulas: fc.boolean(),
    singleSteps: oneOf(false, false, true),
    isBlind: oneOf(false, false, false, true),
    varied: oneOf([], [], ['size'], ['speed', 'sense'], ['size', 'speed', 'sense']),
  })
  .chain((shape) => {
    const names = ['a', 'b', 'c', 'd'].slice(0, shape.speciesCount);
    const terrain = { r: { maxSize: 1.5, plants: false }, w: shape.hasPlants ? { regrowth: '2 + y % 2' } : {} };
    return fc.record({
      seed: fc.oneof(int(0, 100), fc.maxSafeNat()),
      ticks: int(8, 16),
      params: fc.constant({ cost: 0.2 }),
      world: fc.record({
        width: fc.constant(shape.width),
        height: fc.constant(shape.height),
        edges: oneOf('wrap', 'wall'),
        neighbors: oneOf(8, 4),
        turns: oneOf('size', 'random'),
        map: shape.hasMap ? anyMap(shape) : fc.constant(undefined),
      }),
      terrain: fc.constant(shape.hasMap ? terrain : undefined),
      plants: shape.hasPlants
        ? fc.record({ cover: oneOf(1, 0.4, 0), regrowth: oneOf(1, 5, 2000, '1 + (x + tick) % 7 / 2') })
        : fc.constant(undefined),
      species: fc.record(Object.fromEntries(names.map((name) => [name, anySpecies(names, shape)]))),
      events: fc.oneof(fc.constant([]), fc.array(anyEvent(names, shape), { maxLength: 3 })),
      stop: fc.record({
        above: fc.constant(700),
        extinct: rarely(oneOf('any', 'all', ['a'])),
        when: rarely(fc.constant('tick > 5 ? a > plants : population < 2')),
      }),
      output: fc.record({ every: oneOf(1, 1, 4), stats: fc.constant(['flows', 'energy', 'traits', 'space']) }),
    });
  })
  .map(withoutGaps);

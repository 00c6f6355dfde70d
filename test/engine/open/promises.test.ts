// What the new numbers leave as it was, and what they cost.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkWorld } from '../../../src/config/check/check-world.js';
import { planMemory } from '../../../src/engine/memory/footprint.js';
import { Simulation } from '../../../src/engine/simulation.js';
import { holdingWarnings } from '../../../src/warn.js';
import { anyWorld } from '../any-world.js';
import { play, run } from '../play.js';
import { one, scene } from './scenes.js';

test('a measure, a neutral trait, an idle layer and a record of births change no row and no creature', () => {
  const property = fc.property(anyWorld, (world) => {
    const data = structuredClone(world);
    data.layers = { idle: { start: 'uniform(0, 1)', next: 'idle + normal(0, 1)' }, ...data.layers };
    data.measures = { crowding: 'median(near(population, 1) + here(plants))', ...data.measures };
    for (const species of Object.values(data.species)) {
      species.traits = { neutral: { start: [0, 1], next: 'neutral + chance(0.5)' }, ...species.traits };
      if (species.breed) species.mutation = { neutral: 1, ...species.mutation };
    }
    const { rows, creatures } = play(Simulation.start(world, { threads: 1, lineage: true }));
    const [more] = holdingWarnings(() => checkWorld(data));
    expect(play(Simulation.start(more, { threads: 1, lineage: true, births: true }))).toMatchObject({
      rows,
      creatures,
    });
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.WORLDS ?? 15) });
});

test.each(['x', 'y', 'heading', 'population', 'plants', 'a', 'dx', 'steps', 'taken', 'near', 'noise', 'mean'])(
  'a param called %s keeps its meaning in the formula of a creature',
  (name) => {
    const a = one(3, 4, { upkeep: name, wander: { turn: 0 } });
    expect(run(scene({ a }, { params: { [name]: 7 } })).creatures[0].energy).toBe(3);
  },
);

test('a species wins over a new name in stop.when, and loses elsewhere', () => {
  const data = scene({ x: one(3, 4, { count: 2, upkeep: 'x' }) }, { ticks: 5, stop: { when: 'tick == x' } });
  expect(run(data).creatures).toMatchObject([
    { tick: 2, energy: 4 },
    { tick: 2, energy: 4 },
  ]);
});

test('outside a look, prey is the meal even if a species is called so', () => {
  const fox = one(3, 4, { eats: { prey: 'prey.size + here(prey.size) / 100' } });
  const prey = one(3, 4, { count: 2, size: 3 });
  expect(run(scene({ fox, prey })).creatures[0].energy).toBe(13.06);
});

test('a creature among others who have none of something finds exactly none', () => {
  const traits = { load: 0, seen: { next: 'near(a.load / 3, 1) + highest(a.load, 32) + here(a.load) + 1e-300' } };
  const a = { from: { x: [1, 1, 2], y: [1, 1, 1], traits: { load: [0.1, 0, 0] } }, speed: 0, traits };
  expect(run(scene({ a })).creatures.find(({ load }) => load > 0).seen).toBe(1e-300);
});

test('a trait takes 16 bytes for each creature that there is room for, and a layer at most 16 a cell', () => {
  const bytes = (traits, layers?) => {
    const data = scene({ a: { count: 1e6, traits } }, { layers }, { width: 1000, height: 1000 });
    return planMemory(checkWorld(data), { threads: 1 }).totalBytes;
  };
  const changing = { start: 1, next: 'uniform(0, 1)' };
  // There is room for an eighth more than there are.
  expect(bytes({ u: changing, v: changing }) - bytes({ u: changing })).toBeLessThan(16.1 * 1.125e6);
  expect(bytes({}, { u: changing, v: changing }) - bytes({}, { u: changing })).toBeLessThan(16.1e6);
  expect(bytes({}, { u: changing, v: 1 }) - bytes({}, { u: changing })).toBeLessThan(8.1e6);
});

// What a formula may name and call, by where it stands.
import { expect, test } from 'vitest';
import { checkWorld } from '../../../src/config/check/check-world.js';
import { problemOf } from '../worlds.js';

const WORLD = {
  params: { cost: 2, early: { start: 1 }, late: { start: 1, next: 'late + 1' } },
  world: { width: 9, height: 9 },
  layers: { moss: { start: 1 }, soil: { start: 1 } },
  plants: {},
  species: {
    vole: { count: 1, traits: { bold: { start: 1 }, hue: { start: 1 } }, breed: { mate: { species: 'owl' } } },
    owl: { count: 1, size: 2, wander: { turn: 0 }, traits: { keen: { start: 1 } } },
  },
  measures: { first: 1, second: 1 },
};

function worldWith(path, formula) {
  const data = structuredClone(WORLD);
  const keys = path.split('.');
  keys.slice(0, -1).reduce((part, key) => Object.assign(part, { [key]: part[key] ?? {} })[key], data)[keys.at(-1)] =
    formula;
  return data;
}

const [VOLE, OWL, LAYER, MEASURE] = ['species.vole.upkeep', 'species.owl.upkeep', 'layers.moss.next', 'measures.first'];
const LATER = 'is made later than this. The start makes params, layers, terrain, plants, creatures';

// Where it stands, the formula, what the message points at, and what it says.
// biome-ignore format: a table
test.each([
  [VOLE, '1 + bolt', 'bolt', 'there is no "bolt" here. Did you mean "bold"?'],
  [VOLE, '1 + keen', 'keen', 'there is no "keen" here: vole has no keen.'],
  [VOLE, '1 + heading', 'heading', 'vole has no heading, since it has no wander.turn.'],
  [VOLE, '1 + owl.keen', 'owl', "that is one creature's, so put it in here() or near(), as in here(owl.keen)."],
  [VOLE, '1 + prey.size', 'prey', 'only the meal of a creature has a prey.'],
  [VOLE, '1 + mate.size', 'mate', 'only accept and young have a mate, in a species with breed.mate.'],
  [VOLE, '1 + world.depth', 'world', 'there is no "world.depth" here.'],
  [VOLE, '1 + taken', 'taken', "it is known only to the energy of a layer's meal."],
  ['species.vole.eats.moss', '1 + taken', 'taken', "it is known only to the energy of a layer's meal."],
  ['species.owl.wander.turn', '1 + dx', 'dx', 'it is known only to wander.best and wander.weight.'],
  ['species.owl.eats.vole', '1 + prey.keen', 'prey', 'vole has no keen.'],
  ['species.owl.eats.smaller', '1 + prey.heading', 'prey', 'vole has no heading.'],
  ['species.vole.breed.mate.accept', '1 + mate.bold', 'mate', 'owl has no bold.'],
  ['species.vole.breed.mate.accept', '1 + mate.energy', 'mate', 'there is no "mate.energy" here'],
  [LAYER, '1 + age', 'age', 'only a creature has one, so name its species, as in here(vole.age).'],
  [LAYER, '1 + keen', 'keen', 'as in here(owl.keen).'],
  [MEASURE, '1 + bold', 'bold', 'only a creature has one, so name its species, as in mean(vole.bold).'],
  [MEASURE, '1 + vole.bold', 'vole', 'so put it in an aggregate, as in mean(vole.bold).'],
  [MEASURE, '1 + moss', 'moss', 'it has a value for each cell, so write mean(moss).'],
  ['stop.when', '1 + x', 'x', 'it has a value for each cell, so make a measure such as mean(x).'],
  ['plants.regrowth', '1 + age', 'age', 'only a creature has one.'],
  ['plants.regrowth', '1 + vole', 'vole', "a plant's regrowth sees no totals or measures"],
  ['plants.regrowth', '1 + first', 'first', "a plant's regrowth sees no totals or measures"],

  ['params.early.start', '1 + late', 'late', LATER],
  ['params.early.start', '1 + population', 'population', LATER],
  ['layers.moss.start', '1 + soil', 'soil', LATER],
  ['layers.moss.start', 'near(moss, 1)', 'moss', LATER],
  ['terrain.bog.where', 'here(plants)', 'plants', LATER],
  ['species.vole.where', 'here(owl)', 'owl', LATER],
  ['species.vole.where', 'here(vole.size)', 'vole', LATER],
  ['species.owl.where', 'here(vole.bold)', 'vole', LATER],
  ['species.owl.where', 'here(population)', 'population', LATER],
  ['species.vole.traits.bold.start', '1 + hue', 'hue', LATER],
  ['species.vole.traits.bold.start', '1 + first', 'first', LATER],
  ['species.vole.traits.hue.start', 'here(vole.bold)', 'vole', LATER],
  ['species.owl.heading', '1 + keen', 'keen', LATER],
  ['species.owl.heading', '1 + ahead(moss, 0, 1)', 'ahead', LATER],
  [MEASURE, '1 + second', 'second', 'A measure can name only those above it.'],

  [VOLE, 'here(vole.bold + owl.keen)', 'owl', 'it names the creatures of both vole and owl, and can go over only one.'],
  [VOLE, 'here(owl.bold)', 'bold', 'owl has no bold.'],
  [VOLE, 'here(population.bold)', 'bold', 'owl has no bold.'],
  [VOLE, 'here(owl.size > size + 1)', 'size +', 'a creature cannot use its own in what it looks for.'],
  ['species.vole.wander.best', 'near(dx, 1)', 'dx', 'it is known only to wander.best and wander.weight'],
  [VOLE, 'near(here(owl), 1)', 'here', 'here() cannot stand inside near(); give the inner one a layer of its own.'],
  [VOLE, 'near(chance(0.5), 1)', 'chance', 'chance() cannot stand inside near(); draw in a trait or a layer.'],
  [VOLE, '1 + ahead(moss, 0, 1)', 'ahead', 'ahead() needs a heading, which only a creature with wander.turn has.'],
  [LAYER, '1 + ahead(moss, 0, 1)', 'ahead', 'ahead() needs a heading'],
  [OWL, 'ahead(moss, 0)', 'ahead', 'ahead() takes three values, not 2.'],
  [VOLE, 'near(owl)', 'near', 'near() takes two values, not 1.'],
  [VOLE, 'here(owl, 1)', 'here', 'here() takes one value, not 2.'],
  [VOLE, 'near(owl, 33)', 'near', 'the radius of near() must be a whole number from 0 to 32, or a param that is one, but it is 33.'],
  [VOLE, 'highest(owl, 1.5)', 'highest', 'but it is 1.5.'],
  [VOLE, 'near(owl, late)', 'near', 'but it changes.'],
  ['plants.regrowth', 'here(moss)', 'here', "here() cannot stand in a plant's regrowth; give it a layer of its own."],
  ['stop.when', 'here(owl)', 'here', 'here() needs a cell, so make a measure such as mean(here(...)).'],
  [MEASURE, 'here(owl)', 'here', 'here() needs a cell, so put it in an aggregate such as mean(here(...)).'],

  [VOLE, 'uniform(1)', 'uniform', 'uniform() takes two values, not 1.'],
  [VOLE, 'poisson(1, 2)', 'poisson', 'poisson() takes one value, not 2.'],
  [LAYER, 'noise(3)', 'noise', "noise() belongs in a layer's start or a terrain's where."],
  ['layers.moss.start', 'noise()', 'noise', 'noise() takes one value or two values, not 0.'],
  ['layers.moss.start', 'noise(0)', 'noise', 'the scale of noise() must be a number above 0'],
  ['layers.moss.start', 'noise(x)', 'noise', 'but it changes.'],
  ['layers.moss.start', 'noise(3, 0.5)', 'noise', 'the seed of noise() must be a whole number from 0'],
  [MEASURE, 'mean(moss + chance(0.5))', 'chance', 'a measure draws nothing at random; draw in a trait or a layer.'],

  [VOLE, '1 + mean(vole.bold)', 'mean', 'mean() belongs in a measure, whose name this formula can then use.'],
  [VOLE, 'max(owl.size)', 'owl', "that is one creature's"],
  [MEASURE, 'mean(moss - sd(moss))', 'sd', 'sd() cannot stand inside mean(); give it a measure of its own.'],
  [MEASURE, 'mean(vole.bold * here(owl))', 'here', 'here() cannot stand in an aggregate over creatures; give it a trait'],
  [MEASURE, 'mean(vole.bold where owl.keen)', 'owl', 'it names the creatures of both vole and owl'],
  [MEASURE, 'mean(vole)', 'vole', '"vole" is one number for the whole world. Write mean(vole.energy) to go over creatures'],
  [MEASURE, 'quantile(moss)', 'quantile', 'quantile() takes two values, not 1.'],
  [MEASURE, 'quantile(moss, 90)', 'quantile', 'the share of quantile() must be a number from 0 to 1'],
  [MEASURE, 'abs(1 where 2)', 'where', '"where" narrows an aggregate, such as mean(), and no other function.'],
])('%s: %s', (path, formula, culprit, message) => {
  const problem = problemOf(() => checkWorld(worldWith(path, formula)));
  expect(problem).toContain(`${path}: in the formula "${formula}", at character ${formula.indexOf(culprit) + 1}: `);
  expect(problem).toContain(message);
});

test('a param may not have a name that has always meant something where it is used', () => {
  const data = { ...worldWith(VOLE, 'age'), params: { age: 1 } };
  expect(problemOf(() => checkWorld(data))).toContain('"age" could mean two things; rename a param or a species.');
});

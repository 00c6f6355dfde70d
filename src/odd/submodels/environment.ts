import { isChanging } from '../../config/numbers.js';
import { TRAITS, type World } from '../../config/world.js';
import { any, formulasOf } from '../facts.js';
import { about, amount, amountOf, code, type Maybe, sentences, series, text } from '../markdown.js';
import { forSpecies, withProbability } from '../phrases.js';

function params(world: World): Maybe[] {
  return Object.entries(world.params).map(([name, param]) => {
    if (typeof param === 'number') return false;
    if (!isChanging(param)) return `${code(name)} takes the value of its time series (see Input data).`;
    return param.next !== undefined && `${code(name)} becomes ${amount(param.next)}.`;
  });
}

function plants(world: World): Maybe {
  if (!world.plants) return false;
  const exceptions = Object.entries(world.terrain).map(([symbol, { wall, plants, regrowth }]) => {
    if (wall || !plants) return `No plants grow on terrain ${code(symbol)}.`;
    return regrowth !== undefined && `On terrain ${code(symbol)} it is back after ${amountOf(regrowth, 'tick')}.`;
  });
  return about(
    'Plants',
    `A plant that has been eaten is back after ${amountOf(world.plants.regrowth, 'tick')}.`,
    ...exceptions,
    formulasOf(world).some(({ path }) => path.at(-1) === 'regrowth' && ['plants', 'terrain'].includes(`${path[0]}`)) &&
      'The formula is evaluated when the plant is eaten, and rounded to a whole number of at least 1.',
  );
}

export function environment(world: World): Maybe[] {
  const layers = Object.entries(world.layers ?? {}).map(
    ([name, { next }]) => next !== undefined && `In every cell at once, ${code(name)} becomes ${amount(next)}.`,
  );
  return [about('Global variables', ...params(world)), plants(world), about('Cell variables', ...layers)];
}

export function development(world: World): Maybe[] {
  const rules = forSpecies(world, ({ traits = {}, becomes = {} }) => {
    const changes = Object.entries(traits).map(
      ([name, { next }]) => next !== undefined && `Its ${code(name)} becomes ${amount(next)}.`,
    );
    const others = Object.entries(becomes).map(([name, chance]) => text(name) + withProbability(chance));
    return [...changes, others.length > 0 && `It turns into ${series(others, 'or else into')}.`];
  });
  const turning = sentences(
    'An individual turns into another species at most once in a tick. It keeps its cell, energy and age, and those',
    'traits other than size, speed and sense that both species have. It draws the rest as a founder of the new species does.',
  );
  const isRounded = any(world, ({ traits }) => TRAITS.some((trait) => traits?.[trait]?.next !== undefined));
  return [
    isRounded && 'Size, speed and sense are rounded to 0.001. Size stays above 0, and the other two within 0 to 32.',
    any(world, ({ becomes = {} }) => Object.keys(becomes).length > 0) && turning,
    ...rules,
  ];
}

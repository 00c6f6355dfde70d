// Formulas, worked out from their tree. Names are looked up as the manual lists them.
import { cos, exp, log, pow, sin } from '../../../src/config/formula/math.js';
import { parseFormula } from '../../../src/config/formula/parse.js';
import { poisson } from '../../../src/config/formula/poisson.js';
import * as lot from '../../../src/engine/chance.js';
import { purposeAt } from '../../../src/engine/formulas/compile-quantities.js';
import { makeNoise } from '../../../src/engine/start/noise.js';
import { roundHalfAway, toThousandths } from '../../../src/rounding.js';
import { byCell, numberOf } from '../space.js';
import { BODY, holds, within } from '../terms.js';
import { AGGREGATES, aggregate } from './aggregates.js';
import { LOOKS } from './looks.js';

// biome-ignore format: a table
const MATHS = {
  '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b, '^': pow, negate: (a) => -a,
  '%': (a, b) => (a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b),
  '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b,
  '==': (a, b) => a === b, '!=': (a, b) => a !== b,
  and: (a, b) => holds(a) && holds(b), or: (a, b) => holds(a) || holds(b), not: (a) => !holds(a),
  'min()': Math.min, 'max()': Math.max, 'abs()': Math.abs, 'floor()': Math.floor, 'ceil()': Math.ceil, 'clamp()': within,
  'round()': roundHalfAway, 'sqrt()': Math.sqrt, 'exp()': exp, 'log()': log, 'sin()': sin, 'cos()': cos,
};

/** Each is given the three things that name a draw, and its operands. */
const DRAWS = {
  'uniform()': (draw, low, high) => low + (high - low) * lot.uniform(...draw),
  'normal()': (draw, mean, sd) => mean + sd * lot.normal(...draw),
  'exponential()': (draw, mean) => mean * -log(1 - lot.uniform(...draw)),
  'poisson()': (draw, mean) => poisson(mean, lot.uniform(...draw)),
  'chance()': (draw, p) => Number(lot.uniform(...draw) < p),
};

/** Makes the world of this moment the one that formulas see, until the next call. */
export function behold(model, creatures = model.creatures) {
  const totals = { population: creatures.length, plants: model.fertile - model.bare.size };
  for (const name of Object.keys(model.world.species)) totals[name] = 0;
  for (const { species } of creatures) totals[species]++;
  const copies = new Map(creatures.map((creature) => [creature, { ...creature }]));
  const cells = byCell(model, copies.values());
  model.seen = { totals, copies, cells, bare: new Set(model.bare.keys()), layers: { ...model.layers } };
}

function traitOf(creature, name) {
  if (name === 'age') return creature.age;
  return name === 'energy' || BODY.includes(name) ? creature[name] / 1000 : creature.traits[name];
}

function lookUp(model, name, at) {
  const { seen, world } = model;
  if (name in model.params) return model.params[name];
  if (name.startsWith('world.')) return world.world[name.slice(6)];
  if (name.includes('.')) {
    const [whose, key] = name.split('.');
    return at.member ? lookUp(model, key, { me: at.member, cell: at.cell }) : traitOf(at[whose], key);
  }
  if (name === 'x' || name === 'y') return at.cell[name];
  if (name in seen.layers) return seen.layers[name][numberOf(model, at.cell)];
  if (name in model.measures) return model.measures[name] ?? 0;
  const known = { tick: model.tick, pi: Math.PI }[name] ?? at.extras?.[name];
  return known ?? seen.totals[name] ?? traitOf(at.me, name);
}

function noiseAt(model, term, [scale, seed = null], { cell, path }) {
  const purpose = purposeAt(path, term.site);
  const grid = { ...model.world.world, wraps: model.world.world.edges === 'wrap' };
  if (!model.noises.has(purpose))
    model.noises.set(purpose, makeNoise(grid, model.world.seed, { scale, seed, purpose }));
  return model.noises.get(purpose)[numberOf(model, cell)];
}

export function evaluate(model, term, at) {
  if (term.type === 'number') return term.value;
  if (term.type === 'name') return lookUp(model, term.name, at) ?? fail(`"${term.name}" has no value`);
  const { name, operands } = term;
  if (name in LOOKS) return LOOKS[name](model, operands, at);
  if (name in AGGREGATES && (operands.length === 1 || name === 'quantile()')) return aggregate(model, term);
  if (name === '?' || name === 'ifelse()') {
    return evaluate(model, operands[holds(evaluate(model, operands[0], at)) ? 1 : 2], at);
  }
  const values = operands.map((operand) => evaluate(model, operand, at));
  if (name in MATHS) return Number(MATHS[name](...values));
  if (name === 'noise()') return noiseAt(model, term, values, at);
  return DRAWS[name]([model.dice, at.drawer, lot.again(purposeAt(at.path, term.site), at.nth ?? 0)], ...values);
}

function fail(message) {
  throw new Error(message);
}

const trees = new Map();

/** Its draws are numbered from left to right. */
export function treeOf(text) {
  if (!trees.has(text)) {
    let sites = 0;
    const numbered = (term) => {
      if (term.type !== 'call') return term;
      const site = term.name in DRAWS || term.name === 'noise()' ? sites++ : undefined;
      return { ...term, site, operands: term.operands.map(numbered) };
    };
    trees.set(text, numbered(parseFormula(text)));
  }
  return trees.get(text);
}

/** A number or a formula that is written at `path`, for the world, or for what `at` names. */
export function value(model, quantity, path, at = { drawer: 0 }) {
  if (typeof quantity === 'number') return quantity;
  const result = evaluate(model, treeOf(quantity), { ...at, path });
  return Number.isFinite(result) ? result : fail(`${path.join('.')} gave ${result} in tick ${model.tick}`);
}

export function cellValue(model, quantity, path, cell) {
  const number = numberOf(model, cell);
  return value(model, quantity, path, { cell, drawer: number | 0, nth: Math.floor(number / 2 ** 32) });
}

/** A key of a creature's species, such as `breed.chance`, or else the fallback. */
export function rule(model, me, key, fallback?, more = {}) {
  const path = ['species', more.species ?? me.species, ...key.split('.')];
  const quantity = path.reduce((part, step) => part?.[step], model.world) ?? fallback;
  return value(model, quantity, path, { me, cell: me, drawer: me.row, nth: me.ordinal, ...more });
}

/** The same in whole thousandths. */
export const amount = (...asked) => toThousandths(rule(...asked));

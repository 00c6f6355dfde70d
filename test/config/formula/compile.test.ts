import { expect, it } from 'vitest';
import { FormulaError } from '../../../src/config/formula/parse.js';
import { formulaAt } from '../../../src/config/formula/sites.js';

/** In a meal's formula. `a` and `b` are params that change, unless they are given. */
function compileFormula(text, params = {}) {
  const world = { params: { a: {}, b: {}, ...params }, world: {}, species: { fox: { eats: {} } } };
  const formula = formulaAt(world, ['species', 'fox', 'eats', 'fox'], text);
  const values = { 'params.a': 2, 'params.b': 3, 'prey.size': 5 };
  return { ...formula, value: formula.evaluate(formula.inputs.map(({ key }) => values[key])) };
}

it.each<[string, number]>([
  ['1 + a * b', 7],
  ['(1 + a) * b', 9],
  ['b - a - 1', 0],
  ['12 / a / b', 2],
  ['-a^2', -4],
  ['a^b^a', 512],
  ['a ** -1', 0.5],
  ['(a * 8)^0.75', 8],
  ['-1 % b', 2],
  ['a < b and b <= 3', 1],
  ['a == b or a != 2', 0],
  ['not a > b', 1],
  ['not a or b', 1],
  ['a or b and 0', 1],
  ['a > b ? 1 : a >= 2 ? 2 : 3', 2],
  ['a > b ? 1 / 0 : 5', 5],
  ['min(b, a, 4) + max(a, b)', 5],
  ['abs(-a) + floor(-b / a)', 0],
  ['round(-a - 0.5)', -3],
  ['sqrt(a * 8) + exp(0) + log(1) + sin(0) + cos(pi)', 4],
  ['clamp(a, b, 9) + clamp(10, a, b) + clamp(a, 0, b)', 8],
  ['ceil(b / a) + ceil(-b / a) + ceil(a)', 3],
  ['ifelse(a > b, 1 / 0, 5)', 5],
  ['1e3 + 10_000 + .5', 11000.5],
])('%s is %d, with variables and folded', (text, value) => {
  expect(compileFormula(text).value).toBe(value);
  expect(compileFormula(text, { a: 2, b: 3 }).constant).toBe(value);
});

it('says which inputs it reads, and follows a change of params', () => {
  const formula = (k: number) => compileFormula('k * prey.size', { k });
  expect(formula(2)).toMatchObject({ inputs: [{ key: 'prey.size' }], constant: null });
  expect([2, 3].map((k) => formula(k).value)).toEqual([10, 15]);
});

it.each<[string, string, number]>([
  ['1 + prey.sise', 'Did you mean "prey.size"?', 4],
  ['sqr(a)', 'Did you mean "sqrt"?', 0],
  ['constructor', 'there is no "constructor"', 0],
  ['process.exit(1)', 'there is no function', 0],
  ['a["b"]', 'does not belong here', 1],
  ['a && b', 'write "and"', 2],
  ['a = 1', 'write "=="', 2],
  ['2 a', 'an operator is missing', 2],
  ['(a + b', 'a ")" is missing', 6],
  ['1 < a < 3', 'cannot be chained', 2],
  ['abs(a, b)', 'takes one value', 0],
  ['clamp(a, b)', 'takes three values', 0],
  ['abs(a where b)', 'narrows an aggregate', 6],
  ['random()', 'write uniform(0, 1)', 0],
  ['0,5', 'a comma is no decimal mark', 1],
  [`${'('.repeat(60)}1${')'.repeat(60)}`, 'nested more than 50 deep', 51],
  [`1${'+1'.repeat(1000)}`, 'the limit is 2000', 0],
])('refuses bad formula %#', (text, message, index) => {
  const compile = () => compileFormula(text);
  expect(compile).toThrow(FormulaError);
  expect(compile).toThrow(expect.objectContaining({ index, message: expect.stringContaining(message) }));
});

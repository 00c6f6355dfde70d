import { expect, test } from 'vitest';
import { INSTRUCTIONS } from '../../src/config/formula/program.js';
import { formulaAt } from '../../src/config/formula/sites.js';
import { toThousandths } from '../../src/rounding.js';
import { run } from './play.js';

const A = '(size - 20)';
const B = '(sense * 7 - 9)';
const FORMULAS = [
  ...['+', '-', '*', '/', '%', '<', '<=', '>', '>=', '==', '!=', 'and', 'or'].flatMap((sign) => [
    `${A} ${sign} ${B}`,
    `floor${A} ${sign} floor${B}`,
  ]),
  ...['-', 'not ', 'abs', 'floor', 'round', 'sqrt', 'exp', 'log', 'sin', 'cos'].map((name) => `${name}${A}`),
  ...[
    `size^${B}`,
    `${A}^floor${B}`,
    `${A}^(41 + floor(sense))`,
    'size^0.75',
    'size^0.25',
    `min(${A}, ${B})`,
    `max(${A}, ${B})`,
  ],
  ...[
    `sqrt${A} ? size : sense`,
    `not sqrt${A}`,
    `sin(size * 2e8)`,
    `cos(size * 1e11)`,
    `exp(${A} * 37)`,
    'log(size * 1e-310)',
  ],
];

const compileFormula = (text) =>
  formulaAt({ params: {}, world: {}, species: { a: {} } }, ['species', 'a', 'upkeep'], text);

/** Turns the last bits of a value into whole units, with 0 for what is not finite. */
function lastBits(formula) {
  const size = `abs(${formula})`;
  return `${size} > 1e-280 and ${size} < 1e280 ? ${size} * 2^(54 - floor(log(${size}) / log(2))) % 99991 + ((${formula}) < 0) : 0`;
}

test('the formulas below use every operation but those of draws', () => {
  const used = FORMULAS.flatMap((text) => [...compileFormula(text).code.filter((_, i) => i % 5 === 0)]);
  expect(new Set(used).size).toBe(INSTRUCTIONS.indexOf('between'));
});

test.each(['wasm', 'js'])('a column at a time, %s gives the bits that one value at a time gives', (engine) => {
  for (const formula of FORMULAS) {
    const upkeep = lastBits(formula);
    const a = { count: 601, energy: 2e5, size: [0.001, 40], sense: [0, 3], speed: 0, upkeep };
    const { creatures } = run({ ticks: 1, world: { width: 50, height: 50 }, species: { a } }, { engine });
    const scalar = compileFormula(upkeep);
    const expected = creatures.map(({ size, sense }) =>
      toThousandths(scalar.evaluate(scalar.inputs.map(({ name }) => ({ size, sense })[name]))),
    );
    expect(
      creatures.map(({ energy }) => 2e8 - toThousandths(energy)),
      formula,
    ).toEqual(expected);
    expect(creatures).toHaveLength(601);
  }
});

test.each(['wasm', 'js'])('in %s a formula fails a run only for someone who comes to it', (engine) => {
  const lynx = { at: [[1, 1]], speed: 0, eats: { hare: 1 } };
  const hare = { at: [[1, 1]], speed: 0, size: 2, upkeep: 'log(0 * age)' };
  const world = (species) => ({ ticks: 1, world: { width: 3, height: 3 }, species });
  expect(run(world({ lynx, hare }), { engine }).rows[1].eaten).toBe(1);
  expect(() => run(world({ hare }), { engine })).toThrow(
    'species.hare.upkeep: the formula "log(0 * age)" gave -Infinity in tick 1, not a finite number.',
  );
});

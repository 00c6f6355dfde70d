import { describe, expect, test } from 'vitest';
import { prepareFit } from '../../../src/analysis/fit/plan/prepare.js';
import { scaleOf } from '../../../src/analysis/fit/search/distance.js';
import { doubtFit } from '../../../src/analysis/fit/search/doubts.js';
import { runnerOf } from '../../../src/analysis/fit/workers/runner.js';
import { checkWorld } from '../../../src/config/check/check-world.js';
import { simulate } from '../../../src/index.js';
import { aggregate } from '../../../src/statistics.js';
import { listen, tableFile } from '../../results.js';
import { TINY } from '../../sweep/setup.js';
import { exactQuantiles, fitModel, planOf, quantiles } from './known.js';

const A = { 'params.a': '-10:10' };
const column = ({ draws }, key = 0): number[] => draws.map(({ values }) => values[key]);
const sd = (values: number[]) => aggregate('sd', Float64Array.from(values));

describe('the posterior', () => {
  test('of two normal means has its known spread, although one observation is in far larger units', async () => {
    const options = { vary: { ...A, 'params.b': '-10:10' }, target: { a: 3, b: 1000 }, samples: 400, runs: 16_000 };
    const found = await fitModel(options, ([a, b], draws) => [a + b + draws.normal(), 1000 * (a + draws.normal())]);
    const [a, b] = [column(found, 0), column(found, 1)];
    expect(Math.abs(quantiles(a)[1] - 1)).toBeLessThan(0.25);
    expect(Math.abs(quantiles(b)[1] - 2)).toBeLessThan(0.35);
    // Without the weights it would be 0.87 times as wide.
    for (const ratio of [sd(a), sd(b) / Math.SQRT2]) expect(Math.abs(ratio - 1.04)).toBeLessThan(0.12);
    expect(found.generations.reduce((sum, { runs }) => sum + runs, 0)).toBe(16_000);
  });

  test('of a death process is the one that its binomial likelihood gives', async () => {
    const survivors = ([risk]: number[], draws) => [
      Array.from({ length: 100 }).filter(() => draws.uniform() < (1 - risk) ** 5).length,
    ];
    const found = await fitModel({ vary: { 'params.risk': '0:0.5' }, target: { vole: 60 }, runs: 3000 }, survivors);
    // The posterior's sd is 0.015, so with 200 draws its outer quantiles have a standard error of 0.003.
    expect(quantiles(column(found))).toEqual(exactQuantiles(60).map((value) => expect.closeTo(value, 1.7)));
  });

  test('is as wide as the error of observation', async () => {
    const options = { vary: { 'params.a': '0:400' }, target: { a: 100 }, samples: 400, runs: 6000 };
    expect(sd(column(await fitModel({ ...options, error: { a: 'poisson' } }, (values) => values))) / 10).toBeCloseTo(
      1.03,
      0.6,
    );
    expect(sd(column(await fitModel({ ...options, error: ['a=20'] }, (values) => values))) / 20).toBeCloseTo(1.03, 0.6);
    expect(sd(column(await fitModel(options, (values) => values)))).toBeLessThan(3);
  });

  test('is the prior if the data say nothing, also in the logarithm and in whole numbers', async () => {
    const vary = { 'params.a': '1e-8:1:log', 'species.vole.count': '1:1000:log' };
    const found = await fitModel({ vary, target: { a: 0 }, samples: 400, runs: 4000 }, (_, draws) => [draws.normal()]);
    for (const [i, value] of quantiles(column(found), [0.25, 0.5, 0.75]).entries())
      expect(Math.log10(value)).toBeCloseTo(2 * i - 6, -0.2);
    expect(column(found, 1).every((count) => Number.isInteger(count) && count >= 1 && count <= 1000)).toBe(true);
    expect(quantiles(column(found, 1))[1]).toBeLessThan(50);
  });

  test('never has a run that failed or is empty, and a fit without others fails', async () => {
    const options = { vary: A, target: { a: 0 }, runs: 2000 };
    const found = await fitModel(options, ([a]) => (a < -1 ? 'Broken.' : a < 1 ? [null] : [a]));
    expect(Math.min(...column(found))).toBeGreaterThanOrEqual(1);
    await expect(fitModel(options, () => 'Broken.')).rejects.toThrow(/too few to fit with.*params.a=.*Broken/);
  });

  test('ends early once every accepted run is exact', async () => {
    const found = await fitModel({ vary: A, target: { a: 2 } }, ([a]) => [Math.round(a)]);
    expect([found.generations.at(-1).tolerance, found.unusable.runs < 5000]).toEqual([0, true]);
    expect(quantiles(column(found))).toEqual([1.525, 2, 2.475].map((value) => expect.closeTo(value, 0.7)));
  });
});

test('a scale is the median absolute deviation, or else the sd, or else 0', () => {
  const scales = [
    [1, 2, 4, 8, 100, NaN],
    [0, 0, 0, 0, 10],
    [3, 3],
  ].map((values) => scaleOf(Float64Array.from(values)));
  expect(scales).toEqual([3, 4, 0]);
});

test.each<[string, object, Parameters<typeof fitModel>[1], RegExp[]]>([
  ['a sound fit', {}, ([a], draws) => [a + draws.normal(), a + draws.normal()], []],
  ['a sound fit without chance', {}, ([a]) => [a, a], []],
  ['a key near its bound', { vary: { 'params.a': '0:20' } }, ([a], draws) => [a + draws.normal() / 5, a], []],
  [
    'a key beyond its bound',
    { vary: { 'params.a': '2:10' } },
    ([a], draws) => [a + draws.normal(), a + draws.normal()],
    [/pile up at the bound 2/],
  ],
  [
    'an idle key',
    { vary: { ...A, 'params.b': '0:1' } },
    ([a], draws) => [a + draws.normal(), a + draws.normal()],
    [/params.b=0:1: the data did not narrow/],
  ],
  ['few draws', { samples: 10 }, ([a]) => [a, a], [/Few distinct draws/]],
  ['an observation that never varies', {}, ([a], draws) => [a + draws.normal(), 7], [/b is 1 against 7 to 7/]],
  [
    'a wrong model',
    {},
    ([a], draws) => [a + draws.normal() / 10, a + 3 + draws.normal() / 10],
    [/2 observations lie outside/, /too narrow.*--error/],
  ],
  ['the same with an error', { error: { a: 2, b: 2 } }, ([a]) => [a, a + 3], []],
])('the warnings for %s', async (_, options, model, expected) => {
  const warnings = listen();
  doubtFit(await fitModel({ vary: A, target: { a: 1, b: 1 }, samples: 100, runs: 1500, ...options }, model), false);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("a run ignores stop, counts events since the data's row before, and ends its targets at the world's last tick", () => {
  const world = { ...TINY, seed: 4, ticks: 6 };
  const rows = [...simulate({ ...world, ticks: 9, output: { stats: ['space'] } })];
  const born = (from: number, to: number) => rows.slice(from + 1, to + 1).reduce((sum, row) => sum + row.born, 0);
  const warnings = listen();
  const data = tableFile('Tick;born;hare_cells;site\n9;1;1;a\n2;1;;a\n4;NA;NA;a\n');
  const extras = {
    stop: { when: 'tick == 1' },
    output: { stats: ['space'], long: true },
    sweep: { outcomes: { most: 'max(born)' } },
  };
  const plan = prepareFit(checkWorld({ ...world, ...extras }), {
    vary: { 'params.cost': '0:1' },
    data,
    target: ['sum(tick == tick)=1', 'most=1'],
  });
  const most = Math.max(...rows.slice(0, 7).map((row) => row.born));
  expect(runnerOf(plan)({ run: 0, seed: 4, values: [0.5] })).toEqual([
    born(0, 2),
    born(4, 9),
    rows[9].hare_cells,
    7,
    most,
  ]);
  expect(warnings).toEqual([expect.stringContaining('"site" is left out')]);
});

test.each<[object, string]>([
  [{ vary: { 'params.a': '1:0' } }, '1 must be below 0'],
  [{ vary: { 'params.a': '0:1:0.1' } }, 'takes LOW:HIGH'],
  [{ vary: { 'params.a': '0:1:log' } }, 'above 0'],
  [{ vary: { 'species.vole.mortality': '0:2' } }, 'species.vole.mortality'],
  [{ vary: { ticks: '1:9' } }, 'cannot be fitted'],
  [{ vary: {} }, 'no key to fit'],
  [{ target: undefined }, 'nothing to fit to'],
  [{ target: ['vole == 3'] }, 'must be FORMULA=VALUE'],
  [{ target: ['mole=3'] }, 'there is no "mole"'],
  [{ error: ['plants=3'] }, 'not observed'],
  [{ error: ['vole=-1'] }, 'must be COLUMN=SD'],
  [{ target: { vole: 0.5 }, error: ['vole=poisson'] }, 'poisson is for counts'],
  [{ runs: 100 }, 'fewer than the 200'],
  [{ data: [{ tick: 1, voles: 3 }] }, 'no column of the data'],
  [{ data: [{ tick: 1, vole_cells: 3 }] }, 'add --stats space'],
  [{ data: [{ day: 1, vole: 3 }] }, 'need a column "tick"'],
  [{ data: [{ tick: 1.5, vole: 3 }] }, 'row 1: column "tick": 1.5 is no tick'],
  [{ data: [{ tick: 1, vole: 'many' }] }, '"many" is not a number'],
  [{ data: [{ tick: 1, vole: 'NA' }] }, 'no observation'],
])('%j is refused', (options, message) => {
  expect(() => planOf({ vary: A, target: { vole: 3 }, ...options })).toThrow(message);
});

import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import type { SweepPlan } from '../../src/config/world.js';
import { sensitivity } from '../../src/index.js';
import { prepareExperiment } from '../../src/sweep/plan/prepare.js';
import { shell } from '../command.js';
import { csvOf, listen, summaryOf, tableFile } from '../results.js';
import { lab } from '../sweep/setup.js';
import { EXACT, ISHIGAMI, ishigami, rowsOf, spans, WORLD } from './designs.js';

const valuesOf = async (rows: object[]) => (await sensitivity(rows)).map(({ value }) => value);
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

describe('saltelli', () => {
  test("gives Ishigami's indices, also on top of a large mean", async () => {
    const found = await sensitivity(rowsOf({ ...ISHIGAMI, samples: 1024 }, (values) => 1e6 + ishigami(values)));
    expect(Object.keys(found[0])).toEqual(['column', 'key', 'index', 'value', 'ci_low', 'ci_high']);
    expect(found.map(({ index }) => index).join()).toBe('first,total,first,total,first,total');
    expect(found.map(({ value }) => value)).toEqual(near(EXACT, 1));
  });

  test('a key without effect gets exactly 0 however noisy the runs, and noise has its share', async () => {
    const rows = rowsOf(
      { sample: 'saltelli', samples: 256, replicates: 4, vary: spans('0:1') },
      ([a, , c], draw) => a + c + draw,
    );
    expect(Object.keys(rows[0]).slice(2, 6)).toEqual(['seed', 'design', 'group', 'params.a']);
    expect(new Set(rows.map(({ seed }) => seed)).size).toBe(256 * 4);
    const found = await sensitivity(rows);
    expect(found.slice(2, 4)).toMatchObject(Array(2).fill({ key: 'params.b', value: 0, ci_low: 0, ci_high: 0 }));
    expect(found[6]).toMatchObject({ key: '(seed)', index: 'noise', value: expect.closeTo(1 / 3, 1) });
  });

  test('groups with an empty or missing run are left out, and few samples get a warning', async () => {
    const rows = rowsOf({ ...ISHIGAMI, samples: 16 }, ishigami);
    listen();
    const expected = await valuesOf(rows.filter(({ group }) => group !== 2 && group !== 5));
    const warnings = listen();
    expect(await valuesOf(rows.with(6, { ...rows[6], y: null }).toSpliced(20, 1))).toEqual(expected);
    expect(warnings.join()).toMatch(/2 of 16 groups are left out.*biases the rest.*take more samples/);
  });

  test('moved columns change nothing, and a dropped key is refused', async () => {
    const rows = rowsOf({ ...ISHIGAMI, samples: 16 }, ishigami);
    const moved = await sensitivity(rows.map((row) => ({ 'params.c': 0, ...row })));
    expect(moved).toEqual(expect.arrayContaining(await sensitivity(rows)));
    await expect(sensitivity(rows.map(({ 'params.b': _, ...rest }) => rest))).rejects.toThrow(
      'no group of a saltelli design',
    );
  });

  test('a summary takes design and group for no keys', async () => {
    const { sweepTo, path } = lab(WORLD);
    await sweepTo('a.csv', { ...ISHIGAMI, samples: 2, final: true });
    const { rows, warnings } = await summaryOf(path('a.csv'));
    expect([Object.keys(rows[0])[0], rows.length, warnings]).toEqual(['params.a', 10, []]);
  });

  test.each<[SweepPlan, string]>([
    [{ sample: 'morris', vary: { 'params.a': '0:1', 'params.b': '1,2' } }, 'cannot be crossed'],
    [{ sample: 'saltelli', vary: { 'params.a': '1:0' } }, '1 must be below 0'],
    [{ sample: 'morris', vary: { 'species.fox.count': '0.5:1.5' } }, 'only one value'],
    [{ ...ISHIGAMI, outcomes: { group: '1' } }, 'adds the column "group"'],
  ])('%j is refused', (plan, message) => {
    expect(() => prepareExperiment(checkWorld(WORLD), { samples: 4, ...plan })).toThrow(message);
  });
});

describe('morris', () => {
  test.each([2, 3, 20])('a linear model has its slopes times the ranges, from %d paths', async (samples) => {
    const vary = { 'params.a': '0:1', 'params.b': '10:30', 'params.c': '0:1', 'species.fox.count': '0:10' };
    const rows = rowsOf({ sample: 'morris', samples, vary }, ([a, b, , foxes], draw) => 3 * a - 2 * b + foxes + draw);
    expect(rows.length).toBe(samples * 5);
    expect(new Set(rows.map((row) => row['params.a']))).toEqual(new Set([0, 0.333333, 0.666667, 1]));
    expect(await valuesOf(rows)).toEqual([3, 3, 0, -40, 40, 0, 0, 0, 0, 10, 10, 0]);
  });
});

describe('prcc', () => {
  test('is the textbook partial correlation of ranks, with ties', async () => {
    const vary = { 'params.a': '0:1', 'species.fox.count': '0:4' };
    const rows = rowsOf({ sample: 'lhs', samples: 60, vary }, ([a, foxes], draw) =>
      Math.round(5 * a - foxes + 4 * draw),
    );
    const ranks = [...Object.keys(vary), 'y'].map((name) =>
      rows.map((row) => rows.reduce((rank, other) => rank + Math.sign(row[name] - other[name]), 0)),
    );
    const product = (i: number, j: number) => ranks[i].reduce((sum, rank, row) => sum + rank * ranks[j][row], 0);
    const r = (i: number, j: number) => product(i, j) / Math.sqrt(product(i, i) * product(j, j));
    const partial = (i: number, j: number) =>
      (r(i, 2) - r(i, j) * r(j, 2)) / Math.sqrt((1 - r(i, j) ** 2) * (1 - r(j, 2) ** 2));
    expect(await valuesOf(rows)).toEqual(near([partial(0, 1), partial(1, 0)], 5));
  });

  test('is given for one sampled key too, alone or crossed with words', async () => {
    for (const vary of [{ 'params.a': '0:1' }, { 'params.a': '0:1', 'world.edges': 'wrap,wall' }]) {
      const found = await sensitivity(
        rowsOf({ sample: 'lhs', samples: 12, vary }, ([a, edges]) => a + Number(edges === 'wall')),
      );
      expect(found).toMatchObject(
        Object.keys(vary).map((key) => ({ key, index: 'prcc', value: expect.closeTo(1, 1) })),
      );
    }
  });

  test('a column that one key decides alone has 1 and 0', async () => {
    expect(await valuesOf(rowsOf({ sample: 'sobol', samples: 32, vary: spans('0:1') }, ([a]) => -Math.exp(a)))).toEqual(
      [-1, 0, 0],
    );
  });
});

describe('a grid', () => {
  const vary = spans('0,1,2');
  const model = ([a, b]: number[], draw: number) => a + a * b + draw;

  test('has exact shares, and no intervals with one replicate', async () => {
    // With a and b centered, the model is 2a + b + ab.
    const shares = [24, 28, 6, 10, 0, 0].map((ninths) => ninths / 34);
    for (const seeds of ['shared', 'distinct'] as const) {
      expect(await sensitivity(rowsOf({ vary, seeds }, (values) => model(values, 0)))).toMatchObject(
        shares.map((share) => ({ value: expect.closeTo(share, 5), ci_low: null, ci_high: null })),
      );
    }
  });

  test('has intervals over replicates, and the share of noise', async () => {
    const rows = rowsOf({ vary, replicates: 30, seeds: 'distinct' }, (values, draw) => model(values, 6 * draw));
    const found = await sensitivity(rows);
    expect(found[6].value).toBeCloseTo(3 / (3 + 34 / 9), 1);
    for (const { value, ci_low, ci_high } of found) expect(ci_low < value && value < ci_high).toBe(true);
  });

  test('with holes is refused', async () => {
    const rows = rowsOf({ vary }, model);
    await expect(sensitivity(rows.toSpliced(5, 1))).rejects.toThrow('no run with params.a=0, params.b=1, params.c=2');
    await expect(sensitivity(rows.with(5, { ...rows[5], y: null }))).rejects.toThrow('a hole in y');
  });

  test('a column that never varies has empty figures', async () => {
    expect(await sensitivity(rowsOf({ vary }, model), { columns: ['hare'] })).toMatchObject(
      Array(6).fill({ value: null, ci_low: null }),
    );
  });

  test('of ticks gives with fromTick what --mean-from gives', async () => {
    const { sweepTo, path } = lab();
    const plan = { vary: { 'params.cost': '0.5,1', 'world.edges': 'wrap,wall' }, replicates: 2 };
    await Promise.all([sweepTo('ticks.csv', plan), sweepTo('means.csv', { ...plan, meanFrom: 3 })]);
    const means = await sensitivity(path('means.csv'));
    expect(new Set(means.map(({ column }) => column))).toEqual(new Set(['hare', 'fox']));
    expect((await sensitivity(path('ticks.csv'), { fromTick: 3 })).map(({ value }) => value)).toEqual(
      near(
        means.map(({ value }) => value),
        4,
      ),
    );
  });
});

test('a table that is no sweep of keys is refused', async () => {
  await expect(sensitivity(tableFile(csvOf('tick,population,hare', [[0, 1, 1]])))).rejects.toThrow('varies no key');
  const rows = rowsOf({ vary: spans('0,1') }, ([a]) => a);
  await expect(sensitivity([...rows, ...rows.map((row) => ({ ...row, seed: 9 }))])).rejects.toThrow(
    'run 1 comes twice',
  );
});

test('the command gives the same from a pipe as from a file', () => {
  const sweep = "trophic sweep world.json --sample morris --samples 4 --vary params.a=0:2 --outcome 'y=3 * a'";
  const { stdout, stderr } = shell(
    `${sweep} -o a.parquet && trophic sensitivity a.parquet && ${sweep} | trophic sensitivity`,
    lab(WORLD),
  );
  const table =
    'column,key,index,value,ci_low,ci_high\ny,params.a,mu,6,6,6\ny,params.a,mu_star,6,6,6\ny,params.a,sigma,0,0,0\n';
  expect({ stdout, stderr }).toEqual({ stdout: table + table, stderr: '' });
});

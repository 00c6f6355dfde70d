import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { mix, toUnit } from '../../src/hash.js';
import { simulate, sweep } from '../../src/index.js';
import { compileOutcomes } from '../../src/sweep/outcomes/formulas.js';
import { Tracker } from '../../src/sweep/outcomes/tracker.js';
import { prepareExperiment } from '../../src/sweep/plan/prepare.js';
import { prepareSweep } from '../../src/sweep/request.js';
import { summaryOf } from '../results.js';
import { FRAGILE_SET, lab, records, TINY } from './setup.js';

/** The last of some formulas over the series `a` and `b`. The earlier ones are called `o0`, `o1` and so on. */
function outcome(formulas: string | string[], a: (number | null)[], b = a) {
  const asked = [formulas].flat().map((formula, i) => ({ place: '', name: `o${i}`, formula }));
  const tracker = new Tracker(compileOutcomes(asked, { columns: ['tick', 'a', 'b'], params: ['two'] }));
  for (const [tick, value] of a.entries()) tracker.add([tick, value, b[tick]], () => 2);
  return tracker.finish().at(-1);
}

const series = (n: number, at: (tick: number) => number) => Array.from({ length: n }, (_, tick) => at(tick));
const noise = (seed: number, tick: number) => 2 * toUnit(mix(seed, tick)) - 1;
const sine = (period: number, delay = 0) => series(1000, (tick) => Math.sin((2 * Math.PI * (tick - delay)) / period));

describe('aggregates', () => {
  test.each<[string | string[], number]>([
    ['sum(a)', 20],
    ['mean(a)', 4],
    ['sd(a)', Math.sqrt(9.2)],
    ['min(a) + max(a)', 9],
    ['max(a, b, 1)', 7],
    ['median(a)', 4],
    ['quantile(a, 0.9)', 7.4],
    ['quantile(a where tick > 0, two / 4)', 4.5],
    ['distinct(a > 3)', 2],
    ['first(a == 0)', 4],
    ['first(a < 3 where tick > 0)', 4],
    ['first(a > 100)', NaN],
    ['mean(a where tick >= 3)', 14 / 3],
    ['sum(a where 0)', 0],
    ['mean(a where 0)', NaN],
    ['a + tick * two', 15],
    ['first(a == max(a))', 3],
    ['sum(a > mean(a)) + a', 7],
    [['max(a / 7)', 'first(a / 7 == o0)'], 3],
    [['first(a > 100)', 'o0 > 5'], NaN],
    [['first(a > 100)', 'sum(a where tick < o0)'], NaN],
    ['max(1 / a)', NaN],
    ['cor(a, 3 - 2 * a)', -1],
    ['cor(a, b)', -6 / Math.sqrt(46 * 24.8)],
    ['cor(a, 1)', NaN],
  ])('%s', (formulas, expected) => {
    const found = outcome(formulas, [2, null, 4, 9, 0, 5], [1, 1, 3, 1, 4, 7]);
    if (Number.isNaN(expected)) expect(found).toBeNaN();
    else expect(found).toBeCloseTo(expected, 12);
  });

  test('a last value that is empty makes the outcome empty', () => {
    expect(outcome('a > 0', [1, null])).toBeNaN();
  });
});

describe('cycles', () => {
  test.each([8, 25, 40])('a sine of period %d in as much noise', (period) => {
    const found = series(20, (seed) =>
      outcome(
        'period(a)',
        sine(period).map((value, tick) => value + noise(seed, tick)),
      ),
    );
    for (const each of found) expect(Math.abs(each - period)).toBeLessThanOrEqual(period / 20);
  });

  test('the definition, worked out directly, for noisy cycles', () => {
    for (let seed = 0; seed < 40; seed++) {
      const a = series(150, (tick) => Math.sin(tick / (1 + seed / 6)) + 1.5 * noise(seed, tick));
      const mean = a.reduce((sum, value) => sum + value) / 150;
      const c = series(150, (lag) => a.slice(lag).reduce((sum, value, i) => sum + (value - mean) * (a[i] - mean), 0));
      const r = c.map((value) => value / c[0]);
      const from = r.findIndex((value, lag) => value > 0 && r.slice(0, lag).some((other) => other < 0));
      const stretch = r.slice(
        from,
        r.findIndex((value, lag) => lag > from && value <= 0),
      );
      const peak = from + stretch.indexOf(Math.max(...stretch));
      const error = Math.sqrt((1 + 2 * r.slice(1, peak).reduce((sum, value) => sum + value * value, 0)) / 150);
      expect(outcome('period(a)', a)).toBe(3 * peak <= 150 && r[peak] >= 2 * error ? peak : NaN);
    }
  });

  test('noise seldom has a period, and a trend, a constant, two cycles or ticks with a gap never', () => {
    const found = series(200, (seed) =>
      outcome(
        'period(a)',
        series(300, (tick) => noise(seed, tick)),
      ),
    );
    expect(found.filter(Number.isFinite).length).toBeLessThan(25);
    for (const a of [series(500, (tick) => tick), series(500, () => 3), sine(450), []])
      expect(outcome('period(a)', a)).toBeNaN();
    expect(outcome('period(a where tick != 500)', sine(40))).toBeNaN();
    expect(outcome('period(a where tick >= 500)', sine(40))).toBe(40);
  });

  test('lag is how far the second follows the first', () => {
    expect(outcome('lag(a, b)', sine(40), sine(40, 7))).toBe(7);
    expect(outcome('lag(b, a where tick > 99)', sine(40), sine(40, 7))).toBe(33);
    expect(outcome('lag(a, a)', sine(40))).toBe(0);
    expect(outcome('lag(tick, a)', sine(40))).toBeNaN();
    expect(outcome('lag(a, 1)', sine(40))).toBeNaN();
  });
});

describe('in a sweep', () => {
  test('outcomes see every tick and its own events, in a long table with few rows too', async () => {
    const stats = ['energy'];
    const rows = [...simulate({ ...TINY, output: { stats } })];
    const outcomes = { most: 'max(born)', fed: 'max(hare_energy_mean) * cost', last: 'eaten', tiny: 'most / 7e9' };
    const most = Math.max(...rows.map(({ born }) => born));
    const fed = Math.max(...rows.map((row) => row.hare_energy_mean)) / 2;
    let count = 0;
    for await (const row of sweep({ ...TINY, output: { stats, every: 5, long: true } }, { outcomes })) {
      expect(Object.keys(row).slice(-5)).toEqual(['ended', ...Object.keys(outcomes)]);
      expect(row).toMatchObject({ most, last: rows.at(-1).eaten, tiny: Number((most / 7e9).toPrecision(6)) });
      expect(row.fed).toBeCloseTo(fed, 5);
      count++;
    }
    expect(count).toBe(2);
  });

  test('outcomes see measures, and params as they change', async () => {
    const params = { cost: 0.5, rain: { start: 1, next: '2 * rain' } };
    const world = {
      ...TINY,
      ticks: 4,
      params,
      measures: { late: 'tick / (tick > 1)' },
      events: [{ at: 4, set: { 'params.cost': 1 } }],
    };
    const { value } = await sweep(world, {
      outcomes: { wet: 'sum(rain)', costs: 'sum(cost)', m: 'mean(late)' },
    }).next();
    expect(value).toMatchObject({ wet: 31, costs: 3, m: 3 });
  });

  test('a summary counts the runs with a value, warns of the rest, and gives Wilson its due', async () => {
    const { sweepTo, path, write } = lab();
    const outcomes = { late: 'first(cost > 20)', big: 'cost > 20', hares: 'hare' };
    const plan = { vary: { 'params.cost': [5, 0.5, 30] }, replicates: 4, outcomes };
    const text = await sweepTo('a.csv', plan, { set: FRAGILE_SET });
    expect(records(text)[0]).toMatchObject({ ended: 'error', late: '', big: '' });
    const { rows, warnings } = await summaryOf(path('a.csv'));
    expect(rows[1]).toMatchObject({
      runs: 4,
      late_n: 0,
      late_mean: null,
      big_n: 4,
      big_ci_low: 0,
      big_ci_high: 0.489891,
    });
    expect(rows[2]).toMatchObject({ late_n: 4, big_ci_low: 0.510109, hares_ci_low: rows[2].hare_ci_low });
    expect(warnings.filter((each) => each.includes('outcome'))).toEqual([
      expect.stringContaining('late is empty in 4 runs'),
    ]);
    write('bare.csv', text);
    expect((await summaryOf(path('bare.csv'))).rows).toEqual(rows);
    await sweepTo('long.csv', plan, { set: { ...FRAGILE_SET, 'output.long': true } });
    expect((await summaryOf(path('long.csv'))).rows).toMatchObject(rows);
    await expect(
      sweepTo('a.csv', { ...plan, outcomes: { ...outcomes, big: '1' } }, { set: FRAGILE_SET, resume: true }),
    ).rejects.toThrow('outcomes.big');
  });

  test('a run that stops before --mean-from keeps its outcome in the summary', async () => {
    const { sweepTo, path } = lab();
    await sweepTo(
      'a.csv',
      { meanFrom: 10, replicates: 2, outcomes: { end: 'tick' } },
      { set: { 'stop.when': 'tick == 3' } },
    );
    expect((await summaryOf(path('a.csv'))).rows).toMatchObject([{ runs: 0, end_n: 2, end_mean: 3 }]);
  });

  test.each([
    [{ hare: '1' }, '"hare" is taken'],
    [{ cost: '1' }, '"cost" is taken'],
    [{ 'a b': '1' }, 'a name is a letter'],
    [{ a: 'b', b: '1' }, 'there is no "b" here'],
    [{ a: 'mean(hair)' }, '--outcome a=mean(hair): in the formula, at character 6'],
    [{ a: 'max(hare_cells)' }, 'without --stats space'],
    [{ a: 'quantile(hare, 95)' }, 'from 0 to 1'],
    [{ a: 'lag(hare)' }, 'takes two values'],
    [{ a: 'uniform(0, 1)' }, 'no function "uniform"'],
  ])('%j is refused', (outcomes, message) => {
    expect(() => prepareExperiment(checkWorld(TINY), { outcomes })).toThrow(message);
  });

  test("flags add to the world's outcomes, and --no-final drops them", () => {
    const world = lab({ ...TINY, sweep: { replicates: 2, outcomes: { a: 'hare', b: 'fox' } } }).path('world.json');
    const planned = (request: object) => prepareSweep(world, { engine: {}, ...request }).experiment;
    expect(planned({ outcome: ['a = first(fox == 0)', 'c=b'] }).outcomes).toEqual({
      a: 'first(fox == 0)',
      b: 'fox',
      c: 'b',
    });
    expect(planned({ final: false })).toMatchObject({ final: false, outcomes: undefined });
    expect(() => planned({ outcome: ['first(fox == 0)'] })).toThrow('must be NAME=FORMULA');
    expect(() => planned({ outcome: ['c=1'], final: false })).toThrow('--no-final');
  });
});

import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import type { SweepPlan } from '../../src/config/world.js';
import { runAt, runCount } from '../../src/sweep/plan/design.js';
import { prepareExperiment } from '../../src/sweep/plan/prepare.js';
import { samplePoint } from '../../src/sweep/plan/sample.js';
import { runInShard, shardOfRun, shardSize } from '../../src/sweep/plan/shard.js';
import { addVary } from '../../src/sweep/plan/swept-keys.js';
import { shareCpus } from '../../src/sweep/workers/jobs.js';
import { shellLine, shellWords } from '../../src/text/shell.js';
import { lab, TINY } from './setup.js';

const world = checkWorld(TINY);

function runsOf(plan: SweepPlan, seed = 1) {
  const { design } = prepareExperiment({ ...world, seed }, plan);
  return Array.from({ length: runCount(design) }, (_, i) => runAt(design, i + 1));
}

const valuesOf = (plan: SweepPlan, seed?: number) => runsOf(plan, seed).map(({ values }) => values);
const levels = (path: string, values: unknown) => valuesOf({ vary: { [path]: values } }).map(([value]) => value);

describe('values', () => {
  test.each([
    ['params.cost', '0.2:0.3:0.025', [0.2, 0.225, 0.25, 0.275, 0.3]],
    ['params.cost', '0.3:0:-0.1', [0.3, 0.2, 0.1, 0]],
    ['params.cost', '1:2:0.4', [1, 1.4, 1.8]],
    ['params.cost', '5:5:1', [5]],
    ['params.cost', ' 1e1 , 10_000,5%', [10, 10_000, 0.05]],
    ['params.cost', [1, '2'], [1, 2]],
    ['params.cost', 3, [3]],
    ['world.edges', 'wrap,Wall', ['wrap', 'wall']],
    ['species.hare.energy', '[1,2],[3,4],5', [[1, 2], [3, 4], 5]],
    ['species.hare.upkeep', 'min(1, size),age > 3 ? 1 : 2', ['min(1, size)', 'age > 3 ? 1 : 2']],
    ['description', `"a,b",pike's pond,a:b:c`, ['a,b', "pike's pond", 'a:b:c']],
  ])('%s=%j', (path, values, expected) => {
    expect(levels(path, values)).toEqual(expected);
  });

  test.each<[SweepPlan, RegExp]>([
    [{ vary: { 'params.cost': '1:5:0' } }, /params.cost=1:5:0: the step .* cannot be 0/],
    [{ vary: { 'params.cost': '1:5:-1' } }, /never gets from 1 to 5/],
    [{ vary: { 'params.cost': '5:1:1' } }, /never gets from 5 to 1/],
    [{ vary: { 'params.cost': '1:5' } }, /needs --sample/],
    [{ vary: { 'params.cost': '1,,2' } }, /a value is empty/],
    [{ vary: { 'params.cost': 'seq(0.1, 0.3, 0.1)' } }, /FROM:TO:STEP/],
    [{ vary: { 'params.cost': '[0.1 0.1 0.3]' } }, /FROM:TO:STEP/],
    [{ vary: { 'params.cost': '0,1:0,5:0,1' } }, /cannot hold commas/],
    [{ vary: { 'params.cost': [] } }, /empty/],
    [{ vary: { 'world.width': '10,-5', 'params.cost': '1,2' } }, /^--vary world.width=-5: world.width: .*-5[^\n]*$/],
    [{ vary: { 'params.cost': '1:1e4:1', 'world.width': '10,-5,20', ticks: '1:300:1' } }, /world.width=-5/],
    [{ vary: { 'plants.cover': '0:1.000001:0.000001' } }, /plants.cover=1.000001/],
    [{ vary: { 'plants.regrowth': '1:1e6:0.5' } }, /plants.regrowth=1.5/],
    [{ vary: { 'plants.regrwth': '1,2' } }, /Did you mean "regrowth"/],
    [{ vary: { seed: '1,2' } }, /--replicates/],
    [{ vary: { 'output.stats': 'flows,space' } }, /one table/],
    [{ vary: { events: [[], [{ at: 1, remove: { share: 1 } }]] } }, /other columns/],
    [{ vary: { plants: [{ regrowth: 1 }] } }, /column of that name/],
    [{ vary: { 'species.*.size': '1,2', 'species.fox.size': '3' } }, /species.fox.size is varied twice/],
    [{ vary: { 'params.cost': '0:1:1e-13' } }, /the most is/],
    [{ vary: { 'plants.cover': '0:1.0001' }, sample: 'lhs', samples: 2 }, /plants.cover=1.0001/],
    [{ vary: { 'plants.cover': '0,1' }, sample: 'lhs', samples: 2 }, /nothing to draw/],
    [{ vary: { 'plants.cover': '0:1' }, sample: 'lhs' }, /needs --samples/],
    [{ vary: { 'world.edges': '0:1' }, sample: 'lhs', samples: 2 }, /only a number/],
    [{ meanFrom: 13 }, /end at tick 12/],
  ])('refuses %j', (plan, message) => {
    expect(() => prepareExperiment(world, plan)).toThrow(message);
  });
});

describe('grids', () => {
  test('the last key changes fastest, replicates faster still, and they share seeds', () => {
    const runs = runsOf({ vary: { ticks: '1,2', 'world.edges': 'wrap,wall' }, replicates: 2 }, 7);
    expect(runs.map(({ run, replicate, seed, values }) => [run, replicate, seed, ...values].join(' '))).toEqual([
      ...['1 1 7 1 wrap', '2 2 8 1 wrap', '3 1 7 1 wall', '4 2 8 1 wall'],
      ...['5 1 7 2 wrap', '6 2 8 2 wrap', '7 1 7 2 wall', '8 2 8 2 wall'],
    ]);
  });

  test('+ joins keys, * reaches every species, and a nested mapping is a path', () => {
    const vary = { 'World.Width+world.height': '5,6', 'species.*.upkeep': '1', plants: { regrowth: [2] } };
    expect(prepareExperiment(world, { vary }).design.varied.map(({ name, paths }) => [name, ...paths])).toEqual([
      ['World.Width+world.height', 'world.width', 'world.height'],
      ['species.*.upkeep', 'species.hare.upkeep', 'species.fox.upkeep'],
      ['plants.regrowth', 'plants.regrowth'],
    ]);
  });

  test('--vary adds to a plan, or replaces the same path however it is spelled', () => {
    const vary = addVary(world, { 'plants.regrowth': [1], ticks: [2] }, ['world.width=3', 'Plants.Regrowth=4,5']);
    expect(Object.entries(vary).join(' ')).toBe('Plants.Regrowth,4,5 ticks,2 world.width,3');
    expect(() => addVary(world, {}, ['ticks=1', 'Ticks=2'])).toThrow(/varied twice/);
    expect(() => addVary(world, {}, ['ticks'])).toThrow(/PATH=VALUES/);
  });

  test('distinct seeds follow from the seed, the replicate and the values, not from their place', () => {
    const seeds = (vary: SweepPlan['vary'], seed = 1) =>
      runsOf({ vary, replicates: 2, seeds: 'distinct' }, seed).map((run) => run.seed);
    const few = seeds({ ticks: '1,2', 'params.cost': '1' });
    expect(new Set([...few, ...seeds({ ticks: '1,2', 'params.cost': '1' }, 2)]).size).toBe(8);
    expect(seeds({ 'params.cost': '1', ticks: '9,1,2' }).slice(2)).toEqual(few);
  });

  test('shared seeds cannot pass the highest', () => {
    expect(() => runsOf({ replicates: 2 }, Number.MAX_SAFE_INTEGER)).toThrow(/highest seed/);
  });
});

describe('samples', () => {
  const vary = { 'plants.cover': '0:1', 'species.fox.count': '1:8', 'species.fox.size': '1:3' };

  test.each(['lhs', 'sobol'] as const)('%s puts one point in each stratum of each key', (sample) => {
    const points = valuesOf({ vary, sample, samples: 64 }) as number[][];
    expect(new Set(points.map(([cover]) => Math.floor(cover * 64))).size).toBe(64);
    const counts = points.map(([, count]) => count).sort();
    expect(counts).toEqual(Array.from({ length: 64 }, (_, i) => 1 + Math.floor(i / 8)));
  });

  test.each(['lhs', 'sobol', 'random'] as const)('%s is seeded, even, uncorrelated and exact', (sample) => {
    const plan = { vary, sample, samples: 500 };
    const points = valuesOf(plan) as number[][];
    const mean = (of: (point: number[]) => number) => points.reduce((sum, point) => sum + of(point), 0) / 500;
    // Both bounds are four standard errors of independent draws.
    expect(Math.abs(mean(([cover]) => cover) - 0.5)).toBeLessThan(0.052);
    expect(Math.abs(mean(([cover, , size]) => (cover - 0.5) * (size - 2)))).toBeLessThan(0.03);
    // The engine holds a size to thousandths.
    for (const [, , size] of points) expect(`${size}`).toMatch(/^([12](\.\d{1,3})?|3)$/);
    expect(valuesOf(plan)).toEqual(points);
    expect(valuesOf(plan, 2)).not.toEqual(points);
  });

  test('a Sobol point taken out of turn is the one that lobos reaches step by step', () => {
    const { Sobol } = createRequire(import.meta.url)('lobos');
    const scales = Array(5).fill({ first: 0, steps: 1023, decimals: 0, key: 0 });
    const expected: number[][] = new Sobol(5).take(300);
    for (const index of [299, 0, 1, 2, 127, 128, 77]) {
      expect(samplePoint({ method: 'sobol', count: 300, scales }, index)).toEqual(
        expected[index].map((unit) => unit * 1024),
      );
    }
  });

  test('a list is crossed with the sample, whose runs have distinct seeds', () => {
    const runs = runsOf({ vary: { 'plants.cover': '0:1', 'world.edges': 'wrap,wall' }, sample: 'random', samples: 3 });
    expect(runs.map(({ values }) => values[1]).join()).toBe('wrap,wall,wrap,wall,wrap,wall');
    expect(runs[0].values[0]).toBe(runs[1].values[0]);
    expect(new Set(runs.map(({ seed }) => seed)).size).toBe(6);
  });
});

describe('tables', () => {
  function tableRuns(data: string | Buffer) {
    const { write, path } = lab();
    write('t.csv', data);
    return runsOf({ table: path('t.csv') });
  }
  const clean = 'plants.cover,world.edges\n0.25,wrap\n1,wall\n';

  test.each([
    ['semicolons and decimal commas', 'plants.cover;world.edges\r\n0,25;wrap\r\n1;wall\r\n'],
    ['tabs in UTF-16', Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le')],
    ['choices in another letter case', clean.replace('wrap', 'WRAP')],
    ['a byte-order mark', `\ufeff${clean}`],
    ['a title, empty rows and padding', 'My design,\n,\n plants.cover , world.edges\n\n 0.25 , wrap\n,\n1,wall'],
    ["R's row numbers", '"","plants.cover","world.edges"\n"1",0.25,"wrap"\n"2",1,"wall"\n'],
    ["NumPy's savetxt", '# plants.cover world.edges\n2.500000000000000000e-01 wrap\n1.000000000000000000e+00 wall\n'],
  ])('%s give the same runs', (_, data) => {
    expect(tableRuns(data)).toEqual(tableRuns(clean));
    expect(tableRuns(data)[0].values).toEqual([0.25, 'wrap']);
  });

  test('a row that is added leaves the others their seeds', () => {
    const seeds = (data: string) => tableRuns(data).map(({ seed }) => seed);
    expect(seeds(clean.replace('\n', '\n0.5,wall\n')).slice(1)).toEqual(seeds(clean));
  });

  test.each([
    ['plants.cover,ticks\n1,2\n,3\n', /t.csv:3: column "plants.cover": this cell is empty/],
    ['plants.cover,ticks\n1,NA\n', /t.csv:2: column "ticks": this cell is NA/],
    ['plants.covr,ticks\n1,2\n', /t.csv:1: column "plants.covr": .*Did you mean "cover"/],
    ['plants.cover,ticks\n1,2\n\n7,3\n', /t.csv:4: plants.cover: .*7/],
    ['params.cost,ticks\n"1,000",2\n', /t.csv:2: column "params.cost": "1,000" may have a decimal mark/],
    ['0.5 3\n0.7 4\n', /needs a header/],
    ['plants.cover\n', /no rows/],
  ])('refuses %j', (data, message) => {
    expect(() => tableRuns(data)).toThrow(message);
  });
});

test('shards split any number of runs evenly, with each run in one', () => {
  const property = fc.property(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 30 }), (runs, count) => {
    const shares = Array.from({ length: count }, (_, i) => {
      const shard = { index: i + 1, count };
      return Array.from({ length: shardSize(shard, runs) }, (_, position) => runInShard(shard, position));
    });
    expect(shares.flat().sort((a, b) => a - b)).toEqual(Array.from({ length: runs }, (_, i) => i + 1));
    expect(shares.every((share, i) => share.every((run) => shardOfRun(count, run) === i + 1))).toBe(true);
    expect(shares.every(({ length }) => Math.abs(length - runs / count) < 1)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test('a shard does not get all the heavy runs of a key that alternates', () => {
  const heavy = Array.from({ length: 400 }, (_, position) => runInShard({ index: 1, count: 2 }, position) % 2);
  expect(Math.abs(heavy.filter(Boolean).length - 200)).toBeLessThan(40);
});

test.each([
  [{}, { jobs: 8, threads: 1 }],
  [{ runs: 3 }, { jobs: 3, threads: 2 }],
  [{ jobs: 2 }, { jobs: 2, threads: 4 }],
  [{ jobs: 20 }, { jobs: 20, threads: 1 }],
  [{ runBytes: 4e9 }, { jobs: 2, threads: 4 }],
])('a sweep with %j shares 8 CPUs and 10 GB as %j', (demand, expected) => {
  expect(shareCpus({ runs: 100, runBytes: 1e6, ...demand }, 8, 10e9)).toEqual(expected);
});

test('a shell reads quoted words back as they were, and so does --sbatch', () => {
  const words = [
    'a b',
    "it's",
    '"q"',
    '$HOME',
    '`id`',
    '%j',
    '*',
    '~',
    '',
    'a\nb',
    '\\',
    'é',
    '#',
    'x=1',
    '{a,b}',
    '!',
  ];
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${shellLine(words)}`], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
  expect(shellWords(shellLine(words))).toEqual(words);
  expect(shellWords('-p short --comment="a $b" -J x\\ y')).toEqual(['-p', 'short', '--comment=a $b', '-J', 'x y']);
  expect(() => shellWords("-J 'x")).toThrow(/never closed/);
});

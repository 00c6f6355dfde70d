import { appendFileSync, existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { performFit, prepareRequest } from '../../../src/analysis/fit/output/perform.js';
import { UNSHOWN } from '../../../src/analysis/stages.js';
import { intervalLines } from '../../../src/cli/terminal/fit-report.js';
import { fit, sweep } from '../../../src/index.js';
import { shell, until } from '../../command.js';
import { lab, records } from '../../sweep/setup.js';
import { DEATH } from './known.js';

const vary = { 'params.risk': '0:0.5' };
const data = [{ tick: 5, vole: 60 }];
const risks = (rows: object[]) => rows.map((row) => Number(row['params.risk']));

/** The command without the cost of a process. */
async function fitIn({ path }: ReturnType<typeof lab>, request: object) {
  const asked = {
    vary: ['params.risk=0:0.5'],
    target: ['vole=60'],
    samples: 30,
    runs: 200,
    jobs: 1,
    output: path('a.csv'),
    ...request,
  };
  const prepared = await prepareRequest(path('world.json'), asked, { format: 'csv', gzip: false }, UNSHOWN);
  return performFit(prepared, { signal: new AbortController().signal, wait: async () => true });
}

test('a killed fit goes on to the same bytes with other jobs, and sweep runs its rows', async () => {
  const room = lab(DEATH);
  const { path, text, write, start, sweepTo } = room;
  await fitIn(room, { output: path('whole.csv') });
  const { child, done } = start(
    'fit world.json --vary params.risk=0:0.5 --target vole=60 --samples 30 --runs 200 -j 2 -o a.csv'.split(' '),
    { stall: 150 },
  );
  await until(() => existsSync(path('a.csv.progress')) && text('a.csv.progress').includes(',60,['));
  child.kill('SIGKILL');
  await done;
  const journal = text('a.csv.progress');
  await expect(fitIn(room, {})).rejects.toThrow('Add --resume');
  await expect(fitIn(room, { resume: true, target: ['vole=61'] })).rejects.toThrow(
    'another --data, --target or --error',
  );
  write('a.csv.progress', journal.replace('"formatVersion":1', '"formatVersion":2'));
  await expect(fitIn(room, { resume: true })).rejects.toThrow('newer Trophic');
  write('a.csv.progress', journal);
  appendFileSync(path('a.csv.progress'), '[1,0,[60],[60],[60]]\n[12');
  await fitIn(room, { resume: true });
  expect([text('a.csv'), text('a.csv.meta.json'), existsSync(path('a.csv.progress'))]).toEqual([
    text('whole.csv'),
    text('whole.csv.meta.json'),
    false,
  ]);
  expect(JSON.parse(text('a.csv.meta.json')).fit).toMatchObject({
    priors: [{ name: 'params.risk', low: 0, high: 0.5, log: false }],
    generations: expect.arrayContaining([{ tolerance: expect.any(Number), runs: 60 }]),
  });
  expect(await fitIn(room, { resume: true })).toBe('complete');

  const predicted = records(await sweepTo('predicted.csv', { table: path('a.csv'), final: true }));
  expect(predicted).toMatchObject(records(text('a.csv')));
  expect(new Set(predicted.map(({ seed }) => seed)).size).toBe(30);
  appendFileSync(path('a.csv'), '31,0.1\n');
  await expect(fitIn(room, { resume: true })).rejects.toThrow('has changed');
});

test('a run that kills its worker fails alone', () => {
  const args = 'fit world.json --vary params.risk=0:0.5 --target vole=60 --samples 30 --runs 60 -j 1'.split(' ');
  const { status, stdout, stderr } = lab(DEATH).run(args, { die: 40 });
  expect([status, records(stdout).length]).toEqual([0, 30]);
  expect(stderr).toMatch(/1 of 60 runs failed.*its worker thread died/);
});

describe('among the runs of a sweep', () => {
  const plan = { vary, sample: 'lhs', samples: 60 } as const;

  test('the closest are taken, by data or by targets, from rows or from a file', async () => {
    const { sweepTo, path } = lab(DEATH);
    const rows = records(await sweepTo('ticks.csv', plan));
    await sweepTo('final.csv', { ...plan, outcomes: { dead: 'sum(expired)' } });
    const found = await fit(DEATH, { among: path('ticks.csv'), data, samples: 20 });
    const miss = (risk: number) =>
      Math.abs(Number(rows.find((row) => row.tick === '5' && Number(row['params.risk']) === risk).vole) - 60);
    const all = [...new Set(risks(rows))].map(miss).sort((a, b) => a - b);
    expect(
      risks(found)
        .map(miss)
        .sort((a, b) => a - b),
    ).toEqual(all.slice(0, 20));
    for (const options of [
      { among: path('ticks.csv'), data: [{ tick: 5, expired: 40 }] },
      { among: path('ticks.csv'), target: { 'min(vole)': 60 } },
      { among: path('final.csv'), target: { 'sum( expired )': 40 } },
      { among: path('final.csv'), target: { dead: 40 }, vary },
      { among: sweep(DEATH, { ...plan, final: true }), data },
    ]) {
      expect(await fit(DEATH, { ...options, samples: 20 })).toEqual(found);
    }
    for (const [options, message] of [
      [{ data: [{ tick: 3, vole: 60 }] }, 'no run has a row for tick 3'],
      [{ target: { 'max(vole)': 60 } }, 'needs every tick'],
      [{ data, samples: 61 }, 'too few for 61'],
      [{ data, vary: { 'params.risk': '0:1' } }, 'was not drawn from 0:1'],
      [{ data, runs: 5 }, 'does not go with'],
    ] as const) {
      await expect(fit(DEATH, { among: path('final.csv'), ...options })).rejects.toThrow(message);
    }
  });

  test.each([
    ['grid', { vary: { 'params.risk': '0:0.5:0.1' } }],
    ['morris', { ...plan, sample: 'morris', samples: 3 }],
  ])('one of the design %s is refused', async (design, other) => {
    await expect(fit(DEATH, { among: sweep(DEATH, other, { jobs: 1 }), data, samples: 2 })).rejects.toThrow(
      `the design ${design}`,
    );
  });
});

test('the report has digits enough to tell the median from the ends', () => {
  const draws = Array.from({ length: 41 }, (_, i) => ({ values: [i / 3, 1000 + i / 100] }));
  expect(intervalLines({ keys: [{ name: 'params.a' }, { name: 'b' }], draws })).toEqual([
    'key       median  95% interval',
    'params.a    6.67  0.333 to 13',
    'b         1000.2  1000.01 to 1000.39',
  ]);
});

test("a sweep and a description do not pass off another world as the fit's", async () => {
  const room = lab(DEATH);
  await fitIn(room, { set: ['species.vole.count=90'] });
  const inRoom = (line: string) => shell(`trophic ${line}`, { cwd: room.path('.') });
  expect(inRoom('sweep world.json --table a.csv -j 1').stderr).toContain('fitted with another species.vole.count');
  expect(inRoom('sweep a.csv.meta.json --table a.csv -j 1')).toMatchObject({ status: 0, stderr: '' });
  expect(inRoom('describe a.csv.meta.json').stdout).toContain('`params.risk` (uniform from 0 to 0.5)');
});

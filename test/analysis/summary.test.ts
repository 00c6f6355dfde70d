import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { summaryOf } from '../results.js';
import { lab, records } from '../sweep/setup.js';

test('a combination whose runs all fail before their first row keeps its place in the summary', async () => {
  const { run, ok, path } = lab();
  const sweep = 'sweep world.json --vary species.hare.count=900,14,901,902,15,903 --replicates 2 --jobs 1'.split(' ');
  for (const i of [1, 2]) {
    expect(run([...sweep, '--max-population', '500', '--shard', `${i}/2`, '-o', `${i}.csv`]).status).toBe(1);
  }
  expect(run(['merge', '1.csv', '2.csv', '-o', 'all.csv']).status).toBe(1);
  expect(run(['merge', '1.csv', '2.csv', '-o', 'all.parquet']).status).toBe(1);
  rmSync(path('all.parquet.meta.json'));
  const expected = [900, 14, 901, 902, 15, 903].map((count) => ({
    'species.hare.count': count,
    ...(count > 500 ? { runs: 0, runs_failed: 2, hare_mean: null, hare_extinct: null } : { runs: 2, runs_failed: 0 }),
  }));
  for (const file of ['all.csv', 'all.parquet']) expect((await summaryOf(path(file))).rows).toMatchObject(expected);
  expect(run(['plot', 'all.csv']).stdout).toContain('Left out: 8 runs that failed');
  const byTick = records(ok(['summarize', 'all.csv', '--by-tick', '--quiet']));
  expect([...new Set(byTick.map((row) => row['species.hare.count']))]).toEqual(['14', '15']);
});

test('a lone shard is summarized with a warning', async () => {
  const { sweepTo, path } = lab();
  await sweepTo('part.csv', { replicates: 4, final: true }, { shard: { index: 1, count: 2 } });
  const { rows, warnings } = await summaryOf(path('part.csv'));
  expect(rows).toMatchObject([{ runs: 2 }]);
  expect(warnings).toEqual([expect.stringContaining('only shard 1/2')]);
});

test('the example goes through summarize and plot without a warning, and shows more foxes, not more hares', () => {
  const { ok } = lab();
  ok(['sweep', 'enrichment', '--jobs', '1', '-o', 'out.csv']);
  const rows = records(ok(['summarize', 'out.csv']));
  const share = expect.stringMatching(/^(0|1|0\.\d+)$/);
  expect(rows.map((row) => [row.hare_extinct, row.fox_extinct])).toEqual(rows.map(() => [share, share]));
  const gain = (name: string): number => Number(rows[0][name]) / Number(rows.at(-2)?.[name]);
  expect(gain('fox_mean')).toBeGreaterThan(2);
  expect(gain('hare_mean')).toBeLessThan(1.3);
  expect(ok(['plot', 'out.csv', '--y', 'fox,fox_extinct'])).toContain('<svg');
});

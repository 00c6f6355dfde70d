import { describe, expect, test } from 'vitest';
import { duckdb, shell, tempDir } from '../command.js';
import { csvOf, summaryOf, tableFile } from '../results.js';

const WORLD = { ticks: 9, world: { width: 5, height: 5 }, species: { cod: { count: 5 } } };

describe.each(['final', 'ticks'])('a sweep with rows of the kind %s', (rows) => {
  const sweep = { varied: [], design: 'grid', rows, runs: 9, replicates: 9, seeds: 'shared' };
  const meta = { world: WORLD, ended: 'complete', sweep };
  const table = (runs: number[]) =>
    csvOf(
      `run,tick,population,cod${rows === 'final' ? ',ended' : ''}`,
      runs.map((run) => [run, 9, 4, 4, ...(rows === 'final' ? ['ticks'] : [])]),
    );

  test.each([
    [[1, 2, 3, 4, 5, 6, 7, 8, 9], []],
    [[2, 3, 4, 6, 7, 8], [/lacks 3 of the 9 runs .* \(run 1, 5, 9\)/]],
    [[1], [/lacks 8 of the 9 runs .* \(run 2, 3, 4, 5, 6, \.\.\.\)/]],
  ])('names the runs that are missing beside %j', async (runs, warnings) => {
    expect(await summaryOf(tableFile(table(runs), meta))).toMatchObject({
      rows: [{ runs: runs.length, runs_failed: 0 }],
      warnings: warnings.map((pattern) => expect.stringMatching(pattern)),
    });
  });
});

test('a run that failed before its first row is not missing', async () => {
  const sweep = { varied: [], design: 'grid', rows: 'ticks', runs: 3, replicates: 3, seeds: 'shared' };
  const meta = { world: WORLD, ended: 'complete', sweep, failed: { count: 1, runs: [{ run: 2 }] } };
  expect((await summaryOf(tableFile('run,tick,population,cod\n1,9,4,4\n', meta))).warnings).toEqual([
    expect.stringMatching(/lacks 1 of the 3 runs .* \(run 3\)/),
    expect.stringMatching(/1 run \(2\) failed/),
  ]);
});

test('a run whose file could not take its last rows has failed', async () => {
  const cwd = tempDir();
  expect(shell('ulimit -f 8; trophic run rabbits-grass --ticks 600 -o r.csv', { cwd }).status).toBe(1);
  expect(await summaryOf(`${cwd}/r.csv`)).toMatchObject({
    rows: [{ runs: 0, runs_failed: 1 }],
    warnings: [expect.stringContaining('the run failed or broke off')],
  });
});

test.each([
  ['sweep', '--replicates 3 --jobs 1', 3],
  ['run', '', 1],
])(
  'Parquet from %s whose later ticks another program dropped gives the rows that are there',
  async (command, flags, runs) => {
    const cwd = tempDir();
    expect(shell(`trophic ${command} rabbits-grass --ticks 20 ${flags} -o a.parquet`, { cwd }).status).toBe(0);
    const [{ about }] = await duckdb(`select decode(value) as about from parquet_kv_metadata('${cwd}/a.parquet')`);
    const early = `from '${cwd}/a.parquet' where tick <= 10`;
    await duckdb(`copy (${early}) to '${cwd}/b.parquet' (kv_metadata { trophic: $$${about}$$ })`);
    const [{ mean }] = await duckdb(`select avg(rabbit) as mean ${early} and tick = 10`);
    expect(await summaryOf(`${cwd}/b.parquet`)).toMatchObject({
      rows: [{ runs, runs_failed: 0, runs_stopped: 0, rabbit_mean: expect.closeTo(mean as number, 5) }],
      warnings: [expect.stringMatching(/metadata of .* ends at tick 10\), so it is ignored/)],
    });
  },
);

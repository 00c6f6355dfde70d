import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { duckdb, shell, trophic } from '../command.js';
import { summaryOf } from '../results.js';

const cwd = mkdtempSync(join(tmpdir(), 'trophic-'));
const at = (name: string) => join(cwd, name);
const TICKS = 60;
const WORLD = {
  ticks: TICKS,
  world: { width: 15, height: 15 },
  plants: { regrowth: 8 },
  stop: { extinct: 'any' },
  species: {
    hare: { count: 40, eats: { plants: 5 }, breed: { chance: 0.1, throw: 0 } },
    fox: { count: 5, size: 2, energy: 15, eats: { hare: 12 }, breed: { chance: 0.03, throw: 0 } },
  },
};
const SWEEP =
  'trophic sweep w.json --vary species.fox.upkeep=1,3,4 --vary world.edges=wrap,wall --replicates 6 --jobs 1 --stats all';
const KEYS = '"species.fox.upkeep", "world.edges"';
/** From R: qt(0.975, 1:5). */
const T = '[12.7062047362, 4.3026527297, 3.1824463053, 2.7764451052, 2.5705818356]';

beforeAll(() => {
  writeFileSync(at('w.json'), JSON.stringify(WORLD));
  const script = `${SWEEP} -o s.csv && ${SWEEP} --long -o long.parquet && ${SWEEP} --final -o final.ndjson.gz`;
  expect(shell(script, { cwd })).toMatchObject({ status: 0, stderr: '' });
});
afterAll(() => rmSync(cwd, { recursive: true }));

function figures(name: string): string {
  const margin = `${T}[count(${name}) - 1] * stddev_samp(${name}) / sqrt(count(${name}))`;
  return `avg(${name}) as ${name}_mean, stddev_samp(${name}) as ${name}_sd, min(${name}) as ${name}_min,
    avg(${name}) - ${margin} as ${name}_ci_low, avg(${name}) + ${margin} as ${name}_ci_high,
    median(${name}) as ${name}_median, max(${name}) as ${name}_max`;
}

async function expectAsDuckDb(found: object[], sql: string) {
  const near = (value: unknown) => (typeof value === 'number' ? expect.closeTo(value, 5) : value);
  const rows = await duckdb(sql);
  expect(found).toMatchObject(
    rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, near(value)]))),
  );
}

test.each([undefined, 30])('the figures from tick %s are those of DuckDB', async (fromTick) => {
  const reduce = (name: string) =>
    `${fromTick ? `avg(${name}) filter (tick >= ${fromTick})` : `last(${name} order by tick)`} as ${name}`;
  const { rows } = await summaryOf(at('s.csv'), { fromTick }, 2000);
  await expectAsDuckDb(
    rows,
    `select ${KEYS}, count(hare) as runs, count(*) filter (stopped) as runs_stopped, 0 as runs_failed,
       ${['hare', 'born', 'fox_energy_mean'].map(figures)}, avg(gone::int) as fox_extinct
     from (select run, ${KEYS}, ${['hare', 'born', 'fox_energy_mean'].map(reduce)},
             max(tick) < ${TICKS} as stopped, last(fox order by tick) = 0 as gone from '${at('s.csv')}' group by all)
     group by ${KEYS} order by min(run)`,
  );
  // The sweep has whole runs and stopped ones, or this would show little.
  expect(new Set(rows.map((row) => row.runs_stopped)).size).toBeGreaterThan(1);
});

test('the figures by tick are those of DuckDB', async () => {
  await expectAsDuckDb(
    (await summaryOf(at('s.csv'), { byTick: true }, 20_000)).rows,
    `select ${KEYS}, tick, count(*) as runs, ${figures('hare')}, ${figures('fox_age_mean')} from '${at('s.csv')}'
     group by ${KEYS}, tick order by min((run - 1) // 6), tick`,
  );
});

test('a long table, one without its meta file, and --final agree with the wide one', async () => {
  const wide = await summaryOf(at('s.csv'));
  expect(wide.warnings).toEqual([expect.stringMatching(/a stop rule left hare alive/)]);
  const unnamed = (summary: object) => JSON.stringify(summary).replaceAll(/long\.parquet|final\.ndjson\.gz/g, 's.csv');
  expect(unnamed(await summaryOf(at('long.parquet')))).toBe(unnamed(wide));
  copyFileSync(at('s.csv'), at('alone.csv'));
  expect((await summaryOf(at('alone.csv'))).rows).toEqual(wide.rows);
  const columns = ['hare', 'fox', 'plants'];
  expect(unnamed(await summaryOf(at('final.ndjson.gz'), { columns }))).toBe(
    unnamed(await summaryOf(at('s.csv'), { columns })),
  );
});

test('runs that fail in a real sweep are counted and left out', async () => {
  const failing =
    'trophic sweep w.json --vary species.hare.breed.chance=0,0.9 --replicates 2 --jobs 1 --max-population 60';
  expect(shell(`${failing} -o failing.csv`, { cwd }).status).toBe(1);
  expect((await summaryOf(at('failing.csv'))).rows).toMatchObject([
    { runs: 2, runs_failed: 0 },
    { runs: 0, runs_failed: 2, hare_mean: null },
  ]);
});

test('the command reads a pipe, and DuckDB finds the same in its Parquet as in its CSV', async () => {
  const script =
    'gzip < s.csv | trophic summarize -q --columns FOX > a.csv && trophic summarize s.csv -q --columns fox -o a.parquet';
  expect(shell(script, { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(at('a.csv'), 'utf8').split('\n')[0]).toBe(
    'species.fox.upkeep,world.edges,runs,runs_stopped,runs_failed,' +
      'fox_mean,fox_sd,fox_ci_low,fox_ci_high,fox_min,fox_median,fox_max,hare_extinct,fox_extinct',
  );
  expect(await duckdb(`from '${at('a.parquet')}'`)).toEqual(await duckdb(`from '${at('a.csv')}'`));
});

test.each([
  [['summarize', 'w.json', '-o', 'kept.svg'], /no column "tick"/],
  [['summarize', 's.csv', '-o', 's.csv'], /would overwrite the input/],
  [['plot', 'none.csv', '-o', 'kept.svg'], /none.csv: cannot read: no such file/],
  [['plot', 's.csv', '-o', 'a.eps'], /\.svg, \.png or \.pdf/],
])('%j is refused, and loses nothing', (args, message) => {
  writeFileSync(at('kept.svg'), 'kept');
  expect(trophic(args, { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readFileSync(at('kept.svg'), 'utf8')).toBe('kept');
});

test('plot writes SVG into a pipe', () => {
  const { status, stdout } = shell('trophic run w.json | trophic plot', { cwd });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^<svg.*>hare abundance<.*<\/svg>\n$/s)]);
});

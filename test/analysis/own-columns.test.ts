import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { csvOf, summaryOf, tableFile } from '../results.js';

const FLOWS = 'born,eaten,starved,expired,eggs_lost';
const NONE = [0, 0, 0, 0, 0];
const world = checkWorld({
  ticks: 0,
  world: { width: 3, height: 3 },
  layers: { scent: 0 },
  species: { vole: { count: 2, traits: { bold: 0 }, becomes: { lynx: 0 } }, lynx: { count: 1 } },
  measures: { rare: 'mean(scent)', late: 'max(lynx.age where lynx.age > 9)' },
});
const RUNS = [1, 2];

describe.each([
  ['with a meta file', { world }],
  ['without one', undefined],
])('%s', (_, meta) => {
  const wide = csvOf(
    `run,tick,population,plants,vole,lynx,${FLOWS},vole_bold_mean,vole_bold_sd,lynx_bold_mean,lynx_bold_sd,rare,late`,
    RUNS.map((run) => [run, 0, 3, 0, 2, 1, ...NONE, run / 1e8, 0, '', '', run / 1e7, '']),
  );
  const long = csvOf(
    `run,tick,species,count,plants,${FLOWS},entered,left,bold_mean,bold_sd,rare,late`,
    RUNS.flatMap((run) => [
      [run, 0, 'vole', 2, 0, ...NONE, 0, 0, run / 1e8, 0, run / 1e7, ''],
      [run, 0, 'lynx', 1, 0, ...NONE, 0, 0, '', '', run / 1e7, ''],
    ]),
  );

  test.each([
    ['wide', wide],
    ['long', long],
  ])('a %s table gives measures and own traits their figures, with six digits', async (shape, text) => {
    const [row] = (await summaryOf(tableFile(text, meta))).rows;
    expect(row).toMatchObject({ rare_mean: 1.5e-7, rare_sd: 7.07107e-8, late_mean: null });
    expect(row).toMatchObject({ vole_bold_mean_mean: 1.5e-8, lynx_bold_mean_mean: null });
    expect(Object.keys(row).filter((name) => /_(extinct|rare_mean)$/.test(name))).toEqual([
      'vole_extinct',
      'lynx_extinct',
    ]);
    if (shape === 'long') expect(row.lynx_entered_mean).toBe(0);
  });
});

test('in a world without species, a measure is not taken for one', async () => {
  const rows = RUNS.map((run) => [run, 0, 0, 0, ...NONE, run === 1 ? 0.25 : 0]);
  const [row] = (await summaryOf(tableFile(csvOf(`run,tick,population,plants,${FLOWS},alive`, rows)))).rows;
  expect(row.alive_mean).toBe(0.125);
  expect(row).not.toHaveProperty('alive_extinct');
});

test('a column that somebody added keeps six decimals, and may hold notes far down', async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [i + 1, 0, 1, 0, 1, ...NONE, Number(i % 12 === 0), '']);
  const text = `${csvOf(`run,tick,population,plants,vole,${FLOWS},treated,notes`, rows).slice(0, -1)}odd\n`;
  expect((await summaryOf(tableFile(text))).rows[0]).toMatchObject({ runs: 30_000, treated_mean: 0.083333 });
});

test('a measure in a table of one row a run is not taken for a mark of groups', async () => {
  const rows = [1, 2, 3, 4].map((run) => [run, 9, 0, 0, ...NONE, run > 1 ? 0.05 : 0, 'ticks']);
  const summary = await summaryOf(tableFile(csvOf(`run,tick,population,plants,${FLOWS},burnt,ended`, rows)));
  expect(summary).toMatchObject({ rows: [{ burnt_mean: 0.0375, burnt_ci_low: -0.00228058 }], warnings: [] });
});

import { describe, expect, test } from 'vitest';
import { csvOf, summaryOf, tableFile } from '../results.js';

const WORLD = { ticks: 3, world: { width: 5, height: 5 }, species: { cod: { count: 5 } }, stop: { extinct: 'any' } };
const SWEEP = { varied: [], design: 'grid', rows: 'ticks', runs: 5, replicates: 5, seeds: 'shared' };
const failed = (...runs: number[]) => ({ count: runs.length, runs: runs.map((run) => ({ run })) });
const META = { world: WORLD, ended: 'complete', sweep: SWEEP, failed: failed(3, 5) };
/** Two whole runs, one that dies out and one that breaks off. The fifth left no row. */
const RUNS = [
  [5, 6, 7, 8],
  [5, 0],
  [5, 90, 900],
  [5, 4, 3, 2],
];

function sweepOf(runs: number[][]): string {
  const rows = runs.flatMap((counts, i) => counts.map((cod, tick) => [i + 1, i + 1, i + 1, tick, cod, cod]));
  return csvOf('run,replicate,seed,tick,population,cod', rows);
}

function runOf(counts: number[]): string {
  return csvOf(
    'tick,population,cod',
    counts.map((cod, tick) => [tick, cod, cod]),
  );
}

describe('with the meta file', () => {
  test('a failed run gives no number, and a stopped one gives its last row', async () => {
    const { rows, warnings } = await summaryOf(tableFile(sweepOf(RUNS), META));
    expect(rows).toMatchObject([
      { runs: 3, runs_stopped: 1, runs_failed: 2, cod_max: 8, cod_min: 0, cod_extinct: 0.333333 },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/2 runs \(3, 5\) failed/)]);
  });

  test('a run that ended before --from-tick gives no number, but counts as extinct', async () => {
    const { rows, warnings } = await summaryOf(tableFile(sweepOf(RUNS), META), { fromTick: 2 });
    expect(rows).toMatchObject([{ runs: 2, runs_stopped: 1, cod_mean: 5, cod_extinct: 0.333333 }]);
    expect(warnings[1]).toMatch(/1 run ended before tick 2/);
  });

  test.each([0, 2])('by tick from %i, a stopped run leaves the mean and stays extinct', async (fromTick) => {
    const { rows } = await summaryOf(tableFile(sweepOf(RUNS), META), { byTick: true, fromTick });
    expect(
      rows.map((row) => [row.tick, row.runs, row.runs_stopped, row.runs_failed, row.cod_mean, row.cod_extinct]),
    ).toEqual(
      [
        [0, 3, 0, 2, 5, 0],
        [1, 3, 1, 2, 3.333333, 0.333333],
        [2, 2, 1, 2, 5, 0.333333],
        [3, 2, 1, 2, 5, 0.333333],
      ].slice(fromTick),
    );
  });

  test('runs that all stop at one tick are seen to be short', async () => {
    const file = tableFile(
      sweepOf([
        [5, 0],
        [5, 0],
      ]),
      { ...META, sweep: { ...SWEEP, runs: 2, replicates: 2 }, failed: failed() },
    );
    expect(await summaryOf(file)).toMatchObject({ rows: [{ runs_stopped: 2 }], warnings: [] });
  });

  test('the run that a kill cut off is not taken for a whole one', async () => {
    const world = { ...WORLD, stop: { when: 'cod > 100' } };
    const { rows, warnings } = await summaryOf(
      tableFile(sweepOf([RUNS[0], [5, 6]]), { world, ended: null, sweep: SWEEP }),
    );
    expect(rows).toMatchObject([{ runs: 1, runs_stopped: 0, runs_failed: 1, cod_mean: 8 }]);
    expect(warnings[0]).toMatch(/has not finished/);
  });

  test.each([
    ['above', { runs: 1, runs_stopped: 1, runs_failed: 0 }],
    ['error', { runs: 0, runs_stopped: 0, runs_failed: 1, cod_mean: null }],
    ['interrupted', { runs: 0, runs_failed: 1 }],
  ])('a single run that ended as %s', async (ended, row) => {
    expect((await summaryOf(tableFile(runOf([5, 9]), { world: WORLD, ended, tick: 1 }))).rows).toMatchObject([row]);
  });
});

describe('without it', () => {
  test('a run that is shorter than the others counts as stopped, with a warning', async () => {
    const { rows, warnings } = await summaryOf(tableFile(sweepOf(RUNS)));
    expect(rows).toMatchObject([{ runs: 4, runs_stopped: 2, runs_failed: 0 }]);
    expect(warnings).toEqual([
      expect.stringMatching(/ends before tick 3 counts as stopped/),
      expect.stringMatching(/cod alive in 1 run/),
    ]);
  });

  test('so does the longest run, if it ends just as a species dies out', async () => {
    expect(
      (
        await summaryOf(
          tableFile(
            sweepOf([
              [5, 0],
              [5, 2, 0],
            ]),
          ),
        )
      ).rows,
    ).toMatchObject([{ runs_stopped: 2 }]);
    expect((await summaryOf(tableFile(runOf([5, 2, 0])))).rows).toMatchObject([{ runs_stopped: 1 }]);
    expect(await summaryOf(tableFile(runOf([5, 0, 0])))).toMatchObject({ rows: [{ runs_stopped: 0 }], warnings: [] });
  });

  test('a run is not short because `ticks` was swept', async () => {
    const file = tableFile(
      csvOf('run,ticks,tick,population,cod', [
        [1, 5, 5, 1, 1],
        [2, 9, 9, 1, 1],
        [3, 9, 7, 1, 1],
      ]),
    );
    expect((await summaryOf(file)).rows).toMatchObject([
      { ticks: 5, runs_stopped: 0 },
      { ticks: 9, runs_stopped: 1 },
    ]);
  });
});

test.each<[string, object]>([
  ['was longer', { ...META, failed: failed(), world: { ...WORLD, ticks: 50 } }],
  ['was shorter', { ...META, world: { ...WORLD, ticks: 2 } }],
  ['had another seed', { ...META, world: { ...WORLD, seed: 2 } }],
  ['had other species', { ...META, world: { ...WORLD, species: { eel: { count: 1 } } } }],
  ['had a failure', { ...META, failed: failed(3, 4) }],
  ['varied a key', { ...META, sweep: { ...SWEEP, varied: ['plants.cover'] } }],
  ['was a single run', { world: WORLD, ended: 'error', tick: 3 }],
  ['is damaged', { world: 7 }],
])('the meta file of a table that %s is ignored', async (_, meta) => {
  const { rows, warnings } = await summaryOf(tableFile(sweepOf(RUNS), meta));
  expect(rows).toEqual((await summaryOf(tableFile(sweepOf(RUNS)))).rows);
  expect(warnings[0]).toMatch(/meta.json .* is ignored/);
});

test('the meta file of a run that failed later on does not condemn a shorter one', async () => {
  const file = tableFile(runOf([5, 9]), { world: { ...WORLD, ticks: 50 }, ended: 'error', tick: 20 });
  expect((await summaryOf(file)).rows).toMatchObject([{ runs: 1, runs_failed: 0, cod_mean: 9 }]);
});

describe('a table with `ended`', () => {
  const header = 'run,seed,tick,population,cod,born,ended';

  test('says itself how each run ended', async () => {
    const rows = [
      [1, 1, 9, 4, 4, 1, 'ticks'],
      [2, 2, 3, 0, 0, 1, 'extinct'],
      [3, 3, '', '', '', '', 'error'],
      [4, 4, 2, 8, 8, 1, 'when'],
    ];
    expect((await summaryOf(tableFile(csvOf(header, rows)))).rows).toMatchObject([
      { runs: 3, runs_stopped: 2, runs_failed: 1, cod_mean: 4, cod_extinct: 0.333333 },
    ]);
  });

  test('claims nothing about extinction where its counts are averages', async () => {
    const rows = [
      [1, 1, 9, 4.5, 4.5, 10, 'extinct'],
      [2, 2, 3, '', '', 2, 'extinct'],
    ];
    expect((await summaryOf(tableFile(csvOf(header, rows)))).rows).toMatchObject([
      { runs: 1, runs_stopped: 2, cod_mean: 4.5, born_mean: 10, cod_extinct: null },
    ]);
  });

  test('warns of runs that are copies', async () => {
    const { warnings } = await summaryOf(
      tableFile(
        csvOf(
          header,
          [1, 2].map((run) => [run, 5, 9, 4, 4, 1, 'ticks']),
        ),
      ),
    );
    expect(warnings).toEqual([expect.stringMatching(/same seed/)]);
  });
});

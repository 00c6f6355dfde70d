import { describe, expect, test } from 'vitest';
import { csvOf, summaryOf, tableFile } from '../results.js';

const COUNTS = [10, 20, 30, 100, 110, 120];
const siteOf = (i: number) => (i < 3 ? 'moor' : 'fen');

describe('a column that marks groups', () => {
  test.each<[string, string, (cod: number, i: number) => unknown[], unknown[]]>([
    ['text in front', 'site,run,tick,population,cod', (cod, i) => [siteOf(i), i + 1, 9, cod, cod], ['moor', 'fen']],
    ['numbers in front', 'site,run,tick,population,cod', (cod, i) => [i < 3 ? 5 : 7, i + 1, 9, cod, cod], [5, 7]],
    ['text behind', 'run,tick,population,cod,site', (cod, i) => [i + 1, 9, cod, cod, siteOf(i)], ['moor', 'fen']],
    [
      'numbers among the species',
      'run,tick,population,cod,site',
      (cod, i) => [i + 1, 9, cod, cod, i < 3 ? 5 : 7],
      [5, 7],
    ],
    ['numbers behind', 'run,tick,population,cod,born,site', (cod, i) => [i + 1, 9, cod, cod, 0, i < 3 ? 5 : 7], [5, 7]],
  ])('is named, and can be grouped by: %s', async (_, header, rowOf, [one, other]) => {
    const file = tableFile(csvOf(header, COUNTS.map(rowOf)));
    expect(await summaryOf(file)).toMatchObject({
      rows: [{ runs: 6, cod_mean: 65 }],
      warnings: [expect.stringMatching(/"site" seems to mark groups.* --by site\.$/)],
    });
    const { rows, warnings } = await summaryOf(file, { by: ['Site'] });
    expect(rows).toMatchObject([
      { site: one, runs: 3, cod_mean: 20 },
      { site: other, runs: 3, cod_mean: 110 },
    ]);
    expect(Object.keys(rows[0]).filter((name) => name.startsWith('site_'))).toEqual([]);
    expect(warnings).toEqual([]);
  });

  test('is not one that numbers the runs, changes in a run, or repeats a swept key', async () => {
    const rows = COUNTS.flatMap((cod, i) =>
      [0, 1].map((tick) => [`id${i}`, tick ? 'late' : 'early', siteOf(i), i + 1, i < 3 ? 1 : 2, tick, cod, cod]),
    );
    const file = tableFile(csvOf('id,phase,site,run,params.a,tick,population,cod', rows));
    expect(await summaryOf(file)).toMatchObject({ rows: [{ runs: 3 }, { runs: 3 }], warnings: [] });
  });

  test('is not a measure of 0 or 1 that is being summarized', async () => {
    const rows = COUNTS.map((cod, i) => [i + 1, 9, cod, cod, 0, i % 2]);
    const file = tableFile(csvOf('run,tick,population,cod,born,crossed', rows));
    expect(await summaryOf(file, { columns: ['crossed'] })).toMatchObject({
      rows: [{ crossed_mean: 0.5 }],
      warnings: [],
    });
  });

  test('is offered where it alone tells two runs apart', async () => {
    const rows = ['moor', 'fen'].flatMap((site, i) => [0, 1].map((tick) => [site, tick, 5 + i, 5 + i]));
    const file = tableFile(csvOf('site,tick,population,cod', rows));
    await expect(summaryOf(file)).rejects.toThrow(/two rows for tick 0.* add --by site/);
    expect((await summaryOf(file, { by: ['site'] })).rows).toMatchObject([{ cod_mean: 5 }, { cod_mean: 6 }]);
  });
});

test('--by pools the swept keys that it leaves out, and still knows how long each run was to be', async () => {
  const rows = [5, 9].flatMap((ticks, t) => [1, 2].map((a) => [t * 2 + a, 1, ticks, a, ticks, a * ticks, a * ticks]));
  const file = tableFile(csvOf('run,seed,ticks,params.a,tick,population,cod', rows));
  expect(await summaryOf(file, { by: ['params.a'] })).toMatchObject({
    rows: [7, 14].map((cod_mean) => ({ runs: 2, runs_stopped: 0, cod_mean })),
    warnings: [],
  });
  await expect(summaryOf(file, { by: ['tick'] })).rejects.toThrow(/^--by tick: /);
});

describe('sweeps that were stacked', () => {
  const HEADER = 'run,replicate,seed,params.a,tick,population,cod';
  /** The last count of a run is 100 times its swept value, plus its seed. */
  const sweepOf = (seeds: number[], values = [1, 2]) =>
    csvOf(
      HEADER,
      values.flatMap((a, v) =>
        seeds.flatMap((seed, r) =>
          [1, 50, 100 * a + seed].map((cod, tick) => [v * seeds.length + r + 1, r + 1, seed, a, tick, cod, cod]),
        ),
      ),
    );
  const [first, more] = [sweepOf([1, 2, 3]), sweepOf([4, 5, 6])];
  const pooled = { rows: [103.5, 203.5].map((cod_mean) => ({ runs: 6, runs_stopped: 0, cod_mean })), warnings: [] };

  // With 300 bytes held, the second sweep comes after the streaming has begun.
  test.each([undefined, 300])('are pooled, in one file or two, holding %s bytes', async (held) => {
    expect(await summaryOf(tableFile(first + more), {}, held)).toMatchObject(pooled);
    expect(await summaryOf([tableFile(first), tableFile(more)], {}, held)).toMatchObject(pooled);
    const { rows } = await summaryOf(tableFile(first + more), { byTick: true }, held);
    expect(rows.map((row) => [row.runs, row.cod_mean])).toEqual([1, 50, 103.5, 1, 50, 203.5].map((mean) => [6, mean]));
  });

  test('are told apart by swept values too, in any order of rows and columns', async () => {
    const lines = (first + sweepOf([1, 2, 3], [3])).split('\n').filter((line) => /^\d/.test(line));
    const mixed = [HEADER, ...lines.sort((a, b) => Number(a.split(',')[4]) - Number(b.split(',')[4]))].join('\n');
    expect((await summaryOf(tableFile(mixed))).rows).toMatchObject([102, 202, 302].map((cod_mean) => ({ cod_mean })));
    const reversed = more.replace(/.+/g, (line) => line.split(',').reverse().join());
    expect(await summaryOf([tableFile(first), tableFile(reversed)])).toMatchObject(pooled);
  });

  test('may not hold a run twice', async () => {
    const named = /run 1 (has two rows for tick 0|comes twice|is in \S+ too) \(seed 1, params.a=1\)/;
    await expect(summaryOf(tableFile(first + first))).rejects.toThrow(named);
    await expect(summaryOf(tableFile(first + first), {}, 300)).rejects.toThrow(named);
    await expect(summaryOf([tableFile(first), tableFile(first)], { byTick: true })).rejects.toThrow(named);
  });

  test.each([undefined, 300])('are not made of one run by a damaged cell, holding %s bytes', async (held) => {
    for (const tick of [0, 1, 2]) {
      const damaged = tableFile(first.replace(`5,2,2,2,${tick},`, `5,2,2,#REF!,${tick},`));
      await expect(summaryOf(damaged, {}, held)).rejects.toThrow(/run 5 has "(2|#REF!)" for params.a in one row/);
    }
    const long = 'run,params.a,tick,species,count\n1,1,0,cod,5\n1,x,0,eel,5\n1,1,1,cod,5\n1,1,1,eel,5\n';
    await expect(summaryOf(tableFile(long), {}, held)).rejects.toThrow(/run 1 has "[1x]" for params.a/);
  });

  test('that share a seed get a warning which names the copy', async () => {
    expect((await summaryOf(tableFile(first + sweepOf([3, 4, 5])))).warnings).toEqual([
      expect.stringContaining('same seed, such as run 3 (seed 3, params.a=1) and run 1'),
    ]);
  });

  test('each keep their own meta file', async () => {
    const meta = (seed: number, failed: number[], count = 1) => ({
      world: { seed, ticks: 2, world: { width: 5, height: 5 }, species: { cod: { count } } },
      ended: 'complete',
      sweep: { varied: ['params.a'], design: 'grid', rows: 'ticks', runs: 6, replicates: 3, seeds: 'shared' },
      failed: { count: failed.length, runs: failed.map((run) => ({ run })) },
    });
    const broken = tableFile(more.replace('2,2,5,1,2,105,105\n', ''), meta(4, [2]));
    expect((await summaryOf([tableFile(first, meta(1, [])), broken])).rows).toMatchObject([
      { runs: 5, runs_failed: 1, runs_stopped: 0, cod_mean: 103.2 },
      { runs: 6, runs_failed: 0 },
    ]);
    expect((await summaryOf([tableFile(first, meta(1, [])), tableFile(more, meta(4, [], 9))])).warnings).toEqual([
      expect.stringContaining('in "species", so runs of two worlds may be pooled'),
    ]);
  });

  test.each([
    [more.replace('params.a', 'params.b'), /varies params.b, but \S+ varies params.a/],
    [more.replace('cod', 'eel'), /its species are eel and not cod/],
    [more.replace('population', 'plants'), /no column "population"/],
  ])('have to be alike: %#', async (other, message) => {
    await expect(summaryOf([tableFile(first), tableFile(other)])).rejects.toThrow(message);
  });

  test('may be single runs, each in its file', async () => {
    const files = [4, 8].map((cod) => tableFile(csvOf('tick,population,cod', [[3, cod, cod]])));
    expect(await summaryOf(files)).toMatchObject({ rows: [{ runs: 2, cod_mean: 6 }], warnings: [] });
    await expect(summaryOf([files[0], files[0]])).rejects.toThrow(/named twice/);
  });
});

import { expect, test } from 'vitest';
import type { HeatPanel, TracePanel } from '../../src/pictures/charts/figure.js';
import { readFigure } from '../../src/pictures/charts/read.js';
import type { Wishes } from '../../src/pictures/charts/wishes.js';
import { fileLabels } from '../../src/pictures/charts/words.js';
import { csvOf, listen, tableFile } from '../results.js';
import { compared, DRAWS, figureOf, ONE_KEY, REPLICATES, RUN, sweepOf, TWO_KEYS, titles, traced } from './figures.js';

const heights = ({ traces }: TracePanel, role?: string) =>
  traces.filter((trace) => trace.role === role).map(({ points }) => points.map(({ y }) => y));

test('files are lines that are labelled by file, also where their species differ', async () => {
  const figure = await compared({ 'wet.csv': RUN, 'dry.csv': 'tick,population,cod\n0,1,1\n1,2,2\n' });
  expect(figure.legend?.entries).toMatchObject([{ name: 'wet' }, { name: 'dry' }]);
  expect(traced(figure).map((panel) => heights(panel))).toEqual([
    [
      [20, 30, 40],
      [1, 2],
    ],
    [
      [10, 5, 8],
      [NaN, NaN],
    ],
  ]);
  expect(fileLabels(['a/out.csv', 'b/out.csv'])).toEqual(['a/out.csv', 'b/out.csv']);
});

test('sweeps are compared against their key, and a note that holds for one names it', async () => {
  const other = 'run,params.a,tick,population,cod,eel,ended\n1,1,4,3,3,0,extinct\n2,5,9,8,4,4,ticks\n';
  const figure = await compared({ 'a.csv': ONE_KEY, 'b.csv': other }, { y: ['cod'] });
  expect(titles(figure)).toEqual(['response: cod by params.a']);
  expect(heights(traced(figure)[0])).toEqual([
    [104, 204, 304],
    [3, 4],
  ]);
  expect(figure.notes).toContain('b: 1 of 2 runs stopped early.');
});

test('the file can be an axis, and heat maps of two files share a scale', async () => {
  const [panel] = traced(await compared({ 'a.csv': REPLICATES, 'b.csv': RUN }, { x: 'file', y: ['cod'] }));
  expect([panel.x.labels, heights(panel)]).toEqual([['a', 'b'], [[104, 40]]]);
  const larger = sweepOf(
    ['world.edges', 'params.a'],
    [
      ['wrap', 1],
      ['wrap', 2],
      ['wall', 1],
      ['wall', 2],
    ],
  );
  const maps = (await compared({ 'a.csv': TWO_KEYS, 'b.csv': larger }, { y: ['cod'] })).panels as HeatPanel[];
  expect(maps).toMatchObject(['a', 'b'].map((heading) => ({ heading, value: { range: [104, 204] } })));
  expect(maps[1].cells).toContainEqual({ x: 1, y: 0, value: 104 });
});

test.each<[Record<string, string>, Wishes, RegExp]>([
  [{ 'a.csv': RUN, 'b.csv': ONE_KEY }, {}, /b.csv varies params.a, but .*a.csv varies nothing.*--kind series/],
  [{ 'a.csv': RUN, 'b.csv': DRAWS }, {}, /b.csv holds the draws of a fit, but .*a.csv holds runs/],
  [{ 'a.csv': DRAWS }, { runs: true }, /--runs: .* has no meaning/],
  [{ 'a.csv': TWO_KEYS }, { runs: true, kind: 'heatmap' }, /--runs: a heat map/],
  [{ 'a.csv': RUN }, { kind: 'phase', data: 'b.csv' }, /--data lays observations over time/],
])('comparison %# is refused with the reason', async (tables, wishes, message) => {
  await expect(compared(tables, wishes)).rejects.toThrow(message);
});

test('--runs adds the runs behind a mean, over time and against a key', async () => {
  const [series] = traced(await figureOf(REPLICATES, { runs: true, fromTick: 1 }));
  expect(heights(series, 'run')).toEqual([
    [101, 102],
    [102, 104],
    [103, 106],
  ]);
  const [response] = traced(await figureOf(ONE_KEY, { runs: true, fromTick: 1 }));
  expect(heights(response, 'run')).toEqual([[100, 200, 300].flatMap((base) => [base + 1.5, base + 3, base + 4.5])]);
  expect(heights(traced(await figureOf(REPLICATES))[0], 'run')).toEqual([]);
});

test('--runs draws no more than 50 lines, and says so', async () => {
  const rows = Array.from({ length: 120 }, (_, i) => [(i >> 1) + 1, i % 2, i + 1, i + 1]);
  const figure = await figureOf(csvOf('run,tick,population,cod', rows), { runs: true });
  expect(heights(traced(figure)[0], 'run')).toHaveLength(50);
  expect(figure.notes).toContain('Thin lines are the first 50 runs.');
});

test('--data shows the observed columns, with gaps left out', async () => {
  const data = tableFile('tick,eel\n0,9\n1,NA\n5,7\n');
  const figure = await figureOf(RUN, { data });
  expect(titles(figure)).toEqual(['series: eel by tick']);
  expect(traced(figure)[0].traces[1]).toMatchObject({
    role: 'observed',
    points: [
      { x: 0, y: 9 },
      { x: 5, y: 7 },
    ],
  });
  await expect(figureOf(RUN, { data, y: ['cod'] })).rejects.toThrow(/this has eel, but --y shows cod/);
});

test("the runs of a fit's draws are one prediction, whose band holds 95% of them", async () => {
  const rows = Array.from({ length: 41 }, (_, i) =>
    [0, 1].map((tick) => [i + 1, 1, i, i + 1, i / 10, tick, 10 + i * tick, 10 + i * tick]),
  );
  const figure = await figureOf(csvOf('run,replicate,seed,draw,params.a,tick,population,cod', rows.flat()));
  expect(traced(figure)[0].traces).toMatchObject([{ points: [{ y: 10 }, { x: 1, y: 30, low: 11, high: 49 }] }]);
  expect(figure.notes).toEqual(['Median of 41 runs; the band holds 95% of them.']);
});

test('observed births over longer spans than the rows get a warning', async () => {
  const run = tableFile('tick,population,cod,born\n0,1,1,0\n1,2,2,1\n2,3,3,1\n');
  const warnings = listen();
  await readFigure([run], { data: tableFile('tick,born\n1,1\n2,1\n') });
  expect(warnings).toEqual([]);
  await readFigure([run], { data: tableFile('tick,born\n0,0\n2,2\n') });
  expect(warnings).toEqual([expect.stringMatching(/run with --every 2/)]);
});

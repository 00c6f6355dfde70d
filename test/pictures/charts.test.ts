import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { withResults } from '../../src/analysis/results/open.js';
import { chooseFigure } from '../../src/pictures/charts/choose.js';
import type { Figure, HeatPanel, TracePanel } from '../../src/pictures/charts/figure.js';
import type { Wishes } from '../../src/pictures/charts/subject.js';
import { drawPng, drawSvg } from '../../src/pictures/charts/svg.js';
import { drawText } from '../../src/pictures/charts/terminal.js';
import { Thinner } from '../../src/pictures/charts/thinner.js';
import { csvOf, listen, tableFile } from '../results.js';

function figureOf(table: string, wishes: Wishes & { by?: string[] } = {}, meta?: object): Promise<Figure> {
  listen();
  return withResults(tableFile(table, meta), wishes, (results) => chooseFigure(results, wishes));
}

/** Three replicates of three ticks for each combination. Cod follow the first swept value, and eel are rare. */
function sweepOf(keys: string[], combinations: unknown[][]): string {
  const rows = combinations.flatMap((values, c) =>
    [1, 2, 3].flatMap((r) =>
      [0, 1, 2].map((tick) => [
        c * 3 + r,
        r,
        r,
        ...values,
        tick,
        0,
        100 * (Number(values[0]) || 1) + r * tick,
        tick ? r - 1 : 1,
      ]),
    ),
  );
  return csvOf(['run,replicate,seed', ...keys, 'tick,population,cod,eel'].join(), rows);
}

const RUN = csvOf('tick,population,cod,eel', [
  [0, 30, 20, 10],
  [1, 35, 30, 5],
  [2, 48, 40, 8],
]);
const REPLICATES = sweepOf([], [[]]);
const ONE_KEY = sweepOf(['params.a'], [[3], [1], [2]]);
const TWO_KEYS = sweepOf(
  ['params.a', 'world.edges'],
  [
    [1, 'wrap'],
    [1, 'wall'],
    [2, 'wrap'],
    [2, 'wall'],
  ],
);
const SAMPLE = sweepOf(
  ['params.a', 'params.b'],
  [
    [1.1, 5],
    [1.7, 3],
    [1.3, 9],
    [1.9, 4],
  ],
);

const traced = (figure: Figure) => figure.panels as TracePanel[];
const titles = (figure: Figure) => figure.panels.map(({ kind, x, y }) => `${kind}: ${y.title} by ${x.title}`);
const texts = (svg: string) =>
  [...svg.matchAll(/<(?:text|tspan)[^>]*>([^<]+)/g)].map(([, text]) =>
    text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&'),
  );

describe('with no flags', () => {
  test('one run is its populations over time', async () => {
    const figure = await figureOf(RUN);
    expect(titles(figure)).toEqual(['series: creatures by tick']);
    expect(traced(figure)[0].traces.map(({ points }) => points.map(({ y }) => y))).toEqual([
      [20, 30, 40],
      [10, 5, 8],
    ]);
  });

  test('replicates are a mean and a band, and a rare species has a panel of its own', async () => {
    const figure = await figureOf(REPLICATES);
    expect(titles(figure)).toEqual(['series: cod by tick', 'series: eel by tick']);
    expect(traced(figure)[0].traces[0].points[1]).toEqual({
      x: 1,
      y: 102,
      low: expect.closeTo(99.516),
      high: expect.closeTo(104.484),
    });
  });

  test('one key is the outcome against it, with intervals', async () => {
    const [cod] = traced(await figureOf(ONE_KEY));
    expect(cod).toMatchObject({ kind: 'response', x: { title: 'params.a' } });
    expect(cod.traces[0].points).toMatchObject(
      [1, 2, 3].map((x) => ({ x, y: 100 * x + 4, low: expect.closeTo(100 * x - 0.968) })),
    );
  });

  test('two keys are a heat map for each species', async () => {
    const figure = await figureOf(TWO_KEYS);
    const [cod, eel] = figure.panels as HeatPanel[];
    expect([cod.value.title, eel.value.title, cod.x.labels, cod.y.labels]).toEqual([
      'cod',
      'eel',
      ['1', '2'],
      ['wrap', 'wall'],
    ]);
    expect(cod.cells).toContainEqual({ x: 1, y: 0, value: 204 });
  });

  test('a sample is a scatter for each key', async () => {
    expect(titles(await figureOf(SAMPLE, { y: ['cod'] }))).toEqual([
      'scatter: cod by params.a',
      'scatter: cod by params.b',
    ]);
  });
});

test('flags choose another picture', async () => {
  expect(titles(await figureOf(RUN, { kind: 'phase' }))).toEqual(['path: eel by cod']);
  expect(titles(await figureOf(RUN, { x: 'EEL', y: ['population'] }))).toEqual(['path: population by eel']);
  expect(titles(await figureOf(TWO_KEYS, { y: ['params.a', 'cod'] }))).toEqual(['heat: params.a by world.edges']);
  const lines = await figureOf(TWO_KEYS, { kind: 'response', y: ['eel_extinct'] });
  expect(lines.legend).toMatchObject({ title: 'world.edges', entries: [{ name: 'wrap' }, { name: 'wall' }] });
  expect(traced(lines)[0].traces[0].points[0].y).toBeCloseTo(1 / 3);
});

test.each<[string, Wishes, RegExp]>([
  [RUN, { y: ['cdo'] }, /--y cdo: .* Did you mean "cod"/],
  [RUN, { kind: 'response' }, /needs a sweep with 1 --vary/],
  [ONE_KEY, { kind: 'heatmap' }, /needs a sweep with 2 --vary/],
  [RUN, { kind: 'series', x: 'cod' }, /can have tick across/],
  [RUN, { fromTick: 9 }, /nothing to draw/],
])('wish %# cannot be met, and the message says why', async (table, wishes, message) => {
  await expect(figureOf(table, wishes)).rejects.toThrow(message);
});

test('a species keeps its color whichever are shown, and may choose it', async () => {
  const colors = async (wishes: Wishes, meta?: object) =>
    (await figureOf(RUN, wishes, meta)).legend?.entries.map(({ color }) => color);
  const [cod, eel] = (await colors({})) ?? [];
  expect(cod).not.toBe(eel);
  expect(await colors({ y: ['eel'] })).toEqual([eel]);
  const world = {
    ticks: 2,
    world: { width: 5, height: 5 },
    species: { cod: { count: 20, color: '#123456' }, eel: { count: 10 } },
  };
  expect(await colors({}, { world, ended: 'ticks', tick: 2 })).toEqual(['#123456', eel]);
});

test('a run that stops between two rows of --every puts no spike into the mean, and is noted', async () => {
  const rows = [
    [1, 0, 9],
    [1, 10, 9],
    [2, 0, 9],
    [2, 4, 0],
    [3, 0, 9],
    [3, 10, 9],
  ].map((row) => [...row, row[2]]);
  const figure = await figureOf(csvOf('run,tick,population,cod', rows));
  expect(traced(figure)[0].traces[0].points).toMatchObject([
    { x: 0, y: 9 },
    { x: 10, y: 9 },
  ]);
  expect(figure.notes[1]).toMatch(/^1 of 3 runs stopped early/);
});

test('a million ticks are thinned without losing a peak', () => {
  const thinner = new Thinner();
  const spikes = new Map([
    [1, 900],
    [333_333, 500],
    [654_321, -7],
    [999_998, 800],
  ]);
  for (let x = 0; x < 1e6; x++) thinner.add({ x, y: spikes.get(x) ?? x % 10 });
  const points = thinner.points();
  expect(points.length).toBeLessThan(5000);
  for (const [x, y] of spikes) expect(points).toContainEqual({ x, y });
});

test('names stay text in every kind of chart', async () => {
  const [cod, key, value] = ["a.b[0] <i>&'c\\", 'species.x[1].y', "</text>'] + alert(1) + ['"];
  const table = TWO_KEYS.replace('cod', cod).replace('world.edges', key).replaceAll('wall', value);
  for (const kind of ['series', 'response', 'heatmap', 'phase'] as const) {
    const svg = await drawSvg(await figureOf(table, { kind }));
    expect(texts(svg)).toContain(cod);
    if (kind === 'response' || kind === 'heatmap') expect(texts(svg)).toEqual(expect.arrayContaining([key, value]));
    expect(svg).not.toMatch(/<i>|NaN|undefined/);
  }
});

test('a log scale has a place for zero', async () => {
  const svg = await drawSvg(
    await figureOf(
      csvOf('tick,population,cod', [
        [0, 1, 1],
        [1, 9000, 9000],
        [2, 0, 0],
        [3, 0, 0],
      ]),
      { log: true },
    ),
  );
  expect(texts(svg)).toEqual(expect.arrayContaining(['0', '10', '1,000']));
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test("a PNG has its text, drawn without the machine's fonts", async () => {
  const figure = await figureOf(RUN);
  const inkBelow = async (note: string) => {
    const { data, width } = decode(await drawPng({ ...figure, notes: [note] }));
    return data.slice(-width * 4 * 75).filter((value) => value < 128).length;
  };
  expect(await inkBelow('WWWWWWWW')).toBeGreaterThan(5 * (await inkBelow('.')) + 500);
});

test.each([1, 8, 24])('a terminal of %i-bit color gets lines that fit it', async (colorDepth) => {
  for (const table of [RUN, REPLICATES, ONE_KEY, TWO_KEYS, SAMPLE]) {
    const text = drawText(await figureOf(table), { columns: 80, rows: 24, colorDepth });
    const lines = text.replace(/\p{Cc}\[[\d;]+m/gu, '').split('\n');
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
    expect(text).toMatch(/cod.*[\u2801-\u28ff█]/s);
    expect(text.includes('\x1b')).toBe(colorDepth > 1);
  }
});

test('--by makes an axis of any column', async () => {
  const rows = [10, 20, 100, 110].map((cod, i) => [i < 2 ? 'moor' : 'fen', i + 1, 9, cod, cod]);
  const [panel] = traced(await figureOf(csvOf('site,run,tick,population,cod', rows), { by: ['site'] }));
  expect(panel.x).toEqual({ title: 'site', labels: ['moor', 'fen'] });
  expect(panel.traces[0].points).toMatchObject([{ y: 15 }, { y: 105 }]);
});

test('a chart of extinctions notes the runs that were stopped with the species alive', async () => {
  const table = 'run,params.a,tick,population,cod,eel,ended\n1,1,4,3,0,3,extinct\n2,2,9,8,4,4,ticks\n';
  const note = 'Extinctions may be too few: a stop left eel alive in 1 run.';
  expect((await figureOf(table, { y: ['eel_extinct'] })).notes).toContain(note);
  expect((await figureOf(table, { y: ['cod_extinct'] })).notes).not.toContain(note);
});

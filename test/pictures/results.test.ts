import { describe, expect, test } from 'vitest';
import type { HeatPanel } from '../../src/pictures/charts/figure.js';
import { Thinner } from '../../src/pictures/charts/results/thinner.js';
import type { Wishes } from '../../src/pictures/charts/wishes.js';
import { csvOf } from '../results.js';
import { figureOf, ONE_KEY, REPLICATES, RUN, SAMPLE, sweepOf, TWO_KEYS, titles, traced } from './figures.js';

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
  expect(lines.legend).toMatchObject({ title: 'world edges', entries: [{ name: 'wrap' }, { name: 'wall' }] });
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
    traced(await figureOf(RUN, wishes, meta))[0].traces.map(({ color }) => color);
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

test('--by makes an axis of any column', async () => {
  const rows = [10, 20, 100, 110].map((cod, i) => [i < 2 ? 'moor' : 'fen', i + 1, 9, cod, cod]);
  const [panel] = traced(await figureOf(csvOf('site,run,tick,population,cod', rows), { by: ['site'] }));
  expect(panel.x).toMatchObject({ title: 'site', labels: ['moor', 'fen'] });
  expect(panel.traces[0].points).toMatchObject([{ y: 15 }, { y: 105 }]);
});

test('a chart of extinctions notes the runs that were stopped with the species alive', async () => {
  const table = 'run,params.a,tick,population,cod,eel,ended\n1,1,4,3,0,3,extinct\n2,2,9,8,4,4,ticks\n';
  const note = 'Extinctions may be too few: a stop left eel alive in 1 run.';
  expect((await figureOf(table, { y: ['eel_extinct'] })).notes).toContain(note);
  expect((await figureOf(table, { y: ['cod_extinct'] })).notes).not.toContain(note);
});

test('a share over time has its own caption and the intervals of Wilson', async () => {
  const figure = await figureOf(REPLICATES, { y: ['eel_extinct'] });
  expect(figure.notes).toEqual([
    "Share of 3 runs in which the species has died out by each tick, with Wilson's 95% interval.",
  ]);
  expect(traced(figure)[0].traces[0].points.slice(0, 2)).toEqual([
    { x: 0, y: 0, low: 0, high: expect.closeTo(0.5615, 4) },
    { x: 1, y: 1 / 3, low: expect.closeTo(0.0615, 4), high: expect.closeTo(0.7923, 4) },
  ]);
});

test('a stopped run stays in a share, and the note says so', async () => {
  const table = 'run,tick,population,cod\n1,0,5,5\n1,1,0,0\n2,0,5,5\n2,1,5,5\n2,2,5,5\n';
  const figure = await figureOf(table, { y: ['cod_extinct'] });
  expect(traced(figure)[0].traces[0].points.map(({ y }) => y)).toEqual([0, 0.5, 0.5]);
  expect(figure.notes[1]).toBe('1 of 2 runs stopped early; after that, they count as they ended.');
});

test('there is a legend only where the panels do not say it all', async () => {
  expect((await figureOf(RUN)).legend?.entries).toMatchObject([{ name: 'cod' }, { name: 'eel' }]);
  for (const table of [REPLICATES, ONE_KEY, SAMPLE]) expect((await figureOf(table)).legend).toBeUndefined();
});

test('scatter panels wrap', async () => {
  const keys = [...'abcdefg'].map((name) => `params.${name}`);
  const figure = await figureOf(
    sweepOf(
      keys,
      [1, 2, 3].map((value) => keys.map(() => value)),
    ),
    { y: ['cod'] },
  );
  expect([figure.panels.length, figure.across]).toEqual([7, 3]);
});

test('a heat map sets extinct apart from rare, and leaves it out of its scale', async () => {
  const ends = [
    [0, 0],
    [1, 1],
    [0, 8],
    [50, 70],
  ];
  const rows = ends.flatMap((cods, c) => cods.map((cod, r) => [2 * c + r + 1, c % 2, c >> 1, 9, cod, cod, 'ticks']));
  const figure = await figureOf(csvOf('run,params.a,params.b,tick,population,cod,ended', rows));
  const [{ cells, value }] = figure.panels as HeatPanel[];
  expect(cells.map(({ gone }) => gone)).toEqual(['all', undefined, 'some', undefined]);
  expect(value.range).toEqual([1, 60]);
  expect(figure.legend?.entries).toHaveLength(2);
});

test('outcomes are shown by default, with the runs that have them, and a share with the interval of Wilson', async () => {
  const table =
    'run,params.a,tick,population,cod,ended,lost_at,lost\n1,1,9,0,0,ticks,4,1\n2,1,9,5,5,ticks,,0\n3,1,9,0,0,ticks,8,1\n';
  const figure = await figureOf(table);
  expect(titles(figure)).toEqual(['response: lost_at by params.a', 'response: lost by params.a']);
  expect(traced(figure).map(({ traces }) => traces[0].points[0])).toMatchObject([
    { y: 6 },
    { y: 2 / 3, high: expect.closeTo(0.9385, 4) },
  ]);
  expect(figure.notes).toEqual([
    'Mean of 3 runs, with 95% confidence interval.',
    'lost_at has a value in only 2 of 3 runs.',
  ]);
});

test('a world without species shows its measures', async () => {
  const table =
    'tick,population,plants,born,eaten,starved,expired,eggs_lost,alive\n0,0,0,0,0,0,0,0,0.25\n1,0,0,0,0,0,0,0,0.5\n';
  expect(titles(await figureOf(table))).toEqual(['series: alive by tick']);
});

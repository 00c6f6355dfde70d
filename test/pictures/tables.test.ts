import { expect, test } from 'vitest';
import type { HeatPanel, Trace } from '../../src/pictures/charts/figure.js';
import { readFigure } from '../../src/pictures/charts/read.js';
import { binsBetween } from '../../src/pictures/charts/tables/bins.js';
import { listen, tableFile } from '../results.js';
import { CREATURES, DRAWS, figureOf, INDICES, titles, traced } from './figures.js';

/** The heights of a histogram's bars, from its outline. */
const bars = ({ points }: Trace) => points.filter((_, i) => i % 2 === 1).map(({ y }) => y);
const sum = (values: number[]) => values.reduce((a, b) => a + b);
const fitWith = (high: number) => ({
  fit: {
    priors: [
      { name: 'params.a', low: 0, high, log: false },
      { name: 'params.b', low: 1, high: 1000, log: true },
    ],
  },
});

test('indices are bars with intervals, sorted by the total', async () => {
  const figure = await figureOf(INDICES);
  expect(figure.panels).toMatchObject([{ kind: 'bars', heading: 'cod', x: { labels: ['eel pounce', 'a'] } }]);
  expect(traced(figure)[0].traces.map(({ points }) => points.find(({ x }) => x === 0))).toEqual([
    { x: 0, y: 0.7, low: 0.6, high: 0.8 },
    { x: 0, y: 0.1, low: -0.05, high: 0.2 },
  ]);
  expect(figure.notes.join(' ')).toMatch(/12% for cod.*Left out.*: eel/);
  await expect(figureOf(INDICES, { y: ['eel'] })).rejects.toThrow(/eel never varied/);
});

test('correlations are sorted by their size, whatever their sign', async () => {
  const table = 'column;key;index;value\ncod;a;prcc;0,5\ncod;b;prcc;-0,9\ncod;c;prcc;0,1\n';
  expect((await figureOf(table)).panels[0].x.labels).toEqual(['b', 'a', 'c']);
});

test('a posterior lies over its prior range, on the scale of its prior', async () => {
  const [a, b] = traced(await figureOf(DRAWS, {}, fitWith(2)));
  expect([a.x, b.x]).toMatchObject([
    { range: [0, 2], log: false },
    { range: [1, 1000], log: true },
  ]);
  expect(b.heading).toMatch(/^15 \(10.3\sto\s19.8\)$/);
  for (const {
    traces: [draws, prior],
  } of [a, b]) {
    expect(sum(bars(draws))).toBeCloseTo(1, 9);
    for (const share of bars(prior)) expect(share).toBeCloseTo(1 / bars(prior).length, 9);
  }
  const filled = a.traces[0].points.filter(({ y }) => y > 0).map(({ x }) => x);
  expect([filled[0], filled.at(-1)]).toEqual([expect.closeTo(0.2, 1), expect.closeTo(0.3, 1)]);
});

test('a meta file whose range the draws leave is ignored', async () => {
  const warnings = listen();
  const figure = await readFigure([tableFile(DRAWS, fitWith(0.25))], {});
  expect(warnings).toEqual([expect.stringMatching(/params.a leaves the range/)]);
  expect(figure.notes[1]).toMatch(/prior is not known/);
});

test('creatures at several ticks are the spread of the traits in which they differ', async () => {
  const figure = await figureOf(CREATURES);
  expect(titles(figure)).toEqual(['series: cod size by tick']);
  expect(traced(figure)[0].traces.map(({ points }) => points[1])).toEqual([
    { x: 10, y: 22, low: 12, high: 32 },
    { x: 10, y: 22, low: 4, high: 40 },
  ]);
  const [{ cells, x, y }] = (await figureOf(CREATURES, { kind: 'heatmap' })).panels as HeatPanel[];
  expect(cells.filter((cell) => x.labels[cell.x] === '10').map((cell) => Number(y.labels[cell.y]))).toEqual(
    Array.from({ length: 21 }, (_, i) => 2 * i + 2),
  );
});

test('creatures at one tick are histograms, of any column', async () => {
  const figure = await figureOf(CREATURES, { fromTick: 10, y: ['age'] });
  expect(titles(figure)).toEqual(['histogram: individuals by cod age', 'histogram: individuals by eel age']);
  expect(bars(traced(figure)[0].traces[0])).toEqual([3, 3, 3, 3, 3, 3, 3, 0]);
  expect((await figureOf(CREATURES, { x: 'size' })).notes).toEqual(['At tick 10.']);
  await expect(figureOf(CREATURES.replace('0,cod,3,0,1.5', '0,cod,3,0,lots'))).rejects.toThrow(
    /:8: column "energy": "lots" is not a number/,
  );
});

test('a species without a trait has no panel for it', async () => {
  expect(
    titles(await figureOf('tick,species,x,y,bold\n5,cod,0,0,0.25\n5,cod,1,0,0.5\n5,eel,0,0,\n', { y: ['bold'] })),
  ).toEqual(['histogram: individuals by cod bold']);
});

test('equal values get a bin of some width', () => {
  const { edges, count } = binsBetween(2, 2, 10, { whole: true });
  expect([edges[0] < 2, count([2, 2])]).toEqual([true, [0, 0, 2, 0, 0]]);
});

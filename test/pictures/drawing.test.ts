import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { arrowsAlong } from '../../src/pictures/charts/arrows.js';
import { drawPdf, drawPng, drawSvg } from '../../src/pictures/charts/page/files.js';
import { drawText } from '../../src/pictures/charts/terminal/terminal.js';
import { keyWords, relabel } from '../../src/pictures/charts/words.js';
import { openSvg } from '../../src/pictures/text.js';
import { tempDir, trophic } from '../command.js';
import { csvOf, tableFile } from '../results.js';
import {
  CREATURES,
  DRAWS,
  figureOf,
  INDICES,
  ONE_KEY,
  REPLICATES,
  RUN,
  SAMPLE,
  sweepOf,
  TWO_KEYS,
  texts,
} from './figures.js';

const COLUMN = { pixels: (85 / 25.4) * 96, isPrinted: true };
const pixels = (count: number) => ({ pixels: count, isPrinted: false });

test('names stay text in every kind of chart', async () => {
  const [cod, key, value] = ["a.b[0] <i>&'c\\", 'species.x[1].y', "</text>'] + alert(1) + ['"];
  const table = TWO_KEYS.replace('cod', cod).replace('world.edges', key).replaceAll('wall', value);
  for (const kind of ['series', 'response', 'heatmap', 'phase'] as const) {
    const svg = await drawSvg(relabel(await figureOf(table, { kind }), { title: `${value}!` }));
    expect(texts(svg)).toContain(`${value}!`);
    expect(texts(svg)).toSatisfy((all: string[]) => all.join(' ').includes(cod));
    if (kind === 'response' || kind === 'heatmap') expect(texts(svg).join()).toContain('x[1] y');
    if (kind === 'response' || kind === 'heatmap')
      expect(texts(svg.replace(/<\/tspan><tspan[^>]*>/g, ' '))).toContain(value);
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
  for (const table of [RUN, REPLICATES, ONE_KEY, TWO_KEYS, SAMPLE, INDICES, CREATURES]) {
    const text = drawText(await figureOf(table), { columns: 80, rows: 24, colorDepth });
    const lines = text.replace(/\p{Cc}\[[\d;]+m/gu, '').split('\n');
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
    expect(text).toMatch(/cod.*[\u2801-\u28ff█]/s);
    expect(text.includes('\x1b')).toBe(colorDepth > 1);
  }
});

test.each(Object.entries({ RUN, ONE_KEY, TWO_KEYS, SAMPLE, INDICES, DRAWS, CREATURES }))(
  'at 85mm, %s stays on the page with text of 7 points',
  async (_, table) => {
    const figure = relabel(await figureOf(table), {
      title: 'A title that is far too long for one column of a journal',
    });
    const svg = await drawSvg(figure, { width: COLUMN });
    const [width, height] = (/^<svg [^>]*width="85mm"[^>]*viewBox="0 0 (\S+) (\S+)"/.exec(svg) as string[])
      .slice(1)
      .map(Number);
    const smallest = Math.min(...[...svg.matchAll(/font-size="([\d.]+)/g)].map(([, size]) => Number(size)));
    expect((smallest / width) * (85 / 25.4) * 72).toBeGreaterThan(7);
    const box = openSvg(svg.replace(/width="85mm" height="\S+"/, '').replace(/<rect [^>]*>/, '')).getBBox();
    expect(box).toSatisfy(
      ({ x, y, width: wide, height: high }) =>
        Math.min(x, y, width - x - wide, height - y - high) >= 0 && wide > 0.9 * width,
    );
  },
);

test('a PNG has the pixels that were asked for, or 300 to the inch', async () => {
  const figure = await figureOf(RUN);
  expect(decode(await drawPng(figure, { width: pixels(901), height: pixels(333) }))).toMatchObject({
    width: 901,
    height: 333,
  });
  expect(decode(await drawPng(figure, { width: COLUMN }), { checkCrc: true })).toMatchObject({
    width: 1004,
    resolution: { x: 11811, unit: 1 },
  });
  await expect(drawSvg(await figureOf(REPLICATES), { height: pixels(100) })).rejects.toThrow(
    /--height: too small for 2 panels/,
  );
});

test('a PDF has the size that was asked for and its font, and is the same every time', async () => {
  const file = join(tempDir(), 'a.pdf');
  expect(trophic(['plot', tableFile(RUN), '--width', '3.5in', '--height', '50.8 MM', '-o', file])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const pdf = readFileSync(file, 'latin1');
  expect(pdf).toMatch(/^%PDF.*\/MediaBox \[0 0 252 144\].*%%EOF\n$/s);
  expect(pdf).toMatch(/\/FontFile2/);
  expect(pdf).not.toMatch(/Helvetica|\/Subtype \/Image/);
  const figure = await figureOf(RUN);
  expect(await drawPdf(figure)).toEqual(await drawPdf(figure));
});

test('every one of ten categories has its label', async () => {
  const names = 'moor fen heath woodland beech meadow saltmarsh dunes river urban'.split(' ');
  const figure = await figureOf(
    sweepOf(
      ['params.site'],
      names.map((name) => [name]),
    ),
    { y: ['cod'] },
  );
  expect(texts(await drawSvg(figure, { width: COLUMN }))).toEqual(expect.arrayContaining(names));
  expect(drawText(figure, { columns: 60, rows: 24, colorDepth: 1 }).split(/\s+/)).toEqual(
    expect.arrayContaining(names),
  );
});

test("the user's labels take the place of ours, and panels can still be told apart", async () => {
  const figure = await figureOf(REPLICATES);
  const named = (yLabel: string[]) =>
    relabel(figure, { xLabel: ['Day'], yLabel }).panels.map(({ heading, x, y }) => [heading, x.title, y.title]);
  expect(named(['Fish'])).toEqual([
    ['cod', 'Day', 'Fish'],
    ['eel', 'Day', 'Fish'],
  ]);
  expect(named(['Cod', 'Eel'])).toEqual([
    [undefined, 'Day', 'Cod'],
    [undefined, 'Day', 'Eel'],
  ]);
  expect(() => named(['a', 'b', 'c'])).toThrow(/once for each of: cod, eel/);
  expect(relabel(await figureOf(INDICES), { xLabel: ['Index'] }).panels[0].y.title).toBe('Index');
  expect(['species.pike.breed.energy', 'params.a', 'world.width+world.height', 'St. Kilda'].map(keyWords)).toEqual([
    'pike breed energy',
    'a',
    'world width and world height',
    'St. Kilda',
  ]);
});

test.each([1, -1])('the arrows of a phase plot go the way of the path (%i)', async (way) => {
  const angles = Array.from({ length: 360 }, (_, i) => (way * i * Math.PI) / 180);
  const arrows = arrowsAlong(
    angles.map((angle) => [100 * Math.sin(angle), -100 * Math.cos(angle)]),
    45,
    16,
  );
  expect(arrows.length).toBeGreaterThan(7);
  for (const { x, y, angle } of arrows)
    expect(Math.sin((angle * Math.PI) / 180 - Math.atan2(x, -y))).toBeCloseTo(way, 2);
  const line = csvOf(
    'tick,population,cod,eel',
    [0, 1, 2, 3].map((tick) => [tick, 15 + way * tick, 10 + way * tick, 5]),
  );
  const figure = await figureOf(line, { kind: 'phase' });
  expect(await drawSvg(figure)).toContain(`rotate(${way > 0 ? 90 : 270})`);
  expect(drawText(figure, { columns: 80, rows: 24, colorDepth: 1 })).toContain(way > 0 ? '→' : '←');
});

test('long labels widen a page whose width was left open', async () => {
  const sites = [...'abcdefghijklmnopqrst'].map((end) => `${'W'.repeat(20)}${end}`);
  const figure = await figureOf(
    sweepOf(
      ['params.a', 'params.site'],
      [1, 2].flatMap((a) => sites.map((site) => [a, site])),
    ),
  );
  expect(Number(/width="(\d+)"/.exec(await drawSvg(figure))?.[1])).toBeGreaterThan(900);
});

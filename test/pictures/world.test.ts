import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { Simulation } from '../../src/engine/simulation.js';
import { rampColor, speciesColor, toHex, toRgb } from '../../src/pictures/colors.js';
import { Painter } from '../../src/pictures/world/painter.js';
import { Ramp } from '../../src/pictures/world/ramp.js';
import { scaleBar } from '../../src/pictures/world/scale-bar.js';
import { Camera } from '../../src/pictures/world/view.js';
import { startTrophic, tempDir, trophic, until } from '../command.js';

function start(world: object): Simulation {
  const simulation = Simulation.start(checkWorld(world));
  onTestFinished(() => simulation.close());
  return simulation;
}

function painted(world: object, style = {}) {
  const simulation = start(world);
  const painter = new Painter(simulation.world, style);
  painter.paint(simulation);
  const { pixels, width } = painter.canvas;
  const colorAt = (x: number, y: number) => toHex(painter.palette.colors[pixels[y * width + x]]);
  /** In a world so small that a cell has the largest size. */
  const cell = (x: number, y: number) => colorAt(12 + 60 * x + 30, 36 + 60 * y + 30);
  const mapColors = () =>
    Array.from({ length: 800 * 800 }, (_, i) => colorAt(12 + (i % 800), 36 + Math.floor(i / 800)));
  return { cell, colorAt, mapColors, painter, simulation };
}

/** Walks the blocks of a GIF, and so fails on one that is not whole. */
function countFrames(gif: Buffer): number {
  expect(gif.toString('latin1', 0, 6)).toBe('GIF89a');
  let frames = 0;
  let at = 13 + 3 * 256;
  while (gif[at] !== 0x3b) {
    expect([0x21, 0x2c]).toContain(gif[at]);
    if (gif[at] === 0x2c) frames++;
    at += gif[at] === 0x2c ? 11 : 2;
    while (gif[at] > 0) at += gif[at] + 1;
    at++;
  }
  expect(at).toBe(gif.length - 1);
  return frames;
}

const METERS = 'PROJCS["grid",UNIT["metre",1]]';
const SMALL = {
  world: { map: '.#r\n...' },
  terrain: { r: { plants: false } },
  plants: {},
  species: {
    cod: {
      at: [
        [0, 0],
        [2, 1],
      ],
      color: '#ff0000',
    },
    eel: { at: [[2, 1]], size: 3, color: '#0000ff' },
  },
};

test('terrain, plants and creatures are where the world has them, the largest on top', () => {
  const { cell } = painted(SMALL);
  expect([cell(0, 0), cell(2, 1), cell(1, 0)]).toEqual(['#ff0000', '#0000ff', '#464646']);
  const bare = painted({ world: { map: '..\n..' }, species: { cod: { count: 0 } } }).cell(0, 1);
  expect(new Set([cell(0, 1), cell(2, 0), cell(1, 0), bare]).size).toBe(4);
});

test('--color-by goes from dark to light', () => {
  const { cell } = painted(SMALL, { colorBy: 'size' });
  const green = (hex: string) => Number.parseInt(hex.slice(3, 5), 16);
  expect([green(cell(0, 0)), green(cell(2, 1))]).toEqual([8, expect.toSatisfy((value) => value > 170)]);
});

test('in a huge world the view is on the colony, also across the edge of a torus', () => {
  const side = 50_000_000;
  const simulation = start({
    world: { width: side, height: side },
    species: {
      cod: {
        at: [
          [side - 20, 700],
          [20, 720],
        ],
      },
    },
  });
  const camera = new Camera(simulation.world.world);
  const view = camera.follow(simulation.creatures());
  expect(view).toMatchObject({ cells: 1, pixels: 10, x: { start: side - 39, bins: 80 }, y: { start: 671 } });
  simulation.step();
  expect(camera.follow(simulation.creatures())).toBe(view);
});

test('bins keep the proportions of a crowded world', () => {
  const area = { x: 0, y: 0, width: 400, height: 400 };
  const species = {
    cod: { count: 90_000, area, color: '#ff0000' },
    eel: { count: 10_000, area, size: 5, color: '#0000ff' },
    far: { at: [[3999, 3999]] },
  };
  const colors = painted({ world: { width: 4000, height: 4000, edges: 'wall' }, species }).mapColors();
  const [cod, eel] = ['#ff0000', '#0000ff'].map((color) => colors.filter((found) => found === color).length);
  expect(cod + eel).toBe(80 * 80);
  expect(eel / (cod + eel)).toBeCloseTo(0.1, 1);
});

test('a run with a movie and a picture has the same rows, and a frame for its last tick', () => {
  const cwd = tempDir();
  const run = ['run', '--ticks', '12', '--stats', 'all'];
  const rows = trophic(run).stdout;
  expect(rows).toMatch(/^12,/m);
  const pictures = ['--movie', 'a.gif', '--movie-every', '5', '--picture', 'a.png'];
  expect(trophic([...run, ...pictures], { cwd })).toEqual({ status: 0, stdout: rows, stderr: '' });
  expect(countFrames(readFileSync(join(cwd, 'a.gif')))).toBe(4);
  expect(decode(readFileSync(join(cwd, 'a.png'))).height).toBeGreaterThan(600);
});

test('frames reach the disk as they are made, and Ctrl-C leaves a whole movie', async () => {
  const file = join(tempDir(), 'a.gif');
  const { child, seen, done } = startTrophic(['run', '--ticks', '1e9', '--movie', file, '--movie-every', '1']);
  await until(() => seen.stdout.includes('\n3,'));
  expect(readFileSync(file).length).toBeGreaterThan(20_000);
  child.kill('SIGINT');
  expect((await done).status).toBe(130);
  expect(countFrames(readFileSync(file))).toBeGreaterThan(2);
});

test.each([
  [['--movie', 'a.mp4'], /must end in .gif/],
  [['--color-by', 'size'], /needs --movie/],
  [['--color-by', 'sise', '--picture', 'a.png'], /no such trait. Did you mean "size"/],
  [['--background', 'soil', '--movie', 'a.gif'], /this world has no layer/],
  [['--picture', 'no/a.png'], /there is no folder/],
])('%j is refused before the run', (flags, message) => {
  expect(trophic(['run', ...flags], { cwd: tempDir() })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each(['.r', '.rs', '.rst'])(
  'each terrain of the map %s has its own color, and open ground keeps its own',
  (map) => {
    const species = { cod: { count: 0 } };
    const terrain = Object.fromEntries([...map.slice(1)].map((symbol) => [symbol, { plants: false }]));
    const { cell } = painted({ world: { map: `${map}\n${map}` }, terrain, species });
    expect(new Set([...map].map((_, x) => cell(x, 0))).size).toBe(map.length);
    expect(cell(0, 0)).toBe(painted({ world: { map: '..\n..' }, species }).cell(0, 0));
  },
);

test('a terrain has the color that it chose, on the map and in the legend, also if a formula placed it', () => {
  const terrain = { r: { color: '#112233' }, lake: { where: 'x == 1 and y == 1', wall: true, color: '#445566' } };
  const { cell, colorAt } = painted({ world: { map: '.#r\n...' }, terrain, species: { cod: { count: 0 } } });
  expect([cell(2, 0), cell(1, 1), cell(1, 0)]).toEqual(['#112233', '#445566', '#464646']);
  const swatches = [1, 2, 3].map((row) => colorAt(24 + 180 + 3, 36 + 20 * row + 6));
  expect(swatches.sort()).toEqual(['#112233', '#445566', '#464646']);
});

test('nothing is green on green', () => {
  const isGreen = (hex: string) => toRgb(hex).every((value, i, [, green]) => i === 1 || value < green);
  const meadow = (color?: string, terrain = {}) =>
    painted({ world: { map: '..\n..' }, terrain, plants: {}, species: { frog: { at: [[0, 0]], color } } });
  expect([meadow(), meadow('green')].map(({ cell }) => isGreen(cell(1, 1)))).toEqual([true, false]);
  expect(Array.from({ length: 64 }, (_, i) => speciesColor(i)).filter(isGreen)).toEqual([]);
  const { palette } = painted(SMALL, { colorBy: 'size' }).painter;
  expect(Array.from({ length: 64 }, (_, i) => toHex(palette.colors[palette.creature(i)])).filter(isGreen)).toEqual([]);
  const rim = meadow('#206020', { '.': { color: '#286828' } }).colorAt(12 + 30, 36);
  expect([rim, meadow().colorAt(12 + 30, 36)]).toEqual(['#ffffff', speciesColor(0)]);
});

test('the scale of --color-by covers all that was seen, and never narrows', () => {
  const value = fc.integer({ min: -50_000, max: 50_000 }).map((thousandths) => thousandths / 1000);
  const frames = fc.array(fc.array(value, { minLength: 1, maxLength: 3 }), { minLength: 2 });
  const widens = (all: number[][]) => {
    const ramp = new Ramp('size');
    let [low, high] = [Infinity, -Infinity];
    for (const values of all) {
      ramp.cover(Float64Array.from(values));
      expect(ramp.low).toBeLessThanOrEqual(Math.min(low, ...values));
      expect(ramp.high).toBeGreaterThanOrEqual(Math.max(high, ...values));
      ({ low, high } = ramp);
    }
    const seen = all.flat();
    expect(high - low).toBeGreaterThan(0);
    expect(high - low).toBeLessThan(2 * (Math.max(...seen) - Math.min(...seen)) + Math.abs(seen[0]) / 4 + 1.001);
  };
  fc.assert(fc.property(frames, widens), { examples: [[[[1], [0.98, 1.03]]]] });
});

test.each([
  [undefined, 160, '20 cells'],
  [{ west: 0, east: 2500, south: 0, north: 2500 }, 160, '500 map units'],
  [{ west: 0, east: 30_000, south: 0, north: 30_000, projection: METERS }, 133, '5 km'],
  [{ west: 0, east: 100, south: 0, north: 300, projection: METERS }, 160, '20 m west to east'],
])('the scale bar of %j is %i pixels for %s', (extent, pixels, label) => {
  const world = checkWorld({ world: { width: 100, height: 100, extent }, species: { cod: { count: 1 } } });
  expect(scaleBar(world, 100, 8)).toEqual({ pixels, label });
});

test('--color-by takes a trait of your own, and a species without it is gray', () => {
  const cod = {
    at: [
      [0, 0],
      [1, 0],
    ],
    traits: { bold: '10 + 5 * x' },
  };
  const { cell, painter } = painted(
    { world: { width: 3, height: 2 }, species: { cod, eel: { at: [[2, 0]] } } },
    { colorBy: 'bold' },
  );
  expect(painter.ramps.trait).toMatchObject({ low: 10, high: 15 });
  expect([cell(0, 0), cell(1, 0), cell(2, 0)]).toEqual(['#0d0887', '#fdb42f', '#949494']);
});

test('--background draws a layer, also without species, and what lies under walls does not stretch its scale', () => {
  const layers = { depth: { start: 'ifelse(x == 1 and y == 0, -9999, 10 * x + y)', next: 'depth / 2' } };
  const { cell, painter, simulation } = painted({ world: { map: '.#.\n...' }, layers }, { background: 'depth' });
  expect(painter.ramps.layer).toMatchObject({ low: 0, high: 25 });
  expect([cell(0, 0), cell(1, 0), cell(2, 0)]).toEqual(['#440154', '#464646', toHex(rampColor(50 / 63))]);
  simulation.step();
  painter.paint(simulation);
  expect([painter.ramps.layer?.high, cell(2, 0)]).toEqual([25, toHex(rampColor(25 / 63))]);
});

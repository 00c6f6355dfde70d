import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadWorld } from '../../src/config/load.js';
import { projectionFileOf } from '../../src/rasters/raster.js';
import { writeRaster } from '../../src/rasters/write.js';
import { folderWith, load, problemOf } from '../config/worlds.js';
import { listen } from '../results.js';

const EXTENT = { west: 512_345.6, east: 512_645.6, south: -70.25, north: 129.75 };

async function saved(name, width, cells, extent = undefined) {
  const folder = folderWith({ 'w.yaml': `world: {}\nlayers: { h: { file: ${name} } }` });
  await writeRaster(join(folder, name), {
    width,
    height: cells.length / width,
    values: Float64Array.from(cells),
    extent,
  });
  return { bytes: readFileSync(join(folder, name)), back: () => loadWorld(join(folder, 'w.yaml')) };
}

test.each(['a.asc', 'a.csv'])('any numbers read back exactly from %s, and in silence', async (name) => {
  const warnings = listen();
  const cell = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.constantFrom(0, 1, 2, -9999, 1.234, 10),
  );
  const grids = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 }))
    .chain(([w, h]) => fc.tuple(fc.constant(w), fc.array(cell, { minLength: w * h, maxLength: w * h })));
  const examples = [
    [[3, [0, 1, 2, 0.5, 1.5, 2.5]]],
    [[2, [0, 0, 1, 1, 2, 2]]],
    [[2, [1, 5, 2, 5, 3, 5]]],
    [[1, [11, 10]]],
  ];
  await fc.assert(
    fc.asyncProperty(grids, async ([width, cells]) => {
      const { world, layers } = (await saved(name, width, cells)).back();
      expect([world.width, layers.h.map.flat()]).toEqual([width, cells.map((value) => value + 0)]);
    }),
    { examples, numRuns: 60 },
  );
  expect(warnings).toEqual([]);
});

test('a GeoTIFF of several strips reads back exactly, with its place and a long projection', async () => {
  const cells = Array.from({ length: 300 * 100 }, (_, i) => (i === 0 ? -9999 : 1 / i));
  const projection = { 1024: 1, 3072: 32767, 3073: 'Grid '.repeat(300), 3082: 500_000, 2062: [1, 2.5, 3] };
  const { world, layers } = (await saved('a.TIFF', 300, cells, { ...EXTENT, projection })).back();
  expect([layers.h.map.flat(), world.extent]).toEqual([cells, { ...EXTENT, projection }]);
});

test('an ESRI ASCII raster has round cell sizes, and a no-data value that no cell has', async () => {
  expect(`${(await saved('a.asc', 3, [1, 2, 3, 4, 0.1, -9999], EXTENT)).bytes}`).toBe(
    'ncols 3\nnrows 2\nxllcorner 512345.6\nyllcorner -70.25\ncellsize 100\nNODATA_value -99999\n1 2 3\n4 0.1 -9999\n',
  );
  expect(`${(await saved('a.asc', 1, [1], EXTENT)).bytes}`).toContain('dx 300\ndy 200\n');
});

test('a GeoTIFF that is cut off is refused', async () => {
  const { bytes } = await saved('a.tif', 2, [1, 2, 3, 4]);
  const cut = () => load('world: {}\nlayers: { h: { file: a.tif } }', {}, { 'a.tif': bytes.subarray(0, 30) });
  expect(problemOf(cut)).toContain('a.tif: this GeoTIFF is cut off or damaged');
});

test.each([
  ['a.b/land.v2.asc', 'a.b/land.v2.prj'],
  ['land.asc.gz', 'land.prj'],
  ['a.b/land', 'a.b/land.prj'],
])('the projection of %s is in %s', (file, beside) => {
  expect(projectionFileOf(file)).toBe(beside);
});

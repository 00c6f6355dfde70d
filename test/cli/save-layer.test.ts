import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planRun } from '../../src/run/plan/start.js';
import { folderWith, problemOf } from '../config/worlds.js';
import { listen } from '../results.js';
import { folderWithWorld } from './small-world.js';

const PLACE = 'xllcorner 1000\nyllcorner 5000\ncellsize 10\n';
const PRJ = 'PROJCS["Grid",UNIT["Meter",1.0]]';
const FILES = {
  'w.yaml': 'ticks: 2\nparams: { rain: { file: r.csv } }\nlayers: { h: { file: h.asc, next: h + rain } }\n',
  'h.asc': `ncols 2\nnrows 1\n${PLACE}0.1 2\n`,
  'h.prj': PRJ,
  'r.csv': 'mm\n9\n0.1\n0.1\n',
};

test('a layer is saved where its raster lay, also from a checkpoint and a meta file that have lost their files', () => {
  const { cwd, run, read } = folderWithWorld();
  for (const [name, text] of Object.entries({ ...FILES, 's.csv': 'mm\n0\n0\n0\n5\n7\n' }))
    writeFileSync(join(cwd, name), text);
  run('run w.yaml --checkpoint a.ckpt --save-layer h=a.csv --save-layer H=a.asc');
  expect(read('a.csv')).toBe('0.30000000000000004,2.2\n');
  for (const name of Object.keys(FILES)) rmSync(join(cwd, name));
  run('resume a.ckpt --ticks 3 --set params.rain.file=s.csv --checkpoint a.ckpt');
  rmSync(join(cwd, 's.csv'));
  run('resume a.ckpt --ticks 4 --save-layer h=b.asc -o b.csv');
  expect([read('b.asc'), read('b.prj')]).toEqual([`ncols 2\nnrows 1\n${PLACE}NODATA_value -9999\n12.3 14.2\n`, PRJ]);
  expect(run('run b.csv.meta.json --save-layer h=c.asc', 'c.asc')).toBe(read('b.asc'));
});

function plan(folder, saveLayer, set = []) {
  const texts = saveLayer.map((text) => text.replace('=', `=${folder}/`));
  planRun(join(folder, 'w.yaml'), { saveLayer: texts, set, engine: {}, pictures: [] }).loop.close();
}

test.each([
  [['h'], '--save-layer h: must be NAME=FILE, such as h=h.tif.'],
  [['hh=a.tif'], 'there is no layer "hh".'],
  [['h=a.png'], 'must end in .asc, .tif or .csv'],
  [['h=no/a.tif'], 'there is no folder'],
  [['h=h.asc'], 'would overwrite the input h.asc'],
  [['h=r.csv'], 'would overwrite the input r.csv'],
  [['h=a.tif', 'h=a.tif'], 'would overwrite the output a.tif'],
])('%j is refused before the run', (saves, message) => {
  const folder = folderWith(FILES);
  expect(problemOf(() => plan(folder, saves))).toContain(message);
  expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
});

test("an ESRI ASCII raster cannot have a GeoTIFF's projection, which gets a warning", () => {
  const warnings = listen();
  plan(folderWith(FILES), ['h=a.asc', 'h=a.tif'], ['world.extent.projection={1024: 1, 3072: 27700}']);
  expect(warnings).toEqual([expect.stringContaining('a.asc: this has the GeoTIFF')]);
});

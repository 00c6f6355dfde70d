import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { terrainMap } from '../../../src/config/landscape/terrain-map.js';
import { loadWorld } from '../../../src/config/load.js';
import type { World } from '../../../src/config/world.js';
import { listen } from '../../results.js';
import { FISH, folderWith, load, problemOf } from '../worlds.js';

const TERRAIN = 'terrain: { "~": { regrowth: 5 }, 11: {}, 41: { plants: no }, 🌲: {} }\n';
const HEADER = 'NCOLS 3\nnrows 2\nxllcorner 0.5\nyllcorner 0\ncellsize 30\nNODATA_value -9999\n';

const inline = (map: string, terrain = TERRAIN): World => load(`world:\n  map:${map}\n${terrain}${FISH}`);
const fromFile = (map: string | Buffer, terrain = TERRAIN): World =>
  load(`world: { map: { file: m.dat } }\n${terrain}${FISH}`, {}, { 'm.dat': map });

it.each([
  ' |\n    .~#\n    #..',
  ' |\n        . ~ #\n\n    #  . .  ',
  ' [".~#", "# . ."]',
  ' [[., ~, "#"], ["#", ., .]]',
  ' |\n    .,~,#\n    #,.,.',
])('reads the map %j', (map) => {
  expect(inline(map).world).toMatchObject({ width: 3, height: 2, map: ['. ~ #', '# . .'] });
});

it.each<[string, string | Buffer]>([
  ['codes', '11 41 #\r\n\r\n41  41 11\r\n'],
  ['tabs', '11\t41\t#\n41\t41\t11'],
  ['JSON', '[[11, 41, "#"],\n [41, 41, 11],]'],
  ['CSV', '\ufeff11, 41,"#",\n,,,\n41,41,11,\n'],
  ['CSV with semicolons', '11,0;41,0;#\n41;41;11'],
  ["R's CSV", '"","V1","V2","V3"\n"1",11,41,"#"\n"2",41,41,11\n'],
  ['a raster', `${HEADER} 11 41 -9999\n 41 41 11\n`],
  ['a raster of floats, wrapped', `${HEADER}11.0 41.0\n-9999.0 41.0\n41.0 11.0`],
  ['a gzipped raster', gzipSync(`${HEADER}11 41 -9999\n41 41 11`)],
])('reads a file of %s', (_, map) => {
  expect(fromFile(map).world.map).toEqual(['11 41 #', '41 41 11']);
});

it('takes digits and emoji one at a time', () => {
  expect(inline(' |\n    01 10\n    0011', 'terrain: { 0: {}, 1: {} }\n').world.map).toEqual(['0 1 1 0', '0 0 1 1']);
  expect(inline(' |\n    🌲.\n    .🌲').world.map).toEqual(['🌲 .', '. 🌲']);
});

it('keeps no-data a wall where "#" is redefined', () => {
  const { world, terrain } = fromFile(`${HEADER}1 1 -9999\n1 1 1`, 'terrain: { 1: {}, "#": {} }\n');
  expect([terrain['#'].wall, terrain[world.map?.[0].split(' ')[2] ?? ''].wall]).toEqual([false, true]);
});

it('indexes the cells', () => {
  const map = terrainMap(inline(' |\n    ~.\n    .#'));
  expect(map).toEqual({ width: 2, height: 2, symbols: ['~', '.', '#'], cells: Uint8Array.of(0, 1, 1, 2) });
});

it.each<[() => unknown, string]>([
  [() => inline(' |\n    ...\n\n    ..\n    ...'), 'w.yaml:5:5: world.map: this row has 2 cells, but row 1 has 3.'],
  [
    () => inline(' |\n    ...\n    ..x'),
    'w.yaml:4:7: world.map: the symbol "x", in cell 3 of this row, is not defined.',
  ],
  [() => inline('\n    - ..#\n    - #..'), 'w.yaml:4:7: world.map.1: this row is empty.'],
  [() => inline('\n    ###\n    ...\n    ...'), 'w.yaml:2:3: the rows of a map need "map: |"'],
  [() => inline('\n    ..#\n    #..\n    ...'), 'the rows of a map need "map: |"'],
  [() => inline(' ..', 'terrain:\n  #: { wall: false }\n'), 'w.yaml:4:3: YAML reads #: as a comment.'],
  [() => inline(' { file: gone.asc }'), 'w.yaml:2:8: world.map: gone.asc: cannot read: no such file'],
  [() => fromFile('11,41\n11\n11,11'), 'm.dat:2: world.map: this row has 1 cell'],
  [() => fromFile('[\n[11, 41],\n[11, 12]]'), 'm.dat:3: world.map: the symbol "12"'],
  [() => fromFile(`${HEADER}11 11 11\n11 90 11`), 'm.dat:8: world.map: the symbol "90", in cell 2'],
  [() => fromFile(`${HEADER}11 11 11\n11 11`), 'm.dat:8: world.map: this row has 2 cells, but ncols is 3.'],
  [() => fromFile(`${HEADER}11 11 11`), 'the raster has 3 cells, but ncols x nrows is 3 x 2'],
  [() => fromFile('\n'), 'the map is empty'],
])('refuses bad map %#', (action, message) => {
  expect(problemOf(action)).toContain(message);
});

const CLASSES = 'terrain: { 0: {}, 1: {}, 2: {} }\n';
const withNoData = (value: string): string => HEADER.replace('-9999', value);

function classes(map: string | Buffer) {
  const warnings = listen();
  return { map: fromFile(map, CLASSES).world.map, warnings };
}

it.each([
  ['floats', '1.0 0.0 2.0\n2.0 1.0 0.0\n'],
  [
    "NumPy's savetxt",
    '1.000000000000000000e+00 0.000000000000000000e+00 2.000000000000000000e+00\n2.0e+00 1.0e+00 0.0e+00',
  ],
  ['floats as NumPy prints them', '1. 0. 2.\n2. 1. 0.\n'],
  ['floats with decimal commas', '1,0 0,0 2,0\n2,0 1,0 0,0\n'],
  [
    "MATLAB's ASCII",
    '   1.0000000e+00   0.0000000e+00   2.0000000e+00\n   2.0000000e+00   1.0000000e+00   0.0000000e+00\n',
  ],
  ["pandas' labels", ',0,1,2\n0,1.0,0.0,2.0\n1,2.0,1.0,0.0\n'],
  ["Polars' header", 'column_0,column_1,column_2\n1,0,2\n2,1,0\n'],
  ["R's write.table", '"V1" "V2" "V3"\n"1" 1 0 2\n"2" 2 1 0\n'],
  ["R's write.table without quotes", 'V1 V2 V3\n1 1 0 2\n2 2 1 0\n'],
  ["R's write.table with tabs", '"X1"\t"X2"\t"X3"\n"1"\t1\t0\t2\n"2"\t2\t1\t0\n'],
  ["R's write.csv2", '"";"V1";"V2";"V3"\n"1";1;0;2\n"2";2;1;0\n'],
  ['a title', 'Land cover 2020,,\n,,\n1,0,2\n2,1,0\n'],
  ['a title without commas', 'Land cover\n1,0,2\n2,1,0\n'],
  ['a comment above floats', '# land cover\n1.0 0.0 2.0\n2.0 1.0 0.0\n'],
  ['NDJSON', '{"a":1,"b":0,"c":2}\n{"a":2,"b":1,"c":0}\n'],
])('reads classes from %s, in silence', (_, text) => {
  expect(classes(text)).toEqual({ map: ['1 0 2', '2 1 0'], warnings: [] });
});

it.each([
  '1,,2\n2,1,\n',
  '1,NA,2\n2,1,NaN\n',
  '1\t\t2\n2\t1\t#N/A\n',
  '1.0 nan 2.0\n2.0 1.0 nan\n',
  `${HEADER}1 nan 2\n2 1 -nan\n`,
  `${withNoData('nan')}1 -nan(ind) 2.0\n2 1 1.#QNAN\n`,
  `${withNoData('-3.4028234663852886e+38')}1 -3.402823e+38 2\n2 1 -3.40282e+38\n`,
  `${withNoData('-9999.900390625')}1 -9999.9 2\n2 1 -9999.90\n`,
])('makes walls of the cells without data in %j', (text) => {
  expect(classes(text)).toEqual({ map: ['1 # 2', '2 1 #'], warnings: [] });
});

it.each([
  ['0,1,2\n1,1,2\n', ['0 1 2', '1 1 2'], 'm.dat:1: the row 0,1,2 is read as land but may be the header'],
  ['0,2\n1,2\n2,2\n', ['0 2', '1 2', '2 2'], 'may be the row numbers that pandas adds'],
  ['1,0,\n2,1,\n', ['1 0', '2 1'], 'the last column is empty and is left out'],
])('reads %j with one warning', (text, map, warning) => {
  expect(classes(text)).toEqual({ map, warnings: [expect.stringContaining(warning)] });
});

it('drops a header that cannot be land', () => {
  expect(classes('0,1,2,3\n1,1,2,0\n')).toEqual({ map: ['1 1 2 0'], warnings: [] });
});

it.each<[string | Buffer, string]>([
  ['north: 20\nsouth: 0\neast: 30\nwest: 0\nrows: 2\ncols: 3\n1 2 *\n1 1 1\n', 'this is a GRASS ASCII raster'],
  [`${HEADER}101.5 102.25 99.1\n98.7 100.2 103.9\n`, 'heights or another measurement'],
  ['about 1,0,2\n2,1,0\n', 'm.dat:1: world.map: the symbol "about 1"'],
  ['101,102,99\n98,100,103\n', 'heights or another measurement'],
  [Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'), 'this is an image'],
])('gives one message for what is no map of classes: %#', (map, message) => {
  expect(problemOf(() => classes(map))).toContain(message);
});

it('says nothing of a file or a value that an override has replaced', () => {
  const folder = folderWith({
    'w.yaml': `world: { map: a.csv }\n${CLASSES}species: { fish: { count: 1, upkeep: 1-3 } }`,
    'a.csv': '0,1,2\n1,1,2\n',
    'b.csv': '1,1\n',
  });
  const warningsWith = (set) => {
    const warnings = listen();
    loadWorld(join(folder, 'w.yaml'), set);
    return warnings.map((warning) => /pandas|1-3/.exec(warning)?.[0]);
  };
  expect(warningsWith({ 'species.fish.upkeep': 2 })).toEqual(['pandas']);
  // Its date changes, or it would not be read again.
  utimesSync(join(folder, 'a.csv'), 0, 0);
  expect(warningsWith({ 'world.map.file': join(folder, 'b.csv') })).toEqual(['1-3']);
});

it('keeps a point as ground among symbols', () => {
  expect(classes('1. 02\n2. 1.\n').map).toEqual(['1 . 0 2', '2 . 1 .']);
});

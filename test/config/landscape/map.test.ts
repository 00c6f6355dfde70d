import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { terrainMap } from '../../../src/config/landscape/terrain-map.js';
import type { World } from '../../../src/config/world.js';
import { FISH, load, problemOf } from '../worlds.js';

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

import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { checkWorld } from '../../../src/config/check/check-world.js';
import { groundOf } from '../../../src/config/landscape/ground.js';
import { loadWorld } from '../../../src/config/load.js';
import { jsonFile } from '../../../src/text/json.js';
import { listen } from '../../results.js';
import { FISH, folderWith, load, problemOf } from '../worlds.js';

const header = (west = 1000, noData = '-9999') =>
  `ncols 3\nnrows 2\nxllcorner ${west}\nyllcorner 5000\ncellsize 10\nNODATA_value ${noData}\n`;
const PRJ = 'PROJCS["Grid",GEOGCS["G",UNIT["Degree",0.01745]],PROJECTION["Transverse_Mercator"],UNIT["Meter",1.0]]';
const CELLS = [
  [0.5, -2, 30],
  [4, null, 0.001],
];

const inline = (map, rest = ', missing: 0') =>
  load(`world: {}\nlayers:\n  h:\n    map:${map}\n${rest.replace(', ', '    ')}`);
const fromFile = (content, rest = ', missing: 0', world = '{}') =>
  load(`world: ${world}\nlayers: { h: { file: h.dat${rest} } }`, {}, { 'h.dat': content });

describe('a layer is read from', () => {
  it.each([
    ' |\n      0.5 -2 30\n      4 NA 0.001',
    ' |\n        .5   -2   3e1\n\n      +4  nan  1e-3  ',
    ' |\n      0.5, -2, 30\n      4, , 0.001',
    ' |\n      0,5 -2 30\n      4 NA 0,001',
    ' |\n      0,5;-2;30\n      4;;0,001',
    ' |\n      # heights\n      50% −2 30 # north\n      4 NA 0.001',
    ' |\n      [[0.5 -2. 30.]\n       [4. nan 0.001]]',
    ' |\n      | 0.5 | -2 | 30 |\n      |---|---|---|\n      | 4 | NA | 0.001 |',
    ' [[0.5, -2, 30], [4, null, 0.001]]',
    ' [["0.5", -2, 30], [4, ~, 1e-3]]',
    ' [[0.5 -2 30], [4 NA 0.001]]',
    '\n      - 0.5 -2 30\n      - 4 NA 0.001',
    ' "0.5,-2,30;4,NA,0.001"',
    ' |\n      0.5, -2, 30,\n      4, NA, 0.001,',
    ' [[0.5, -2, 30], [4, .nan, 0.001]]',
    ' 0.5 -2 30; 4 NaN 0.001',
    ' [0.5 -2 30; 4 NaN 0.001]',
  ])('the rows %j', (map) => {
    const warnings = listen();
    const { world, layers } = inline(map);
    expect([world.width, world.height, layers.h, warnings]).toEqual([3, 2, { map: CELLS, missing: 0 }, []]);
  });

  it.each([
    ' |\n      0110\n      1001',
    ' ["0110", "1001"]',
    '\n      - 0110\n      - 1001',
    ' |\n      FALSE TRUE TRUE FALSE\n      1 0 0 1',
    ' [[false, true, true, false], [1, 0, 0, 1]]',
  ])('the noughts and ones %j', (map) => {
    expect(inline(map).layers.h.map.map((row) => row.join())).toEqual(['0,1,1,0', '1,0,0,1']);
  });

  it('thousands, where other cells show the decimal mark', () => {
    expect(fromFile('1.200;0,5\n1.234,5;2\n').layers.h.map.flat()).toEqual([1200, 0.5, 1234.5, 2]);
    expect(fromFile('"1,200",0.5\n"1,234.5",2\n').layers.h.map.flat()).toEqual([1200, 0.5, 1234.5, 2]);
  });

  it('typed rows that look like a header', () => {
    const warnings = listen();
    expect([inline(' |\n      0,1\n      0.5,1.5').layers.h.map.flat(), warnings]).toEqual([[0, 1, 0.5, 1.5], []]);
  });

  it('a pivot table, with a warning', () => {
    const warnings = listen();
    const table = ',9.1,9.2,9.3\n52,1,2,4\n51.5,0,0,0\n51,7,7,7\n';
    expect(fromFile(table).layers.h.map.flat()).toEqual([1, 2, 4, 0, 0, 0, 7, 7, 7]);
    expect(warnings).toEqual([expect.stringContaining('h.dat:1: the first row and column are taken for coordinates')]);
    expect(fromFile(`NA${table}`).layers.h.map).toHaveLength(4);
  });

  it('a single row or column', () => {
    expect(inline(' [10, 20, 30]').layers.h.map).toEqual([[10, 20, 30]]);
    expect(inline(' 10 20 30').layers.h.map).toEqual([[10, 20, 30]]);
    expect(fromFile('10\n20\n').layers.h.map).toEqual([[10], [20]]);
    expect(load('world: { width: 1 }\nlayers: { h: { map: "10\\n20" } }').layers.h.map).toEqual([[10], [20]]);
  });

  it.each<[string, string | Buffer]>([
    ['CSV', '0.5,-2,30\n4,,0.001\n'],
    ['CSV in UTF-16', Buffer.from('\ufeff0.5,-2,30\r\n4,#N/A,0.001\r\n', 'utf16le')],
    ['CSV under a title', 'Depth in metres,,\n,,\n0.5,-2,30\n4,NA,0.001\n'],
    ['a German spreadsheet', 'sep=;\n0,5;-2;30\n4;;0,001\n'],
    ['tabs', '0.5\t-2\t30\n4\t\t0.001\n'],
    ['tabs and decimal commas', '0,5\t-2\t30\n4\t\t0,001\n'],
    ["R's write.csv", '"","V1","V2","V3"\n"1",0.5,-2,30\n"2",4,NA,0.001\n'],
    ["R's write.table", '"V1" "V2" "V3"\n"1" 0.5 -2 30\n"2" 4 NA 0.001\n'],
    ['pandas', ',0,1,2\n0,0.5,-2.0,30.0\n1,4.0,,0.001\n'],
    ['pandas without its index', '0,1,2\n0.5,-2.0,30.0\n4.0,,0.001\n'],
    ['NumPy', '# depth\n5.0e-01 -2.0e+00 3.0e+01\n4.0e+00 nan 1.0e-03\n'],
    ['JSON', '[\n [0.5, -2, 30],\n [4, null, 0.001]\n]'],
    ['NDJSON', '{"a":0.5,"b":-2,"c":30}\n{"a":4,"b":null,"c":0.001}\n'],
    ['a raster', `${header()}0.5 -2 30\n4 -9999.0 0.001\n`],
    ['a raster with decimal commas', `${header()}0,5 -2 30\n4 -9999 0,001\n`],
    ['a raster that rounds its no-data', `${header(0, '-3.40282e+38')}0.5 -2 30 4\n-3.4028234663852886e+38 0.001`],
    ['a gzipped raster', gzipSync(`${header()}0.5 -2 30\n4 -nan 0.001\n`)],
  ])('%s', (_, content) => {
    const warnings = listen();
    expect([fromFile(content).layers.h.map, warnings]).toEqual([CELLS, []]);
  });

  it('whole numbers under what may be a header, with a warning', () => {
    const warnings = listen();
    expect(fromFile('0,1,2\n5,5,5\n').layers.h.map).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining('may be the header that pandas adds')]);
  });
});

it.each<[() => unknown, string]>([
  [
    () => inline(' |\n      1 2\n      3\n      5 6'),
    'w.yaml:6:7: layers.h.map: this row has 1 cell, but row 1 has 2.',
  ],
  [() => inline(' [[1, 2], [3]]'), 'w.yaml:4:19: layers.h.map.1: this row has 1 cell'],
  [() => inline(' |\n      1 2\n      3 x'), 'w.yaml:6:7: layers.h.map: cell 2 of this row: "x" is not a number.'],
  [() => inline(' []'), 'there are no numbers in it'],
  [() => fromFile('1,2\n3,Inf\n'), 'h.dat:2: layers.h.file: cell 2 of this row: "Inf" is not a number.'],
  [() => fromFile('1,2\n3,1e999\n'), 'h.dat:2: layers.h.file: cell 2 of this row: "1e999" is too large.'],
  [() => fromFile('5,"1,200"\n3,4\n'), '"1,200" may have a decimal mark or a thousands separator'],
  [() => fromFile('x,y,z\n0,0,5\n1,0,6\n0,1,7\n1,1,8\n'), 'h.dat:1: layers.h.file: this is a table of points'],
  [() => fromFile(`${header()}1 2 3\n4 5\n`), 'h.dat:8: layers.h.file: this row has 2 cells, but ncols is 3.'],
  [() => fromFile('1,2\n#DIV/0!,4\n5,6\n'), 'h.dat:2: layers.h.file: cell 1 of this row: "#DIV/0!" is not a number.'],
  [() => fromFile('about 1,2\n3,4\n'), 'h.dat:1: layers.h.file: cell 1 of this row: "about 1" is not a number.'],
  [() => fromFile('low 2.5\n3.5 4.5\n'), 'h.dat:1: layers.h.file: cell 1 of this row: "low" is not a number.'],
  [
    () => inline(' |\n      1 2 3\n      # 2 #\n      1 2 3'),
    'w.yaml:6:7: layers.h.map: cell 1 of this row: "#" is not',
  ],
  [() => fromFile(''), 'there are no numbers in it'],
  [() => fromFile(Buffer.from('CDF\x01\0\0')), 'this is a GIS or NetCDF file'],
  [() => load('world: {}\nlayers: { h: { file: gone.tif } }'), 'w.yaml:2:22: layers.h.file: gone.tif: cannot read'],
])('refuses the bad layer %#', (action, message) => {
  expect(problemOf(action)).toContain(message);
});

describe('a cell without data', () => {
  const GAPS = `${header()}1 2 -9999\n4 -9999 6\n`;

  it('is refused with its line, unless something explains it', () => {
    expect(problemOf(() => fromFile(GAPS, ''))).toContain(
      'h.dat:7: layers.h.file: cell 3 of this row has no data, and is not a wall. So it is with 1 more.',
    );
    expect(problemOf(() => inline(' |\n      1 2\n      NA 3', ''))).toContain('w.yaml:6:7: layers.h.map: cell 1 of');
    expect(problemOf(() => fromFile(GAPS, '', '{ map: ["..#", "..."] }'))).toContain('h.dat:8: layers.h.file: cell 2');
  });

  it.each([
    ['walls', '{ map: ["..#", ".#."] }'],
    ['walls in the same file', '{ map: h.dat }\nterrain: { 1: {}, 2: {}, 4: {}, 6: {} }'],
    ['the walls of a finer map', '{ map: ["....##", "....##", "..##..", "..##.."] }'],
    ['a world too coarse to have it', '{ width: 1, height: 1 }'],
    ['walls that only the engine will know', '{}\nterrain: { sea: { wall: true, where: h == 0 } }'],
  ])('is explained by %s', (_, world) => {
    expect(fromFile(GAPS, '', world).layers.h.map[0]).toEqual([1, 2, null]);
  });

  it('needs walls on all of the cells that it is stretched over', () => {
    const world = '{ map: ["....##", "....#.", "..##..", "..##.."] }';
    expect(problemOf(() => fromFile(GAPS, '', world))).toContain('h.dat:7');
  });

  it('is refused again once --set has taken its explanation away', () => {
    const text = 'world: {}\nlayers: { h: { file: h.asc, missing: 0 } }';
    expect(problemOf(() => load(text, { 'layers.h.missing': null }, { 'h.asc': GAPS }))).toContain('has no data');
  });
});

describe("the world's size and place", () => {
  const FILES = {
    'w.yaml': 'layers: { f: 1, a: { file: a.asc }, b: { map: [[1]] } }',
    'a.asc': `${header()}1 2 3\n4 5 6`,
    'a.prj': PRJ,
    'far.asc': 'ncols 2\nnrows 1\nxllcenter 5\nyllcenter 5\ncellsize 10\n1 2',
  };
  const EXTENT = { west: 1000, east: 1030, south: 5000, north: 5020, projection: PRJ };

  function loaded(set = {}, file = 'w.yaml', more = {}) {
    const folder = folderWith({ ...FILES, ...more });
    const entries = Object.entries(set).map(([path, value]) => [
      path,
      /file$/.test(path) ? join(folder, value) : value,
    ]);
    return loadWorld(join(folder, file), Object.fromEntries(entries));
  }

  it('are those of its first layer with cells, also in a world file that stands alone', () => {
    const world = loaded();
    expect(world.world).toMatchObject({ width: 3, height: 2, extent: EXTENT });
    expect(checkWorld(JSON.parse([...jsonFile(world)].join('')))).toEqual(world);
  });

  it('give the size of a cell once it is stretched', () => {
    expect(groundOf(loaded({ 'world.width': 6 }))).toEqual({ ...EXTENT, cellWidth: 5, cellHeight: 10, units: 'm' });
    expect(groundOf(inline(' 1 2'))).toBeUndefined();
  });

  it('follow a new first layer, but not a later one', () => {
    const extent = { west: 0, east: 20, south: 0, north: 10 };
    expect(loaded({ 'layers.a.file': 'far.asc' }).world).toMatchObject({ width: 2, height: 1, extent });
    expect(loaded({ 'layers.a.file': 'far.asc', 'world.width': 9 }).world).toMatchObject({ width: 9, height: 1 });
    const warnings = listen();
    expect(loaded({ 'layers.b.file': 'far.asc' }).world).toMatchObject({ width: 3, height: 2, extent: EXTENT });
    expect(warnings).toEqual([expect.stringContaining('far.asc: this covers x 0 to 20 and y 0 to 10, but the world')]);
  });

  it.each([
    [1000.01, 0],
    [1005, 1],
  ])('of a second raster at %d give %d warnings', (west, count) => {
    const warnings = listen();
    const more = {
      'two.yaml': 'world: {}\nlayers: { a: { file: a.asc }, b: { file: b.asc } }',
      'b.asc': `${header(west)}1 2 3\n4 5 6`,
    };
    expect(loaded({}, 'two.yaml', more).world.extent).toEqual(EXTENT);
    expect(warnings).toHaveLength(count);
  });

  it('are known of an ESRI ASCII map, which adds no key to a world without layers', () => {
    const text = `world: { map: a.asc }\nterrain: { 1: {}, 2: {}, 3: {}, 4: {}, 5: {}, 6: {} }\n${FISH}`;
    const { 'w.yaml': _, ...beside } = FILES;
    const world = load(text, {}, beside);
    expect([world.world.extent, groundOf(world)]).toEqual([undefined, expect.objectContaining(EXTENT)]);
    expect(load(`${text}layers: { h: x }`, {}, beside).world.extent).toEqual(EXTENT);
  });

  it('are asked for only once if the key is misspelt, or if the file that has them is not there', () => {
    expect(problemOf(() => load(`wrold: { width: 1, height: 1 }\n${FISH}`))).toContain('Did you mean "world"?');
    expect(problemOf(() => load('layers: { h: { file: gone.asc } }'))).toContain('cannot read');
  });

  it('may be given', () => {
    const extent = { west: 0, east: 3, south: 7, north: 9 };
    expect(fromFile(FILES['a.asc'], '', JSON.stringify({ extent })).world.extent).toEqual(extent);
    expect(problemOf(() => loaded({ 'world.extent.east': 0 }))).toContain('west must be below east');
  });
});

it('a meta file has each row of a layer on one line', () => {
  expect([...jsonFile(fromFile('1,NA\n3,4'))].join('')).toContain('[1,null],\n');
});

it('warns of layers that are too large for a checkpoint', () => {
  const row = Array(300).fill(Math.fround(0.1));
  const layers = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`l${i}`, { map: Array(1000).fill(row) }]));
  const warnings = listen();
  checkWorld({ layers: layers(2) });
  expect(warnings).toEqual([]);
  checkWorld({ layers: layers(45) });
  expect(warnings).toEqual([expect.stringContaining('about 258 MB as text')]);
});

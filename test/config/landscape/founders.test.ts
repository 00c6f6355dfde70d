import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadWorld } from '../../../src/config/load.js';
import { duckdb } from '../../command.js';
import { listen } from '../../results.js';
import { folderWith, GRID, load, problemOf } from '../worlds.js';

const VOLE = `${GRID}species: { vole: { from: v.csv } }`;

function read(table, world = VOLE, beside = {}) {
  const warnings = listen();
  const { species } = load(world, {}, { 'v.csv': table, ...beside });
  return { from: species.vole.from, species, warnings };
}

describe('points', () => {
  it('go to the nearest cell', () => {
    expect(read('x,y\n3.4,1.7\n0.5,2.5\n-0.4,3.9\n5.5,0\n')).toMatchObject({
      from: { x: [3, 1, 0, 5], y: [2, 3, 3, 0] },
      warnings: [],
    });
  });

  const RASTER = 'ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 5000\ncellsize 10\n1 1 1\n1 1 1\n';
  const POINTS = 'x,y\n1000,5020\n1019.9,5010.1\n1030,5000\n';
  it.each([
    ['a map', 'world: { map: a.asc }\nterrain: { 1: {} }', [0, 1, 2], [0, 0, 1]],
    ['a stretched map', 'world: { map: a.asc, width: 6, height: 4 }\nterrain: { 1: {} }', [0, 3, 5], [0, 1, 3]],
    ['a layer', 'world: {}\nlayers: { h: { file: a.asc } }', [0, 1, 2], [0, 0, 1]],
  ])('may be in the coordinates of %s, where y runs north', (_, world, x, y) => {
    const text = `${world}\nspecies: { vole: { from: v.csv } }`;
    expect(read(POINTS, text, { 'a.asc': RASTER })).toMatchObject({ from: { x, y }, warnings: [] });
    expect(read('x,y\n2,1\n', text, { 'a.asc': RASTER }).from).toEqual({ x: [2], y: [1] });
    expect(problemOf(() => read(`${POINTS}1031,5000\n`, text, { 'a.asc': RASTER }))).toContain(
      'outside the raster (x 1000 to 1030, y 5000 to 5020)',
    );
  });
});

it('leaves out other columns with one warning, and repeats a row by its count', () => {
  const { from, warnings } = read('tag,x,y,sex,site,Count\nK1,3,1,f,A,2\nK2,5,2,m,A,0\nK3,1,1,,B,1.0\n');
  expect(from).toEqual({ x: [3, 3, 1], y: [1, 1, 1] });
  expect(warnings).toEqual([expect.stringContaining('v.csv:1: the columns "tag", "sex" and "site" are left out')]);
});

it.each([
  [
    'species,x,y\nvole,1,1\nvoel,2,2\nvoel,3,3\n',
    [1],
    /v.csv:3: the world has no species "voel".*did you mean "vole"\?/,
  ],
  ['x,y\n', [], /this table starts no "vole", since it has no creatures/],
  ['x,y,count\n1,1,0\n', [], /this table starts no "vole"/],
])('warns once of %j', (table, x, warning) => {
  expect(read(table)).toMatchObject({ from: { x }, warnings: [expect.stringMatching(warning)] });
});

it.each([
  ['x,y,age\n1,1,"1,000"\n', { age: [1000] }],
  ['x;y;age;energy\n1;1;1.000;2,5\n', { age: [1000], energy: [2.5] }],
  ['x,y,age,energy\n1.0,1.0,3.0,"1,000"\n', { age: [3], energy: [1000] }],
  ['# x y age\n1.000000e+00 1.000000e+00 1.200000e+01\n', { age: [12] }],
  ['"x" "y" "age"\n"1" 1 1 7\n', { age: [7] }],
])('reads the numbers of %j', (table, columns) => {
  expect(read(table)).toMatchObject({ from: { x: [1], y: [1], ...columns }, warnings: [] });
});

it.each([
  ['x,y,energy\n1,1,"1,000"\n', 'v.csv:2: energy "1,000" may have a decimal mark or a thousands separator'],
  ['x,y,age\n1,1,2.5\n', 'v.csv:2: age must be a whole number'],
  ['x,y,cuont\n1,1,2\n', 'Did you mean "count"?'],
  ['x,y\n-3,1\n', 'v.csv:2: x must be from 0 to 5, but is -3.'],
  ['lon,lat\n1,1\n', 'has no x or y. It has "lon" and "lat".'],
])('refuses %j', (table, message) => {
  expect(problemOf(() => read(table))).toContain(message);
});

it.each(['snappy', 'zstd'])('reads Parquet with %s', async (codec) => {
  const folder = folderWith({ 'w.yaml': VOLE });
  const rows =
    "SELECT 'vole' AS species, i::BIGINT AS x, 2::TINYINT AS y, 1.5::DECIMAL(4,2) AS energy FROM range(2) t(i)";
  await duckdb(`COPY (${rows}) TO '${folder}/v.csv' (FORMAT parquet, COMPRESSION ${codec})`);
  expect(loadWorld(join(folder, 'w.yaml')).species.vole.from).toEqual({ x: [0, 1], y: [2, 2], energy: [1.5, 1.5] });
});

describe('traits of your own', () => {
  const WORLD = `${GRID}species:
  vole: { from: v.csv, traits: { bold: 1, size: { next: 2 } } }
  owl: { from: v.csv, wander: { turn: 5 } }
  ant: { count: 1, traits: { load: 0 } }`;

  it('are read exactly, for the species that have them', () => {
    const rows = 'vole,0,0,-0.30000000000000004,,\nowl,1,1,,,359.99999999999994\nvole,2,2,1.5e-300,,\nant,1,1,,3,\n';
    const { from, species, warnings } = read(`species,x,y,Bold,load,heading\n${rows}`, WORLD);
    expect(from).toEqual({ x: [0, 2], y: [0, 2], traits: { bold: [-0.30000000000000004, 1.5e-300] } });
    expect([species.owl.from.traits, warnings]).toEqual([{ heading: [359.99999999999994] }, []]);
  });

  it('come from `start` if all cells are empty, and are left out with a warning for a species without them', () => {
    const { from, species, warnings } = read('species,x,y,bold\nvole,0,0,NA\nowl,1,1,4\n', WORLD);
    expect([from.traits, species.owl.from.traits]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([expect.stringContaining('"owl" has no bold')]);
  });

  it('follow a count, and may be TRUE or FALSE', () => {
    expect(read('x,y,count,bold\n0,0,2,TRUE\n1,1,1,false\n', WORLD).from.traits).toEqual({ bold: [1, 1, 0] });
  });

  it.each([
    ['bold\nvole,0,0,1\nvole,0,0,\nowl,0,0,', 'v.csv:3: bold is missing, but others of this species have it.'],
    ['bold\nvole,0,0,shy\nowl,0,0,', 'v.csv:2: bold: "shy" is not a number.'],
  ])('are refused in %j', (rest, message) => {
    expect(problemOf(() => read(`species,x,y,${rest}`, WORLD))).toContain(message);
  });
});

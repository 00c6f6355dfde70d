import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { loadWorld, openWorld } from '../../src/config/load.js';
import { duckdb } from '../command.js';
import { listen } from '../results.js';
import { FISH, folderWith, GRID, load, problemOf } from './worlds.js';

const worldOf = (keys = '') => `ticks: 2\nparams: { rain: { file: r.csv${keys} } }\n${GRID}${FISH}`;
const rain = (content, keys = '') => load(worldOf(keys), {}, { 'r.csv': content }).params.rain;
const VALUES = [0.5, -2, 1e-7];

it.each<[string, string | Buffer, string?]>([
  ['one column', 'mm\n0.5\n-2\n1e-7\n'],
  ['one column with decimal commas', 'mm\r\n0,5\r\n-2\r\n1E-07\r\n'],
  ['one column under a title', 'Rain at station 4\nby day\n\nmm\n0.5\n-2\n1e-7\n'],
  ['a decimal comma in every row', 'mm\n0,5\n-2,0\n0,0000001\n'],
  ["R's write.table", '"x"\n"1" 0.5\n"2" -2\n"3" 1e-07\n'],
  ["R's row names", '"","mm"\n"1",0.5\n"2",-2\n"3",1e-07\n'],
  ["pandas' index", ',mm\n0,0.5\n1,-2.0\n2,1e-07\n'],
  ['a title and other columns', 'Station 4\n\nday;Rain mm;note\n1.1.;0,5;x\n2.1.;-2;\n3.1.;1e-7;', ', column: rain_mm'],
  ['NDJSON', '{"mm":0.5}\n{"mm":-2}\n{"mm":1e-7}\n'],
  ['gzip', gzipSync('a,mm\n1,0.5\n,-2\n3,1e-7\n'), ', column: mm'],
  ['columns that are named by years', '2019,2020\n1,0.5\n1,-2\n1,1e-7\n', ', column: 2020'],
])('reads %s', (_, content, keys) => {
  const warnings = listen();
  expect(rain(content, keys)).toEqual({ values: VALUES, source: expect.anything() });
  expect(warnings).toEqual([]);
});

it('reads Parquet', async () => {
  const folder = folderWith({ 'w.yaml': worldOf(', column: mm') });
  await duckdb(
    `COPY (SELECT * FROM (VALUES (0::BIGINT, 0.1::DOUBLE, 'a'), (9, 3, 'b')) t(tick, mm, note)) TO '${folder}/r.csv' (FORMAT parquet)`,
  );
  expect(loadWorld(join(folder, 'w.yaml')).params.rain).toMatchObject({ values: [0.1, 3], ticks: [0, 9] });
});

it('takes a tick column in any order', () => {
  expect(rain('Tick,wet\n"1,000",FALSE\n5,TRUE\n20.0,3\n')).toMatchObject({ values: [1, 3, 0], ticks: [5, 20, 1000] });
});

it('warns of an empty line in a lone column, which may be a missing value', () => {
  const warnings = listen();
  expect(rain('mm\n1\n2\n\n4\n').values).toEqual([1, 2, 4]);
  expect(warnings).toEqual([expect.stringContaining('r.csv:5: the line above this has no value')]);
});

it('warns of a row that a spreadsheet error makes look like a comment', () => {
  const warnings = listen();
  expect(rain('tick,mm\n0,1\n#REF!,2\n#N/A,3\n').values).toEqual([1]);
  expect(warnings).toEqual([expect.stringContaining('r.csv:3: this row is left out as a comment')]);
});

it.each([
  ['1\n2\n3\n4\n', '', 'r.csv:1: the table starts with numbers.'],
  ['a,b\n1,2\n', '', 'w.yaml:2:25: params.rain.file: r.csv:1: the table has several columns. Say which with "column"'],
  ['tick\n1\n', '', 'no column of values'],
  ['rain,b\n1,2\n', ', column: rian', 'there is no column "rian". Did you mean "rain"?'],
  ['a,a\n1,2\n', ', column: a', 'the column "a" is given twice'],
  ['mm\n', '', 'the table has no rows'],
  ['mm\n1\nNA\n3\n', '', 'r.csv:3: mm: the value is missing. Fill it in.'],
  ['a,mm\n1,1\n2,\n3,3\n', ', column: mm', 'r.csv:3: mm: the value is missing.'],
  ['mm\n1\ntrace\n3\n', '', 'r.csv:3: mm: "trace" is not a number.'],
  ['tick,mm\n0,1\n0,2\n', '', 'r.csv:3: tick 0 comes twice.'],
  ['tick,mm\n0.5,1\n', '', 'r.csv:2: tick must be a whole number from 0, but is "0.5".'],
  ['tick,mm\n0,1\n', ', repeat: true', 'repeat: cannot go with ticks'],
  ['mm\n1\n2\n', '', 'ends at tick 1'],
])('refuses %j%s', (content, keys, message) => {
  expect(problemOf(() => rain(content, keys))).toContain(message);
});

it('takes another file or another column alone, and names both files as inputs', () => {
  const folder = folderWith({
    'w.yaml': worldOf(', column: a, repeat: true'),
    'r.csv': 'a,b\n1,2\n',
    's.csv': 'b,a\n3,4\n',
  });
  const [world, r, s] = ['w.yaml', 'r.csv', 's.csv'].map((name) => join(folder, name));
  expect(loadWorld(world, { 'params.rain.column': 'b' }).params.rain).toMatchObject({ values: [2], repeat: true });
  const opened = openWorld(world, { 'params.rain.file': s });
  expect([opened.world.params.rain.values, opened.inputs]).toEqual([[4], [world, r, s]]);
});

it('keeps the values that an event reads, from a file beside the world file', () => {
  const events = `events:
  - { at: 1, set: { params.rain.column: b } }
  - { at: 2, set: { params: { rain: { file: s.csv } } } }\n`;
  const files = {
    'in/w.yaml': worldOf(', column: a') + events,
    'in/r.csv': 'a,b\n1,2\n1,3\n',
    'in/s.csv': 'c\n4\n5\n6',
  };
  const world = loadWorld(relative('.', join(folderWith(files), 'in', 'w.yaml')));
  expect(world.events.map(({ set }) => set)).toMatchObject([
    { 'params.rain': { values: [2, 3] } },
    { 'params.rain': { values: [4, 5, 6] } },
  ]);
  expect(problemOf(() => load(worldOf(', column: a') + events, {}, { 'r.csv': 'a,b\n1,2\n1,3\n' }))).toMatch(
    /w.yaml:7:\d+: events.1.set.*s.csv: cannot read/,
  );
});

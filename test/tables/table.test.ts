import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { withInputTable } from '../../src/tables/read/input.js';
import { folderWith, GRID, load, problemOf } from '../config/worlds.js';

function read(text: string | Buffer) {
  const reading = { isKnown: (name: string) => /^\w\.\w$/.test(name), holdsText: () => true };
  return withInputTable(join(folderWith({ 't.csv': text }), 't.csv'), reading, (table) => {
    const rows: { line: number; cells: unknown[] }[] = [];
    const numbers: unknown[][] = [];
    table.forEach((cell, place) => {
      rows.push({ line: Number(place().split(':').at(-1)), cells: table.columns.map(({ at }) => cell(at)) });
      numbers.push(table.columns.map(({ at }) => table.number(cell(at), false)));
    });
    return { header: table.columns.map(({ name }) => name), rows, numbers };
  });
}
const numbers = (table: ReturnType<typeof read>): unknown[][] => table.numbers;

it.each<[string, string | Buffer]>([
  ['commas', 'a.x,b.y\n0.5,10\n1.25,2000\n'],
  ['semicolons and decimal commas', 'a.x;b.y\r\n0,5;10\r\n1,25;2 000\r\n'],
  ['decimal commas in quotes', 'a.x,b.y\n"0,5",10\n"1,25",2000\n'],
  ['tabs in UTF-16', Buffer.from('\ufeffa.x\tb.y\r\n0.5\t10\r\n1.25\t2000', 'utf16le')],
  ['a title, empty rows and padding', 'My design, take 2\n,\n a.x , "b.y" \n\n 0.5 , 10\n,\n1.25,2000,\n'],
  ["Excel's sep line and an empty first column", 'sep=;\n;a.x;b.y\n;0.5;10\n;1.25;2000'],
  ["R's write.csv", '"","a.x","b.y"\n"1",0.5,10\n"2",1.25,2000\n'],
  ["R's write.table", '"a.x" "b.y"\n"1" 0.5 10\n"2" 1.25 2000\n'],
  ["NumPy's savetxt", '# a.x b.y\n5.00000000e-01 1.00000000e+01\n1.25000000e+00 2.00000000e+03\n'],
])('reads %s', (_, text) => {
  const table = read(text);
  expect(table.header).toEqual(['a.x', 'b.y']);
  expect(numbers(table)).toEqual([
    [0.5, 10],
    [1.25, 2000],
  ]);
});

it('does not take the decimal commas of a lone column for row numbers', () => {
  expect(numbers(read('Title\na.x\n1,5\n2,5'))).toEqual([[1.5], [2.5]]);
});

it('does not guess at 1,000', () => {
  expect(numbers(read('a.x,b.y\n"1,000",2'))).toEqual([[undefined, 2]]);
});

it('keeps text, empty cells and line numbers', () => {
  expect(read('\na.x,b.y\n"[5, 10]","two\nlines"\n\n#ff0000,').rows).toEqual([
    { line: 3, cells: ['[5, 10]', 'two\nlines'] },
    { line: 6, cells: ['#ff0000', ''] },
  ]);
});

it.each([
  ['a.x,b.y\n1,2\n0,5,3', 't.csv:3: this row has 3 cells, but the header has 2. If that is a decimal comma'],
  ['a.x,b.y,\n1,2,\n0,5,3', 't.csv:3: "3" is in column 3, which has no name.'],
  ['a.x,b.y\n1,"2\n3,4', 't.csv:2: a quote opens here and never closes.'],
  ['\n\n', 't.csv: this is empty.'],
])('refuses %j', (text, message) => {
  expect(problemOf(() => read(text))).toContain(message);
});

describe('from', () => {
  const CREATURES =
    'tick,species,x,y,energy,id\n0,fish,0,0,1,1\n0,eel,0,0,1,2\n5,fish,1,2,3.5,1\n5,pike,2,2,9,3\n5,fish,5,3,4,4\n';
  const from = (text: string | Buffer, name = 'fish'): unknown =>
    load(`${GRID}species: { ${name}: { from: f.csv } }`, {}, { 'f.csv': text }).species[name].from;

  it.each<[string, string | Buffer]>([
    ['the last tick of its own species', CREATURES],
    ['gzip', gzipSync(CREATURES)],
    ['NDJSON', '{"x":1,"y":2,"energy":3.5}\n{"x":5,"y":3,"energy":4}\n'],
    ['a spreadsheet', 'Survey\nY;X;Energy\n2;1;3,5\n3;5;4\n'],
  ])('reads %s', (_, text) => {
    expect(from(text)).toEqual({ x: [1, 5], y: [2, 3], energy: [3.5, 4] });
  });

  it('starts nobody of a species that had died out by the last tick', () => {
    expect(from(CREATURES, 'eel')).toEqual({ x: [], y: [], energy: [] });
  });

  it.each([
    ['x,y,enrgy\n1,1,1', 'f.csv:1: there is no column "enrgy". Did you mean "energy"?'],
    ['x,y,x\n1,1,1', 'f.csv:1: the column "x" is given twice.'],
    ['x,size\n1,1', 'f.csv:1: the table needs the columns x and y, but has no y.'],
    ['x,y,size\n1,1,1\n1,1,', 'f.csv:3: size must be a number above 0 and up to 2,000,000, but is empty.'],
    ['x,y\n1,1\n6,1', 'creature 2 of 2: [6, 1] is outside the world'],
    ['species,x,y\npike,1,1', 'f.csv: has no "fish", only pike.'],
  ])('refuses %j', (text, message) => {
    expect(problemOf(() => from(text))).toContain(message);
  });
});

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { duckdb } from '../command.js';
import { csvOf, summaryOf, tableFile } from '../results.js';

const HEADER = 'run,replicate,seed,plants.cover,tick,population,plants,Süßling,constructor,born,Süßling_age_mean';
const ROWS = [
  [1, 1, 7, 0.125, 0, 1210, 3000, 1200, 10, 0, 0],
  [1, 1, 7, 0.125, 1000, 1505, 2900, 1500, 5, 12000, 1.234],
  [2, 2, 8, 0.125, 0, 1210, 3000, 1200, 10, 0, 0],
  [2, 2, 8, 0.125, 1000, 1700, 2000, 1700, 0, 14000, 2.5],
  [3, 1, 7, 0.5, 0, 1210, 3000, 1200, 10, 0, 0],
  [3, 1, 7, 0.5, 1000, 9, 2500, 0, 9, 500, ''],
];
const CLEAN = csvOf(HEADER, ROWS);
const LINES = CLEAN.trimEnd().split('\n');
const eachLine = (change: (line: string, i: number) => string) => LINES.map(change).join('\n');
const eachCell = (change: (cell: string) => string, delimiter = ',') =>
  eachLine((line) => line.split(',').map(change).join(delimiter));
const grouped = (locale: string) => (cell: string) =>
  /^[\d.]+$/.test(cell) ? Number(cell).toLocaleString(locale) : cell;
const NDJSON = ROWS.map((row) =>
  JSON.stringify(Object.fromEntries(HEADER.split(',').map((name, i) => [name, row[i] === '' ? null : row[i]]))),
).join('\n');

const rowsOf = async (content: string | Uint8Array) => (await summaryOf(tableFile(content))).rows;

test('the clean table', async () => {
  expect(await rowsOf(CLEAN)).toMatchObject([
    { 'plants.cover': 0.125, runs: 2, Süßling_mean: 1600, Süßling_age_mean_mean: 1.867, constructor_extinct: 0.5 },
    { 'plants.cover': 0.5, runs: 1, Süßling_sd: null, Süßling_age_mean_mean: null, Süßling_extinct: 1 },
  ]);
});

describe('gives the same figures', () => {
  test.each<[string, string | Uint8Array]>([
    ['as NDJSON', NDJSON],
    ['gzipped, under any name', gzipSync(CLEAN)],
    ['as gzipped NDJSON in two members', Buffer.concat([gzipSync(NDJSON.slice(0, 99)), gzipSync(NDJSON.slice(99))])],
    ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['with CR alone', CLEAN.replaceAll('\n', '\r')],
    ['in UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['in Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['with semicolons and decimal commas', eachCell((cell) => (/^\d/.test(cell) ? cell.replace('.', ',') : cell), ';')],
    ['with German thousands', eachCell(grouped('de-DE'), ';')],
    ['with English thousands', eachCell((cell) => `"${grouped('en-US')(cell)}"`)],
    ['with padded cells', eachCell((cell) => ` ${cell} `)],
    ['with a title, empty rows and empty columns', `My 5" pond,,\n\n${eachLine((line) => `${line},,`)}\n,,,\n`],
    ['with a line that names the separator', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
    ["from R's write.csv", eachLine((line, i) => `"${i || ''}",${line.replace(/,$/, ',NA')}`)],
    [
      "from R's write.table",
      eachLine((line, i) => (i ? `"${i}" ` : '') + line.replace(/,$/, ',NA').replaceAll(',', ' ')),
    ],
    ['with a column of notes', eachLine((line, i) => `${line},${['notes', '"a ""big"",\nodd run"'][i] ?? ''}`)],
    ['with the columns reversed', eachLine((line) => line.split(',').reverse().join())],
    [
      'sorted another way',
      csvOf(
        HEADER,
        ROWS.toSorted((a, b) => Number(b[4]) - Number(a[4])),
      ),
    ],
    ['joined from two files', csvOf(HEADER, ROWS.slice(0, 2)) + csvOf(HEADER, ROWS.slice(2))],
  ])('%s', async (_, content) => {
    expect(await rowsOf(content)).toEqual(await rowsOf(CLEAN));
  });

  test("as DuckDB's Parquet", async () => {
    const file = tableFile(CLEAN);
    await duckdb(`copy (from '${file}') to '${file}.parquet'`);
    expect((await summaryOf(`${file}.parquet`)).rows).toEqual(await rowsOf(CLEAN));
    expect(await rowsOf(gzipSync(readFileSync(`${file}.parquet`)))).toEqual(await rowsOf(CLEAN));
  });
});

test('lines, characters and quotes may span the chunks in which a file is read', async () => {
  const rows = Array.from({ length: 9000 }, (_, tick) => [1, '"[ü,\r\n1]"', tick, tick, tick]);
  const text = csvOf('run,species.ü.size,tick,population,ü', rows).replaceAll(/(?<=\d)\n/g, '\r\n');
  for (const content of [text, Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    const { rows: found } = await summaryOf(tableFile(content), { fromTick: 0 }, 4096);
    expect(found).toMatchObject([{ 'species.ü.size': '[ü,\n1]', ü_mean: 4499.5 }]);
  }
});

test('a long table is sorted back on disk, unless its disorder comes too late', async () => {
  const rows = Array.from({ length: 500 }, (_, tick) => [tick, tick, tick]);
  const header = 'tick,population,cod';
  expect((await summaryOf(tableFile(csvOf(header, rows.toReversed())), {}, 1000)).rows).toMatchObject([
    { cod_mean: 499 },
  ]);
  const late = tableFile(csvOf(header, [...rows.slice(1), rows[0]]));
  await expect(summaryOf(late, {}, 1000)).rejects.toThrow(/table.csv:501: the rows are out of order/);
});

test('a legacy code page is a guess, and says so', async () => {
  expect((await summaryOf(tableFile(Buffer.from(CLEAN, 'latin1')))).warnings).toEqual([
    expect.stringMatching(/Windows-1252/),
  ]);
});

test.each<[string | Uint8Array, RegExp]>([
  ['', /is empty/],
  [`${HEADER}\n`, /header but no rows/],
  ['name,price\nfig,3\n', /no column "tick" and no "population". Its header starts "name", "price"/],
  ['tick,price\n1,3\n', /no column "population"/],
  ['{"a":1}\n', /no column "tick"/],
  ['tick,species,x,y\n1,cod,0,0\n', /lists creatures/],
  ['runs,runs_stopped\n1,0\n', /a summary already/],
  ['{\n  "format": "trophic-meta"\n}', /is a meta file/],
  ['PK\x03\x04', /Save the table as CSV/],
  [Buffer.from([0x89, 0x50, 0, 0, 1, 2]), /not CSV, NDJSON or Parquet/],
  [gzipSync(CLEAN).subarray(0, 60), /gzip file is cut off/],
  [CLEAN.slice(0, -9), /:7: column "Süßling": the value is missing/],
  [NDJSON.slice(0, -9), /:6: this line is not a whole JSON object/],
  [CLEAN.replace('2900', '#REF!'), /:3: column "plants": "#REF!" is not a number/],
  [CLEAN.replace('2900', '2,900'), /:3: this row has 12 cells/],
  [CLEAN.replace('2900', '"2900'), /:3: a quote opens here/],
  ['tick;population;cod;cod_age_mean\n0;1;1;1.234\n', /:2: .* decimal mark or a thousands separator/],
  ['tick,population,cod,cod\n0,1,1,1\n', /two columns named "cod"/],
  [CLEAN + CLEAN, /run 1 has two rows for tick 0/],
  ['run,tick,population,cod,eel,ended\n1,5,3,3,,ticks\n2,5,4,3,1,ticks\n', /:2: column "eel": the value is missing/],
])('refusal %# names the cause', async (content, message) => {
  await expect(rowsOf(content)).rejects.toThrow(message);
});

test.each(['ticks: 30\nworld: { width: 20, height: 20 }\n', 'a,b\n1,2,3\n', 'a,b\n"1,2\n'])(
  'a foreign file is told what it lacks, however ragged its rows: %j',
  async (text) => {
    await expect(summaryOf(tableFile(text))).rejects.toThrow(/has no column "tick"/);
  },
);

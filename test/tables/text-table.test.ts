import { appendFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { chooseFormat } from '../../src/tables/formats/formats.js';
import type { Column, Values } from '../../src/tables/row.js';
import { holdsMark, type Mark } from '../../src/tables/write/mark.js';
import { openTextTable } from '../../src/tables/write/text-table.js';
import { duckdb, tempDir } from '../command.js';

const COLUMNS: Column[] = [
  { name: 'tick', type: 'integer', role: 'key' },
  { name: 'a, "b"', type: 'text', role: 'key' },
  { name: 'mean', type: 'real', role: 'level' },
];
const ROWS = Array.from({ length: 30_000 }, (_, i): Values => [i, `Hecht ${i % 7} ü`, i % 5 ? i / 8 : null]);

async function write(file: string, rows: Values[], flushEvery = 1000, from?: Mark): Promise<Mark> {
  const table = await openTextTable(file, chooseFormat(file, undefined, 'csv'), COLUMNS, from);
  for (const [i, row] of rows.entries()) {
    table.write(row);
    if (i % flushEvery === 0) await table.flush();
  }
  await table.flush();
  const mark = table.mark();
  await table.close();
  return mark;
}

test.each([
  ['a.csv', undefined, 'csv', false],
  ['a.NDJSON', undefined, 'ndjson', false],
  ['a.jsonl.gz', undefined, 'ndjson', true],
  ['a.parquet', undefined, 'parquet', false],
  ['a.txt.gz', undefined, 'csv', true],
  ['a.csv', 'ndjson', 'ndjson', false],
] as const)('%s with --format %s is %s', (file, flag, format, gzip) => {
  expect(chooseFormat(file, flag, 'csv')).toEqual({ format, gzip });
});

test.each(['a.csv', 'a.ndjson', 'a.csv.gz'])('any text comes back from DuckDB as it went into %s', async (name) => {
  const file = join(tempDir(), name);
  const texts = ['[5,10]', 'say "hi"', ' padded ', 'two\nlines', 'a;b', '狼', 'back\\slash'];
  await write(
    file,
    texts.map((text, i) => [i, text, i ? 0.000001 : null]),
  );
  const expected = texts.map((text, i) => ({ tick: i, 'a, "b"': text, mean: i ? 0.000001 : null }));
  expect(await duckdb(`FROM '${file}'`)).toEqual(expected);
});

test('gzip holds the same text, in bytes that do not depend on when it was flushed', async () => {
  const [plain, often, seldom] = ['a.csv', 'b.csv.gz', 'c.csv.gz'].map((name) => join(tempDir(), name));
  await write(plain, ROWS);
  await write(often, ROWS, 97);
  await write(seldom, ROWS, 20_000);
  expect(readFileSync(often).equals(readFileSync(seldom))).toBe(true);
  expect(gunzipSync(readFileSync(often)).equals(readFileSync(plain))).toBe(true);
});

describe.each(['a.csv', 'a.ndjson.gz'])('a mark in %s', (name) => {
  test('lets a torn file be carried on to the bytes of an unbroken one', async () => {
    const [whole, broken] = [tempDir(), tempDir()].map((folder) => join(folder, name));
    await write(whole, ROWS);
    const mark = await write(broken, ROWS.slice(0, 12_345));
    await write(broken, ROWS.slice(12_345, 20_000), 1000, mark);
    truncateSync(broken, readFileSync(broken).length - 9);
    expect(holdsMark(broken, mark)).toBe(true);
    await write(broken, ROWS.slice(12_345), 1000, mark);
    expect(readFileSync(broken).equals(readFileSync(whole))).toBe(true);
  });

  test('is not found in a file with other rows', async () => {
    const file = join(tempDir(), name);
    const mark = await write(file, ROWS.slice(0, 50));
    await write(file, ROWS.slice(1, 60));
    expect(holdsMark(file, mark)).toBe(false);
    writeFileSync(file, '');
    appendFileSync(file, 'my thesis');
    expect(holdsMark(file, mark)).toBe(false);
  });
});

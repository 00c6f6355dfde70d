import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { parquet } from '../../src/tables/formats/parquet.js';
import { withTableSync } from '../../src/tables/read/open.js';
import type { Column, Values } from '../../src/tables/row.js';
import { summaryOf } from '../results.js';

const folder = mkdtempSync(join(tmpdir(), 'trophic-'));
afterAll(() => rmSync(folder, { recursive: true }));

const columns: Column[] = [
  { name: 'seed', type: 'integer', role: 'key' },
  { name: 'plants.cover', type: 'exact', role: 'key' },
  { name: '__proto__', type: 'text', role: 'key' },
  { name: 'щука_age_mean', type: 'real', role: 'level' },
];
const rows: Values[] = [
  [2 ** 53 - 1, 0.1 + 0.2, 'a,"b"', null],
  [0, 1e-9, null, 1.5],
];

async function write(name: string, table: Values[], flushEvery = Infinity) {
  const chunks: Uint8Array[] = [];
  const writer = await parquet.writer(
    { write: async (bytes) => void chunks.push(bytes), close: async () => {} },
    columns,
  );
  for (const [i, row] of table.entries()) {
    writer.write(row);
    if (writer.full || i % flushEvery === 0) await writer.flush();
  }
  await writer.close();
  writeFileSync(join(folder, name), Buffer.concat(chunks));
  return join(folder, name);
}

function readBack(file: string): Values[] {
  return withTableSync(file, {}, ({ batches }) => [...batches].flatMap(({ rows }) => rows));
}

function saved(name: string, bytes: Uint8Array): string {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function query(sql: string) {
  return (await (await DuckDBInstance.create()).connect()).runAndReadAll(sql);
}

test('DuckDB finds the names, types and values', async () => {
  const result = await query(`from '${await write('a.parquet', rows)}'`);
  expect(result.columnNames()).toEqual(columns.map(({ name }) => name));
  expect(result.columnTypes().map(String)).toEqual(['BIGINT', 'DOUBLE', 'VARCHAR', 'DOUBLE']);
  expect(result.getRows()).toEqual(rows.map(([seed, ...rest]) => [BigInt(seed as number), ...rest]));
});

test('rows come back from a file and from gzip', async () => {
  const file = await write('b.parquet', rows);
  expect(readBack(file)).toEqual(rows);
  expect(readBack(saved('b.gz', gzipSync(readFileSync(file))))).toEqual(rows);
});

test('a table without rows keeps its columns', async () => {
  const result = await query(`from '${await write('c.parquet', [])}'`);
  expect([result.columnCount, result.currentRowCount]).toEqual([4, 0]);
});

test('a long table has row groups that do not depend on flushing', async () => {
  const long = Array.from({ length: 100_500 }, (_, i) => [i, 0.5, 'wrap', null]);
  const file = await write('d.parquet', long);
  expect(readFileSync(await write('e.parquet', long, 777)).equals(readFileSync(file))).toBe(true);
  expect((await query(`select num_row_groups from parquet_file_metadata('${file}')`)).getRows()).toEqual([[2n]]);
  expect(readBack(file).map(([seed]) => seed)).toEqual(long.map(([seed]) => seed));
});

test('a file that is cut off is refused with the cause', async () => {
  const cut = saved('cut', readFileSync(await write('f.parquet', rows)).subarray(0, 90));
  expect(() => readBack(cut)).toThrow(/cut: .* cut off or damaged/);
});

test.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'])('%s compression is read', async (codec) => {
  const file = await write('g.parquet', rows);
  await query(`copy (from '${file}') to '${file}.${codec}' (format parquet, compression ${codec})`);
  expect(readBack(`${file}.${codec}`)).toEqual(rows);
});

test("pandas' index is dropped, and a nested value is JSON", async () => {
  const file = join(folder, 'h.parquet');
  await query(`copy (select 1 as a, [5, 10] as b, {'sd': 2} as c, true as d, 7 as __index_level_0__) to '${file}'`);
  expect(withTableSync(file, {}, ({ header }) => header)).toEqual(['a', 'b', 'c', 'd']);
  expect(readBack(file)).toEqual([[1, '[5,10]', '{"sd":2}', 'true']]);
});

test('a version 1 file is read, and its metadata shows that runs stopped early', async () => {
  // trophic sweep --vary species.cod.upkeep=0,1 --replicates 2, on two cod that starve in tick 3 of 4 if they pay.
  const { rows: summary, warnings } = await summaryOf(packageFile('test', 'fixtures', 'v1-sweep.parquet'), {
    fromTick: 4,
  });
  expect(summary).toMatchObject([
    { 'species.cod.upkeep': 0, runs: 2, runs_stopped: 0, cod_mean: 2, cod_extinct: 0 },
    { 'species.cod.upkeep': 1, runs: 0, runs_stopped: 2, cod_mean: null, cod_extinct: 1 },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/2 runs ended before tick 4/)]);
});

// hyparquet is an ES module, which Node 20 cannot load on demand without waiting, and `loadWorld` cannot wait. So its
// synchronous parts are built into a script of their own, which formats/parquet.ts requires.

import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { type Compressors, type FileMetaData, flatten, parquetMetadata, parquetSchema, toJson } from 'hyparquet';
import { assembleNested } from 'hyparquet/src/assemble.js';
import { readColumn } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { getSchemaPath } from 'hyparquet/src/schema.js';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import type { Value } from '../row.js';
import type { Seekable } from './source.js';

/** Snappy is hyparquet's own. */
const compressors: Compressors = {
  GZIP: (input) => gunzipSync(input),
  BROTLI: (input) => brotliDecompressSync(input),
  ZSTD: (input) => decompressZstd(input),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

export function readFooter(file: Seekable): { metadata: FileMetaData; names: string[] } {
  const end = Buffer.from(file.subarray(Math.max(0, file.length - 8), file.length));
  const length = end.length === 8 && end.toString('latin1', 4) === 'PAR1' ? end.readUInt32LE() : 0;
  const footer = new Uint8Array(file.subarray(Math.max(0, file.length - 8 - length), file.length));
  const metadata = parquetMetadata(footer.buffer);
  return { metadata, names: parquetSchema(metadata).children.map(({ element }) => element.name) };
}

/** One column of one row group. A number that is missing may be NaN. */
export function readValues(file: Seekable, metadata: FileMetaData, group: number, name: string): ArrayLike<Value> {
  const { columns, num_rows } = metadata.row_groups[group];
  const rows = Number(num_rows);
  const plan = { groupStart: 0, groupRows: rows, selectStart: 0, selectEnd: rows };
  const [, tree] = getSchemaPath(metadata.schema, [name]);
  const leaves = new Map<string, ReturnType<typeof flatten>>();
  for (const { meta_data: chunk } of columns) {
    if (chunk?.path_in_schema[0] !== name) continue;
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
    const pathInSchema = chunk.path_in_schema;
    const schemaPath = getSchemaPath(metadata.schema, pathInSchema);
    const { element } = schemaPath[schemaPath.length - 1];
    const decoder = { ...chunk, pathInSchema, schemaPath, element, parsers: DEFAULT_PARSERS, compressors };
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const pages = readColumn({ view, offset: 0 }, plan, decoder).data;
    if (tree.children.length === 0) return joined(pages, rows);
    leaves.set(pathInSchema.join('.'), flatten(pages));
  }
  assembleNested(leaves, tree, DEFAULT_PARSERS);
  return joined([leaves.get(name) ?? []], rows);
}

function joined(pages: ArrayLike<unknown>[], rows: number): ArrayLike<Value> {
  const count = pages.reduce((sum, page) => sum + page.length, 0);
  if (count < rows) throw new Error(`a column has ${count} of its ${rows} values`);
  // Other programs write a million rows in a group, which take a quarter of the room in a typed array.
  let values: Float64Array | Value[] = new Float64Array(count);
  let at = 0;
  for (const page of pages) {
    for (let i = 0; i < page.length; i++) {
      const value = toValue(page[i]);
      if (typeof value === 'string' && !Array.isArray(values)) values = Array.from(values.subarray(0, at));
      values[at++] = value;
    }
  }
  return values;
}

function toValue(value: unknown): number | string {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (typeof value === 'bigint') return Number(value);
  if (value === null || value === undefined) return NaN;
  const plain = toJson(value);
  return typeof plain === 'string' ? plain : JSON.stringify(plain);
}

import { buffer } from 'node:stream/consumers';
import { InputError } from '../../errors.js';
import { isPlainFile, statOf } from '../../tables/files/files.js';
import { type Bytes, openBytes } from '../../tables/read/bytes.js';
import { readCsv } from '../../tables/read/csv-reader.js';
import { readLines } from '../../tables/read/lines.js';
import { readNdjson } from '../../tables/read/ndjson-reader.js';
import { claimsBeside, claimsWithin } from './claims.js';
import type { Batch, Source, Warn } from './source.js';

/** The first bytes of a zip file, as .xlsx and .ods are, and of an .xls file. */
const WORKBOOKS = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];

/** Opens a table of results, or stdin for `-`, for as long as `use` takes. The content decides the format. */
export async function withResults<T>(file: string, warn: Warn, use: (source: Source) => Promise<T>): Promise<T> {
  if (file === '-' && process.stdin.isTTY) {
    throw new InputError('No table to read. Name a file of results, or pipe in `trophic run` or `trophic sweep`.');
  }
  const name = file === '-' ? 'stdin' : file;
  const bytes = await openBytes(file, name);
  try {
    const magic = bytes.head.toString('latin1', 0, 4);
    if (WORKBOOKS.includes(magic))
      throw new InputError(`${name}: this is a workbook or a zip file. Save the table as CSV.`);
    const source = magic === 'PAR1' ? await openParquet(bytes, file, name) : await openText(bytes, name, warn);
    return await use({ ...source, claims: claimsBeside(file, warn) ?? source.claims });
  } finally {
    bytes.close();
  }
}

async function openText(bytes: Bytes, name: string, warn: Warn): Promise<Source> {
  const blocks = readLines(bytes, name, warn);
  for (let next = await blocks.next(); !next.done; next = await blocks.next()) {
    const { lines } = next.value;
    const line = lines.find((text) => text.trim() !== '');
    if (line === undefined) continue;
    if (lines.some((text) => text.includes('\0'))) throw new InputError(`${name}: this is not CSV, NDJSON or Parquet.`);
    if (lines.slice(0, 3).some((text) => text.includes('"trophic-meta"'))) {
      throw new InputError(`${name}: this is a meta file. Name the table that it lies beside.`);
    }
    const isJson = /^\s*(\{|\[\s*(\{|$))/.test(line);
    return isJson ? readNdjson(next.value, blocks, name) : readCsv(next.value, blocks, name);
  }
  throw new InputError(`${name}: this is empty.`);
}

async function openParquet(bytes: Bytes, file: string, name: string): Promise<Source> {
  const { readParquet } = await import('../../tables/read/parquet-reader.js');
  // Parquet is read from its end, which a pipe does not allow.
  const table = await readParquet(name, isPlainFile(file) && !bytes.gzipped ? undefined : await buffer(bytes.chunks));
  async function* batches(): AsyncGenerator<Batch> {
    let count = 0;
    for await (const rows of table.batches()) {
      const first = count + 1;
      count += rows.length;
      yield { rows, place: (row) => `${name}: row ${first + row}` };
    }
  }
  return {
    name,
    header: table.header,
    batches: batches(),
    pointIsDecimal: true,
    claims: claimsWithin(table.meta, name),
  };
}

/** The files that reading a table touches, which no output may replace. */
export function inputsOf(file: string): string[] {
  if (file === '-') return statOf('/dev/stdin')?.isFile() ? ['/dev/stdin'] : [];
  return [file, `${file}.meta.json`];
}

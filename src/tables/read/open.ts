import { buffer } from 'node:stream/consumers';
import { InputError } from '../../errors.js';
import { warn } from '../../warn.js';
import { isPlainFile } from '../files/files.js';
import { type Bytes, openBytes } from './bytes.js';
import { readCsv } from './csv-reader.js';
import { readLines } from './lines.js';
import { readNdjson } from './ndjson-reader.js';
import type { Batch, Source } from './source.js';

/** The first bytes of a zip file, as .xlsx and .ods are, and of an .xls file. */
const WORKBOOKS = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];

type Warn = (message: string) => void;

export interface Reading {
  /** Takes the warnings, in place of `warn()`. */
  warn?: Warn;
}

/** Opens a table, or stdin for `-`, for as long as `use` takes. The content decides the format. */
export async function withTable<T>(file: string, reading: Reading, use: (source: Source) => Promise<T>): Promise<T> {
  const name = file === '-' ? 'stdin' : file;
  const bytes = await openBytes(file, name);
  try {
    const magic = bytes.head.toString('latin1', 0, 4);
    if (WORKBOOKS.includes(magic))
      throw new InputError(`${name}: this is a workbook or a zip file. Save the table as CSV.`);
    const source =
      magic === 'PAR1' ? await openParquet(bytes, file, name) : await openText(bytes, name, reading.warn ?? warn);
    return await use(source);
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
  const { readParquet } = await import('./parquet-reader.js');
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
    about: table.meta,
  };
}

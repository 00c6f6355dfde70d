import { gunzipSync } from 'node:zlib';
import { type AsyncBuffer, asyncBufferFromFile, parquetMetadataAsync, parquetScan, parquetSchema } from 'hyparquet';
import { InputError } from '../../errors.js';
import type { Value } from '../row.js';

/** Other programs write far larger row groups than ours, so rows are made from one a part at a time. */
const BATCH_ROWS = 2000;

export interface ParquetTable {
  header: string[];
  /** The JSON that `openParquet` stored with the rows. */
  meta: string | undefined;
  /** Rows in file order, with only one row group in memory. A column that is not `wanted` reads as null. */
  batches(wanted?: readonly boolean[]): AsyncGenerator<Value[][]>;
}

/** Opens a Parquet file, or the bytes of one that came through a pipe. */
export async function readParquet(name: string, bytes?: Uint8Array): Promise<ParquetTable> {
  const refuse = (error: Error): never => {
    throw new InputError(
      /compression codec/.test(error.message)
        ? `${name}: ${error.message}. Save it with Snappy or gzip compression.`
        : `${name}: this Parquet file is cut off or damaged (${error.message}).`,
    );
  };
  const file = bytes ? inMemory(bytes) : await asyncBufferFromFile(name);
  const metadata = await parquetMetadataAsync(file).catch(refuse);
  const header = parquetSchema(metadata).children.map(({ element }) => element.name);

  async function* batches(wanted?: readonly boolean[]): AsyncGenerator<Value[][]> {
    const compressors = { GZIP: (input: Uint8Array): Uint8Array => gunzipSync(input) };
    const scan = await parquetScan({ file, metadata, compressors }).catch(refuse);
    for (const range of scan.ranges) {
      const columns: (ArrayLike<unknown> | undefined)[] = [];
      for (const [i, column] of header.entries()) {
        columns.push(wanted?.[i] === false ? undefined : await scan.readColumn({ column, ...range }).catch(refuse));
      }
      const length = range.rowEnd - range.rowStart;
      for (let start = 0; start < length; start += BATCH_ROWS) {
        const rows: Value[][] = [];
        for (let row = start; row < Math.min(start + BATCH_ROWS, length); row++) {
          rows.push(columns.map((values) => toValue(values?.[row])));
        }
        yield rows;
      }
    }
  }

  return { header, meta: metadata.key_value_metadata?.find(({ key }) => key === 'trophic')?.value, batches };
}

function inMemory(bytes: Uint8Array): AsyncBuffer {
  return { byteLength: bytes.length, slice: (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer };
}

function toValue(value: unknown): Value {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value === 'number') return Number.isNaN(value) ? null : value;
  return value === null || value === undefined ? null : String(value);
}

import { createRequire } from 'node:module';
import type { SchemaElement } from 'hyparquet-writer';
import { InputError } from '../../errors.js';
import { packageFile, packageVersion } from '../../package.js';
import { compactJson } from '../../text/json.js';
import type { Batch, Reading, Seekable, SyncSource } from '../read/source.js';
import type { Column, Value, Values } from '../row.js';
import type { BinaryFormat, ByteSink, TableWriter } from './interface.js';

/** Values held before a row group is written. This, and not the length of the table, sets the memory used. */
const GROUP_VALUES = 400_000;
/** Other programs write far larger row groups than ours, so rows are made from one a part at a time. */
const BATCH_ROWS = 2000;
/** Where pandas keeps row labels that have no name. */
const PANDAS_INDEX = /^__index_level_\d+__$/;
const ABOUT_KEY = 'trophic';

const TYPES: Record<Column['type'], Partial<SchemaElement>> = {
  integer: { type: 'INT64' },
  real: { type: 'DOUBLE' },
  measure: { type: 'DOUBLE' },
  exact: { type: 'DOUBLE' },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
};

export const parquet: BinaryFormat = {
  title: 'Parquet',
  extensions: ['parquet'],
  isText: false,
  magic: 'PAR1',
  read,
  writer,
};

/** Has only one row group in memory. */
function read(file: Seekable, name: string, { verbatim, isNeeded }: Reading): SyncSource {
  const pages: typeof import('../read/parquet-pages.js') = createRequire(import.meta.url)(
    packageFile('dist', 'parquet-pages.cjs'),
  );
  function attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const { message } = error as Error;
      throw new InputError(
        /compression codec/.test(message)
          ? `${name}: ${message}. Save it with Snappy or ZSTD compression.`
          : `${name}: this Parquet file is cut off or damaged (${message}).`,
      );
    }
  }
  const { metadata, names } = attempt(() => pages.readFooter(file));
  const header = names.filter((column) => verbatim || !PANDAS_INDEX.test(column));

  function* batches(): Generator<Batch> {
    let count = 0;
    for (const [group, { num_rows }] of metadata.row_groups.entries()) {
      const length = Number(num_rows);
      if (length === 0) continue;
      const columns = header.map((column) =>
        isNeeded?.(column) === false ? [] : attempt(() => pages.readValues(file, metadata, group, column)),
      );
      for (let start = 0; start < length; start += BATCH_ROWS) {
        const rows: Value[][] = [];
        for (let row = start; row < Math.min(start + BATCH_ROWS, length); row++) {
          rows.push(columns.map((values) => (Number.isNaN(values[row]) ? null : (values[row] ?? null))));
        }
        const first = count + 1;
        count += rows.length;
        yield { rows, place: (row) => `${name}: row ${first + row}` };
      }
    }
  }

  const about = metadata.key_value_metadata?.find(({ key }) => key === ABOUT_KEY)?.value;
  const rewritten = !metadata.created_by?.startsWith('trophic version');
  return { name, header, pointIsDecimal: true, about, rewritten, batches: batches() };
}

/** Writes rows as Parquet. Row groups end at fixed rows, so the bytes do not depend on when `flush` is called. */
async function writer(sink: ByteSink, columns: readonly Column[], about?: () => object): Promise<TableWriter> {
  const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
  const bytes = new ByteWriter();
  const file = new ParquetWriter({
    writer: bytes,
    schema: [
      { name: 'root', num_children: columns.length },
      ...columns.map(({ name, type }): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...TYPES[type] })),
    ],
    createdBy: `trophic version ${packageVersion()}`,
  });
  const groupRows = Math.ceil(GROUP_VALUES / columns.length);
  const held = columns.map((): Value[] => []);
  let full = false;

  function endGroup(): void {
    const columnData = columns.map(({ name, type }, i) => ({ name, data: convert(held[i], type) }));
    file.write({ columnData, rowGroupSize: groupRows });
    for (const values of held) values.length = 0;
    full = true;
  }

  async function flush(): Promise<void> {
    if (!full) return;
    const encoded = bytes.getBytes().slice();
    bytes.index = 0;
    full = false;
    await sink.write(encoded);
  }

  return {
    write(values: Values): void {
      for (let i = 0; i < held.length; i++) held[i].push(values[i]);
      if (held[0].length === groupRows) endGroup();
    },
    get full(): boolean {
      return full;
    },
    flush,
    async close(): Promise<void> {
      try {
        endGroup();
        file.kvMetadata = about && [{ key: ABOUT_KEY, value: '' }];
        file.finish();
        if (about) await writeEnd(sink, Buffer.from(bytes.getBytes()), about());
        else await flush();
      } finally {
        await sink.close();
      }
    },
  };
}

/**
 * Writes the last bytes of a file, with `about` in the place of the empty value that its footer has. A world may list
 * millions of founders, and the library would hold five copies of their text.
 */
async function writeEnd(sink: ByteSink, end: Buffer, about: object): Promise<void> {
  // In Thrift: the key, the head of the field that follows, and that field's length as a varint.
  const empty = `${ABOUT_KEY}\x18\x00`;
  const at = end.lastIndexOf(empty) + empty.length - 1;
  let length = 0;
  for (const piece of compactJson(about)) length += Buffer.byteLength(piece);
  const varint = [length & 127];
  for (let rest = length >>> 7; rest > 0; rest >>>= 7) varint.push((varint.pop() ?? 0) | 128, rest & 127);
  const footerLengthAt = end.length - 8;
  end.writeUInt32LE(end.readUInt32LE(footerLengthAt) + varint.length - 1 + length, footerLengthAt);
  await sink.write(Buffer.concat([end.subarray(0, at), Buffer.from(varint)]));
  for (const piece of compactJson(about)) await sink.write(Buffer.from(piece));
  await sink.write(end.subarray(at + 1));
}

function convert(values: Value[], type: Column['type']): (Value | bigint)[] {
  if (type === 'integer') return values.map((value) => (value === null ? null : BigInt(value)));
  if (type === 'text') return values.map((value) => (value === null ? null : String(value)));
  return values;
}

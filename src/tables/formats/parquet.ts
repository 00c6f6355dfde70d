import { createRequire } from 'node:module';
import type { SchemaElement } from 'hyparquet-writer';
import { InputError } from '../../errors.js';
import { packageFile, packageVersion } from '../../package.js';
import type { Seekable } from '../read/bytes.js';
import type { Batch, Reading, SyncSource } from '../read/source.js';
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
function read(file: Seekable, name: string, { verbatim }: Reading): SyncSource {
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
      const columns = header.map((column) => attempt(() => pages.readValues(file, metadata, group, column)));
      for (let start = 0; start < length; start += BATCH_ROWS) {
        const rows: Value[][] = [];
        for (let row = start; row < Math.min(start + BATCH_ROWS, length); row++) {
          rows.push(columns.map((values) => (Number.isNaN(values[row]) ? null : values[row])));
        }
        const first = count + 1;
        count += rows.length;
        yield { rows, place: (row) => `${name}: row ${first + row}` };
      }
    }
  }

  const about = metadata.key_value_metadata?.find(({ key }) => key === ABOUT_KEY)?.value;
  return { name, header, pointIsDecimal: true, about, batches: batches() };
}

/** Writes rows as Parquet. Row groups end at fixed rows, so the bytes do not depend on when `flush` is called. */
async function writer(sink: ByteSink, columns: readonly Column[], about?: () => string): Promise<TableWriter> {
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
        file.kvMetadata = about && [{ key: ABOUT_KEY, value: about() }];
        file.finish();
        await flush();
      } finally {
        await sink.close();
      }
    },
  };
}

function convert(values: Value[], type: Column['type']): (Value | bigint)[] {
  if (type === 'integer') return values.map((value) => (value === null ? null : BigInt(value)));
  if (type === 'text') return values.map((value) => (value === null ? null : String(value)));
  return values;
}

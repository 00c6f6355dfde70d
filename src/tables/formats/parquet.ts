import type { SchemaElement } from 'hyparquet-writer';
import { packageVersion } from '../../package.js';
import type { Column, Value, Values } from '../row.js';
import type { BinaryFormat, ByteSink, TableWriter } from './interface.js';

/** Values held before a row group is written. This, and not the length of the table, sets the memory used. */
const GROUP_VALUES = 400_000;

const TYPES: Record<Column['type'], Partial<SchemaElement>> = {
  integer: { type: 'INT64' },
  real: { type: 'DOUBLE' },
  exact: { type: 'DOUBLE' },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
};

export const parquet: BinaryFormat = { title: 'Parquet', extensions: ['parquet'], isText: false, writer };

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
        file.kvMetadata = about && [{ key: 'trophic', value: about() }];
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

import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import type { World } from '../../config/world.js';
import { packageVersion } from '../../package.js';
import type { Column, Value, Values } from '../row.js';

/** Values held before a row group is written. This, and not the length of the table, sets the memory used. */
const GROUP_VALUES = 400_000;

const TYPES: Record<Column['type'], Partial<SchemaElement>> = {
  integer: { type: 'INT64' },
  real: { type: 'DOUBLE' },
  exact: { type: 'DOUBLE' },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
};

interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

/** Writes rows as Parquet. Row groups end at fixed rows, so the bytes do not depend on when `flush` is called. */
export function openParquet(sink: ByteSink, columns: readonly Column[], world?: World, facts?: () => object) {
  const bytes = new ByteWriter();
  const parquet = new ParquetWriter({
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
    parquet.write({ columnData, rowGroupSize: groupRows });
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
        parquet.kvMetadata = world && [{ key: 'trophic', value: describe(world, facts?.()) }];
        parquet.finish();
        await flush();
      } finally {
        await sink.close();
      }
    },
  };
}

/** The start of a meta file, so that saved to disk it is a world that `trophic run` reads. */
function describe(world: World, facts?: object): string {
  return JSON.stringify({ format: 'trophic-meta', formatVersion: 1, version: packageVersion(), world, ...facts });
}

function convert(values: Value[], type: Column['type']): (Value | bigint)[] {
  if (type === 'integer') return values.map((value) => (value === null ? null : BigInt(value)));
  if (type === 'text') return values.map((value) => (value === null ? null : String(value)));
  return values;
}

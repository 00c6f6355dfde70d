import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { isStdout } from '../files/files.js';
import { openSink } from '../files/open-sink.js';
import type { FormatChoice } from '../formats/formats.js';
import type { Column, Values } from '../row.js';
import { openTextTable } from './text-table.js';

export interface TableWriter {
  write(values: Values): void;
  /** Once this is true, await `flush` before writing more: that is what keeps memory flat behind a slow reader. */
  readonly full: boolean;
  flush(): Promise<void>;
  close(): Promise<void>;
}

/** Starts a table in a file, which it replaces, or on stdout. Parquet keeps `world` and, at its end, `facts`. */
export async function openTable(
  file: string | undefined,
  choice: FormatChoice,
  columns: readonly Column[],
  world?: World,
  facts?: () => object,
): Promise<TableWriter> {
  if (choice.format !== 'parquet') return openTextTable(file, choice, columns);
  if (isStdout(file) && process.stdout.isTTY) {
    throw new InputError('Parquet is not text, so it cannot go to a terminal. Add -o FILE.parquet, or --format csv.');
  }
  const { openParquet } = await import('../formats/parquet.js');
  return openParquet(await openSink(file), columns, world, facts);
}

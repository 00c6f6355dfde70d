import type { Output } from '../../config/world.js';
import { InputError } from '../../errors.js';
import type { Column, Values } from '../row.js';

/** Turns rows into lines, each ending in LF. */
export interface TextFormat {
  header(columns: readonly Column[]): string;
  liner(columns: readonly Column[]): (values: Values) => string;
}

export interface FormatChoice {
  format: Output['format'];
  gzip: boolean;
}

const EXTENSIONS: [RegExp, Output['format']][] = [
  [/\.csv(\.gz)?$/i, 'csv'],
  [/\.(ndjson|jsonl)(\.gz)?$/i, 'ndjson'],
  [/\.parquet(\.gz)?$/i, 'parquet'],
];

/** The flag wins, then the file's extension, then the fallback. */
export function chooseFormat(
  file: string | undefined,
  flag: Output['format'] | undefined,
  fallback: Output['format'],
): FormatChoice {
  const format = flag ?? EXTENSIONS.find(([pattern]) => pattern.test(file ?? ''))?.[1] ?? fallback;
  const gzip = /\.gz$/i.test(file ?? '');
  if (gzip && format === 'parquet')
    throw new InputError(`${file}: Parquet is compressed already. Leave out the ".gz".`);
  return { format, gzip };
}

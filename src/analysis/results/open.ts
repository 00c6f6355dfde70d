import { InputError } from '../../errors.js';
import { statOf } from '../../tables/files/files.js';
import { withTable } from '../../tables/read/open.js';
import { claimsBeside, claimsWithin } from './claims.js';
import type { Source, Warn } from './source.js';

/** Opens a table of results, or stdin for `-`, for as long as `use` takes. */
export async function withResults<T>(file: string, warn: Warn, use: (source: Source) => Promise<T>): Promise<T> {
  if (file === '-' && process.stdin.isTTY) {
    throw new InputError('No table to read. Name a file of results, or pipe in `trophic run` or `trophic sweep`.');
  }
  return withTable(file, { warn }, (table) =>
    use({ ...table, claims: claimsBeside(file, warn) ?? claimsWithin(table.about, table.name) }),
  );
}

/** The files that reading a table touches, which no output may replace. */
export function inputsOf(file: string): string[] {
  if (file === '-') return statOf('/dev/stdin')?.isFile() ? ['/dev/stdin'] : [];
  return [file, `${file}.meta.json`];
}

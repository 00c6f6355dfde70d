import { InputError } from '../../errors.js';
import { statOf } from '../../tables/files/files.js';
import { nameOf } from '../../tables/read/bytes.js';
import { withTable } from '../../tables/read/open.js';
import { type Batch, type Source, unread } from '../../tables/read/source.js';
import type { Row, Value } from '../../tables/row.js';
import { warn } from '../../warn.js';
import { type Claims, claimsBeside, claimsWithin } from './claims.js';
import { openResults, type Reading, type Results } from './results.js';

/** A file, `-` for stdin, or rows such as the library gives. */
export type Input = string | Iterable<Row> | AsyncIterable<Row>;

const BATCH_ROWS = 2000;

/** Opens a table of results for as long as `use` takes. */
export async function withResults<T>(
  input: Input,
  reading: Reading,
  use: (results: Results) => Promise<T>,
): Promise<T> {
  if (typeof input !== 'string') {
    return withRows(input, async (table) => use(await openResults(table, undefined, reading)));
  }
  return withInput(input, async (table) => use(await openResults(table, claimsOf(input, table), reading)));
}

/** What the meta file of a table says, or else the table itself. */
export function claimsOf(input: string, table: Source): Claims | undefined {
  return claimsBeside(input) ?? claimsWithin(table);
}

/** Opens a file or stdin, whose header has one of the `known` columns, for as long as `use` takes. */
export async function withInput<T>(input: string, use: (table: Source) => Promise<T>, known = ['tick']): Promise<T> {
  if (input === '-' && process.stdin.isTTY) {
    throw new InputError('No table to read. Name a file of results, or pipe in `trophic run` or `trophic sweep`.');
  }
  const isKnown = (name: string): boolean => known.includes(name.toLowerCase());
  const onGuess = (): void =>
    warn(
      `${nameOf(input)} is not UTF-8, so it is read as Windows-1252. If a name looks wrong, save the table as UTF-8.`,
    );
  return withTable(input, { isKnown, onGuess }, use);
}

/** The files that reading a table touches, which no output may replace. */
export function inputsOf(file: string): string[] {
  if (file === '-') return statOf('/dev/stdin')?.isFile() ? ['/dev/stdin'] : [];
  return [file, `${file}.meta.json`];
}

async function withRows<T>(rows: Exclude<Input, string>, use: (table: Source) => Promise<T>): Promise<T> {
  const header: string[] = [];
  async function* read(): AsyncGenerator<Batch> {
    let cells: Value[][] = [];
    let count = 0;
    const batch = (first = count - cells.length + 1): Batch => ({
      rows: cells,
      place: (i) => `rows: row ${first + i}`,
    });
    for await (const row of rows) {
      if (typeof row !== 'object' || row === null) {
        throw new InputError(`rows: row ${count + 1} is not an object with a value for each column.`);
      }
      if (count++ === 0) header.push(...Object.keys(row));
      if (cells.push(header.map((name) => cellOf(row[name]))) < BATCH_ROWS) continue;
      yield batch();
      cells = [];
    }
    if (cells.length > 0) yield batch();
  }
  const batches = read();
  try {
    const first = await batches.next();
    if (first.done) throw new InputError('rows: there are none.');
    return await use({ name: 'rows', header, batches: unread(first.value, batches), pointIsDecimal: true });
  } finally {
    // Ends the threads of a sweep whose rows were refused.
    await batches.return(undefined);
  }
}

function cellOf(value: unknown): Value {
  if (typeof value === 'number') return Number.isNaN(value) ? null : value;
  return value === null || value === undefined ? null : String(value);
}

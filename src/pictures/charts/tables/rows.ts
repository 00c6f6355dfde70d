import { InputError } from '../../../errors.js';
import { isAmbiguous, isMissing, NumberReader, whyNoNumber } from '../../../tables/read/cells.js';
import { type Source, unread } from '../../../tables/read/source.js';

/** One row of a table. The object is reused. */
export interface Cells {
  /** NaN where the cell is empty. */
  number(column: string): number;
  /** For a cell that has to be there. */
  text(column: string): string;
  whole(column: string): number;
}

/** A plain table that is no run or sweep, with its header tidied. */
export interface Rows extends Pick<Source, 'name' | 'about'> {
  file: string;
  columns: string[];
  /** Those that have numbers, or nothing, in the first rows. */
  numeric: string[];
  read(visit: (cells: Cells) => void): Promise<void>;
}

/** The names in a header, with the `known` ones in their own spelling. */
export function namesIn({ header }: Source, known: readonly string[]): string[] {
  return header.map(
    (text) => known.find((name) => name === text.trim().toLowerCase().replace(/[ .-]/g, '_')) ?? text.trim(),
  );
}

export async function openRows(file: string, source: Source, known: readonly string[]): Promise<Rows> {
  const { name, about } = source;
  const columns = namesIn(source, known);
  const twice = columns.find((column, at) => column !== '' && columns.indexOf(column) < at);
  if (twice) throw new InputError(`${name}: there are two columns named "${twice}".`);
  const first = await source.batches.next();
  if (first.done) throw new InputError(`${name}: this table has a header but no rows.`);
  const sample = first.value.rows;
  const numbers = new NumberReader(source.pointIsDecimal, sample);
  const places = new Map(columns.map((column, at) => [column, at]));
  const numeric = columns.filter((column, at) => {
    const filled = sample.map((row) => row[at]).filter((cell) => !isMissing(cell));
    const hasNumber = filled.some((cell) => isAmbiguous(cell) || numbers.read(cell, false) !== undefined);
    return !/^(|Unnamed: \d+)$/.test(column) && (hasNumber || filled.length === 0);
  });

  const read: Rows['read'] = async (visit) => {
    for await (const { rows, place } of unread(first.value, source.batches)) {
      let row = 0;
      const cellOf = (column: string): Parameters<typeof whyNoNumber>[0] => rows[row][places.get(column) ?? -1];
      const refuse = (column: string): never => {
        throw new InputError(`${place(row)}: column "${column}": ${whyNoNumber(cellOf(column))}`);
      };
      const cells: Cells = {
        number: (column) => numbers.read(cellOf(column), false) ?? refuse(column),
        text: (column) => String(cellOf(column) ?? '').trim() || refuse(column),
        whole: (column) =>
          (isMissing(cellOf(column)) ? undefined : numbers.read(cellOf(column), true)) ?? refuse(column),
      };
      for (; row < rows.length; row++) visit(cells);
    }
  };
  return { name, file, about, columns, numeric, read };
}

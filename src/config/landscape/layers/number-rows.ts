import { isSameFloat } from '../../../rasters/raster.js';
import { isAmbiguous, NumberReader, whyNoNumber } from '../../../tables/read/cells.js';
import { show } from '../../problem.js';
import { isNoValue, MapError, type MapRow, numberIn } from '../maps/legend.js';

export type Cells = (number | null)[][];

const PLAIN = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const WORDS: Record<string, number | null> = { true: 1, false: 0, null: null, none: null, '~': null, '.nan': null };

/** What a word stands for, if it is one for no data, or for yes or no. */
export function meaningOfWord(word: string): number | null | undefined {
  if (isNoValue(word)) return null;
  return Object.hasOwn(WORDS, word.toLowerCase()) ? WORDS[word.toLowerCase()] : undefined;
}

export function checkWidths(cells: readonly unknown[][], lineOf: (y: number) => number): void {
  const widths = cells.map((row) => row.length);
  const usual = widths.length > 2 ? widths.toSorted((a, b) => a - b)[widths.length >> 1] : widths[0];
  if (!usual) throw new MapError('there are no numbers in it.', cells.length > 0 ? lineOf(0) : 1);
  const y = widths.findIndex((width) => width !== usual);
  if (y < 0) return;
  const found = `${widths[y]} ${widths[y] === 1 ? 'cell' : 'cells'}`;
  throw new MapError(`this row has ${found}, but row ${widths.indexOf(usual) + 1} has ${usual}.`, lineOf(y));
}

/** The numbers in rows of words. `noData` is a raster's mark for a cell without any. */
export function numbersIn(rows: readonly MapRow[], noData?: number, delimiter?: string): Cells {
  let reader: NumberReader | undefined;
  const read = (word: string): number | null | undefined => {
    // Between semicolons, 1.200 may be a thousand and more.
    if (PLAIN.test(word) && !(delimiter === ';' && isAmbiguous(word))) return Number(word) + 0;
    const meaning = meaningOfWord(word);
    if (meaning !== undefined) return meaning;
    if ((delimiter === ';' || noData !== undefined) && !word.includes('.')) return numberIn(word);
    reader ??= new NumberReader(
      false,
      rows.slice(0, 100).map(({ symbols }) => symbols().slice(0, 1000)),
    );
    return reader.read(word, false);
  };
  const cells = rows.map(({ line, symbols }) =>
    symbols().map((word, x) => {
      const value = read(word);
      if (value === null || Number.isNaN(value)) return null;
      if (value !== undefined && noData !== undefined && isSameFloat(value, noData)) return null;
      if (Number.isFinite(value)) return value as number;
      const why = value === undefined ? whyNoNumber(word) : `${show(word)} is too large.`;
      const advice = word.length === 1 ? ' A layer holds numbers, with NA where there is no data.' : '';
      throw new MapError(`cell ${x + 1} of this row: ${why}${advice}`, line);
    }),
  );
  checkWidths(cells, (y) => rows[y].line);
  return cells;
}

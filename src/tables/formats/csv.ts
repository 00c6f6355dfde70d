import { InputError } from '../../errors.js';
import { warn } from '../../warn.js';
import { Splitter } from '../read/delimited.js';
import { COMMENT, findHeader, MARK } from '../read/header.js';
import type { Batch, Lines, Reading } from '../read/source.js';
import type { Value } from '../row.js';
import type { RowReader, TextFormat } from './interface.js';

/** Besides CSV's own marks, what a reader might trim away or take for another kind of separator. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^$/;
/** A line with nothing in its cells, or one that may be a comment. */
const IDLE = /^[\s,;|"]*$|^\s*"?#/;
const SPREADSHEET_ERROR = /^\s*"?(#N\/A|#[\p{Lu}\d/]+[!?])/u;
const COLOR = /^#([\da-f]{3}){1,2}\b/i;

function cell(value: Value): string {
  if (typeof value === 'number') return `${value}`;
  if (value === null) return '';
  return NEEDS_QUOTES.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function line(values: readonly Value[]): string {
  let text = cell(values[0]);
  for (let i = 1; i < values.length; i++) text += `,${cell(values[i])}`;
  return `${text}\n`;
}

/** `cellsOf` gives `undefined` for a line that ends no row. */
function batchOf(
  { first, lines }: Lines,
  name: string,
  splitter: Splitter,
  cellsOf: (text: string, number: number) => string[] | undefined,
): Batch {
  const rows: string[][] = [];
  const numbers: number[] = [];
  for (let i = 0; i < lines.length; i++) {
    const cells = cellsOf(lines[i], first + i);
    if (!cells) continue;
    rows.push(cells);
    numbers.push(splitter.line);
  }
  return { rows, place: (row) => `${name}:${numbers[row]}` };
}

function verbatimReader({ lines }: Lines, name: string, { verbatim }: Reading): RowReader {
  const top = new Splitter(',', name, 'cells');
  let header: string[] | undefined;
  let end = 0;
  while (!header && end < lines.length) header = top.next(lines[end], ++end);
  const splitter = new Splitter(',', name, verbatim);
  return {
    heading: { name, header: header ?? [], pointIsDecimal: true },
    rows: (block) => batchOf(block, name, splitter, (text, at) => (at > end ? splitter.next(text, at) : undefined)),
  };
}

function reader(start: Lines, name: string, { isKnown, holdsText }: Reading): RowReader | undefined {
  const layout = findHeader(start.lines, isKnown);
  if (!layout) return undefined;
  const { delimiter } = layout;
  const { cells: header } = layout.header;
  const [line, end] = [layout.header.line, layout.header.end].map((at) => start.first + at - 1);
  const headerText = start.lines[layout.header.line - 1];
  const splitter = new Splitter(delimiter, name);
  const mayStartWithHash = holdsText?.(header[0]) ?? false;

  /** What a line that looks idle holds as a row, if anything. */
  function rowIn(text: string, at: number): string | undefined {
    const error = SPREADSHEET_ERROR.exec(text)?.[1];
    if (error && !mayStartWithHash) {
      warn(
        `${name}:${at}: this row is left out as a comment, since it starts with ${error}; correct that cell to have it read.`,
        `error ${name}`,
      );
    }
    const isRow = COMMENT.test(text) && !/^\s*#( |$)/.test(text) && (header.length === 1 || text.includes(delimiter));
    if (!mayStartWithHash || !isRow) return undefined;
    if (COLOR.test(text) || !MARK.test(text)) return text;
    warn(
      `${name}:${at}: this row is read although it starts with "#", so add a space after that if it is a comment.`,
      `# ${name}`,
    );
    return text.slice(1);
  }

  function cellsOf(given: string, at: number): string[] | undefined {
    // Tables that were joined with `cat` repeat their header.
    if (at <= end || (given === headerText && !splitter.isOpen)) return undefined;
    const text = IDLE.test(given) && !splitter.isOpen ? rowIn(given, at) : given;
    const cells = text === undefined ? undefined : splitter.next(text, at);
    if (cells && cells.length > header.length && cells.slice(header.length).some((cell) => cell.trim() !== '')) {
      const advice =
        delimiter === ',' ? ' If that is a decimal comma, write a point, or separate the cells with ";".' : '';
      throw new InputError(
        `${name}:${splitter.line}: this row has ${cells.length} cells, but the header has ${header.length}.${advice}`,
      );
    }
    return cells;
  }

  return {
    heading: { name, header, line, pointIsDecimal: delimiter === ',', commaIsDecimal: delimiter === ';' },
    rows: (block) => batchOf(block, name, splitter, cellsOf),
    end: () => splitter.end(),
  };
}

export const csv: TextFormat = {
  title: 'CSV',
  extensions: ['csv'],
  isText: true,
  header: (columns) => line(columns.map(({ name }) => name)),
  liner: () => line,
  reader: (start, name, reading) => (reading.verbatim ? verbatimReader : reader)(start, name, reading),
};

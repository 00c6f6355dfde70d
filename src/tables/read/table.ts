import { createRequire } from 'node:module';
import { InputError } from '../../errors.js';
import { parseNumber } from '../../text/number.js';

export interface TableRow {
  /** Its line in the file, from 1. */
  line: number;
  /** Without padding. */
  cells: string[];
}

export interface Table {
  file: string;
  /** Has no empty name, and none twice. */
  header: TableRow;
  /** Each has as many cells as the header. A cell may be empty. */
  rows: TableRow[];
  /** Read a cell with `parseNumber(cell, decimalComma)`. */
  decimalComma: boolean;
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
/** How far down the header may be. */
const TOP_ROWS = 30;

/** The rows of delimited text that hold anything. Throws an InputError if a quote is never closed. */
export function splitRows(text: string, delimiter: string, file: string, most?: number): TableRow[] {
  // Loaded on demand, since most worlds name no table.
  const { parse }: typeof import('csv-parse/sync') = createRequire(import.meta.url)('csv-parse/sync');
  const isSpaced = delimiter === ' ';
  // Padding goes first, since a quote counts only at the very start of a cell.
  const padding = isSpaced ? /^ +| +$|(?<= ) +/gm : new RegExp(`(?<=^|[${delimiter}]) +| +(?=$|[${delimiter}])`, 'gm');
  const bare = text.replace(new RegExp(`("[^"\\n]*")|${padding.source}`, 'gm'), '$1');
  const rows: TableRow[] = [];
  let line = 1;
  try {
    const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, to: most };
    for (const record of parse(bare, options)) {
      const cells = record.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
      line += record.join('').split('\n').length;
    }
  } catch {
    const open = text.split('\n').findIndex((row) => row.split('"').length % 2 === 0);
    throw new InputError(`${file}:${open + 1}: a quote is opened here and never closed.`);
  }
  return rows;
}

function filled(row: TableRow): number {
  return row.cells.filter((cell) => cell !== '').length;
}

interface Layout {
  delimiter: string;
  headerLine: number;
  score: number;
}

/** The header is the row with the most known names. Failing that, it is the first that is as wide as the data. */
function layoutWith(delimiter: string, top: string, isKnown: (name: string) => boolean): Layout {
  let rows: TableRow[];
  try {
    rows = splitRows(top, delimiter, '', TOP_ROWS);
  } catch {
    // An open quote is reported once the delimiter is known.
    rows = splitRows(top.replaceAll('"', ''), delimiter, '', TOP_ROWS);
  }
  const width = Math.max(...rows.slice(-2).map(filled));
  const known = rows.map((row) => row.cells.filter((cell) => /\p{L}/u.test(cell) && isKnown(cell)).length);
  const most = Math.max(0, ...known);
  const candidates = rows.filter((_, i) => known[i] === most);
  const header =
    candidates.find((row) => filled(row) >= width - 1 && (filled(row) > 1 || width === 1)) ?? candidates[0];
  const below = rows.filter((row) => row.line > header.line);
  const isEven = below.every((row) => [0, 1].includes(row.cells.length - header.cells.length));
  // Spaces also part the words of a title or a name, so they have to earn their place.
  const isSplit = header !== undefined && filled(header) > 1 && (delimiter !== ' ' || isEven);
  const isAllKnown = header !== undefined && most > 0 && most === filled(header);
  const cells = below.flatMap((row) => row.cells);
  const numeric = cells.filter((cell) => parseNumber(cell, true) !== undefined).length / (cells.length + 1);
  const score = delimiter === ' ' && !isEven ? -1 : most * 4 + Number(isAllKnown) * 2 + Number(isSplit) + numeric;
  return { delimiter, headerLine: header?.line ?? 0, score };
}

/** R and pandas number their rows in a first column, which has an empty name or none at all. */
function dropRowNames(header: TableRow, rows: TableRow[], lines: string[], delimiter: string): void {
  const isUnnamed = /^(|Unnamed: 0|\.\.\.1)$/.test(header.cells[0]);
  const isNameless = (row: TableRow): boolean =>
    row.cells.length === header.cells.length + 1 &&
    row.cells.at(-1) !== '' &&
    // Unless R's quotes say otherwise, the extra cell in 1,5 is as likely to come from a decimal comma.
    (lines[row.line - 1].startsWith('"') || (delimiter !== ',' && /^\d+$/.test(row.cells[0])));
  const isNumbering = (): boolean => new Set(rows.map((row) => row.cells[0])).size === rows.length;
  if (!isUnnamed && !(rows.length > 0 && rows.every(isNameless) && isNumbering())) return;
  for (const row of isUnnamed ? [header, ...rows] : rows) row.cells.shift();
}

/** Drops the columns that are empty from top to bottom, and makes every row as wide as the header. */
function square(file: string, header: TableRow, rows: TableRow[], delimiter: string): void {
  const kept = [...header.cells.keys()].filter((i) => header.cells[i] !== '');
  const twice = header.cells.find((name, i) => name !== '' && header.cells.indexOf(name) < i);
  if (twice) throw new InputError(`${file}:${header.line}: the column "${twice}" is given twice.`);
  for (const row of rows) {
    const stray = row.cells.findIndex((cell, i) => cell !== '' && !header.cells[i]);
    if (stray >= 0) {
      const advice = delimiter === ',' ? ' If that is a decimal comma, write a point, or part the cells with ";".' : '';
      throw new InputError(
        `${file}:${row.line}: "${row.cells[stray]}" is in column ${stray + 1}, which has no name.${advice}`,
      );
    }
    if (kept.length !== row.cells.length || kept.length !== header.cells.length)
      row.cells = kept.map((i) => row.cells[i] ?? '');
  }
  header.cells = kept.map((i) => header.cells[i]);
}

/** 1,234 alone could be either, so it counts only between semicolons, where commas are always decimal. */
function hasDecimalCommas(rows: TableRow[], delimiter: string): boolean {
  const isDecimal = (cell: string): boolean =>
    cell.includes(',') &&
    parseNumber(cell, true) !== undefined &&
    (delimiter === ';' || !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell));
  return rows.some((row) => row.cells.some(isDecimal));
}

/** Reads a table as R, NumPy or a spreadsheet saves it. `isKnown` tells a column's name, to find the header by. */
export function parseTable(given: string, file: string, isKnown: (name: string) => boolean = () => false): Table {
  const declared = /^"?sep=(.)"?$/im.exec(given.slice(0, 10));
  // NumPy writes its header as a comment, so comments lose their mark until the header has been found.
  const lines = (declared ? given.slice(declared[0].length) : given).split('\n');
  const text = lines.map((line) => line.replace(/^#( |(?=\p{L}+[.,;\s]))/u, '')).join('\n');
  const top = text.slice(0, 1 << 17);
  const layouts = (declared ? [declared[1]] : DELIMITERS).map((delimiter) => layoutWith(delimiter, top, isKnown));
  const layout = layouts.reduce((best, next) => (next.score > best.score ? next : best));
  const read = (delimiter: string): TableRow[] =>
    splitRows(text, delimiter, file).filter(
      ({ line }) => line === layout.headerLine || (line > layout.headerLine && !lines[line - 1].startsWith('# ')),
    );
  let [header, ...rows] = read(layout.delimiter);
  if (!header) throw new InputError(`${file}: the table is empty. It needs a header, and then the rows.`);
  const isLoneColumn = header.cells.length === 1 && layout.delimiter === ',';
  if (isLoneColumn && rows.every(({ line }) => parseNumber(lines[line - 1], true) !== undefined)) {
    [header, ...rows] = read(';');
  }
  dropRowNames(header, rows, lines, layout.delimiter);
  square(file, header, rows, layout.delimiter);
  rows = rows.filter((row) => filled(row) > 0);
  return { file, header, rows, decimalComma: hasDecimalCommas(rows, layout.delimiter) };
}

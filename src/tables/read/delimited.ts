import { createRequire } from 'node:module';
import { InputError } from '../../errors.js';

/** A quoted cell that has not closed after this many lines never will. */
const TALLEST_CELL = 100_000;

export interface TextRow {
  /** Its first line and its last, from 1. */
  line: number;
  end: number;
  cells: string[];
}

/** Splits lines into cells. A quoted cell may run on over several lines. */
export class Splitter {
  /** The line on which the latest row began. */
  line = 0;
  private open: string[] = [];

  constructor(
    private readonly delimiter: string,
    private readonly name: string,
    private readonly verbatim?: 'cells' | 'lines',
  ) {}

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  /** Gives `undefined` while a quoted cell is still open. */
  next(line: string, number: number): string[] | undefined {
    const { open, isOpen } = this;
    if (!isOpen) this.line = number;
    let cells: string[] | undefined;
    if (!isOpen || line.includes('"')) cells = this.split(isOpen ? [...open, line].join('\n') : line);
    if (cells && isOpen) this.open = [];
    if (!cells && open.push(line) > TALLEST_CELL && !this.verbatim) this.end();
    return cells;
  }

  end(): void {
    if (this.isOpen) throw new InputError(`${this.name}:${this.line}: a quote opens here and never closes.`);
  }

  private split(text: string): string[] | undefined {
    const { delimiter, verbatim } = this;
    const hasQuotes = text.includes('"');
    if (verbatim && hasQuotes && text.split('"').length % 2 === 0) return undefined;
    if (verbatim === 'lines') return [text];
    const bare = verbatim || !text.includes(' ') ? text : unpadded(text, delimiter);
    const pieces = bare.split(delimiter);
    // Setting up the parser costs far more than a line does, so it gets only lines where quotes hide something.
    return hasQuotes ? (unquote(pieces, delimiter) ?? parseLine(bare, delimiter)) : pieces;
  }
}

const paddings = new Map<string, RegExp>();

/** A quote counts only at the very start of a cell, so the spaces around cells have to go first. */
function unpadded(text: string, delimiter: string): string {
  let padding = paddings.get(delimiter);
  if (!padding) {
    const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const spaces = delimiter === ' ' ? '^ +| +$|(?<= ) +' : `(?<=^|${mark}) +| +(?=$|${mark})`;
    padding = new RegExp(`("[^"]*")|${spaces}`, 'g');
    paddings.set(delimiter, padding);
  }
  return text.replace(padding, '$1');
}

/** Joins the pieces of plainly quoted cells, such as `"[5,10]"`. Gives up on any quote within a cell. */
function unquote(pieces: string[], delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let i = 0; i < pieces.length; i++) {
    let cell = pieces[i];
    if (cell.startsWith('"')) {
      while (cell.length < 2 || !cell.endsWith('"')) {
        if (++i === pieces.length) return undefined;
        cell += delimiter + pieces[i];
      }
      cell = cell.slice(1, -1);
    }
    if (cell.includes('"')) return undefined;
    cells.push(cell);
  }
  return cells;
}

let parser: typeof import('csv-parse/sync') | undefined;

function parseLine(text: string, delimiter: string): string[] | undefined {
  parser ??= createRequire(import.meta.url)('csv-parse/sync') as typeof import('csv-parse/sync');
  try {
    return parser.parse(text, { delimiter, relax_quotes: true, record_delimiter: '\0\0' })[0];
  } catch {
    return undefined;
  }
}

/** The rows of some lines, trimmed, but for blank lines. Throws an InputError if a quote is never closed. */
export function* splitRows(lines: readonly string[], delimiter: string, name: string): Generator<TextRow> {
  const splitter = new Splitter(delimiter, name);
  for (const [i, text] of lines.entries()) {
    const cells = splitter.next(text, i + 1);
    if (cells && text !== '') yield { line: splitter.line, end: i + 1, cells: cells.map((cell) => cell.trim()) };
  }
  splitter.end();
}

export function filled({ cells }: TextRow): number {
  return cells.filter((cell) => cell !== '').length;
}

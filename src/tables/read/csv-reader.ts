import { parse } from 'csv-parse/sync';
import { InputError } from '../../errors.js';
import type { Lines } from './lines.js';
import { type Batch, type Source, unread } from './source.js';

const DELIMITERS = [',', ';', '\t', '|', ' '];
/** A line with nothing in its cells, or a comment. */
const IDLE = /^[\s,;|"]*$|^\s*"?#/;
/** A quoted cell that has not closed after this many lines never will. */
const TALLEST_CELL = 1000;

/** Opens delimited text. Its header is the first line with a `tick` cell, which also shows the delimiter. */
export async function readCsv(start: Lines, rest: AsyncGenerator<Lines>, name: string): Promise<Source> {
  const { at, delimiter, header } = findHeader(start.lines);
  const blocks = unread({ first: start.first + at + 1, lines: start.lines.slice(at + 1) }, rest);
  const headerLine = start.lines[at];
  // R's write.table numbers the rows in a first column that has no name at all.
  const top = start.lines[at + 1] ?? '';
  if (/^"\d+"/.test(top) && splitCells(top, delimiter)?.length === header.length + 1) header.unshift('');

  async function* batches(): AsyncGenerator<Batch> {
    let open: string[] = [];
    let openAt = 0;
    for await (const { first, lines } of blocks) {
      const rows: string[][] = [];
      const numbers: number[] = [];
      for (const [i, line] of lines.entries()) {
        // Tables that were joined with `cat` repeat their header.
        if (open.length === 0 && (IDLE.test(line) || line === headerLine)) continue;
        if (open.length === 0) openAt = first + i;
        const cells = splitCells(open.length > 0 ? [...open, line].join('\n') : line, delimiter);
        if (!cells) {
          if (open.push(line) > TALLEST_CELL) throw unclosed(name, openAt);
          continue;
        }
        if (open.length > 0) open = [];
        if (cells.length > header.length && cells.slice(header.length).some((cell) => cell.trim() !== '')) {
          throw new InputError(
            `${name}:${openAt}: this row has ${cells.length} cells, but the header has ${header.length}.`,
          );
        }
        rows.push(cells);
        numbers.push(openAt);
      }
      if (rows.length > 0) yield { rows, place: (row) => `${name}:${numbers[row]}` };
    }
    if (open.length > 0) throw unclosed(name, openAt);
  }

  return { name, header, batches: batches(), pointIsDecimal: delimiter === ',' };
}

function unclosed(name: string, line: number): InputError {
  return new InputError(`${name}:${line}: a quote opens here and never closes.`);
}

/** Without a `tick` anywhere it gives the first line, so that the message can say what the file has instead. */
function findHeader(lines: string[]): { at: number; delimiter: string; header: string[] } {
  const isTick = (cell: string): boolean => cell.trim().toLowerCase() === 'tick';
  for (const delimiter of DELIMITERS) {
    for (const [at, line] of lines.entries()) {
      const header = /tick/i.test(line) && !IDLE.test(line) ? splitCells(line, delimiter) : undefined;
      if (header && header.length > 1 && header.some(isTick)) return { at, delimiter, header };
    }
  }
  const at = Math.max(
    0,
    lines.findIndex((line) => !IDLE.test(line)),
  );
  const delimiter = DELIMITERS.find((mark) => lines[at].includes(mark)) ?? ',';
  return { at, delimiter, header: splitCells(lines[at], delimiter) ?? [lines[at]] };
}

/** Gives `undefined` while a quoted cell is still open. */
function splitCells(line: string, delimiter: string): string[] | undefined {
  // Setting up the parser costs far more than a line does, so it gets only lines where quotes hide something.
  const pieces = delimiter === ' ' ? line.trim().split(/ +/) : line.split(delimiter);
  if (!line.includes('"')) return pieces;
  const cells = unquote(pieces, delimiter);
  if (cells) return cells;
  try {
    return parse(line, { delimiter, relax_quotes: true, trim: true, record_delimiter: '\0' })[0];
  } catch {
    return undefined;
  }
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

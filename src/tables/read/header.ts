import { parseNumber } from '../../text/number.js';
import { isMissing } from './cells.js';
import { filled, splitRows, type TextRow } from './delimited.js';

const DELIMITERS = [',', ';', '\t', '|', ' '];
/** How many rows are weighed at a time. */
const WINDOW = 30;
/** What one known name adds to a score. All else together adds less. */
const KNOWN = 4;

export const COMMENT = /^\s*"?#/;
/** What a word starts with when it has been commented out. */
export const MARK = /^#( |(?=\p{L}+[.,;\s]))/u;
/** Excel's way to name the delimiter. */
export const DECLARED = /^"?sep=(.)"?$/i;
/** What R, pandas and readr call a first column of row names. */
export const ROW_NAMES = /^(|Unnamed: 0|\.\.\.1)$/;

export interface Layout {
  delimiter: string;
  header: TextRow;
  score: number;
}

type IsKnown = (name: string) => boolean;

/** An open quote is reported when the rows are read, since by then the delimiter is known. */
function someRows(lines: readonly string[], delimiter: string, skip: number, most: number): TextRow[] {
  const rows: TextRow[] = [];
  try {
    for (const row of splitRows(lines.slice(skip), delimiter, '')) {
      if (filled(row) > 0 && rows.push({ ...row, line: row.line + skip, end: row.end + skip }) === most) break;
    }
    return rows;
  } catch {
    const unquoted = lines.map((line, i) => (i < (rows.at(-1)?.end ?? 0) ? line : line.replaceAll('"', '')));
    return someRows(unquoted, delimiter, skip, most);
  }
}

/** The header is the row with the most known names. Failing that, it is the first that is as wide as the data. */
function layoutOf(rows: TextRow[], delimiter: string, isKnown: IsKnown): Layout[] {
  const width = Math.max(...rows.slice(-2).map(filled));
  const known = rows.map((row) => row.cells.filter((cell) => /\p{L}/u.test(cell) && isKnown(cell)).length);
  const most = Math.max(0, ...known);
  const candidates = rows.filter((_, i) => known[i] === most);
  // Above row names and one column, or one with decimal commas, a header has one word. A title has no numbers below it.
  const isNumeric = (row?: TextRow): boolean => !!row?.cells.every((cell) => parseNumber(cell, true) !== undefined);
  const isWide = (row: TextRow): boolean =>
    filled(row) > 1 || width === 1 || row.cells[0] === '' || isNumeric(rows[rows.indexOf(row) + 1]);
  // Above a lone column, only an empty line sets a title apart from the header.
  const isWord = (row?: TextRow): boolean => !!row && /^\p{L}/u.test(row.cells[0]) && !isMissing(row.cells[0]);
  const apart = rows.find((row, i) => i > 0 && row.line > rows[i - 1].end + 1 && isWord(row) && !isWord(rows[i + 1]));
  const isLone = width === 1 && most === 0 && apart && rows.slice(0, rows.indexOf(apart)).every(isWord);
  const header = isLone ? apart : (candidates.find((row) => filled(row) >= width - 1 && isWide(row)) ?? candidates[0]);
  if (!header) return [];
  const below = rows.filter((row) => row.line > header.line);
  // Spaces also part the words of a title or a name, so they have to earn their place.
  if (delimiter === ' ' && !below.every((row) => [0, 1].includes(row.cells.length - header.cells.length))) {
    return [{ delimiter, header, score: most > 0 ? KNOWN - 1 : -1 }];
  }
  const isAllKnown = most > 0 && most === filled(header);
  const cells = below.flatMap((row) => row.cells.slice(0, 100));
  const numeric = cells.filter((cell) => parseNumber(cell, true) !== undefined).length / (cells.length + 1);
  return [{ delimiter, header, score: most * KNOWN + Number(isAllKnown) * 2 + Number(filled(header) > 1) + numeric }];
}

function bestLayout(lines: readonly string[], isKnown: IsKnown): Layout | undefined {
  const declared = DECLARED.exec(lines[0])?.[1];
  // NumPy writes its header as a comment, so the comments are tried too, without their marks.
  const texts = [lines.map((line) => (COMMENT.test(line) ? '' : line))];
  if (lines.some((line) => COMMENT.test(line))) texts.unshift(lines.map((line) => line.replace(MARK, '')));
  let best: Layout | undefined;
  for (let skip = declared ? 1 : 0; skip < lines.length && !(best && best.score >= KNOWN); skip += WINDOW) {
    const isTop = best === undefined;
    for (const text of texts) {
      for (const delimiter of declared ? [declared] : DELIMITERS) {
        for (const next of layoutOf(someRows(text, delimiter, skip, WINDOW), delimiter, isKnown)) {
          // A comment may well name the columns of the header below it.
          const isRival = best && best.score >= KNOWN && COMMENT.test(lines[best.header.line - 1]);
          const edge = isRival && !COMMENT.test(lines[next.header.line - 1]) ? 0.5 : 0;
          if (!best || (next.score + edge > best.score && (isTop || next.score >= KNOWN))) best = next;
        }
      }
    }
  }
  return best;
}

/** Finds the header and the delimiter in the first lines of a table as R, NumPy or a spreadsheet saves it. */
export function findHeader(lines: readonly string[], isKnown: IsKnown = () => false): Layout | undefined {
  const answers = new Map<string, boolean>();
  const layout = bestLayout(lines, (name) => answers.get(name) ?? !!answers.set(name, isKnown(name)).get(name));
  if (!layout) return undefined;
  const { header } = layout;
  const body = lines.map((line, i) => (i < header.end || COMMENT.test(line) ? '' : line));
  const isLoneColumn = header.cells.length === 1 && layout.delimiter === ',';
  const isNumber = (line: string): boolean => /^[\s,]*$/.test(line) || parseNumber(line, true) !== undefined;
  const delimiter = isLoneColumn && body.every(isNumber) ? ';' : layout.delimiter;

  // R's write.table numbers the rows in a first column that has no name at all.
  const rows = someRows(body, delimiter, header.end, WINDOW);
  const isNameless = ({ line, cells }: TextRow): boolean =>
    cells.length === header.cells.length + 1 &&
    cells.at(-1) !== '' &&
    // Unless R's quotes say otherwise, the extra cell in 1,5 is as likely to come from a decimal comma.
    (lines[line - 1].startsWith('"') || (delimiter !== ',' && /^\d+$/.test(cells[0])));
  const isNumbered = rows.length > 0 && /^"\d+"/.test(lines[rows[0].line - 1]);
  // A program that quotes every cell may also end every row with a delimiter.
  const isQuoted = ({ cells, line }: TextRow): boolean => lines[line - 1].includes(`"${cells[1]}"`);
  const hasRowNames =
    !ROW_NAMES.test(header.cells[0]) &&
    (isNumbered
      ? rows[0].cells.length === header.cells.length + 1 && (rows.some(isNameless) || !rows.every(isQuoted))
      : rows.length > 0 && rows.every(isNameless) && new Set(rows.map(({ cells }) => cells[0])).size === rows.length);
  return { ...layout, delimiter, header: hasRowNames ? { ...header, cells: ['', ...header.cells] } : header };
}

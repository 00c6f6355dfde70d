import { splitRows } from '../../tables/read/table.js';
import { parseNumber } from '../../text/number.js';

/** One row of a map, split only when it is wanted, since a raster may have a hundred million cells. */
export interface MapRow {
  /** Its line in the text, or its place in the list, from 1. */
  line: number;
  symbols(): string[];
}

/** What a map's symbols are, as far as reading it depends on that. */
export interface Legend {
  has(symbol: string): boolean;
  /** The symbol for a raster's cells without data. */
  noData: string;
}

export class MapError extends Error {
  override readonly name = 'MapError';
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

// One character as the eye sees it, with its accents or the rest of its emoji.
const CHARACTER = /\S(?:[\p{M}\p{Emoji_Modifier}]|\u200d\S)*/gu;
const RASTER_KEY = /^\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+(\S+)\s*$/i;

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** Symbols are single characters, unless the map is written in longer ones with spaces between, such as `11 41 90`. */
function symbolRows(lines: readonly string[], legend: Legend): MapRow[] {
  const isLong = (word: string): boolean => word.length > 1 && word.match(CHARACTER)?.length !== 1;
  const isCode = (word: string): boolean =>
    legend.has(word) || (/^-?\d+(\.0+)?$/.test(word) && ![...word].every((digit) => legend.has(digit)));
  const inWords = lines.some((line) => {
    if (!/\S\S/.test(line)) return false;
    const words = wordsOf(line);
    return words.some((word) => isLong(word) && (words.length > 1 ? isCode(word) : legend.has(word)));
  });
  const split = inWords ? wordsOf : (line: string): string[] => line.match(CHARACTER) ?? [];
  return lines.flatMap((line, i) => (line.trim() === '' ? [] : [{ line: i + 1, symbols: () => split(line) }]));
}

function rasterRows(lines: readonly string[], legend: Legend): MapRow[] {
  const header = new Map<string, string>();
  let at = 0;
  for (; at < lines.length; at++) {
    const match = RASTER_KEY.exec(lines[at]);
    if (match) header.set(match[1].toLowerCase(), match[2]);
    else if (lines[at].trim() !== '') break;
  }
  const [width, height] = ['ncols', 'nrows'].map((key) => {
    const value = parseNumber(header.get(key) ?? '') ?? 0;
    if (Number.isInteger(value) && value > 0) return value;
    throw new MapError(`a raster's header needs ${key}, as a whole number above 0.`, 1);
  });
  const code = (word: string): string => String(parseNumber(word.replace(',', '.')) ?? word.toLowerCase());
  const noData = code(header.get('nodata_value') ?? '-9999');
  const known = new Map<string, string>();
  const symbolOf = (word: string): string => {
    if (!known.has(word)) known.set(word, code(word) === noData && !legend.has(noData) ? legend.noData : word);
    return known.get(word) as string;
  };
  const body = lines.flatMap((text, i) => (i < at || text.trim() === '' ? [] : [{ text, line: i + 1 }]));
  const counts = body.map(({ text }) => wordsOf(text).length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total !== width * height) {
    const odd = body.length === height ? counts.findIndex((count) => count !== width) : -1;
    if (odd >= 0) throw new MapError(`this row has ${counts[odd]} cells, but ncols is ${width}.`, body[odd].line);
    const message = `the raster has ${total} cells, but ncols x nrows is ${width} x ${height} = ${width * height}.`;
    throw new MapError(message, body.at(-1)?.line ?? at);
  }
  if (counts.every((count) => count === width)) {
    return body.map(({ text, line }) => ({ line, symbols: () => wordsOf(text).map(symbolOf) }));
  }
  // The format lets a row run on over several lines.
  const words = body.flatMap(({ text }) => wordsOf(text));
  const wordLines = body.flatMap(({ line }, i) => Array<number>(counts[i]).fill(line));
  return Array.from({ length: height }, (_, y) => ({
    line: wordLines[y * width],
    symbols: () => words.slice(y * width, (y + 1) * width).map(symbolOf),
  }));
}

function gridRows(text: string, delimiter: string, file: string): MapRow[] {
  const rows = splitRows(text.replace(/^"?sep=."?$/im, ''), delimiter, file);
  for (const { cells } of rows) while (cells.at(-1) === '') cells.pop();
  // R heads its columns V1, V2 and so on. With an empty corner, the first row and column are both only labels.
  const [corner, ...labels] = rows[0]?.cells ?? [];
  const isCount = (from: number): boolean => labels.every((label, i) => label.replace(/^[VX]/, '') === `${from + i}`);
  const hasRowNames = corner === '' && (isCount(0) || isCount(1));
  const body = hasRowNames || (/^[VX]1$/.test(corner) && isCount(2)) ? rows.slice(1) : rows;
  return body.map(({ line, cells }) => ({ line, symbols: () => cells.slice(Number(hasRowNames)) }));
}

/** Rows that are each a text or a list of symbols. */
export function listRows(items: readonly unknown[], legend: Legend): MapRow[] {
  const empty = items.indexOf('');
  if (empty >= 0) throw new MapError('this row is empty. In YAML, a row that starts with "#" needs quotes.', empty + 1);
  const texts = items.map((item) => (Array.isArray(item) ? '' : String(item)));
  const lists = items.flatMap((item, i) =>
    Array.isArray(item) ? [{ line: i + 1, symbols: () => item.map((cell) => String(cell).trim()) }] : [],
  );
  return [...symbolRows(texts, legend), ...lists].sort((a, b) => a.line - b.line);
}

/** Rows of symbols, a CSV grid or an ESRI ASCII raster, whichever the text is. */
export function textRows(text: string, legend: Legend, file: string): MapRow[] {
  const lines = text.split('\n');
  if (RASTER_KEY.test(lines.find((line) => line.trim() !== '') ?? '')) return rasterRows(lines, legend);
  const isGrid = (mark: string): boolean =>
    !legend.has(mark) &&
    lines.filter((line) => line.includes(mark)).length * 2 > lines.filter((line) => line.trim()).length;
  const delimiter = [';', ','].find(isGrid) ?? (isGrid('"') ? ['\t', ' '].find(isGrid) : undefined);
  return delimiter ? gridRows(text, delimiter, file) : symbolRows(lines, legend);
}

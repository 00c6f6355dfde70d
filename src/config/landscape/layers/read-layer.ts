import { InputError } from '../../../errors.js';
import type { Extent, Raster } from '../../../rasters/raster.js';
import { warn } from '../../../warn.js';
import { parseDocument } from '../../read/document.js';
import { delimiterOf, gridRows, withoutTitle } from '../maps/grid.js';
import { openGridFile, withProjection } from '../maps/grid-file.js';
import { Legend, MapError, type MapRow, numberIn, wordsOf } from '../maps/legend.js';
import { isRaster, readRaster } from '../maps/raster.js';
import { type Cells, checkWidths, meaningOfWord, numbersIn } from './number-rows.js';

/** A world holds a layer's cells as plain lists, so that its meta file has them. */
const MOST_CELLS = 50_000_000;
const POINTS = /^\W*(x|lon\w*|east\w*)\W+(y|lat\w*|north\w*)\b/i;

export interface LayerReading {
  cells: Cells;
  /** The line of each row, if they were read from a text. */
  lines?: number[];
  extent?: Extent;
}

interface Setting {
  /** To start a warning with. */
  name: string;
  /** Whether the rows stand in the world file, where nobody's program has added labels. */
  isTyped: boolean;
  /** Whether the layer may well be one cell wide. */
  mayBeColumn: boolean;
}

/** To the reader of grids, every number is a symbol. */
class AnyNumber extends Legend {
  override meaningOf(word: string): string | undefined {
    return numberIn(word) !== undefined || meaningOfWord(word) !== undefined ? word : undefined;
  }
}

const NUMBERS = new AnyNumber([], '');

function readRows(rows: MapRow[], noData?: number, delimiter?: string): LayerReading {
  return { cells: numbersIn(rows, noData, delimiter), lines: rows.map(({ line }) => line) };
}

/** `0110` is four cells, as in a map. `12` above `34` may also be a column of two, which it is if `mayBeColumn`. */
function areDigits(lines: readonly string[], mayBeColumn: boolean): boolean {
  const rows = lines.map((line) => line.trim()).filter((line) => line !== '');
  if (!rows.every((row) => /^\d+$/.test(row))) return false;
  if (rows.some((row) => /^0\d/.test(row))) return true;
  return rows.every((row) => row.length === rows[0].length) && (!mayBeColumn || rows[0]?.length > 21);
}

/** Takes off comments, brackets, and the bars and rules round a Markdown table. A spreadsheet's `#NUM!` is a cell. */
function bare(line: string): string {
  if (/^\s*(#(?!n\/a|[\w/]+[!?]|[#\s\d.,;]*\d[#\s\d.,;]*$)|[|\s:-]*---[|\s:-]*$)/i.test(line)) return '';
  return /[#[\]|]/.test(line) ? line.replace(/\s#\s+\p{L}.*|^[\s[]*\[|\][\s\],]*$|^\s*\|(.*)\|\s*$/gu, '$1') : line;
}

/** Rows on one line, as in `[1, 2], [3, 4]` or MATLAB's `1 2; 3 4`. */
function rowsOnLine(line: string, { isTyped }: Setting): string[] {
  const parts = line.replace(/;\s*\]?\s*$/, '').split(';');
  // In a file, `0,5;1,5` is one row.
  const areRows = parts.every((part) => (isTyped ? /\S[\s,]+\S/ : /\S\s+\S/).test(part));
  return parts.length > 1 && areRows ? parts : line.split(/(?<=\])[\s,]*(?=\[)/);
}

/** A pivot table has coordinates along its top and its left side, and nothing in the corner between them. */
function withoutAxes(reading: LayerReading, name: string): LayerReading {
  const { cells, lines = [] } = reading;
  const isAxis = ([, ...labels]: Cells[number]): boolean => {
    const steps = labels.slice(1).map((label, i) => (label ?? Number.NaN) - (labels[i] ?? Number.NaN));
    return steps.length > 1 && steps.every((step) => Math.abs(step / steps[0] - 1) < 0.01);
  };
  if (cells[0][0] !== null || !isAxis(cells[0]) || !isAxis(cells.map(([first]) => first))) return reading;
  warn(
    `${name}:${lines[0]}: the first row and column are taken for coordinates, so write NA in the empty corner if they are cells.`,
  );
  return { cells: cells.slice(1).map((row) => row.slice(1)), lines: lines.slice(1) };
}

/** The 0,1,2 that pandas puts above a grid is told from cells by their decimal points. */
function withoutPandasHeader(lines: string[], delimiter: string): string[] {
  const top = lines.findIndex((line) => line.trim() !== '');
  const labels = lines[top].trim().split(delimiter);
  if (labels.length < 2 || labels.some((label, i) => label !== `${i}`)) return lines;
  const below = lines.slice(top + 1, top + 100).flatMap((line) => line.trim().split(delimiter));
  const areReal = below.some((cell) => cell !== '') && below.every((cell) => /^$|[.,e]/i.test(cell));
  return areReal ? lines.with(top, '') : lines;
}

function readLines(given: readonly string[], setting: Setting): LayerReading {
  const lines = given.map(bare);
  const top = lines.findIndex((line) => line.trim() !== '');
  if (POINTS.test(lines[top] ?? '')) {
    const advice = 'Make a raster of it: gdal_translate IN.csv OUT.tif, or gdal_grid if the points are scattered.';
    throw new MapError(`this is a table of points, and a layer is a grid with a row for each y. ${advice}`, top + 1);
  }
  const untitled = withoutTitle(lines, NUMBERS);
  const rowsOf = (split: (line: string) => string[]): MapRow[] =>
    untitled.flatMap((line, i) => (line.trim() === '' ? [] : [{ line: i + 1, symbols: () => split(line) }]));
  if (areDigits(untitled, setting.mayBeColumn)) return readRows(rowsOf((line) => [...line.trim()]));
  const tabs = new Set(untitled.filter((line) => line.trim() !== '').map((line) => line.split('\t').length));
  const hasTabs = tabs.size === 1 && !tabs.has(1) && !untitled.some((line) => /[,;]\t|\d +\d/.test(line));
  const delimiter = hasTabs && !untitled.every((line) => /^\s|^$/.test(line)) ? '\t' : delimiterOf(lines, NUMBERS);
  // In `0,5 1,5` the commas are decimal marks.
  const isSpaced = (line: string): boolean => !/[;|]|,\s|\s,|,\S*,/.test(line) && /\S\s+\S/.test(line);
  const hasSpaces = delimiter === ',' && untitled.every((line) => line.trim() === '' || isSpaced(line));
  if (!delimiter || hasSpaces) return readRows(rowsOf((line) => line.match(/(?:[^\s,]|,(?=\S))+/g) ?? []));
  const corner =
    untitled
      .find((line) => line.trim() !== '')
      ?.split(delimiter)[0]
      .trim() ?? '';
  if (setting.isTyped && /[,;]/.test(delimiter) && numberIn(corner) !== undefined) {
    const endsOpen = untitled.every((line) => /(^|[,;])\s*$/.test(line));
    const cellsOf = (line: string): string[] => (endsOpen ? line.replace(/[,;]\s*$/, '') : line).split(delimiter);
    return readRows(
      rowsOf((line) => cellsOf(line).map((cell) => cell.trim())),
      undefined,
      delimiter,
    );
  }
  const rows = gridRows(withoutPandasHeader(lines, delimiter), delimiter, NUMBERS, setting.name);
  const reading = readRows(rows, undefined, delimiter);
  return rows[0].symbols()[0] === '' ? withoutAxes(reading, setting.name) : reading;
}

function isCleanRow(row: unknown): row is Cells[number] {
  return Array.isArray(row) && row.every((cell) => cell === null || (Number.isFinite(cell) && !Object.is(cell, -0)));
}

function readList(items: unknown[], setting: Setting): LayerReading {
  if (items.every(isCleanRow)) {
    checkWidths(items, (y) => y + 1);
    return { cells: items };
  }
  const textOf = (item: unknown): string => (typeof item === 'object' ? JSON.stringify(item) : String(item).trim());
  if (items.some(Array.isArray)) {
    // To YAML, `[1 2 3]` is a list of one text.
    const cellsOf = (item: unknown): string[] => {
      const texts = [item].flat().map(textOf);
      return texts.length === 1 && texts[0] !== '' ? texts[0].split(/,?\s+/) : texts;
    };
    return readRows(items.map((item, i) => ({ line: i + 1, symbols: () => cellsOf(item) })));
  }
  const texts = items.map(textOf);
  const areCells = texts.every((text) => wordsOf(text).length < 2 && !/[,;]|^0\d/.test(text));
  const areBits = texts.every((text) => /^[01]{3,}$/.test(text) && text.length === texts[0].length);
  const areQuoted = items.every((item) => typeof item === 'string' && /^\d\d+$/.test(item));
  if (areCells && !areBits && !areQuoted && !setting.mayBeColumn) return readRows([{ line: 1, symbols: () => texts }]);
  return readLines(texts.length === 1 ? rowsOnLine(texts[0], setting) : texts, setting);
}

/** Reads rows of numbers, a grid with delimiters, an ESRI ASCII raster or a list. Throws a MapError. */
export function readLayer(source: string | unknown[], setting: Setting): LayerReading {
  if (Array.isArray(source)) return readList(source, setting);
  const lines = source.split('\n');
  if (isRaster(lines)) {
    const { rows, noData = '', extent } = readRaster(lines);
    return { ...readRows(rows, numberIn(noData) ?? Number.NaN), extent };
  }
  return readLines(source.trimEnd().includes('\n') ? lines : rowsOnLine(lines[0], setting), setting);
}

function checkSize(width: number, height: number, file: string): void {
  if (width * height <= MOST_CELLS) return;
  throw new InputError(
    `${file}: has ${width} x ${height} cells, and the limit for a layer's file is 50 million. ` +
      'Make it coarser: gdalwarp -ts 2000 0 -r average IN.tif OUT.tif',
  );
}

function readImage({ width, height, values, extent }: Raster, file: string): LayerReading {
  checkSize(width, height, file);
  const endless = values.findIndex((value) => Math.abs(value) === Infinity);
  if (endless >= 0) {
    const place = `${file}, row ${Math.floor(endless / width) + 1}`;
    throw new InputError(`${place}: cell ${(endless % width) + 1} is infinite. Make it a number, or no-data.`);
  }
  const rowAt = (_: unknown, y: number): Cells[number] =>
    Array.from(values.subarray(y * width, (y + 1) * width), (value) => (Number.isNaN(value) ? null : value));
  return { cells: Array.from({ length: height }, rowAt), extent };
}

export function readLayerFile(file: string): LayerReading {
  const content = openGridFile(file);
  if (typeof content !== 'string' && !Array.isArray(content)) return readImage(content, file);
  const isJson = typeof content === 'string' && /^\s*\[\s*\[[^\]]*(,|\]\s*,)/.test(content);
  const { cells, lines, extent } = readLayer(isJson ? (parseDocument(content, file).data as unknown[]) : content, {
    name: file,
    isTyped: false,
    mayBeColumn: true,
  });
  checkSize(cells[0].length, cells.length, file);
  return { cells, lines: isJson ? undefined : lines, extent: withProjection(extent, file) };
}

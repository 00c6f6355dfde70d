import { type Extent, isSameFloat } from '../../../rasters/raster.js';
import { parseNumber } from '../../../text/number.js';
import { type Legend, MapError, type MapRow, numberIn, wordsOf } from './legend.js';

const RASTER_KEY = /^\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+(\S+)\s*$/i;
const GRASS_KEY = /^\s*(north|south|east|west|rows|cols|proj|zone):\s*[\d+-]/i;

/** A raster's cells as they are written. */
export interface RasterRows {
  rows: MapRow[];
  /** What marks a cell without data. */
  noData?: string;
  extent?: Extent;
}

export function isRaster(lines: readonly string[]): boolean {
  const first = lines.findIndex((line) => line.trim() !== '');
  if (GRASS_KEY.test(lines[first] ?? '')) {
    const advice = 'Export it as an ESRI ASCII raster: r.out.gdal input=MAP output=FILE.asc format=AAIGrid.';
    throw new MapError(`this is a GRASS ASCII raster. ${advice}`, first + 1);
  }
  return RASTER_KEY.test(lines[first] ?? '');
}

function extentOf(header: Map<string, string>, width: number, height: number): Extent | undefined {
  const value = (key: string): number | undefined => numberIn(header.get(key) ?? '');
  const edges = (axis: string, cells: number): number[] => {
    const step = value(`d${axis}`) ?? value('cellsize') ?? NaN;
    const low = value(`${axis}llcorner`) ?? (value(`${axis}llcenter`) ?? NaN) - step / 2;
    return [low, low + step * cells];
  };
  const [[west, east], [south, north]] = [edges('x', width), edges('y', height)];
  return west < east && south < north ? { west, east, south, north } : undefined;
}

/** Reads an ESRI ASCII raster. */
export function readRaster(lines: readonly string[]): RasterRows {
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
  const noData = header.get('nodata_value') ?? '-9999';
  const body = lines.flatMap((text, i) => (i < at || text.trim() === '' ? [] : [{ text, line: i + 1 }]));
  const counts = body.map(({ text }) => wordsOf(text).length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total !== width * height) {
    const odd = body.length === height ? counts.findIndex((count) => count !== width) : -1;
    if (odd >= 0) throw new MapError(`this row has ${counts[odd]} cells, but ncols is ${width}.`, body[odd].line);
    const message = `the raster has ${total} cells, but ncols x nrows is ${width} x ${height} = ${width * height}.`;
    throw new MapError(message, body.at(-1)?.line ?? at);
  }
  const extent = extentOf(header, width, height);
  if (counts.every((count) => count === width)) {
    return { rows: body.map(({ text, line }) => ({ line, symbols: () => wordsOf(text) })), noData, extent };
  }
  // The format lets a row run on over several lines.
  const words = body.flatMap(({ text }) => wordsOf(text));
  const wordLines = body.flatMap(({ line }, i) => Array<number>(counts[i]).fill(line));
  const rows = Array.from({ length: height }, (_, y) => ({
    line: wordLines[y * width],
    symbols: () => words.slice(y * width, (y + 1) * width),
  }));
  return { rows, noData, extent };
}

/** The rows with the symbol for no data where it belongs. */
export function withNoData(raster: RasterRows, legend: Legend): MapRow[] {
  const code = (word: string): string => String(numberIn(word) ?? word.toLowerCase());
  const noData = code(raster.noData ?? 'nan');
  const isNoData = (word: string): boolean =>
    code(word) === noData ||
    (legend.meaningOf(word) === undefined && isSameFloat(numberIn(word) ?? NaN, numberIn(noData) ?? NaN));
  const known = new Map<string, string>();
  const symbolOf = (word: string): string => {
    // Heights may all differ, and a Map has a limit.
    if (known.size > 100_000) known.clear();
    if (!known.has(word)) known.set(word, isNoData(word) ? (legend.has(noData) ? noData : legend.noData) : word);
    return known.get(word) as string;
  };
  return raster.rows.map(({ line, symbols }) => ({ line, symbols: () => symbols().map(symbolOf) }));
}

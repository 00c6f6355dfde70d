import type { Decoded } from '../../../rasters/geotiff/decode.js';
import type { Extent } from '../../../rasters/raster.js';
import { listOf, show } from '../../problem.js';
import { parseDocument } from '../../read/document.js';
import { delimiterOf, gridRows, withoutTitle } from './grid.js';
import { openGridFile, withProjection } from './grid-file.js';
import { type Legend, MapError, type MapFault, type MapRow, numberIn } from './legend.js';
import { isRaster, type RasterRows, readRaster, withNoData } from './raster.js';
import { areNumbers, listRows, symbolRows } from './symbols.js';

const MOST_FAULTS = 20;

export interface MapReading {
  /** In the form that a checked world has. */
  rows: string[];
  faults: MapFault[];
  extent?: Extent;
  /** Its faults are in rows, since it has no lines. */
  isImage?: boolean;
}

function quoted(symbols: readonly string[]): string {
  return listOf(symbols.map((symbol) => `"${symbol}"`));
}

/** Many undefined numbers have one cause. */
function summed(faults: MapFault[]): MapFault[] {
  const numbers = faults.map(({ symbol }) => numberIn(symbol ?? '') ?? NaN);
  const fractions = numbers.filter((number) => !Number.isInteger(number)).length;
  if (numbers.some(Number.isNaN) || (faults.length < 4 && fractions < 2)) return faults;
  const some = faults.slice(0, 8).map(({ symbol }) => Number(numberIn(symbol ?? '')?.toPrecision(7)));
  const message =
    `the map holds numbers that are not defined (${some.join(', ')}${faults.length > 8 ? ', ...' : ''}). If they are ` +
    'heights or another measurement, make them a layer, or reclassify them into a few classes. Define each class under "terrain".';
  return [{ ...faults[0], message }];
}

/** Reports each ragged row and undefined symbol once. */
function joinRows(rows: MapRow[], legend: Legend): MapReading {
  const undefinedOnes: MapFault[] = [];
  const known = new Map<string, string>();
  const widths: number[] = [];
  const joined = rows.map(({ line, symbols }) => {
    const cells = symbols().map((symbol, x) => {
      if (known.has(symbol) || undefinedOnes.length > MOST_FAULTS) return known.get(symbol);
      const meant = legend.meaningOf(symbol);
      if (meant === undefined) {
        const advice = `Define it under "terrain", or use ${quoted(legend.symbols)}.`;
        const message = `the symbol ${show(symbol)}, in cell ${x + 1} of this row, is not defined. ${advice}`;
        undefinedOnes.push({ line, symbol, message });
      }
      return known.set(symbol, meant ?? symbol).get(symbol);
    });
    widths.push(cells.length);
    return cells.join(' ');
  });
  const faults = summed(undefinedOnes);
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const width = widths.length > 2 ? usual : widths[0];
  for (const [y, found] of widths.entries()) {
    if (found === width || faults.length > MOST_FAULTS) continue;
    const message = `this row has ${found} ${found === 1 ? 'cell' : 'cells'}, but row ${widths.indexOf(width) + 1} has ${width}.`;
    faults.push({ line: rows[y].line, message });
  }
  if (!width && faults.length === 0) faults.push({ line: 1, message: 'the map is empty.' });
  return { rows: joined, faults };
}

function joinRaster(raster: RasterRows, legend: Legend): MapReading {
  return { ...joinRows(withNoData(raster, legend), legend), extent: raster.extent };
}

function readImage({ width, height, values, noData, extent }: Decoded, legend: Legend): MapReading {
  // The class 0.1 is a little more than that as a 32-bit float.
  const classes = new Map(legend.symbols.map((symbol) => [Math.fround(numberIn(symbol) ?? NaN), symbol]));
  const wordOf = (value: number): string =>
    Number.isNaN(value) ? `${noData ?? value}` : (!Number.isInteger(value) && classes.get(value)) || `${value}`;
  const rows = Array.from({ length: height }, (_, y) => ({
    line: y + 1,
    symbols: () => Array.from(values.subarray(y * width, (y + 1) * width), wordOf),
  }));
  return { ...joinRaster({ rows, noData: noData?.toString(), extent }, legend), isImage: true };
}

function readText(text: string, legend: Legend, file: string): MapReading {
  if (!legend.has('[') && /^\s*(\/[/*].*\s*)*\[/.test(text)) {
    const document = parseDocument(text, file);
    const { rows, faults } = joinRows(listRows(document.data as unknown[], legend), legend);
    return {
      rows,
      faults: faults.map((fault) => ({ ...fault, line: document.locate({ path: [fault.line - 1] }).line })),
    };
  }
  const lines = text.split('\n');
  if (isRaster(lines)) {
    return joinRaster(readRaster(lines), legend);
  }
  const untitled = withoutTitle(lines, legend);
  const delimiter = delimiterOf(lines, legend);
  if (delimiter !== ' ' && delimiter !== '\t' && areNumbers(untitled, legend)) {
    return joinRows(symbolRows(untitled, legend), legend);
  }
  return joinRows(delimiter ? gridRows(lines, delimiter, legend, file) : symbolRows(lines, legend), legend);
}

/** Reads rows of symbols, a grid with delimiters, an ESRI ASCII raster or a list, whichever `source` is. */
export function readMap(source: string | unknown[], legend: Legend, file = 'world.map'): MapReading {
  try {
    return Array.isArray(source) ? joinRows(listRows(source, legend), legend) : readText(source, legend, file);
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    return { rows: [], faults: [{ line: error.line, message: error.message }] };
  }
}

export function readMapFile(file: string, legend: Legend): MapReading {
  const content = openGridFile(file, !legend.has('{'));
  if (typeof content !== 'string' && !Array.isArray(content)) return readImage(content, legend);
  const reading = readMap(content, legend, file);
  return { ...reading, extent: withProjection(reading.extent, file) };
}

import { InputError } from '../../errors.js';
import { plainText } from '../../text/decode.js';
import { parseNumber } from '../../text/number.js';
import { isMapping, isTroubled, listOf, own, type Problem, show } from '../problem.js';
import { parseDocument } from '../read/document.js';
import { type Files, readOnce, readText } from '../read/named-files.js';
import { type Grid, LIMITS, type Terrain, type World } from '../world.js';
import { type Legend, listRows, MapError, type MapRow, textRows } from './map-text.js';
import { terrainMap } from './terrain-map.js';

const PATH = ['world', 'map'];
const GROUND: Terrain = { wall: false, plants: true };
const WALL: Terrain = { wall: true, plants: true };
/** Stands for a raster's cells without data where `#` is no longer a wall. */
const NO_DATA = 'nodata';

interface Fault {
  line: number;
  message: string;
  symbol?: string;
}

interface Reading {
  rows: string[];
  faults: Fault[];
}

function undefinedSymbol(symbol: string, column: number, symbols: string[]): string {
  if (symbol === '') return `cell ${column} of this row is empty.`;
  const advice = `Define it under "terrain", or use ${listOf(symbols.map((other) => `"${other}"`))}.`;
  return `the symbol ${show(symbol)}, in cell ${column} of this row, is not defined. ${advice}`;
}

/** Writes rows in the form that a checked world has, and reports each ragged row and undefined symbol once. */
function joinRows(rows: MapRow[], symbols: string[]): Reading {
  const faults: Fault[] = [];
  const known = new Map([...symbols, NO_DATA].map((symbol) => [symbol, symbol]));
  const widths: number[] = [];
  const joined = rows.map(({ line, symbols: split }) => {
    const cells = split().map((symbol, x) => {
      if (known.has(symbol) || faults.length > 20) return known.get(symbol);
      // GIS tools and NumPy write the class 3 as 3.0.
      const number = parseNumber(symbol.replace(',', '.'));
      const same = symbols.find((other) => number !== undefined && parseNumber(other) === number);
      if (same === undefined) faults.push({ line, symbol, message: undefinedSymbol(symbol, x + 1, symbols) });
      return known.set(symbol, same ?? symbol).get(symbol);
    });
    widths.push(cells.length);
    return cells.join(' ');
  });
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const width = widths.length > 2 ? usual : widths[0];
  for (const [y, found] of widths.entries()) {
    const message = `this row has ${found} ${found === 1 ? 'cell' : 'cells'}, but row ${widths.indexOf(width) + 1} has ${width}.`;
    if (found !== width && faults.length <= 20) faults.push({ line: rows[y].line, message });
  }
  if (!width && faults.length === 0) faults.push({ line: 1, message: 'the map is empty.' });
  return { rows: joined, faults };
}

function readRows(source: string | unknown[], terrain: World['terrain'], file = 'map'): Reading {
  const legend: Legend = { has: (symbol) => Object.hasOwn(terrain, symbol), noData: terrain['#'].wall ? '#' : NO_DATA };
  try {
    let rows: MapRow[];
    if (Array.isArray(source)) rows = listRows(source, legend);
    else if (!legend.has('[') && /^\s*(\/[/*].*\s*)*\[/.test(source)) {
      const document = parseDocument(source, file);
      rows = listRows(document.data as unknown[], legend);
      return relined(joinRows(rows, Object.keys(terrain)), (line) => document.locate({ path: [line - 1] }).line);
    } else rows = textRows(source, legend, file);
    return joinRows(rows, Object.keys(terrain));
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    return { rows: [], faults: [{ line: error.line, message: error.message }] };
  }
}

function relined({ rows, faults }: Reading, lineOf: (line: number) => number): Reading {
  return { rows, faults: faults.map((fault) => ({ ...fault, line: lineOf(fault.line) })) };
}

function inlineProblem({ line, message, symbol }: Fault, source: string | unknown[]): Problem {
  if (Array.isArray(source)) return { path: [...PATH, line - 1], message };
  const lines = source.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  const row = lines[line - 1] ?? '';
  return { path: PATH, offset: start + Math.max(0, row.indexOf(symbol ?? row.trim())), message };
}

function readMap(given: unknown, terrain: World['terrain'], files: Files, problems: Problem[]): string[] | undefined {
  const isFileName = typeof given === 'string' && /^[^\n]*\w\.(asc|csv|tsv|txt|json|map|gz)$/i.test(given);
  const name = isMapping(given) ? (given.file as string) : isFileName ? given : undefined;
  const file = name === undefined ? undefined : files.find(name.trim(), PATH);
  const source = typeof given === 'string' ? plainText(given) : (given as unknown[]);
  try {
    const purpose = `map of ${Object.keys(terrain).join(' ')} ${terrain['#'].wall}`;
    const { rows, faults } = file
      ? readOnce(file, purpose, () => readRows(readText(file), terrain, file))
      : readRows(source, terrain);
    for (const fault of faults) {
      problems.push(
        file ? { path: PATH, place: `${file}:${fault.line}`, message: fault.message } : inlineProblem(fault, source),
      );
    }
    return faults.length === 0 ? rows : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const message of error.problems) problems.push({ path: PATH, message });
    return undefined;
  }
}

function checkSymbols(terrain: World['terrain'], problems: Problem[]): void {
  const symbols = Object.keys(terrain);
  if (symbols.length > LIMITS.terrains) {
    const message = `has ${symbols.length} symbols with "." and "#", and the limit is ${LIMITS.terrains}.`;
    problems.push({ path: ['terrain'], inKey: true, message });
  }
  for (const symbol of symbols.filter((symbol) => /^$|\s/.test(symbol))) {
    problems.push({ path: ['terrain', symbol], inKey: true, message: 'a symbol cannot be empty or hold a space.' });
  }
}

/** Reads the map, defines `.` and `#`, and takes the world's size from the map where none is given. */
export function settleLandscape(draft: World, files: Files, problems: Problem[], trusted?: World): World {
  if (trusted && draft.world === trusted.world && draft.terrain === trusted.terrain) return draft;
  const terrain: World['terrain'] = { '.': { ...GROUND }, '#': { ...WALL }, ...draft.terrain };
  checkSymbols(terrain, problems);
  const { map: given, ...grid } = draft.world ?? ({} as Grid);
  const old = trusted && given === trusted.world.map ? terrainMap(trusted) : null;
  const isSound = old?.symbols.every((symbol) => own(terrain, symbol));
  const canRead =
    given !== undefined &&
    !problems.some(({ path, inKey }) => path[0] === 'terrain' && (path.length < 2 || (path.length === 2 && inKey)));
  const map = isSound ? given : canRead ? readMap(given, terrain, files, problems) : undefined;
  if (map && !isSound && !terrain['#'].wall && map.some((row) => row.includes(NO_DATA)))
    terrain[NO_DATA] ??= { ...WALL };
  const size = { width: grid.width ?? map?.[0].split(' ').length, height: grid.height ?? map?.length };
  for (const side of ['width', 'height'] as const) {
    if (size[side] !== undefined || given !== undefined || !draft.world) continue;
    const isEcho = problems.some(({ path, inKey }) => path[0] === 'world' && (inKey || path.length === 1));
    if (isEcho || isTroubled(problems, ['world', side]) || isTroubled(problems, PATH)) continue;
    problems.push({ path: ['world', side], message: `is missing. Give the world's ${side} in cells, or a map.` });
  }
  return { ...draft, world: { ...size, ...grid, ...(map && { map }) }, terrain };
}

import { parseNumber } from '../../../text/number.js';
import type { Path, Problem } from '../../problem.js';

/** One row of a map, split only when it is wanted, since a raster may have a hundred million cells. */
export interface MapRow {
  /** Its line in the text, or its place in the list, from 1. */
  line: number;
  symbols(): string[];
}

export interface MapFault {
  line: number;
  message: string;
  symbol?: string;
}

/** A fault in rows that stand in the world file, at `path`. */
export function inlineProblem(path: Path, { line, message, symbol }: MapFault, source: string | unknown[]): Problem {
  if (Array.isArray(source)) return { path: [...path, line - 1], message };
  const lines = source.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  const row = lines[line - 1] ?? '';
  return { path, offset: start + Math.max(0, row.indexOf(symbol ?? row.trim())), message };
}

export class MapError extends Error {
  override readonly name = 'MapError';
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

/** How R, NumPy, spreadsheets and the C libraries under GIS tools write a cell without data. */
const NO_VALUE = /^(|na|#?n\/a|<na>|[+-]?(nan(\(\w*\))?|1\.#(qnan|ind)0*))$/i;

export function isNoValue(word: string): boolean {
  return NO_VALUE.test(word);
}

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function numberIn(word: string): number | undefined {
  return parseNumber(word.replace(',', '.'));
}

/** What a map's symbols are, as far as reading it depends on that. */
export class Legend {
  private readonly known: Set<string>;

  constructor(
    readonly symbols: readonly string[],
    /** The symbol for cells without data. */
    readonly noData: string,
  ) {
    this.known = new Set(symbols);
  }

  has(symbol: string): boolean {
    return this.known.has(symbol);
  }

  /** The symbol that a cell stands for, if any. GIS tools and NumPy write the class 3 as 3.0. */
  meaningOf(word: string): string | undefined {
    if (this.has(word) || word === this.noData) return word;
    if (isNoValue(word)) return this.noData;
    const number = numberIn(word);
    return number === undefined ? undefined : this.symbols.find((symbol) => parseNumber(symbol) === number);
  }
}

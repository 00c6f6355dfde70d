import { parseValue } from '../../config/override/override.js';
import { readText } from '../../config/read/named-files.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { parseTable } from '../../tables/read/table.js';
import { parseNumber } from '../../text/number.js';
import type { Varied } from './design.js';
import { collecting, keysOf, pathsOrNone, typeOfValues } from './swept-keys.js';

const MOST_PROBLEMS = 20;

export interface ValueTable {
  varied: Varied[];
  rows: unknown[][];
  /** Where a row is in the file. */
  placeOf(row: number): string;
}

/** Reads the file of `--table`. */
export function readValueTable(world: World, file: string): ValueTable {
  const { header, rows, decimalComma } = parseTable(
    readText(file),
    file,
    (name) => pathsOrNone(world, name) !== undefined,
  );
  const problems: string[] = [];
  const place = (line: number, column: number): string => `${file}:${line}: column "${header.cells[column]}"`;
  const keys = header.cells.map((name, i) => collecting(problems, place(header.line, i), () => keysOf(world, name)));
  if (problems.length > 0 && header.cells.every((name) => parseNumber(name, decimalComma) !== undefined)) {
    throw new InputError(`${file}:${header.line}: the table needs a header of paths, such as plants.regrowth.`);
  }
  if (rows.length === 0) problems.push(`${file}: the table has a header, but no rows.`);

  const values = rows.map(({ line, cells }) =>
    cells.map((cell, i) => collecting(problems, place(line, i), () => keys[i]?.spell(readCell(cell, decimalComma)))),
  );
  if (problems.length > MOST_PROBLEMS) problems.splice(MOST_PROBLEMS, Infinity, `${file}: and more of the kind.`);
  if (problems.length > 0) throw new InputError(problems);
  return {
    varied: header.cells.map((name, i) => ({
      name,
      paths: keys[i]?.paths ?? [],
      type: typeOfValues(values.map((row) => row[i])),
    })),
    rows: values,
    placeOf: (row) => `${file}:${rows[row].line}`,
  };
}

function readCell(cell: string, decimalComma: boolean): unknown {
  if (cell === '') throw new InputError('this cell is empty. Every row needs a value in every column.');
  if (/^(NA|NaN|nan|#N\/A)$/.test(cell))
    throw new InputError(`this cell is ${cell}. Every row needs a value in every column.`);
  if (decimalComma && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(cell)) {
    throw new InputError(`${cell} is ambiguous in a table with decimal commas. Write it without the point.`);
  }
  return parseNumber(cell, decimalComma) ?? parseValue(cell);
}

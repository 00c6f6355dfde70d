import { parseValue } from '../../config/override/override.js';
import { listOf, show } from '../../config/problem.js';
import { RESERVED_NAMES } from '../../config/schema/column-names.js';
import { findName } from '../../config/schema/spelling.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { roundHalfAway } from '../../rounding.js';
import { isAmbiguous, whyNoNumber } from '../../tables/read/cells.js';
import { type Cell, type InputTable, withInputTable } from '../../tables/read/input.js';
import { shellLine } from '../../text/shell.js';
import { didYouMean } from '../../text/suggest.js';
import { warn } from '../../warn.js';
import type { Varied } from './design.js';
import { collecting, type Keys, keysOf, keysOrNone, typeOfValues } from './swept-keys.js';

const MOST_PROBLEMS = 20;

export interface ValueTable {
  varied: Varied[];
  rows: unknown[][];
  /** Where a row is in the file. */
  placeOf(row: number): string;
}

/** Reads the file of `--table`. The columns in `keep` are labels, which set nothing. */
export function readValueTable(world: World, file: string, keep: readonly string[] = []): ValueTable {
  const isKnown = (name: string): boolean =>
    findName(name, keep) !== undefined || keysOrNone(world, name) !== undefined;
  const holdsText = (name: string): boolean => !keysOrNone(world, name)?.numeric;
  return withInputTable(file, { isKnown, holdsText }, (table) => readValues(world, table, withDraw(table, keep)));
}

/** The table of a fit numbers its rows. */
function withDraw({ columns }: InputTable, keep: readonly string[]): readonly string[] {
  return [...keep, ...columns.map(({ name }) => name).filter((name) => name.toLowerCase() === 'draw')];
}

/** The keys that each column sets, or `undefined` for a label. */
function readHeader(world: World, table: InputTable, keep: readonly string[]): (Keys | undefined)[] {
  const names = table.columns.map(({ name }) => name);
  if (names.every((name) => table.number(name, false) !== undefined)) {
    throw new InputError(`${table.place}: the table needs a header of paths, such as plants.regrowth.`);
  }
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice) throw new InputError(`${table.place}: the column "${twice}" is given twice.`);
  const kept = keep.map((name) => findName(name, names));
  const problems = keep
    .filter((_, i) => kept[i] === undefined)
    .map((name) => `--keep ${name}: ${table.source.name} has no such column.${didYouMean(name, names)}`);
  const others = names.filter((name) => kept.includes(name) || !keysOrNone(world, name));
  const keys = names.map((name) =>
    collecting(problems, `${table.place}: column "${name}"`, () => {
      const isReserved = RESERVED_NAMES.includes(name.toLowerCase());
      const found = keysOrNone(world, name);
      // A key is carried into the output anyway, and goes on being set.
      if (found && (!kept.includes(name) || found.numeric || name.includes('.'))) return found;
      if (kept.includes(name) && !isReserved) return undefined;
      if (kept.includes(name)) throw new InputError('the output uses that name itself. Rename this column to keep it.');
      try {
        return keysOf(world, name);
      } catch (error) {
        if (!(error instanceof InputError) || isReserved) throw error;
        throw new InputError(`${error.problems[0]} If it is a label, add ${shellLine(['--keep', others.join()])}.`);
      }
    }),
  );
  if (problems.length > 0) throw new InputError(problems);
  return keys;
}

function readValues(world: World, table: InputTable, keep: readonly string[]): ValueTable {
  const { name: file } = table.source;
  const keys = readHeader(world, table, keep);
  const problems: string[] = [];
  const rows: unknown[][] = [];
  const places: string[] = [];
  const rounded = new Set<string>();
  let example = '';
  table.forEach((cell, place) => {
    const row = table.columns.map(({ name, at }, i) => {
      const key = keys[i];
      if (!key) return String(cell(at));
      const isWhole = key.decimals === 0;
      const value = collecting(problems, `${place()}: column "${name}"`, () =>
        key.spell(readCell(table, cell(at), isWhole)),
      );
      if (!isWhole || typeof value !== 'number' || Number.isInteger(value) || `${cell(at)}`.includes('%')) return value;
      example ||= `${place()}: ${value} is run as ${roundHalfAway(value)}`;
      rounded.add(show(name));
      return roundHalfAway(value) + 0;
    });
    if (problems.length > MOST_PROBLEMS) {
      throw new InputError([...problems.slice(0, MOST_PROBLEMS), `${file}: and more of the kind.`]);
    }
    rows.push(row);
    places.push(place());
  });
  if (rows.length === 0) problems.push(`${file}: the table has a header, but no rows.`);
  if (problems.length > 0) throw new InputError(problems);
  if (example) {
    warn(
      `${example}, since every value of ${listOf([...rounded], 'and')} is rounded to a whole number; round them in the table to choose how.`,
    );
  }
  return {
    varied: table.columns.map(({ name }, i) => ({
      name,
      paths: keys[i]?.paths ?? [],
      type: typeOfValues(rows.map((row) => row[i])),
    })),
    rows,
    placeOf: (row) => places[row],
  };
}

function readCell(table: InputTable, cell: Cell, isWhole: boolean): unknown {
  if (typeof cell === 'number') return cell;
  if (/^(|NA|NaN|nan|#N\/A)$/.test(cell)) {
    throw new InputError(`this cell is ${cell || 'empty'}. Every row needs a value in every column.`);
  }
  // A quoted value, such as '12', is YAML's.
  const number = /^'.*'$/s.test(cell) ? undefined : table.number(cell, isWhole);
  if (number === undefined && isAmbiguous(cell)) throw new InputError(whyNoNumber(cell));
  return number ?? parseValue(cell);
}

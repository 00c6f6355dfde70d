import { listOf, show } from '../../config/problem.js';
import { findName } from '../../config/schema/spelling.js';
import { LIMITS } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { isMissing, whyNoNumber } from '../../tables/read/cells.js';
import { type Cell, InputTable, withInputTable } from '../../tables/read/input.js';
import type { Row } from '../../tables/row.js';
import { didYouMean } from '../../text/suggest.js';
import { warn } from '../../warn.js';

/** Field data. */
export interface Observations {
  /** Of every row, ascending. One may come twice. */
  ticks: number[];
  /** Named as the run spells them, with a value for each row. NaN is a gap. */
  series: { name: string; values: number[] }[];
}

/** Gives the flag with which a run would have a column. */
type FlagFor = (name: string) => string | undefined;

/** Reads a table of `tick` and any of `columns`, from a file or from the library's rows. */
export function readObservations(
  data: string | Iterable<Row>,
  columns: readonly string[],
  flagFor?: FlagFor,
): Observations {
  const known = columns.filter((name) => name !== 'tick');
  if (typeof data !== 'string') return readTable(tableOf([...data]), known, flagFor);
  const isKnown = (name: string): boolean => findName(name, ['tick', ...known]) !== undefined;
  return withInputTable(data, { isKnown }, (table) => readTable(table, known, flagFor));
}

function tableOf(objects: Row[]): InputTable {
  const header = [...new Set(objects.flatMap((row) => Object.keys(row ?? {})))];
  const rows = objects.map((row) => header.map((name) => (Number.isNaN(row?.[name]) ? null : (row?.[name] ?? null))));
  const batches = [{ rows, place: (i: number): string => `data: row ${i + 1}` }];
  return new InputTable({ name: 'data', header, batches, pointIsDecimal: true });
}

function readHeader(table: InputTable, known: string[], flagFor?: FlagFor): { name: string; at: number }[] {
  const names = ['tick', ...known];
  const matched = table.columns.flatMap(({ name: typed, at }) => {
    const name = findName(typed, names);
    return name === undefined ? [] : [{ name, at }];
  });
  const others = table.columns.map(({ name }) => name).filter((name) => findName(name, names) === undefined);
  const hint = others
    .map((name) => (flagFor?.(name) ? ` For ${name}, add ${flagFor(name)}.` : didYouMean(name, known)))
    .find(Boolean);
  const refuse = (why: string): never => {
    throw new InputError(`${table.place}: ${why}`);
  };
  if (!matched.some(({ name }) => name === 'tick'))
    refuse('the data need a column "tick", with the tick of each row. Rename the column of days or years.');
  const twice = matched.find(({ name }, i) => matched.findIndex((other) => other.name === name) < i);
  if (twice) refuse(`the column "${twice.name}" is given twice.`);
  if (['species', 'count'].every((name) => findName(name, others)))
    refuse('this table is long. Give each species a column of its own.');
  if (matched.length === 1)
    refuse(`no column of the data is one of the run's, which are ${known.join(', ')}.${hint ?? ''}`);
  if (others.length > 0) {
    const verb = others.length === 1 ? 'is' : 'are';
    warn(
      `${table.place}: ${listOf(others.map(show), 'and')} ${verb} left out, as the run has no such column.${hint ?? ''}`,
    );
  }
  // In the run's order, so that moving a column of the data changes no draw.
  return matched.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
}

function readTable(table: InputTable, known: string[], flagFor?: FlagFor): Observations {
  const columns = readHeader(table, known, flagFor);
  const rows: number[][] = [];
  table.forEach((cell, place) => {
    const read = (name: string, text: Cell): number => {
      const refuse = (why: string): never => {
        throw new InputError(`${place()}: column "${name}": ${why}`);
      };
      if (name !== 'tick' && isMissing(text)) return NaN;
      const value = table.number(text, name === 'tick') ?? NaN;
      if (!Number.isFinite(value)) refuse(whyNoNumber(text));
      const isTick = Number.isInteger(value) && value >= 0 && value <= LIMITS.ticks;
      return name !== 'tick' || isTick ? value : refuse(`${text} is no tick. Ticks are whole numbers, counted from 0.`);
    };
    rows.push(columns.map(({ name, at }) => read(name, cell(at))));
  });
  rows.sort((a, b) => a[0] - b[0]);
  const [ticks, ...series] = columns.map(({ name }, i) => ({ name, values: rows.map((row) => row[i]) }));
  if (series.every(({ values }) => values.every(Number.isNaN)))
    throw new InputError(`${table.source.name}: this table holds no observation.`);
  return { ticks: ticks.values, series };
}

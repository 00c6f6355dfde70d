import { InputError } from '../../errors.js';
import { isMissing, whyNoNumber } from '../../tables/read/cells.js';
import { type InputTable, withInputTable } from '../../tables/read/input.js';
import { looseKey } from '../../text/suggest.js';
import { warn } from '../../warn.js';
import { isMapping, listOf, type Problem, show } from '../problem.js';
import { findName, unknownName } from '../schema/spelling.js';
import { LIMITS, type Param, type TimeSeries, type World } from '../world.js';
import { type Files, readOnce } from './named-files.js';

const MOST_FAULTS = 10;

type Column = InputTable['columns'][number];
type Rows = Pick<TimeSeries, 'values' | 'ticks'>;

function isTick(name: string): boolean {
  return /^ticks?$/.test(looseKey(name));
}

function valueColumn({ columns, place, source }: InputTable, wanted: string | undefined): Column {
  const others = columns.filter(({ name }) => !isTick(name));
  const names = (wanted === undefined ? others : columns).map(({ name }) => name);
  if (source.header[0] !== '' && columns.every(({ name }) => /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(name)) && !wanted) {
    throw new InputError(`${place}: the table starts with numbers. Put the names of its columns above them.`);
  }
  if (wanted === undefined && others.length === 1) return others[0];
  if (wanted === undefined) {
    const list = listOf(names.map((name) => show(name)));
    const why = others.length > 0 ? `several columns. Say which with "column": ${list}` : 'no column of values';
    throw new InputError(`${place}: the table has ${why}.`);
  }
  const name = names.includes(wanted) ? wanted : findName(wanted, names);
  const found = columns.filter((column) => column.name === name);
  if (found.length === 1) return found[0];
  throw new InputError(
    `${place}: ${name ? `the column "${name}" is given twice.` : unknownName('column', wanted, names)}`,
  );
}

function readRows(table: InputTable, wanted: string | undefined): Rows {
  const column = valueColumn(table, wanted);
  const tickAt = table.columns.find(({ name }) => isTick(name))?.at;
  const rows = new Map<number, number>();
  const faults: string[] = [];
  let lastLine = table.source.line ?? 0;
  table.forEach((cell, place) => {
    const report = (fault: string): unknown => faults.length < MOST_FAULTS && faults.push(`${place()}: ${fault}`);
    const typed = cell(column.at);
    const value = table.numberOrTruth(typed);
    const tick = tickAt === undefined ? rows.size : table.number(cell(tickAt), true);
    if (!Number.isFinite(value)) {
      const advice = tickAt === undefined ? ' Fill it in.' : ' Delete the row to hold the value before it.';
      report(`${column.name}: ${whyNoNumber(typed)}${isMissing(typed) ? advice : ''}`);
    }
    if (tick === undefined || !Number.isInteger(tick) || tick < 0 || tick > LIMITS.ticks) {
      report(`tick must be a whole number from 0, but is ${show(cell(tickAt ?? 0))}.`);
    } else if (rows.has(tick)) report(`tick ${tick} comes twice. A series has one row for each tick.`);
    else rows.set(tick, (value ?? 0) + 0);
    if (tickAt !== undefined || table.source.line === undefined || table.columns.length > 1) return;
    // In a table of one column, a missing value is an empty line.
    const line = Number(/\d+$/.exec(place())?.[0]);
    if (line > lastLine + 1) {
      const advice = 'so every later value comes a tick early if one is missing there; fill it in, or delete the line';
      warn(`${place()}: the line above this has no value and is passed over, ${advice}.`, `gap ${table.place}`);
    }
    lastLine = line;
  });
  if (faults.length > 0) throw new InputError(faults);
  if (rows.size === 0) throw new InputError(`${table.place}: the table has no rows.`);
  if (tickAt === undefined) return { values: [...rows.values()] };
  const ticks = [...rows.keys()].sort((a, b) => a - b);
  return { values: ticks.map((tick) => rows.get(tick) as number), ticks };
}

function readSeries(file: string, column: string | undefined): Rows {
  const isKnown = (name: string): boolean =>
    isTick(name) || (column !== undefined && !!findName(column, [name.trim()]));
  const isNeeded = (name: string): boolean => column === undefined || isKnown(name);
  return withInputTable(file, { isKnown, isNeeded }, (table) => readRows(table, column));
}

export function isUnread(param: unknown): boolean {
  return isMapping(param) && (param.file ?? param.column) !== undefined;
}

/** The world with the table of each param that has a `file` or a `column` read. The other of the two is as before. */
export function withSeries(world: World, files: Files, problems: Problem[]): World {
  if (!Object.values(world.params ?? {}).some(isUnread)) return world;
  const entries = Object.entries(world.params).map(([name, param]): [string, Param] => {
    if (!isUnread(param)) return [name, param];
    const { source, repeat, ...given } = param as TimeSeries & { file?: string; column?: string };
    const path = ['params', name, given.file === undefined ? 'column' : 'file'];
    const { file: named = source?.file, column = source?.column } = given;
    try {
      if (named === undefined) throw new InputError('needs "file", to say which table it is a column of.');
      const file = files.find(named, path, given.file === undefined);
      const rows = readOnce(file, `series ${JSON.stringify(column)}`, () => readSeries(file, column));
      return [name, { ...rows, ...(repeat && { repeat }), source: column === undefined ? { file } : { file, column } }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const message of error.problems) problems.push({ path, message });
      return [name, 1];
    }
  });
  return { ...world, params: Object.fromEntries(entries) };
}

/** A world without the names of the files that its series came from, which differ with the working folder. */
export function withoutSources(world: World): World {
  const entries = Object.entries(world.params ?? {}).map(([name, param]) => [
    name,
    isMapping(param) ? { ...param, source: undefined } : param,
  ]);
  return { ...world, params: Object.fromEntries(entries) };
}

import { InputError } from '../../errors.js';
import { parseTable, type Table, type TableRow } from '../../tables/read/table.js';
import { parseNumber } from '../../text/number.js';
import { isMapping, listOf, type Mapping, type Path, type Problem, show } from '../problem.js';
import { readOnce, readText } from '../read/named-files.js';
import { FOUNDER_COLUMNS } from '../schema/keys.js';
import { findName, unknownName } from '../schema/spelling.js';
import { faultOf } from '../schema/tidy.js';
import type { Founders } from '../world.js';

/** Lineage starts afresh in every run, so those columns are let through unread. */
const COLUMNS = ['tick', 'species', ...Object.keys(FOUNDER_COLUMNS), 'id', 'parent', 'generation'];

function parseNdjson(text: string, file: string): Table {
  const rows: TableRow[] = [];
  let names: string[] | undefined;
  for (const [i, line] of text.split('\n').entries()) {
    if (line.trim() === '') continue;
    let record: unknown;
    try {
      record = JSON.parse(line);
    } catch {
      record = undefined;
    }
    if (!isMapping(record)) throw new InputError(`${file}:${i + 1}: this line is not a JSON object.`);
    names ??= Object.keys(record);
    rows.push({ line: i + 1, cells: names.map((name) => String((record as Mapping)[name] ?? '')) });
  }
  return { file, header: { line: 1, cells: names ?? [] }, rows, decimalComma: false };
}

function columnsOf({ file, header }: Table): string[] {
  const names = header.cells.map((typed) => findName(typed, COLUMNS));
  const faults = names.flatMap((name, i) => {
    if (name === undefined) return [unknownName('column', header.cells[i], COLUMNS)];
    return names.indexOf(name) < i ? [`the column "${name}" is given twice.`] : [];
  });
  const missing = ['x', 'y'].filter((name) => !names.includes(name));
  if (missing.length > 0) faults.push(`the table needs the columns x and y, but has no ${listOf(missing)}.`);
  if (faults.length > 0) throw new InputError(faults.map((fault) => `${file}:${header.line}: ${fault}`));
  return names as string[];
}

function rowsOf(table: Table, columns: string[], species: string): TableRow[] {
  const { file, decimalComma } = table;
  const [tickAt, speciesAt] = [columns.indexOf('tick'), columns.indexOf('species')];
  let { rows } = table;
  const tickOf = ({ line, cells }: TableRow): number => {
    const tick = tickAt < 0 ? 0 : parseNumber(cells[tickAt], decimalComma);
    if (tick === undefined)
      throw new InputError(`${file}:${line}: tick must be a number, but is ${show(cells[tickAt])}.`);
    return tick;
  };
  const last = rows.reduce((latest, row) => Math.max(latest, tickOf(row)), 0);
  if (speciesAt >= 0 && rows.length > 0) {
    const blank = rows.find(({ cells }) => cells[speciesAt] === '');
    if (blank) throw new InputError(`${file}:${blank.line}: species is empty.`);
    const names = [...new Set(rows.map(({ cells }) => cells[speciesAt]))];
    const name = findName(species, names) ?? names.find((other) => other.toLowerCase() === species.toLowerCase());
    if (name === undefined) {
      throw new InputError(
        `${file}: has no "${species}", only ${listOf(names, 'and')}. Use the same name, or count: 0.`,
      );
    }
    rows = rows.filter(({ cells }) => cells[speciesAt].toLowerCase() === name.toLowerCase());
  }
  return rows.filter((row) => tickOf(row) === last);
}

function parseFounders(file: string, species: string): Founders {
  const text = readText(file);
  const isKnown = (name: string): boolean => findName(name, COLUMNS) !== undefined;
  const table = /^\s*\{/.test(text) ? parseNdjson(text, file) : parseTable(text, file, isKnown);
  const columns = columnsOf(table);
  const rows = rowsOf(table, columns, species);
  const founders: Record<string, number[]> = {};
  const faults: string[] = [];
  for (const [name, field] of Object.entries(FOUNDER_COLUMNS)) {
    const at = columns.indexOf(name);
    if (at < 0) continue;
    founders[name] = rows.map(({ line, cells }) => {
      const value = parseNumber(cells[at], table.decimalComma) ?? cells[at];
      const fault = faults.length < 10 ? faultOf(field, value) : undefined;
      if (fault) faults.push(`${file}:${line}: ${name} ${fault}`);
      return value as number;
    });
  }
  if (faults.length > 0) throw new InputError(faults);
  return founders as unknown as Founders;
}

/** The creatures of one species at the last tick of a table such as `--creatures` writes. */
export function readFounders(file: string, species: string, path: Path, problems: Problem[]): Founders | undefined {
  try {
    return readOnce(file, `founders of ${species}`, () => parseFounders(file, species));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const message of error.problems) problems.push({ path, message });
    return undefined;
  }
}

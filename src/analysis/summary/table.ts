import { isDeepStrictEqual } from 'node:util';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { type Column, toMeasure, toSixDecimals, type Value, type Values } from '../../tables/row.js';
import { warn } from '../../warn.js';
import { type Input, withResults } from '../results/open.js';
import { chooseName, type Reading, type Results } from '../results/results.js';
import type { Figures } from './figures.js';
import { type Line, Summary } from './summary.js';

export interface SummaryOptions {
  /** Takes each run's mean from this tick on, not its last row. */
  fromTick?: number;
  /** A row for each combination and tick. */
  byTick?: boolean;
  /** Only these columns get figures. */
  columns?: readonly string[];
  /** The columns whose values make a row, in place of the swept keys. */
  by?: readonly string[];
}

export interface SummaryTable {
  columns: Column[];
  /** Can be gone through once. */
  rows: Iterable<Values>;
  world?: World;
  /** What Parquet keeps beside the world. */
  facts?: object;
}

const FIGURES: [suffix: string, figure: keyof Figures][] = [
  ['mean', 'mean'],
  ['sd', 'sd'],
  ['ci_low', 'low'],
  ['ci_high', 'high'],
  ['min', 'min'],
  ['median', 'median'],
  ['max', 'max'],
];

/** Reads the tables to their ends, and only then hands their summary to `use`. */
export async function withSummary<T>(
  inputs: readonly Input[],
  options: SummaryOptions & Reading,
  use: (table: SummaryTable) => Promise<T>,
): Promise<T> {
  const twice = inputs.find((input, i) => inputs.indexOf(input) < i);
  if (twice) throw new InputError(`${twice}: this table is named twice, so its runs would count twice.`);
  let summary: Summary | undefined;
  try {
    for (const input of inputs) {
      await withResults(input, { ...options, like: summary?.first }, (results) => {
        const columns = summary?.question.columns ?? chosenColumns(results, options);
        summary ??= new Summary(results, { ...options, columns, named: options.columns && columns });
        checkAlike(results, summary);
        return summary.add(results);
      });
    }
    return await use(tableOf(summary as Summary));
  } finally {
    summary?.close();
  }
}

function chosenColumns({ columns, name }: Results, options: SummaryOptions): string[] {
  return [...new Set(options.columns?.map((each) => chooseName('--columns', each, columns, name)) ?? columns)];
}

function checkAlike({ name, species, columns, final }: Results, { first, question }: Summary): void {
  const refuse = (why: string): never => {
    throw new InputError(`${name}: this cannot be summarized with ${first.name}, as ${why}`);
  };
  if (final !== first.final) refuse('only one of them has one row per run. Summarize them one by one.');
  if (species.toSorted().join() !== first.species.toSorted().join()) {
    refuse(`its species are ${species.join(', ')} and not ${first.species.join(', ')}.`);
  }
  const lacking = question.columns.find((column) => !columns.includes(column));
  if (lacking) refuse(`it has no column "${lacking}". Name those that they share with --columns.`);
}

/** Rows do not show what was changed with `--set`, but meta files do. */
function warnOfOtherWorlds({ endings }: Summary): void {
  const [first, ...others] = endings.flatMap(({ claims }) => claims ?? []);
  for (const { world, file } of others) {
    const key = (Object.keys(world) as (keyof World)[]).find(
      (key) =>
        !['seed', 'sweep', 'output', 'description'].includes(key) && !isDeepStrictEqual(world[key], first.world[key]),
    );
    if (key === undefined) continue;
    warn(
      `${file} differs from ${first.file} in "${key}", so runs of two worlds may be pooled; summarize the tables one by one.`,
    );
  }
}

function tableOf(summary: Summary): SummaryTable {
  const { first, question } = summary;
  const { keys, combinations } = first.grouping;
  const { by } = first.reading;
  const lines = summary.lines();
  if (!by) warnOfOtherWorlds(summary);
  if (summary.averaged && first.species.length > 0) {
    warn(
      `${summary.name}: averaged counts do not show who died out, so _extinct is left empty. ` +
        `For both, sweep with --every in place of --mean-from, and summarize with --from-tick.`,
    );
  }
  const keyTypes = keys.map((_, key) => typeOf(combinations.column(key)));
  const counts = [...(question.byTick ? ['tick'] : []), 'runs', 'runs_stopped', 'runs_failed'];
  const level = (name: string, type: Column['type']): Column => ({ name, type, role: 'level' });
  const isOutcome = question.columns.map((name) => first.outcomes.includes(name));
  const isFine = question.columns.map((name) => first.fine.includes(name));
  const figureColumns = question.columns.flatMap((name, i) => [
    ...FIGURES.map(([suffix]) => level(`${name}_${suffix}`, isFine[i] ? 'measure' : 'real')),
    ...(isOutcome[i] ? [level(`${name}_n`, 'integer')] : []),
  ]);
  function rowOf(line: Line): Values {
    const row = combinations.valuesOf(line.combination);
    for (const [i, value] of row.entries()) if (keyTypes[i] === 'text' && value !== null) row[i] = String(value);
    if (question.byTick) row.push(line.tick);
    row.push(line.runs, line.stopped, line.failed);
    for (const [i, figures] of line.figures.entries()) {
      for (const [, figure] of FIGURES) row.push((isFine[i] ? toMeasure : toCell)(figures[figure]));
      if (isOutcome[i]) row.push(figures.n);
    }
    for (const share of line.extinct) row.push(toCell(share));
    return row;
  }
  function* rows(): Generator<Values> {
    for (const line of lines) yield rowOf(line);
    summary.doubtfulExtinctions();
  }
  return {
    columns: [
      ...keys.map((name, i): Column => ({ name, type: keyTypes[i], role: 'key' })),
      ...counts.map((name): Column => ({ name, type: 'integer', role: name === 'tick' ? 'key' : 'level' })),
      ...figureColumns,
      ...first.species.map((name) => level(`${name}_extinct`, 'real')),
    ],
    rows: rows(),
    world: summary.endings[0].claims?.world,
  };
}

function typeOf(values: Float64Array | Value[]): Column['type'] {
  if (values.some((value) => typeof value === 'string')) return 'text';
  return values.every((value) => value === null || Number.isSafeInteger(value)) ? 'integer' : 'exact';
}

function toCell(value: number): Value {
  return Number.isNaN(value) ? null : toSixDecimals(value) + 0;
}

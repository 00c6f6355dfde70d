import { type Column, toSixDecimals, type Value, type Values } from '../../tables/row.js';
import type { Results } from '../results/results.js';
import type { Figures } from './figures.js';
import type { Question } from './reducer.js';
import type { Line } from './summarize.js';

const FIGURES: [suffix: string, figure: keyof Figures][] = [
  ['mean', 'mean'],
  ['sd', 'sd'],
  ['ci_low', 'low'],
  ['ci_high', 'high'],
  ['min', 'min'],
  ['median', 'median'],
  ['max', 'max'],
];

/** The columns of a summary, and how a line fills them. Call it once the results have been read. */
export function summaryTable(results: Results, question: Question): { columns: Column[]; rowOf(line: Line): Values } {
  const { keys, combinations, species } = results;
  const keyTypes = combinations.columns.map(typeOf);
  const counts = [...(question.byTick ? ['tick'] : []), 'runs', 'runs_stopped', 'runs_failed'];
  const reals = [
    ...question.columns.flatMap((name) => FIGURES.map(([suffix]) => `${name}_${suffix}`)),
    ...species.map((name) => `${name}_extinct`),
  ];
  return {
    columns: [
      ...keys.map((name, i): Column => ({ name, type: keyTypes[i], role: 'key' })),
      ...counts.map((name): Column => ({ name, type: 'integer', role: name === 'tick' ? 'key' : 'level' })),
      ...reals.map((name): Column => ({ name, type: 'real', role: 'level' })),
    ],
    rowOf(line) {
      const row = combinations.valuesOf(line.combination);
      for (const [i, value] of row.entries()) if (keyTypes[i] === 'text' && value !== null) row[i] = String(value);
      if (question.byTick) row.push(line.tick);
      row.push(line.runs, line.stopped, line.failed);
      for (const figures of line.figures) for (const [, figure] of FIGURES) row.push(toCell(figures[figure]));
      for (const share of line.extinct) row.push(toCell(share));
      return row;
    },
  };
}

function typeOf(values: Value[]): Column['type'] {
  if (values.some((value) => typeof value === 'string')) return 'text';
  return values.every((value) => value === null || Number.isSafeInteger(value)) ? 'integer' : 'exact';
}

function toCell(value: number): Value {
  return Number.isNaN(value) ? null : toSixDecimals(value) + 0;
}

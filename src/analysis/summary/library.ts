import { InputError } from '../../errors.js';
import { type Row, toRow } from '../../tables/row.js';
import { didYouMean } from '../../text/suggest.js';
import type { Input } from '../results/open.js';
import { type SummaryOptions, withSummary } from './table.js';

export type { SummaryOptions };

type Rule = [fits: (value: unknown) => boolean, what: string];

const NAMES: Rule = [
  (value) => Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  'a list of column names',
];
const RULES = new Map<string, Rule>([
  ['fromTick', [(value) => Number.isSafeInteger(value) && Number(value) >= 0, 'a whole number from 0']],
  ['byTick', [(value) => typeof value === 'boolean', 'true or false']],
  ['columns', NAMES],
  ['by', NAMES],
]);

/** The rows that `trophic summarize` writes, for a file, a list of files, or rows such as `simulate` and `sweep` give. */
export async function summarize(
  table: string | readonly string[] | Iterable<Row> | AsyncIterable<Row>,
  options: SummaryOptions = {},
): Promise<Row[]> {
  const problems = Object.entries(options).flatMap(([name, value]) => {
    const rule = RULES.get(name);
    if (!rule) return [`${name}: summarize has no such option.${didYouMean(name, [...RULES.keys()])}`];
    return value === undefined || rule[0](value)
      ? []
      : [`${name}: must be ${rule[1]}, but is ${JSON.stringify(value)}.`];
  });
  if (!(Symbol.iterator in Object(table) || Symbol.asyncIterator in Object(table))) {
    problems.push('summarize takes the name of a file, a list of names, or rows.');
  }
  if (problems.length > 0) throw new InputError(problems);
  const areFiles = Array.isArray(table) && table.length > 0 && table.every((each) => typeof each === 'string');
  const inputs = (areFiles ? table : [table]) as Input[];
  return withSummary(inputs, options, async ({ columns, rows }) =>
    Array.from(rows, (values) => toRow(columns, values)),
  );
}

import { type Row, toRow } from '../../tables/row.js';
import { checkOptions, NAMES, type Rule, TABLE, wholeFrom } from '../options.js';
import type { Input } from '../results/open.js';
import { type SummaryOptions, withSummary } from './table.js';

export type { SummaryOptions };

const RULES: Record<keyof SummaryOptions, Rule> = {
  fromTick: wholeFrom(0),
  byTick: [(value) => typeof value === 'boolean', 'true or false'],
  columns: NAMES,
  by: NAMES,
};

/** The rows that `trophic summarize` writes, for a file, a list of files, or rows such as `simulate` and `sweep` give. */
export async function summarize(
  table: string | readonly string[] | Iterable<Row> | AsyncIterable<Row>,
  options: SummaryOptions = {},
): Promise<Row[]> {
  const others = TABLE[0](table) ? [] : ['summarize takes the name of a file, a list of names, or rows.'];
  checkOptions('summarize', options, RULES, others);
  const areFiles = Array.isArray(table) && table.length > 0 && table.every((each) => typeof each === 'string');
  const inputs = (areFiles ? table : [table]) as Input[];
  return withSummary(inputs, options, async ({ columns, rows }) =>
    Array.from(rows, (values) => toRow(columns, values)),
  );
}

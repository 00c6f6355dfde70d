import { type Row, toRow } from '../../tables/row.js';
import { checkOptions, NAMES, TABLE, wholeFrom } from '../options.js';
import { type SensitivityOptions, sensitivityTable } from './table.js';

export type { SensitivityOptions };

/** The rows that `trophic sensitivity` writes, for a file or for the rows that `sweep` gives. */
export async function sensitivity(
  table: string | Iterable<Row> | AsyncIterable<Row>,
  options: SensitivityOptions = {},
): Promise<Row[]> {
  const others = TABLE[0](table) ? [] : [`sensitivity takes ${TABLE[1]}.`];
  checkOptions('sensitivity', options, { columns: NAMES, fromTick: wholeFrom(0) }, others);
  const { columns, rows } = await sensitivityTable(table, options);
  return Array.from(rows, (values) => toRow(columns, values));
}

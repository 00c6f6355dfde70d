/** `null` is a value that does not exist, such as a mean over nobody. */
export type Value = number | string | null;

/** One row, in the order of its columns. */
export type Values = readonly Value[];

/** One row, by column name. */
export type Row = Record<string, Value>;

export interface Column {
  name: string;
  /** A `real` is rounded to 6 decimals before it gets into a row; an `exact` number keeps every digit. */
  type: 'integer' | 'real' | 'exact' | 'text';
  /** A `key` says which row this is, a `level` is taken at its tick, a `flow` counts events since the row before. */
  role: 'key' | 'level' | 'flow';
}

export function toRow(columns: readonly Column[], values: Values): Row {
  const row: Row = {};
  for (let i = 0; i < columns.length; i++) row[columns[i].name] = values[i];
  return row;
}

export function toSixDecimals(value: number): number {
  return Math.abs(value) < 1e9 ? Math.round(value * 1e6) / 1e6 : value;
}

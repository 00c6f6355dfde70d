/** `null` is a value that does not exist, such as a mean over nobody. */
export type Value = number | string | null;

/** One row, in the order of its columns. */
export type Values = readonly Value[];

/** One row, by column name. */
export type Row = Record<string, Value>;

export interface Column {
  name: string;
  /**
   * Before it gets into a row, a `real` is rounded by `toSixDecimals` and a `measure` by `toMeasure`. An `exact` number
   * keeps every digit, and reads back as it was from every format.
   */
  type: 'integer' | 'real' | 'measure' | 'exact' | 'text';
  /** A `key` says which row this is, a `level` is taken at its tick, a `flow` counts births or deaths since the row before. */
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

/** Six decimals, or six significant digits if that is more. What is not a finite number is empty. */
export function toMeasure(value: number | null): number | null {
  if (value === null || !Number.isFinite(value)) return null;
  // Adding 0 turns -0, which only Parquet would keep, into 0.
  return (Math.abs(value) < 0.1 ? Number(value.toPrecision(6)) : toSixDecimals(value)) + 0;
}

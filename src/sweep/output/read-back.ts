import { type FormatName, isText } from '../../tables/formats/formats.js';
import { openSource } from '../../tables/read/open.js';
import type { Value, Values } from '../../tables/row.js';
import { inertValue } from '../plan/inert.js';
import type { Failures, SweepFacts } from './facts.js';
import type { SweepRecord } from './record.js';

/** A line without its end, or the values of a row that was not stored as text. */
export type StoredRow = string | Values;

/** Reads a table that a sweep wrote and whose checksum holds, so that every cell comes back exactly. */
export async function* readBack(
  file: string,
  { format, columns }: SweepRecord['table'],
  wanted?: FormatName,
): AsyncGenerator<StoredRow[]> {
  // Lines that are in the wanted format already are copied, which is several times as fast.
  const asLines = format === wanted && isText(format);
  const { header, batches, close } = await openSource(file, { verbatim: asLines ? 'lines' : 'cells' });
  const places = columns.map(({ name }) => header.indexOf(name));
  const toValues = (cells: Value[]): Values =>
    columns.map(({ type }, i) => {
      const cell = cells[places[i]];
      if (typeof cell !== 'string') return cell;
      return cell === '' ? null : type === 'text' ? cell : Number(cell);
    });
  try {
    for await (const { rows } of batches) yield asLines ? rows.map(([line]) => line as string) : rows.map(toValues);
  } finally {
    await close();
  }
}

/** Makes the values of a shard from an older release look like those of the shards that it is merged with. */
function renewed(values: Values, { varied }: SweepFacts, from = 0): Value[] {
  return values.map((value, i) =>
    i >= from && i < from + varied.length ? inertValue(varied[i - from], value) : value,
  );
}

/** The rows of a shard of `sweep`. */
export async function* readShard(
  file: string,
  record: SweepRecord,
  wanted: FormatName,
  sweep: SweepFacts,
): AsyncGenerator<StoredRow[]> {
  if (record.sweep.inert === sweep.inert) return yield* readBack(file, record.table, wanted);
  const first = record.table.columns.findIndex(({ name }) => name === sweep.varied[0]);
  for await (const rows of readBack(file, record.table)) yield rows.map((row) => renewed(row as Values, sweep, first));
}

export function failuresOf({ failed, sweep: own }: SweepRecord, sweep: SweepFacts): Failures {
  if (own.inert === sweep.inert) return failed;
  return { ...failed, runs: failed.runs.map((run) => ({ ...run, values: run.values && renewed(run.values, sweep) })) };
}

/** `run` is the first column. */
export function runOf(row: StoredRow): number {
  return Number(typeof row === 'string' ? /\d+/.exec(row)?.[0] : row[0]);
}

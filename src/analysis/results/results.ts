import { InputError } from '../../errors.js';
import { NumberReader } from '../../tables/read/cells.js';
import { type Batch, type Source, unread } from '../../tables/read/source.js';
import { shellLine } from '../../text/shell.js';
import { didYouMean } from '../../text/suggest.js';
import type { Claims } from './claims.js';
import { Grouper } from './grouper.js';
import { Grouping } from './grouping.js';
import { Joiner, type Moment } from './joiner.js';
import { groupable, type Layout, layoutOf, namesOf } from './layout.js';
import { AT, RecordReader } from './records.js';
import { type WideForm, wideForm } from './widen.js';

export type { Moment };

export interface Reading {
  /** The columns to group by, in place of the swept keys. */
  by?: readonly string[];
  /** A table that this one adds its runs to. */
  like?: Results;
  heldBytes?: number;
}

/** A table of results, whatever its format and shape were. */
export interface Results extends Pick<WideForm, 'columns' | 'species' | 'outcomes' | 'fine'> {
  name: string;
  reading: Reading;
  /** Complete once the table has been read. */
  grouping: Grouping;
  /** Whether it has a `run` column. */
  swept: boolean;
  /** Whether it has an `ended` column, and so one row per run. */
  final: boolean;
  design: Layout['design'];
  claims: Claims | undefined;
  /** Goes through the table once, by run and then by tick. */
  read(visit: (moment: Moment) => void): Promise<void>;
}

/**
 * Reads the start of a table, to learn its columns and its order. If that much is in order, the rest is streamed.
 * If not, someone has sorted it another way, and all of it is sorted back.
 */
export async function openResults(source: Source, claims: Claims | undefined, reading: Reading): Promise<Results> {
  const { name } = source;
  const { like } = reading;
  // Before any row, since the faults of a foreign file's rows are beside the point.
  const names = namesOf(name, source.header);
  const by = reading.by && [...new Set(reading.by.map((each) => chooseName('--by', each, groupable(names), name)))];
  const first = await source.batches.next();
  const sample = first.done ? [] : first.value.rows;
  const numbers = new NumberReader(source.pointIsDecimal, sample);
  const layout = layoutOf(names, sample, numbers, by, outcomesIn(claims, names), claims?.world);
  if (first.done) throw new InputError(`${name}: this table has a header but no rows.`);
  const swept = layout.keys.map((key) => key.name);
  const grouping = like?.grouping ?? new Grouping(swept, by);
  if (like && swept.toSorted().join() !== grouping.swept.toSorted().join()) {
    const [own, other] = [swept, grouping.swept].map((keys) => keys.join(', ') || 'nothing');
    throw new InputError(`${name}: this varies ${own}, but ${like.name} varies ${other}. Summarize them one by one.`);
  }
  const reader = new RecordReader(layout, numbers, grouping, names);
  const held = new Grouper(reader.record.length, reading.heldBytes);
  const rest = await hold(unread(first.value, source.batches), reader, held);
  const form = wideForm(layout, reader.species);
  if (form.columns.length === 0) throw new InputError(`${name}: this table has no column of counts.`);

  async function read(visit: (moment: Moment) => void): Promise<void> {
    const joiner = new Joiner(form, grouping, () => adviceOnTwins(results), visit);
    const add = (record: Float64Array, place: () => string): void => {
      const fault = joiner.add(record);
      if (fault) throw new InputError(`${place()}: ${fault}`);
    };
    try {
      for (const group of held.groups()) group.each((record) => add(record, () => name));
    } finally {
      held.close();
    }
    for await (const batch of rest) {
      let row = 0;
      const place = (): string => batch.place(row);
      for (; row < batch.rows.length; row++) add(reader.read(batch, row), place);
    }
    joiner.finish(true);
  }

  const results: Results = {
    name,
    reading,
    grouping,
    columns: form.columns,
    species: form.species,
    outcomes: form.outcomes,
    fine: form.fine,
    design: layout.design,
    swept: layout.run >= 0,
    final: layout.ended >= 0,
    claims,
    read,
  };
  return results;
}

/** The outcomes that a meta file names, unless it lists others than the table has. */
function outcomesIn(claims: Claims | undefined, names: string[]): string[] | undefined {
  const outcomes = claims?.sweep && Object.keys(claims.sweep.outcomes ?? {});
  return outcomes?.every((name) => names.includes(name)) ? outcomes : undefined;
}

/** Gives the batches that it did not take. */
async function hold(batches: AsyncGenerator<Batch>, reader: RecordReader, held: Grouper): Promise<typeof batches> {
  let [order, tick, ordered] = [-1, -1, true];
  for (let next = await batches.next(); !next.done; next = await batches.next()) {
    const { rows, place } = next.value;
    for (let row = 0; row < rows.length; row++) {
      if (ordered && held.full) return unread({ rows: rows.slice(row), place: (i) => place(row + i) }, batches);
      const record = reader.read(next.value, row);
      ordered &&= (record[AT.order] - order || record[AT.tick] - tick) >= 0;
      order = record[AT.order];
      tick = record[AT.tick];
      held.add(record);
    }
  }
  return batches;
}

/** The flag that would group by one more column. */
export function byFlag({ grouping }: Results, column: string): string {
  return shellLine(['--by', [...grouping.keys, column].join()]);
}

export function adviceOnTwins(results: Results): string {
  const column = results.grouping.overlooked(Infinity);
  if (column !== undefined) return `If the column "${column}" tells them apart, add ${byFlag(results, column)}.`;
  return 'Leave one out, or if they are different runs, give each a number of its own in a column "run".';
}

/** The one of `choices` that a flag names, in any letter case. */
export function chooseName(flag: string, name: string, choices: readonly string[], table: string): string {
  const found = choices.includes(name) ? name : choices.find((choice) => choice.toLowerCase() === name.toLowerCase());
  if (found !== undefined) return found;
  const hint = didYouMean(name, choices) || ` It can be ${choices.slice(0, 30).join(', ')}.`;
  throw new InputError(`${flag} ${name}: ${table} has no such column to use here.${hint}`);
}

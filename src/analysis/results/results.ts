import { InputError } from '../../errors.js';
import { NumberReader } from '../../tables/read/cells.js';
import { type Batch, unread } from '../../tables/read/source.js';
import { didYouMean } from '../../text/suggest.js';
import type { Combinations } from './combinations.js';
import { Grouper } from './grouper.js';
import { layoutOf, namesOf } from './layout.js';
import { AT, RecordReader } from './records.js';
import type { Claims, Source } from './source.js';
import { type WideForm, wideForm } from './widen.js';

/** One tick of one run, in the wide form. The object is reused. */
export interface Moment {
  run: number;
  replicate: number;
  seed: number;
  combination: number;
  tick: number;
  /** One of `ENDING`, from the `ended` column. */
  ending: number;
  /** Whether this is the run's last row. */
  last: boolean;
  /** One for each column; NaN where there is none. */
  values: Float64Array;
}

/** A table of results, whatever its format and shape were. */
export interface Results extends Pick<WideForm, 'columns' | 'species'> {
  name: string;
  /** The swept keys. */
  keys: string[];
  /** Complete once the table has been read. */
  combinations: Combinations;
  /** Whether it has a `run` column. */
  swept: boolean;
  /** Whether it has an `ended` column, and so one row a run. */
  final: boolean;
  claims: Claims | undefined;
  /** Goes through the table once, by run and then by tick. */
  read(visit: (moment: Moment) => void): Promise<void>;
}

/**
 * Reads the start of a table, to learn its columns and its order. If that much is in order, the rest is streamed.
 * If not, someone has sorted it another way, and all of it is sorted back.
 */
export async function openResults(source: Source, heldBytes?: number): Promise<Results> {
  const { name } = source;
  // Before any row, since the faults of a foreign file's rows are beside the point.
  const names = namesOf(name, source.header);
  const first = await source.batches.next();
  const sample = first.done ? [] : first.value.rows;
  const numbers = new NumberReader(source.pointIsDecimal, sample);
  const layout = layoutOf(names, sample, numbers);
  if (first.done) throw new InputError(`${name}: this table has a header but no rows.`);
  const reader = new RecordReader(layout, numbers);
  const held = new Grouper(reader.record.length, heldBytes);
  const rest = await hold(unread(first.value, source.batches), reader, held);
  const form = wideForm(layout, reader.species);
  if (form.columns.length === 0) throw new InputError(`${name}: this table has no column of counts.`);

  async function read(visit: (moment: Moment) => void): Promise<void> {
    const joiner = new Joiner(form, reader.combinations, visit);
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

  return {
    name,
    columns: form.columns,
    species: form.species,
    keys: layout.keys.map((key) => key.name),
    combinations: reader.combinations,
    swept: layout.run >= 0,
    final: layout.ended >= 0,
    claims: source.claims,
    read,
  };
}

/** Gives the batches that it did not take. */
async function hold(batches: AsyncGenerator<Batch>, reader: RecordReader, held: Grouper): Promise<typeof batches> {
  let [run, tick, ordered] = [-1, -1, true];
  for (let next = await batches.next(); !next.done; next = await batches.next()) {
    const { rows, place } = next.value;
    for (let row = 0; row < rows.length; row++) {
      if (ordered && held.full) return unread({ rows: rows.slice(row), place: (i) => place(row + i) }, batches);
      const record = reader.read(next.value, row);
      ordered &&= (record[AT.run] - run || record[AT.tick] - tick) >= 0;
      run = record[AT.run];
      tick = record[AT.tick];
      held.add(record);
    }
  }
  return batches;
}

/** Joins the records of one tick into a moment, which it hands on once it knows whether the run goes on. */
class Joiner {
  private readonly moment: Moment;
  private readonly seen: Uint8Array;

  constructor(
    private readonly form: WideForm,
    private readonly combinations: Combinations,
    private readonly visit: (moment: Moment) => void,
  ) {
    const values = new Float64Array(form.columns.length);
    this.moment = { run: -1, replicate: 0, seed: 0, combination: 0, tick: 0, ending: 0, last: false, values };
    this.seen = new Uint8Array(form.targets.length);
  }

  /** Gives what is wrong with the record, if anything. */
  add(record: Float64Array): string | undefined {
    const { moment, seen } = this;
    const run = record[AT.run];
    const tick = record[AT.tick];
    const species = record[AT.species];
    const order = run - moment.run || tick - moment.tick;
    if (order < 0 || species >= seen.length) {
      return 'the rows are out of order from here on. Sort a table this long by run, and then by tick.';
    }
    const advice = 'Each run needs a number of its own, in a column "run".';
    if (run === moment.run && record[AT.combination] !== moment.combination) {
      const [one, other] = [moment.combination, record[AT.combination]].map((i) =>
        this.combinations.valuesOf(i).join(),
      );
      return `run ${run} has the swept values "${one}" in one row and "${other}" in another. ${advice}`;
    }
    if (order === 0 && seen[species] === 1) return `run ${run} has two rows for tick ${tick}. ${advice}`;
    if (order > 0) {
      if (moment.run >= 0) this.finish(run !== moment.run);
      moment.run = run;
      moment.tick = tick;
      moment.replicate = record[AT.replicate];
      moment.seed = record[AT.seed];
      moment.combination = record[AT.combination];
      moment.ending = record[AT.ending];
    }
    seen[species] = 1;
    const targets = this.form.targets[species];
    for (let i = 0; i < targets.length; i++) {
      for (const column of targets[i]) moment.values[column] += record[AT.measures + i];
    }
    return undefined;
  }

  finish(last: boolean): void {
    const { moment, seen } = this;
    // Without one species' row, its own figures and the totals are unknown.
    for (let species = 0; species < seen.length; species++) {
      if (!seen[species]) for (const column of this.form.targets[species].flat()) moment.values[column] = NaN;
    }
    moment.last = last;
    this.visit(moment);
    moment.values.fill(0);
    seen.fill(0);
  }
}

/** The one of `choices` that a flag names, in any letter case. */
export function chooseName(flag: string, name: string, choices: readonly string[], table: string): string {
  const found = choices.includes(name) ? name : choices.find((choice) => choice.toLowerCase() === name.toLowerCase());
  if (found !== undefined) return found;
  const hint = didYouMean(name, choices) || ` It can be ${choices.slice(0, 30).join(', ')}.`;
  throw new InputError(`${flag} ${name}: ${table} has no such column to use here.${hint}`);
}

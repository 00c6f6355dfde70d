import { InputError } from '../../errors.js';
import { isAmbiguous, type NumberReader, whyNoNumber } from '../../tables/read/cells.js';
import type { Batch } from '../../tables/read/source.js';
import type { Value } from '../../tables/row.js';
import { Combinations } from './combinations.js';
import type { Field, Layout } from './layout.js';

/** Where things are in a record. The measures follow, in the layout's order. */
export const AT = { run: 0, tick: 1, combination: 2, seed: 3, replicate: 4, ending: 5, species: 6, measures: 7 };
export const ENDING = { unknown: 0, whole: 1, stopped: 2, failed: 3 };

const ENDINGS = new Map([
  ['ticks', ENDING.whole],
  ['extinct', ENDING.stopped],
  ['above', ENDING.stopped],
  ['when', ENDING.stopped],
  ['error', ENDING.failed],
]);

/** Turns rows into records of plain numbers, and refuses a cell that makes no sense where it is. */
export class RecordReader {
  readonly record: Float64Array;
  readonly combinations: Combinations;
  /** Those named in a long table, so far. */
  readonly species: string[] = [];
  private batch!: Batch;
  private row = 0;
  private before: Value[] | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly numbers: NumberReader,
  ) {
    this.record = new Float64Array(AT.measures + layout.measures.length);
    this.combinations = new Combinations(layout.keys.length);
  }

  read(batch: Batch, row: number): Float64Array {
    this.batch = batch;
    this.row = row;
    const { layout, record, before } = this;
    const cells = batch.rows[row];
    const final = layout.ended >= 0;
    record[AT.ending] = final ? this.ending(cells[layout.ended]) : ENDING.unknown;
    const failed = record[AT.ending] === ENDING.failed;
    record[AT.tick] = failed ? 0 : this.label('tick');
    if (!before || before[layout.run] !== cells[layout.run]) {
      record[AT.run] = layout.run < 0 ? 1 : this.label('run');
      record[AT.seed] = this.numbers.read(cells[layout.seed], true) ?? NaN;
      record[AT.replicate] = this.numbers.read(cells[layout.replicate], true) ?? NaN;
    }
    if (!before || layout.keys.some(({ at }) => before[at] !== cells[at])) {
      record[AT.combination] = this.combinations.numberOf(layout.keys.map((key) => this.keyValue(key)));
    }
    if (layout.long) record[AT.species] = this.speciesNumber(cells[layout.species]);
    // A run that failed, or ended before --mean-from, has no counts. Any other has them all.
    let hasCounts = false;
    let gap: Field | undefined;
    for (let i = 0; i < layout.measures.length; i++) {
      const { name, at, kind } = layout.measures[i];
      const whole = kind !== 'other' && !final;
      const value = this.numbers.read(cells[at], whole);
      if (value === undefined || (whole && Number.isNaN(value))) this.refuse(name, whyNoNumber(cells[at]));
      record[AT.measures + i] = value;
      if (kind === 'count' && Number.isNaN(value)) gap = layout.measures[i];
      else if (kind === 'count') hasCounts = true;
    }
    if (gap && hasCounts) this.refuse(gap.name, whyNoNumber(null));
    this.before = cells;
    return record;
  }

  private refuse(column: string, why: string): never {
    throw new InputError(`${this.batch.place(this.row)}: column "${column}": ${why}`);
  }

  private label(name: 'tick' | 'run'): number {
    const cell = this.batch.rows[this.row][this.layout[name]];
    const value = this.numbers.read(cell, true);
    if (value === undefined || Number.isNaN(value)) this.refuse(name, whyNoNumber(cell));
    if (!Number.isInteger(value) || value < 0) this.refuse(name, `${cell} is not a whole number from 0 up.`);
    return value;
  }

  private ending(cell: Value | undefined): number {
    const word = String(cell ?? '').trim();
    const choices = [...ENDINGS.keys()].join(', ');
    return ENDINGS.get(word.toLowerCase()) ?? this.refuse('ended', `"${word}" is not one of ${choices}.`);
  }

  private keyValue({ name, at }: Field): Value {
    const cell = this.batch.rows[this.row][at] ?? null;
    if (typeof cell !== 'string') return cell;
    const value = this.numbers.read(cell, false);
    if (value === undefined && isAmbiguous(cell)) this.refuse(name, whyNoNumber(cell));
    if (value !== undefined && !Number.isNaN(value)) return value;
    return /^(NA)?$/.test(cell.trim()) ? null : cell.trim();
  }

  private speciesNumber(cell: Value | undefined): number {
    // `NA` and `none` are fair names for a species.
    const name = String(cell ?? '').trim();
    if (name === '') this.refuse('species', whyNoNumber(cell));
    const known = this.species.indexOf(name);
    if (known < 0 && this.species.length === 1000) this.refuse('species', 'there are over 1000 different names.');
    return known < 0 ? this.species.push(name) - 1 : known;
  }
}

import { InputError } from '../../errors.js';
import { isAmbiguous, type NumberReader, whyNoNumber } from '../../tables/read/cells.js';
import type { Batch } from '../../tables/read/source.js';
import type { Value } from '../../tables/row.js';
import type { Grouping, Marker } from './grouping.js';
import type { Field, Layout } from './layout.js';

/**
 * Where things are in a record. The measures follow, in the layout's order. Tables that were stacked use a run's
 * number again, so `order` is that number with a fraction that stands for its seed and its setting.
 */
export const AT = { order: 0, tick: 1, run: 2, setting: 3, seed: 4, replicate: 5, ending: 6, species: 7, measures: 8 };
export const ENDING = { unknown: 0, whole: 1, stopped: 2, failed: 3 };

const ENDINGS = new Map([
  ['ticks', ENDING.whole],
  ['extinct', ENDING.stopped],
  ['above', ENDING.stopped],
  ['when', ENDING.stopped],
  ['error', ENDING.failed],
]);

/** A hash from 0 to a half, so that adding it to a large number cannot round up to the next. */
function fractionOf(seed: number, setting: number): number {
  const mix = (hash: number, part: number): number => Math.imul(hash ^ (hash >>> 15) ^ part, 0x9e3779b1);
  return (mix(mix(mix(1, setting), seed / 2 ** 32), seed) >>> 0) / 2 ** 33;
}

/** Turns rows into records of plain numbers, and refuses a cell that makes no sense where it is. */
export class RecordReader {
  readonly record: Float64Array;
  /** Those named in a long table, so far. */
  readonly species: string[] = [];
  private batch!: Batch;
  private row = 0;
  private before: Value[] | undefined;
  private readonly keys: Field[];
  private readonly markers: { at: number; marker: Marker }[];

  constructor(
    private readonly layout: Layout,
    private readonly numbers: NumberReader,
    private readonly grouping: Grouping,
    names: string[],
  ) {
    this.record = new Float64Array(AT.measures + layout.measures.length);
    this.keys = grouping.columns.map((name) => ({ name, at: names.indexOf(name) }));
    const doubtful = grouping.keys === grouping.swept ? layout.added : [];
    this.markers = doubtful.map(({ name, at }) => ({ at, marker: grouping.marker(name) }));
  }

  read(batch: Batch, row: number): Float64Array {
    this.batch = batch;
    this.row = row;
    const { layout, record, before } = this;
    const cells = batch.rows[row];
    const final = layout.ended >= 0;
    record[AT.ending] = final ? this.ending(cells[layout.ended]) : ENDING.unknown;
    const failed = record[AT.ending] === ENDING.failed;
    const [orderBefore, tickBefore] = [record[AT.order], record[AT.tick]];
    record[AT.tick] = failed ? 0 : this.label('tick');
    const isNewRun = !before || (layout.run >= 0 && before[layout.run] !== cells[layout.run]);
    const isNewSeed = isNewRun || (layout.seed >= 0 && before[layout.seed] !== cells[layout.seed]);
    const isNewSetting = !before || this.keys.some(({ at }) => before[at] !== cells[at]);
    if (isNewRun) record[AT.run] = layout.run < 0 ? 1 : this.label('run');
    const seed = isNewSeed ? (this.numbers.read(cells[layout.seed], true) ?? NaN) : NaN;
    if (isNewRun || !Number.isNaN(seed)) {
      record[AT.seed] = seed;
      record[AT.replicate] = this.numbers.read(cells[layout.replicate], true) ?? NaN;
    }
    if (isNewSetting) record[AT.setting] = this.grouping.settingOf(this.keys.map((key) => this.keyValue(key)));
    if (isNewSeed || isNewSetting) record[AT.order] = record[AT.run] + fractionOf(record[AT.seed], record[AT.setting]);
    for (const { at, marker } of this.markers) {
      const runGoesOn = record[AT.order] === orderBefore && record[AT.tick] > tickBefore;
      if (marker.isPossible) marker.note(cells[at] ?? null, record[AT.setting], runGoesOn);
    }
    if (layout.long) record[AT.species] = this.speciesNumber(cells[layout.species]);
    // A run that failed, or ended before --mean-from, has no counts. Any other has them all.
    let hasCounts = false;
    let gap: Field | undefined;
    for (let i = 0; i < layout.measures.length; i++) {
      const { name, at, kind, isUnseen } = layout.measures[i];
      const whole = kind !== 'other' && !final;
      const value = this.numbers.read(cells[at], whole) ?? (isUnseen ? NaN : undefined);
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

import type { Grouping } from './grouping.js';
import { AT, ENDING } from './records.js';
import type { WideForm } from './widen.js';

/** One tick of one run, in the wide form. The object is reused. */
export interface Moment {
  run: number;
  replicate: number;
  seed: number;
  /** See `Grouping`. */
  setting: number;
  combination: number;
  tick: number;
  /** One of `ENDING`, from the `ended` column. */
  ending: number;
  /** Whether this is the run's last row. */
  last: boolean;
  /** One for each column; NaN where there is none. */
  values: Float64Array;
}

/** Joins the records of one tick into a moment, which it hands on once it knows whether the run goes on. */
export class Joiner {
  private readonly moment: Moment;
  private readonly seen: Uint8Array;
  private order = -1;
  /** The latest tick at which a run has begun. */
  private latestStart = 0;
  /** The first tick of the current run, or NaN if a species has no row there. */
  private start = NaN;

  constructor(
    private readonly form: WideForm,
    private readonly grouping: Grouping,
    private readonly adviceOnTwins: () => string,
    private readonly visit: (moment: Moment) => void,
  ) {
    const values = new Float64Array(form.columns.length);
    this.moment = {
      run: -1,
      replicate: 0,
      seed: 0,
      setting: 0,
      combination: 0,
      tick: 0,
      ending: 0,
      last: false,
      values,
    };
    this.seen = new Uint8Array(form.targets.length);
  }

  /** Gives what is wrong with the record, if anything. */
  add(record: Float64Array): string | undefined {
    const { moment, seen } = this;
    const tick = record[AT.tick];
    const species = record[AT.species];
    const isSameRun = record[AT.order] === this.order;
    // Where the numbers start again, a further sweep begins, unless the row is from the middle of a run.
    const isStray = record[AT.run] < moment.run && record[AT.ending] === ENDING.unknown && tick > this.latestStart;
    if (isStray || (isSameRun && tick < moment.tick) || species >= seen.length) {
      return 'the rows are out of order from here on. Sort a table this long by run, and then by tick.';
    }
    if (isSameRun && tick === moment.tick && seen[species] === 1) {
      const run = this.grouping.describe(moment.run, moment.seed, moment.setting, `has two rows for tick ${tick}`);
      return `${run}. ${this.adviceOnTwins()}`;
    }
    if (!isSameRun || tick > moment.tick) {
      if (moment.run >= 0) this.finish(!isSameRun);
      if (!isSameRun) {
        if (this.isSplinter(record)) {
          const { columns, settings } = this.grouping;
          const [one, other] = [moment.setting, record[AT.setting]].map((i) => settings.valuesOf(i).join());
          return `run ${moment.run} has "${one}" for ${columns.join()} in one row and "${other}" in another. Give all its rows the same.`;
        }
        this.start = tick;
        this.latestStart = Math.max(this.latestStart, tick);
      }
      this.order = record[AT.order];
      moment.run = record[AT.run];
      moment.tick = tick;
      moment.replicate = record[AT.replicate];
      moment.seed = record[AT.seed];
      moment.setting = record[AT.setting];
      moment.combination = this.grouping.combinationOf(moment.setting);
      moment.ending = record[AT.ending];
    }
    seen[species] = 1;
    const targets = this.form.targets[species];
    for (let i = 0; i < targets.length; i++) {
      for (const column of targets[i]) moment.values[column] += record[AT.measures + i];
    }
    return undefined;
  }

  /** Two runs with one number and seed begin alike. If these do not, they are one run with a damaged cell. */
  private isSplinter(record: Float64Array): boolean {
    const { run, seed } = this.moment;
    const isAlike = record[AT.ending] === ENDING.unknown ? record[AT.tick] === this.start : !Number.isNaN(this.start);
    return record[AT.run] === run && Object.is(record[AT.seed], seed) && !isAlike;
  }

  finish(last: boolean): void {
    const { moment, seen } = this;
    // Without one species' row, its own figures and the totals are unknown.
    for (let species = 0; species < seen.length; species++) {
      if (seen[species]) continue;
      for (const column of this.form.targets[species].flat()) moment.values[column] = NaN;
      if (moment.tick === this.start) this.start = NaN;
    }
    moment.last = last;
    this.visit(moment);
    moment.values.fill(0);
    seen.fill(0);
  }
}

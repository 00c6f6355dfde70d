import { Absence } from '../endings/absence.js';
import type { Endings } from '../endings/endings.js';
import { Grouper } from '../results/grouper.js';
import { ENDING } from '../results/records.js';
import type { Moment, Results } from '../results/results.js';

export interface Question {
  columns: string[];
  /** Those that were asked for as results, and so mark no groups. */
  named?: string[];
  fromTick?: number;
  byTick?: boolean;
  /** A picture of a lone run shows how far it got, even if it failed. */
  keepLoneFailure?: boolean;
  keepSamples?: boolean;
}

/**
 * The start of a record. Then comes a figure for each column, and a fate for each species: 1 if it is alive, plus
 * twice the change in whether it is extinct. Small facts share a field, as millions of records may go to the disk.
 */
export const REDUCED = { combination: 0, tick: 1, run: 2, seed: 3, setting: 4, lastTick: 5, facts: 6, figures: 7 };

export const endingOf = (record: Float64Array): number => record[REDUCED.facts] & 3;
export const isTooSoon = (record: Float64Array): boolean => (record[REDUCED.facts] & 4) !== 0;
export const tableOf = (record: Float64Array): number => record[REDUCED.facts] >> 3;

/** Makes one record of each run, since its ticks are not independent samples; or, by tick, one of each row. */
export class Reducer {
  readonly grouper: Grouper;
  /** By tick: for each combination, how many runs it has. */
  readonly sizes: number[] = [];
  /** For each column: whether it is an outcome that has been only 0 or 1. */
  readonly isBinary: boolean[];
  private readonly record: Float64Array;

  constructor(
    private readonly species: string[],
    private readonly question: Question,
    /** For each column. */
    readonly isOutcome: boolean[],
    heldBytes: number | undefined,
  ) {
    this.isBinary = [...isOutcome];
    this.record = new Float64Array(REDUCED.figures + question.columns.length + species.length);
    this.grouper = new Grouper(this.record.length, heldBytes);
  }

  /** Gives the function that takes the rows of one table. */
  follow(results: Results, endings: Endings, table: number): (moment: Moment) => void {
    const { record, grouper, sizes, isOutcome, isBinary } = this;
    const { byTick, fromTick } = this.question;
    const columns = this.question.columns.map((name) => results.columns.indexOf(name));
    const species = this.species.map((name) => results.columns.indexOf(name));
    const absences = this.species.map((name) => new Absence(results, endings, name));
    const [sums, counts] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    const [gone, wasGone] = [new Uint8Array(species.length), new Uint8Array(species.length)];
    return (moment) => {
      const { combination, tick, ending, last, values } = moment;
      for (let i = 0; i < species.length; i++) gone[i] = absences[i].isExtinct(moment) ? 1 : 0;
      // `sweep --mean-from` leaves the counts of a run that ended too soon empty, but not its flows.
      const empty = ending !== ENDING.unknown && species.length > 0 && Number.isNaN(values[species[0]]);
      const tooSoon = tick < (fromTick ?? 0) || empty;
      if (last || byTick || fromTick !== undefined) {
        for (let i = 0; i < columns.length; i++) {
          const value = values[columns[i]];
          // An outcome is of the whole run, however soon that ended.
          if (Number.isNaN(value) || (tooSoon && !isOutcome[i])) continue;
          if (value !== 0 && value !== 1) isBinary[i] = false;
          sums[i] += value;
          counts[i]++;
        }
      }
      if (!last && !(byTick && tick >= (fromTick ?? 0))) return;
      record[REDUCED.combination] = combination;
      record[REDUCED.tick] = byTick ? tick : 0;
      record[REDUCED.run] = moment.run;
      record[REDUCED.seed] = moment.seed;
      record[REDUCED.setting] = moment.setting;
      record[REDUCED.lastTick] = last ? tick : NaN;
      record[REDUCED.facts] = ending | (tooSoon ? 4 : 0) | (table << 3);
      for (let i = 0; i < columns.length; i++) record[REDUCED.figures + i] = sums[i] / counts[i];
      for (let i = 0; i < species.length; i++) {
        // Only the change is kept, so that a run still counts at ticks for which it has no row.
        record[REDUCED.figures + columns.length + i] = 2 * (gone[i] - wasGone[i]) + (values[species[i]] > 0 ? 1 : 0);
        wasGone[i] = last ? 0 : gone[i];
      }
      grouper.add(record);
      sums.fill(0);
      counts.fill(0);
      if (last && byTick) sizes[combination] = (sizes[combination] ?? 0) + 1;
    };
  }
}

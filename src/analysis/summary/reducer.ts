import { Grouper } from '../results/grouper.js';
import { ENDING } from '../results/records.js';
import type { Moment, Results } from '../results/results.js';

export interface Question {
  columns: string[];
  fromTick?: number;
  byTick?: boolean;
  /** A picture of a lone run shows how far it got, even if it failed. */
  keepLoneFailure?: boolean;
}

/** The start of a record. Then comes a figure for each column, and for each species whether it has gone. */
export const REDUCED = { combination: 0, tick: 1, run: 2, seed: 3, lastTick: 4, ending: 5, tooSoon: 6, figures: 7 };

/** Makes one record of each run, since its ticks are not independent samples; or, by tick, one of each row. */
export class Reducer {
  readonly grouper: Grouper;
  /** By tick: for each combination, how many runs it has. */
  readonly sizes: number[] = [];
  private readonly record: Float64Array;
  private readonly columns: number[];
  private readonly species: number[];
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private readonly wasGone: Uint8Array;

  constructor(
    results: Results,
    private readonly question: Question,
    heldBytes: number | undefined,
  ) {
    this.columns = question.columns.map((name) => results.columns.indexOf(name));
    this.species = results.species.map((name) => results.columns.indexOf(name));
    this.record = new Float64Array(REDUCED.figures + this.columns.length + this.species.length);
    this.grouper = new Grouper(this.record.length, heldBytes);
    this.sums = new Float64Array(this.columns.length);
    this.counts = new Float64Array(this.columns.length);
    this.wasGone = new Uint8Array(this.species.length);
  }

  add({ combination, tick, run, seed, ending, last, values }: Moment): void {
    const { record, columns, species, sums, counts, wasGone } = this;
    const { byTick, fromTick } = this.question;
    // `sweep --mean-from` leaves the counts of a run that ended too soon empty, but not its events.
    const empty = ending !== ENDING.unknown && species.length > 0 && Number.isNaN(values[species[0]]);
    if (tick >= (fromTick ?? 0) && (last || byTick || fromTick !== undefined) && !empty) {
      for (let i = 0; i < columns.length; i++) {
        if (Number.isNaN(values[columns[i]])) continue;
        sums[i] += values[columns[i]];
        counts[i]++;
      }
    }
    if (!last && !(byTick && tick >= (fromTick ?? 0))) return;
    record[REDUCED.combination] = combination;
    record[REDUCED.tick] = byTick ? tick : 0;
    record[REDUCED.run] = run;
    record[REDUCED.seed] = seed;
    record[REDUCED.tooSoon] = tick < (fromTick ?? 0) || empty ? 1 : 0;
    record[REDUCED.lastTick] = last ? tick : NaN;
    record[REDUCED.ending] = ending;
    for (let i = 0; i < columns.length; i++) record[REDUCED.figures + i] = sums[i] / counts[i];
    for (let i = 0; i < species.length; i++) {
      // Only the change is kept, so that a run still counts at ticks for which it has no row.
      const gone = values[species[i]] === 0 ? 1 : 0;
      record[REDUCED.figures + columns.length + i] = gone - wasGone[i];
      wasGone[i] = last ? 0 : gone;
    }
    this.grouper.add(record);
    sums.fill(0);
    counts.fill(0);
    if (last && byTick) this.sizes[combination] = (this.sizes[combination] ?? 0) + 1;
  }
}

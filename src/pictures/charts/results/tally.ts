import type { Line, Summary } from '../../../analysis/summary/summary.js';
import { counted } from '../../../text/words.js';
import { showNumber } from '../../labels.js';
import { endingNotes, runsBetween } from './notes.js';

/** Counts the runs behind the lines of one table's summary, in order to say what its values rest on. */
export class Tally {
  /** The runs of the largest combination. */
  most = 0;
  private readonly total = { stopped: 0, giving: 0, sound: 0 };
  private readonly sizes = { giving: new Set<number>(), sound: new Set<number>() };
  /** For each column, the runs that have a value. */
  private readonly valued: number[];

  constructor(private readonly summary: Summary) {
    this.valued = summary.question.columns.map(() => 0);
  }

  add({ stopped, runs, sound, figures }: Line): void {
    this.most = Math.max(this.most, sound);
    this.total.stopped += stopped;
    this.total.giving += runs;
    this.total.sound += sound;
    this.sizes.giving.add(runs);
    this.sizes.sound.add(sound);
    for (const [i, { n }] of figures.entries()) this.valued[i] += n;
  }

  get isEmpty(): boolean {
    return this.valued.length > 0 ? this.valued.every((count) => count === 0) : this.total.sound === 0;
  }

  /** `intervals` says whether those are drawn. */
  notes(hasShares: boolean, intervals: boolean): string[] {
    const { total, sizes, valued, most } = this;
    const {
      first,
      question,
      endings: [endings],
    } = this.summary;
    const { columns } = question;
    // An outcome is of the whole run, so it has no tick and no run ends too soon for it.
    const ofTicks = columns.filter((column) => !first.outcomes.includes(column));
    const start = first.final ? endings.claims?.sweep?.meanFrom : question.fromTick;
    let what = endings.averaged ? 'average over its later ticks' : 'last tick';
    if (start !== undefined) what = `average from tick ${showNumber(start)}`;
    const which = ofTicks.length < columns.length ? `for ${ofTicks.join(', ')} ` : '';
    const mean = `Mean of ${runsBetween([...(ofTicks.length > 0 ? sizes.giving : sizes.sound)])}${intervals ? ', with 95% confidence interval' : ''}`;
    const lead = most > 1 ? mean : 'Each value is from one run';
    const gives = ofTicks.length > 0 ? `; ${which}each run gives its ${what}` : '';
    const wilson = intervals && most > 1 ? ", with Wilson's 95% interval" : '';
    const tooSoon = total.sound - total.giving;
    return [
      columns.length > 0 && (most > 1 || which ? `${lead}${gives}.` : `Each value is one run's ${what}.`),
      hasShares && `Share of ${runsBetween([...sizes.sound])} in which the species died out${wilson}.`,
      ...endingNotes(endings.runs + endings.rowlessRuns, total.stopped, endings.failures.count),
      tooSoon > 0 && ofTicks.length > 0 && `Left out: ${counted(tooSoon, 'run')} that ended too soon.`,
      ...columns.map((column, i) => {
        const runs = ofTicks.includes(column) ? total.giving : total.sound;
        return valued[i] < runs && `${column} has a value in only ${showNumber(valued[i])} of ${counted(runs, 'run')}.`;
      }),
    ].filter((note) => typeof note === 'string');
  }
}

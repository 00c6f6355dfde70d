import { InputError } from '../../errors.js';
import { counted } from '../../text/words.js';
import { warn } from '../../warn.js';
import { Endings } from '../endings/endings.js';
import { ENDING } from '../results/records.js';
import { byFlag, type Results } from '../results/results.js';
import { findCopy, refuseTwins } from './copies.js';
import { type Figures, figuresOf } from './figures.js';
import { endingOf, isTooSoon, type Question, REDUCED, Reducer, tableOf } from './reducer.js';
import { wilsonInterval } from './wilson.js';

/** What is known about one combination, or one tick of it. */
export interface Line {
  combination: number;
  tick: number;
  /** Those behind the figures. */
  runs: number;
  stopped: number;
  failed: number;
  /** By tick: whether every run that got this far has a row here. A stop between two rows of `--every` adds a stray one. */
  regular: boolean;
  /** One for each column asked for. */
  figures: Figures[];
  /** One share for each species. */
  extinct: number[];
  /** The runs behind those shares: all that did not fail. */
  sound: number;
  /** With `keepSamples`: for each column, what the runs gave. */
  samples?: number[][];
}

/** Takes one table after another, all with one `Grouping`, and then gives the lines. */
export class Summary {
  /** One for each table. */
  readonly endings: Endings[] = [];
  /** For each species, the runs that were stopped while it lived. Complete after the last line. */
  readonly stoppedAlive: number[];
  private readonly tables: Results[] = [];
  private readonly reducer: Reducer;
  private keepFailed = false;

  /** `first` has the columns that all tables must have. It too has to be added. */
  constructor(
    readonly first: Results,
    readonly question: Question,
  ) {
    const { name, final, species, reading } = first;
    if (final && question.byTick) {
      throw new InputError(
        `${name}: this table has one row per run, so there are no ticks to follow. Sweep without --final and --mean-from.`,
      );
    }
    warnOfIdleFromTick(first, question.fromTick);
    const isOutcome = question.columns.map((column) => first.outcomes.includes(column));
    this.reducer = new Reducer(species, question, isOutcome, reading.heldBytes);
    this.stoppedAlive = species.map(() => 0);
  }

  /** For messages about all the tables. */
  get name(): string {
    return this.tables.map(({ name }) => name).join(', ');
  }

  /** Whether the counts are averages, which do not say whether a species lasted. */
  get averaged(): boolean {
    return this.endings.some(({ averaged }) => averaged);
  }

  async add(results: Results): Promise<Endings> {
    const endings = new Endings(results);
    const reduce = this.reducer.follow(results, endings, this.tables.length);
    this.tables.push(results);
    this.endings.push(endings);
    await results.read((moment) => {
      endings.add(moment);
      reduce(moment);
    });
    endings.settle();
    this.keepFailed = this.question.keepLoneFailure === true && endings.runs === 1;
    const failure = endings.failureWarning();
    if (failure && !this.keepFailed) warn(failure);
    return endings;
  }

  /** In the order of the tables. Whatever is wrong with them is thrown here, before the first line. */
  lines(): Generator<Line> {
    const { first, tables, endings } = this;
    if (tables.length > 1 || endings[0].isStacked) refuseTwins(this.reducer.grouper, tables);
    const column = first.grouping.overlooked(
      this.sum(({ runs }) => runs),
      this.question.named,
    );
    if (column !== undefined) {
      warn(
        `${this.name}: the column "${column}" seems to mark groups, which are pooled here; ` +
          `to keep them apart, add ${byFlag(first, column)}.`,
      );
    }
    return this.generate();
  }

  /** Frees the temporary file. */
  close(): void {
    this.reducer.grouper.close();
  }

  /** After the last line: which of `species` might have died out in runs that were stopped, as "lynx alive in 3 runs". */
  doubtfulExtinctions(species = this.first.species): string | undefined {
    const parts = this.first.species.flatMap((name, i) =>
      species.includes(name) && this.stoppedAlive[i] > 0
        ? [`${name} alive in ${counted(this.stoppedAlive[i], 'run')}`]
        : [],
    );
    if (parts.length === 0 || this.averaged) return undefined;
    const list = parts.join(', ');
    warn(
      `${this.name}: a stop rule left ${list}, so _extinct may be too low; ` +
        'to see who lasts to the end, run the world without its stop.',
    );
    return list;
  }

  private sum(count: (endings: Endings) => number | undefined): number {
    return this.endings.reduce((sum, each) => sum + (count(each) ?? 0), 0);
  }

  private *generate(): Generator<Line> {
    const { first, reducer, endings, keepFailed, averaged, stoppedAlive } = this;
    const { byTick, fromTick = 0, columns, keepSamples } = this.question;
    const gone = first.species.map(() => 0);
    let current = -1;
    // Of the current combination, up to the current tick.
    let [stopped, failed, ended, rowless, brokenOff] = [0, 0, 0, 0, 0];
    let [tooSoon, checked] = [0, -1];
    const copies = { count: 0, first: '' };
    const valueless = columns.map(() => 0);
    let giving = new Uint8Array(64);
    const lost = byTick ? [] : endings.flatMap((each) => each.lost).sort((a, b) => a.next - b.next || 0);
    const isEmpty = new Set(lost.map(({ combination }) => combination));
    // A later table may have rows for what an earlier one lost.
    if (endings.length > 1 && lost.length > 0) for (const { major } of reducer.grouper.groups()) isEmpty.delete(major);
    const rowlessIn = (combination: number): number => this.sum((each) => each.rowless.get(combination));
    function* lostBefore(next: number): Generator<Line> {
      while (lost.length > 0 && lost[0].next <= next) {
        const [{ combination }] = lost.splice(0, 1);
        if (!isEmpty.has(combination)) continue;
        const figures = columns.map(() => figuresOf(new Float64Array(0)));
        const counts = { runs: 0, sound: 0, stopped: 0, failed: rowlessIn(combination) };
        yield { combination, tick: 0, ...counts, regular: true, figures, extinct: gone.map(() => NaN) };
      }
    }
    for (const group of reducer.grouper.groups()) {
      const { major: combination, minor: tick } = group;
      if (combination !== current) {
        yield* lostBefore(combination);
        [current, stopped, failed, ended, rowless] = [combination, 0, 0, 0, rowlessIn(combination)];
        brokenOff = keepFailed ? 0 : this.sum((each) => each.brokenOff.get(combination));
        gone.fill(0);
      }
      if (giving.length < group.size) giving = new Uint8Array(group.size);
      const endedBefore = ended;
      let [index, runs] = [0, 0];
      group.each((record) => {
        const lastTick = record[REDUCED.lastTick];
        const table = endings[tableOf(record)];
        const ending = table.endingOf(record[REDUCED.run], record[REDUCED.setting], lastTick, endingOf(record));
        giving[index++] = 0;
        if (ending === ENDING.failed && !keepFailed) {
          failed++;
          return;
        }
        if (!Number.isNaN(lastTick)) ended++;
        if (ending === ENDING.stopped) stopped++;
        for (let i = 0; i < gone.length; i++) {
          const fate = record[REDUCED.figures + columns.length + i];
          gone[i] += fate >> 1;
          if (ending === ENDING.stopped) stoppedAlive[i] += fate & 1;
        }
        if (isTooSoon(record)) tooSoon++;
        else giving[index - 1] = 1;
        runs += giving[index - 1];
      });
      if (byTick && (tick < fromTick || runs === 0)) continue;
      const copy = runs > 1 && checked !== combination ? findCopy(group, giving, first) : undefined;
      checked = combination;
      if (copy && copies.count++ === 0) copies.first = copy;
      const sound = byTick ? reducer.sizes[combination] - brokenOff : ended;
      const sampleOf = (i: number): Float64Array =>
        keep(group.field(REDUCED.figures + i), reducer.isOutcome[i] ? undefined : giving);
      const figures = columns.map((_, i) => {
        const plain = figuresOf(sampleOf(i));
        if (reducer.isOutcome[i]) valueless[i] += sound - plain.n;
        return reducer.isBinary[i] && plain.n > 0 ? { ...plain, ...wilsonInterval(plain.mean, plain.n) } : plain;
      });
      yield {
        combination,
        tick,
        runs,
        stopped,
        failed: (byTick ? brokenOff : failed) + rowless,
        regular: runs === sound - endedBefore,
        figures,
        extinct: gone.map((count) => (averaged ? NaN : count / sound)),
        sound,
        samples: keepSamples ? columns.map((_, i) => [...sampleOf(i)]) : undefined,
      };
    }
    yield* lostBefore(Infinity);
    if (tooSoon > 0) {
      const start = this.question.fromTick === undefined ? `the tick of --mean-from` : `tick ${fromTick}`;
      warn(
        `${this.name}: ${counted(tooSoon, 'run')} ended before ${start}, and ${tooSoon === 1 ? 'gives' : 'give'} no number.`,
      );
    }
    for (const [i, count] of valueless.entries()) {
      if (count === 0) continue;
      warn(
        `${this.name}: the outcome ${columns[i]} is empty in ${counted(count, 'run')}, so its figures rest on fewer (see ` +
          `${columns[i]}_n) and may be biased: a mean time to extinction that leaves out the survivors is too short.`,
      );
    }
    if (copies.count > 0) {
      warn(
        `${this.name}: in ${counted(copies.count, 'combination')}, runs have the same seed, such as ${copies.first}. ` +
          'They are copies of one run, which makes the intervals too narrow.',
      );
    }
  }
}

export function warnOfIdleFromTick({ name, final }: Results, fromTick: number | undefined): void {
  if (!final || fromTick === undefined) return;
  warn(
    `${name}: this table has one row per run, so --from-tick has nothing to average. Sweep with --mean-from instead.`,
  );
}

/** Moves the values that exist and count to the front. */
function keep(values: Float64Array, counts?: Uint8Array): Float64Array {
  let n = 0;
  for (let i = 0; i < values.length; i++) if (counts?.[i] !== 0 && !Number.isNaN(values[i])) values[n++] = values[i];
  return n === values.length ? values : values.subarray(0, n);
}

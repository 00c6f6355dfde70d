import { InputError } from '../../errors.js';
import { counted } from '../../text/words.js';
import { Endings } from '../endings/endings.js';
import { ENDING } from '../results/records.js';
import type { Results } from '../results/results.js';
import type { Warn } from '../results/source.js';
import { type Figures, figuresOf } from './figures.js';
import { type Question, REDUCED, Reducer } from './reducer.js';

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
}

export interface Summary {
  endings: Endings;
  /** In the order of the table. Can be gone through once. */
  lines: Generator<Line>;
}

export async function summarize(
  results: Results,
  question: Question,
  warn: Warn,
  heldBytes?: number,
): Promise<Summary> {
  const { name, final } = results;
  if (final && question.byTick) {
    throw new InputError(
      `${name}: this table has one row a run, so no ticks to follow. Sweep without --final and --mean-from.`,
    );
  }
  if (final && question.fromTick !== undefined) {
    warn(
      `${name}: this table has one row a run, so --from-tick has nothing to average. Sweep with --mean-from instead.`,
    );
  }
  const endings = new Endings(results, warn);
  const reducer = new Reducer(results, question, heldBytes);
  await results.read((moment) => {
    endings.add(moment);
    reducer.add(moment);
  });
  endings.settle();
  const keepFailed = question.keepLoneFailure === true && endings.runs === 1;
  const failure = endings.failureWarning();
  if (failure && !keepFailed) warn(failure);
  return { endings, lines: linesOf(results, { ...question, keepLoneFailure: keepFailed }, endings, reducer, warn) };
}

function* linesOf(
  results: Results,
  question: Question,
  endings: Endings,
  reducer: Reducer,
  warn: Warn,
): Generator<Line> {
  const { byTick, fromTick = 0, columns, keepLoneFailure } = question;
  const gone = results.species.map(() => 0);
  let current = -1;
  // Of the current combination, up to the current tick.
  let [stopped, failed, ended] = [0, 0, 0];
  let [tooSoon, repeats] = [0, 0];
  let giving = new Uint8Array(64);
  const lost = byTick ? [] : [...endings.lost];
  function* lostBefore(next: number): Generator<Line> {
    while (lost.length > 0 && lost[0].next <= next) {
      const [{ combination }] = lost.splice(0, 1);
      const figures = columns.map(() => figuresOf(new Float64Array(0)));
      const counts = { runs: 0, stopped: 0, failed: endings.rowless.get(combination) ?? 0 };
      yield { combination, tick: 0, ...counts, regular: true, figures, extinct: gone.map(() => NaN) };
    }
  }
  try {
    for (const group of reducer.grouper.groups()) {
      const { major: combination, minor: tick } = group;
      if (combination !== current) {
        yield* lostBefore(combination);
        [current, stopped, failed, ended] = [combination, 0, 0, 0];
        gone.fill(0);
      }
      if (giving.length < group.size) giving = new Uint8Array(group.size);
      const endedBefore = ended;
      let [index, runs] = [0, 0];
      group.each((record) => {
        const lastTick = record[REDUCED.lastTick];
        const ending = endings.endingOf(record[REDUCED.run], combination, lastTick, record[REDUCED.ending]);
        giving[index++] = 0;
        if (ending === ENDING.failed && !keepLoneFailure) {
          failed++;
          return;
        }
        if (!Number.isNaN(lastTick)) ended++;
        if (ending === ENDING.stopped) stopped++;
        for (let i = 0; i < gone.length; i++) gone[i] += record[REDUCED.figures + columns.length + i];
        giving[index - 1] = 1 - record[REDUCED.tooSoon];
        tooSoon += record[REDUCED.tooSoon];
        runs += giving[index - 1];
      });
      if (byTick && (tick < fromTick || runs === 0)) continue;
      const sample = (field: number): Float64Array => keep(group.field(field), giving);
      if (!byTick && runs > 1 && hasRepeats(sample(REDUCED.seed))) repeats++;
      const brokenOff = keepLoneFailure ? 0 : (endings.brokenOff.get(combination) ?? 0);
      const sound = byTick ? reducer.sizes[combination] - brokenOff : ended;
      yield {
        combination,
        tick,
        runs,
        stopped,
        failed: (byTick ? brokenOff : failed) + (endings.rowless.get(combination) ?? 0),
        regular: runs === sound - endedBefore,
        figures: columns.map((_, i) => figuresOf(sample(REDUCED.figures + i))),
        // An average above 0 does not say whether the species lasted.
        extinct: gone.map((count) => (endings.averaged ? NaN : count / sound)),
      };
    }
    yield* lostBefore(Infinity);
  } finally {
    reducer.grouper.close();
  }
  if (tooSoon > 0) {
    const start = question.fromTick === undefined ? 'the tick of --mean-from' : `tick ${fromTick}`;
    warn(
      `${results.name}: ${counted(tooSoon, 'run')} ended before ${start}, and ${tooSoon === 1 ? 'gives' : 'give'} no number.`,
    );
  }
  if (repeats > 0) {
    warn(
      `${results.name}: in ${counted(repeats, 'combination')}, runs have the same seed. ` +
        'They are copies of one run, which makes the intervals too narrow.',
    );
  }
}

/** Moves the values that exist and count to the front. */
function keep(values: Float64Array, counts: Uint8Array): Float64Array {
  let n = 0;
  for (let i = 0; i < values.length; i++) if (counts[i] && !Number.isNaN(values[i])) values[n++] = values[i];
  return n === values.length ? values : values.subarray(0, n);
}

function hasRepeats(values: Float64Array): boolean {
  return values.sort().some((value, i) => value === values[i - 1]);
}

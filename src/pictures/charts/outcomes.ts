import type { Endings } from '../../analysis/endings/endings.js';
import type { Results } from '../../analysis/results/results.js';
import { type Line, Summary } from '../../analysis/summary/summary.js';
import { InputError } from '../../errors.js';
import type { Value } from '../../tables/row.js';
import { counted } from '../../text/words.js';
import { showNumber } from '../labels.js';
import { type Asked, columnsFor, endingNotes, extinctionNotes, labelOf, type Subject, subjectsOf } from './subject.js';

/** More marks than this make a file that viewers choke on, and show nothing more. */
const MOST_COMBINATIONS = 20_000;

/** A sweep, summarized for drawing. */
export interface Outcomes {
  results: Results;
  endings: Endings;
  lines: Line[];
  subjects: Subject[];
  /** Says what a value is, and how many runs ended early. `intervals` says whether those are drawn. */
  notes(intervals: boolean): string[];
}

export async function readOutcomes(results: Results, { y, fromTick }: Asked): Promise<Outcomes> {
  const columns = columnsFor(results, y);
  const summary = new Summary(results, { columns, fromTick });
  const endings = await summary.add(results);
  if (endings.averaged && columns.length < y.length) {
    throw new InputError(`${results.name}: averaged counts do not show who died out. Sweep with --final for that.`);
  }
  const share = MOST_COMBINATIONS / results.grouping.combinations.count;
  const lines: Line[] = [];
  let [stopped, giving, fewest, most] = [0, 0, Infinity, 0];
  for (const line of summary.lines()) {
    // Multiples of the golden ratio spread evenly, and never fall into step with a grid.
    if ((line.combination * 0.6180339887498949) % 1 < share) lines.push(line);
    stopped += line.stopped;
    giving += line.runs;
    if (line.runs > 0) [fewest, most] = [Math.min(fewest, line.runs), Math.max(most, line.runs)];
  }
  if (most === 0) throw new InputError(`${results.name}: nothing to draw, as every run failed or ended too soon.`);

  let what = endings.averaged ? 'average over its later ticks' : 'last tick';
  const start = results.final ? endings.claims?.sweep?.meanFrom : fromTick;
  if (start !== undefined) what = `average from tick ${showNumber(start)}`;
  const runs = fewest === most ? counted(most, 'run') : `${fewest} to ${counted(most, 'run')}`;
  const failed = endings.failures.count;
  const tooSoon = endings.runs + endings.rowlessRuns - failed - giving;
  const doubts = extinctionNotes(summary, y);
  const notes = (intervals: boolean): string[] => {
    const bars = intervals ? ', with 95% confidence interval' : '';
    const mean = most > 1 ? `Mean of ${runs}${bars}; each run gives its ${what}.` : `Each value is one run's ${what}.`;
    return [
      columns.length > 0 ? mean : 'Share of the runs in which the species died out.',
      ...endingNotes(endings.runs + endings.rowlessRuns, stopped, failed, ''),
      ...doubts,
      ...(tooSoon > 0 && columns.length > 0 ? [`Left out: ${counted(tooSoon, 'run')} that ended too soon.`] : []),
      ...(share < 1
        ? [`Shows ${showNumber(lines.length)} of ${counted(results.grouping.combinations.count, 'combination')}.`]
        : []),
    ];
  };
  return { results, endings, lines, subjects: subjectsOf(results, endings, y), notes };
}

export function sweptValue({ results }: Outcomes, line: Line, key: number): Value {
  return results.grouping.combinations.columns[key][line.combination];
}

/** The values that a key takes: numbers in ascending order, anything else as it was swept. */
export function levelsOf(table: Outcomes, key: number): Value[] {
  const levels = [...new Set(table.lines.map((line) => sweptValue(table, line, key)))];
  return areNumbers(levels) ? levels.sort((a, b) => a - b) : levels;
}

export function areNumbers(values: Value[]): values is number[] {
  return values.every((value) => typeof value === 'number');
}

/** Splits the lines by the values of the keys that vary and have no axis. */
export function sliceBy(table: Outcomes, axes: number[]): { title: string; slices: Map<string, Line[]> } {
  const { keys } = table.results.grouping;
  const others = [...keys.keys()].filter((key) => !axes.includes(key) && levelsOf(table, key).length > 1);
  const slices = new Map<string, Line[]>();
  for (const line of table.lines) {
    const name = others.map((key) => labelOf(sweptValue(table, line, key))).join(', ');
    if (!slices.has(name)) slices.set(name, []);
    slices.get(name)?.push(line);
  }
  return { title: others.map((key) => keys[key]).join(', '), slices };
}

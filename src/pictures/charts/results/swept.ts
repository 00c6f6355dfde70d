import type { Endings } from '../../../analysis/endings/endings.js';
import { type Line, Summary } from '../../../analysis/summary/summary.js';
import { InputError } from '../../../errors.js';
import type { Value } from '../../../tables/row.js';
import { counted } from '../../../text/words.js';
import { showNumber } from '../../labels.js';
import type { Point } from '../figure.js';
import { joined, keyWords, labelOf, mergeNotes } from '../words.js';
import { extinctionNotes } from './notes.js';
import {
  type Asked,
  columnsFor,
  type Labelled,
  lostSpecies,
  pointReaders,
  type Subject,
  subjectsOf,
} from './subject.js';
import { Tally } from './tally.js';

/** More marks than this make a file that viewers choke on, and show nothing more. */
const MOST_MARKS = 20_000;

/** What the runs of one combination gave. */
export interface SweptRow {
  /** For each key. */
  values: Value[];
  /** For each subject: the mean, the single runs if they were asked for, and the share of runs that lost it. */
  points: Point[];
  runs: number[][];
  extinct: number[];
}

/** Sweeps, summarized for drawing. */
export interface Swept {
  name: string;
  /** The swept keys, and then the file, which is a key like any other. */
  keys: string[];
  /** For each key: numbers in ascending order, anything else as it was swept. */
  levels: Value[][];
  rows: SweptRow[];
  subjects: Subject[];
  /** Of the first table, if it is known. */
  design: string | undefined;
  /** Says what a value is, and how many runs ended early. `intervals` says whether those are drawn. */
  notes(intervals: boolean): string[];
}

type Part = Pick<Swept, 'rows' | 'notes'> & { label: string; endings: Endings };

export async function readSwept(tables: Labelled[], asked: Asked): Promise<Swept> {
  const [{ grouping, reading, name }] = tables;
  const odd = tables.find((table) => table.grouping.keys.toSorted().join() !== grouping.keys.toSorted().join());
  if (odd) {
    const [own, other] = [odd.grouping, grouping].map(({ keys }) => joined(keys) || 'nothing');
    throw new InputError(
      `${odd.name} varies ${own}, but ${name} varies ${other}. Name a key that they share with --by, or compare them over time with --kind series.`,
    );
  }
  const parts: Part[] = [];
  for (const table of tables) parts.push(await readPart(table, asked, grouping.keys, MOST_MARKS / tables.length));
  const rows = parts.flatMap((part) => part.rows);
  const keys = [...grouping.keys, 'file'];
  const levels = keys.map((_, key) => {
    const found = [...new Set(rows.map(({ values }) => values[key]))];
    return areNumbers(found) ? found.sort((a, b) => a - b) : found;
  });
  return {
    name: joined(tables.map((table) => table.name)),
    keys,
    levels,
    rows,
    subjects: subjectsOf(
      tables,
      parts.map(({ endings }) => endings),
      asked,
    ),
    design: reading.by ? undefined : (tables[0].design ?? parts[0].endings.claims?.sweep?.design),
    notes: (intervals) => mergeNotes(parts.map(({ label, notes }) => ({ label, notes: notes(intervals) }))),
  };
}

async function readPart(table: Labelled, asked: Asked, keys: string[], mostMarks: number): Promise<Part> {
  const { name, label, grouping, species } = table;
  const { y, named, fromTick } = asked;
  const columns = columnsFor(table, y);
  const hasShares = y.some((each) => lostSpecies(table, each) >= 0);
  const summary = new Summary(table, { columns, named, fromTick, keepSamples: asked.runs });
  const endings = await summary.add(table);
  if (endings.averaged && hasShares) {
    throw new InputError(`${name}: averaged counts do not show who died out. Sweep with --final for that.`);
  }
  const readers = pointReaders(table, y);
  const swept = keys.map((key) => [...grouping.combinations.column(grouping.keys.indexOf(key))]);
  const mostRuns = Math.ceil(mostMarks / Math.min(grouping.combinations.count, mostMarks));
  const samplesOf = ({ samples }: Line): number[][] => y.map((each) => samples?.[columns.indexOf(each)] ?? []);
  const share = mostMarks / grouping.combinations.count;
  const rows: SweptRow[] = [];
  const tally = new Tally(summary);
  for (const line of summary.lines()) {
    tally.add(line);
    // Multiples of the golden ratio spread evenly, and never fall into step with a grid.
    if ((line.combination * 0.6180339887498949) % 1 >= share) continue;
    rows.push({
      values: [...swept.map((column) => column[line.combination]), label],
      points: readers.map((pointOf) => pointOf(line, 0)),
      runs: samplesOf(line).map((sample) => (line.sound > 1 ? sample.slice(0, mostRuns) : [])),
      extinct: y.map((each) => line.extinct[species.indexOf(each)] ?? NaN),
    });
  }
  if (tally.isEmpty)
    throw new InputError(
      `${name}: nothing to draw, as every run failed, ended too soon or has no value for ${joined(y)}.`,
    );
  const doubts = [
    ...extinctionNotes(summary, y),
    ...(asked.runs && tally.most > 1 && columns.length > 0
      ? [`Faint dots are ${tally.most > mostRuns ? `the first ${mostRuns}` : 'single'} runs.`]
      : []),
    ...(share < 1
      ? [`Shows ${showNumber(rows.length)} of ${counted(grouping.combinations.count, 'combination')}.`]
      : []),
  ];
  return { label, endings, rows, notes: (intervals) => [...tally.notes(hasShares, intervals), ...doubts] };
}

export function areNumbers(values: Value[]): values is number[] {
  return values.every((value) => typeof value === 'number');
}

/** The places of the keys that have more than one value. */
export function varyingKeys({ levels }: Swept): number[] {
  return [...levels.keys()].filter((key) => levels[key].length > 1);
}

/** Splits the rows by the values of some keys. */
export function sliceBy(table: Swept, keys: number[]): { title: string; slices: Map<string, SweptRow[]> } {
  const file = table.keys.length - 1;
  const fileFirst = [...keys.filter((key) => key === file), ...keys.filter((key) => key !== file)];
  const slices = new Map<string, SweptRow[]>();
  for (const row of table.rows) {
    const name = joined(fileFirst.map((key) => labelOf(row.values[key])));
    if (!slices.has(name)) slices.set(name, []);
    slices.get(name)?.push(row);
  }
  return { title: joined(keys.map((key) => (key === file ? '' : keyWords(table.keys[key])))), slices };
}

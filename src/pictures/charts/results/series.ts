import type { Endings } from '../../../analysis/endings/endings.js';
import type { Results } from '../../../analysis/results/results.js';
import { Summary } from '../../../analysis/summary/summary.js';
import { InputError } from '../../../errors.js';
import { quantileOf } from '../../../statistics.js';
import type { Figure, Point } from '../figure.js';
import { joined, keyWords, labelOf, mergeNotes } from '../words.js';
import { arrange, checkVariants, MOST_VARIANTS, type Variant } from './arrange.js';
import { endingNotes, extinctionNotes, runsBetween } from './notes.js';
import { warnOfOtherSpans } from './observed.js';
import { MOST_RUNS, SingleRuns } from './single-runs.js';
import { type Asked, columnsFor, type Labelled, lostSpecies, pointReaders, subjectsOf } from './subject.js';
import { Thinner } from './thinner.js';

interface Series {
  label: string;
  endings: Endings;
  variants: Variant[];
  notes: string[];
  /** The ticks between the first two rows. */
  every: number;
}

/** Columns over time: a run's own values, or the mean and band of replicates. `observed` has points for each of `y`. */
export async function seriesFigure(tables: Labelled[], asked: Asked, observed?: Point[][]): Promise<Figure> {
  const all: Series[] = [];
  for (const table of tables) all.push(await readSeries(table, asked));
  const variants = all.flatMap((series) => series.variants);
  checkVariants(variants.length, joined(tables.map(({ name }) => name)));
  for (const [i, name] of asked.y.entries()) warnOfOtherSpans(name, observed?.[i] ?? [], all[0].every);
  const [first, ...others] = tables.map(({ grouping }) => grouping);
  const keys = new Set(tables.flatMap(({ grouping }) => grouping.keys));
  const areOrdered =
    others.length === 0 && first.combinations.columns.flat().every((value) => typeof value === 'number');
  const x = { title: 'tick', words: 'time (ticks)' };
  const subjects = subjectsOf(
    tables,
    all.map(({ endings }) => endings),
    asked,
  );
  const shape = { kind: 'series', x, variantsTitle: joined([...keys].map(keyWords)), areOrdered, observed } as const;
  return { ...arrange(shape, subjects, variants), notes: mergeNotes(all) };
}

async function readSeries(table: Labelled, { y, named, fromTick, runs: showsRuns }: Asked): Promise<Series> {
  const { name, label, grouping, reading } = table;
  const columns = columnsFor(table, y);
  // Runs of different settings are no replicates, so it is their spread that counts, not the error of their mean.
  const isPooled = reading.by?.length === 0;
  const summary = new Summary(table, {
    columns,
    named,
    fromTick,
    byTick: true,
    keepLoneFailure: true,
    keepSamples: isPooled,
  });
  const places = columns.map((column) => table.columns.indexOf(column));
  const singles = new SingleRuns(
    ({ tick, values }) => (tick < (fromTick ?? 0) ? [] : places.map((place) => ({ x: tick, y: values[place] }))),
    MOST_VARIANTS,
  );
  const read: Results['read'] = (visit) =>
    table.read((moment) => {
      singles.add(moment);
      visit(moment);
    });
  const endings = await summary.add(showsRuns ? { ...table, read } : table);
  checkVariants(grouping.combinations.count, name);

  const readers = pointReaders(table, y);
  const groups = Array.from({ length: grouping.combinations.count }, () => {
    return { thinners: y.map(() => new Thinner()), stopped: 0, runs: 0, sound: 0 };
  });
  const firstTicks: number[] = [];
  for (const line of summary.lines()) {
    const group = groups[line.combination];
    Object.assign(group, { stopped: line.stopped, runs: Math.max(group.runs, line.runs), sound: line.sound });
    if (!line.regular) continue;
    if (firstTicks.length < 2) firstTicks.push(line.tick);
    for (const [i, pointOf] of readers.entries()) {
      const sample = line.samples?.[columns.indexOf(y[i])];
      group.thinners[i].add(sample ? middleOf(sample, line.tick) : pointOf(line, line.tick));
    }
  }
  const most = Math.max(...groups.map(({ runs }) => runs));
  if (most === 0)
    throw new InputError(`${name}: nothing to draw, as every run failed or ended before tick ${fromTick ?? 0}.`);

  const variants = groups.map(({ thinners, runs }, combination) => ({
    name: joined([label, ...grouping.combinations.valuesOf(combination).map(labelOf)]),
    points: thinners.map((thinner) => thinner.points()),
    runs: y.map((each) => (runs > 1 ? singles.lines(columns.indexOf(each), endings, combination) : [])),
  }));
  const hasShares = y.some((each) => lostSpecies(table, each) >= 0);
  const runs = runsBetween(groups.map((group) => group.runs));
  const middle = isPooled
    ? `Median of ${runs}; the band holds 95% of them.`
    : `Mean of ${runs}, with its 95% confidence band.`;
  const sound = runsBetween(groups.map((group) => group.sound));
  const fates = [columns.length > 0 && 'only the others count', hasShares && 'they count as they ended'].filter(
    Boolean,
  );
  const fate = `; after that, ${fates.length > 1 ? `${fates[0]}, but in shares ${fates[1]}` : fates[0]}`;
  const stopped = groups.reduce((sum, group) => sum + group.stopped, 0);
  const notes = [
    most > 1 && columns.length > 0 && middle,
    most > 1 &&
      columns.length > 0 &&
      showsRuns &&
      `Thin lines are ${most > MOST_RUNS ? `the first ${MOST_RUNS}` : 'single'} runs.`,
    most > 1 &&
      hasShares &&
      `Share of ${sound} in which the species has died out by each tick, with Wilson's 95% interval.`,
    ...endingNotes(endings.runs, stopped, endings.failures.count, fate),
    ...extinctionNotes(summary, y),
  ];
  return {
    label,
    endings,
    variants,
    every: firstTicks[1] - firstTicks[0],
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

function middleOf(sample: number[], x: number): Point {
  sample.sort((a, b) => a - b);
  const [low, y, high] = [0.025, 0.5, 0.975].map((share) => quantileOf(sample, share));
  return { x, y, low, high };
}

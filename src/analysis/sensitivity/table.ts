import { giveBack } from '../../engine/index.js';
import { type Column, toMeasure, toSixDecimals, type Value, type Values } from '../../tables/row.js';
import { counted } from '../../text/words.js';
import { warn } from '../../warn.js';
import { type Input, withResults } from '../results/open.js';
import { chooseName, type Moment, type Results } from '../results/results.js';
import { readRuns, type SweepRuns } from '../results/runs.js';
import { type ShowStage, UNSHOWN } from '../stages.js';
import { warnOfIdleFromTick } from '../summary/summary.js';
import type { SummaryTable } from '../summary/table.js';
import { type Estimate, type Estimator, type IndexName, withIntervals } from './bootstrap.js';
import { groupsOf, sampledColumn } from './groups.js';
import { gridIndices, gridOf } from './indices/grid.js';
import { morrisIndices } from './indices/morris.js';
import { noiseOfSample } from './indices/noise.js';
import { orderOf, partialRankCorrelations } from './indices/prcc.js';
import { sobolIndices } from './indices/sobol.js';

export interface SensitivityOptions {
  /** By default the outcomes, or else the species. */
  columns?: readonly string[];
  /** Takes each run's mean from this tick on, not its last row. */
  fromTick?: number;
}

const COLUMNS: Column[] = [
  ...['column', 'key', 'index'].map((name): Column => ({ name, type: 'text', role: 'key' })),
  ...['value', 'ci_low', 'ci_high'].map((name): Column => ({ name, type: 'measure', role: 'level' })),
];

/** The indices that keys are ranked by. */
const RANKING: IndexName[] = ['total', 'mu_star', 'prcc'];
/** An interval is wide from this share of all that its index can be. */
const WIDE = 0.2;

export async function sensitivityTable(
  input: Input,
  options: SensitivityOptions,
  show: ShowStage = UNSHOWN,
): Promise<SummaryTable> {
  const { columns, runs } = await withResults(input, {}, async (results) => {
    const named = options.columns?.map((name) => chooseName('--columns', name, results.columns, results.name));
    const usual = [results.outcomes, results.species].find(({ length }) => length > 0) ?? results.columns;
    const columns = [...new Set(named ?? usual)];
    warnOfIdleFromTick(results, options.fromTick);
    return { columns, runs: await readRuns(results, columns.length, reducerOf(results, columns, options), show) };
  });
  const estimatorsOf = runs.design === 'grid' ? ofGrid(runs) : ofSample(runs);
  const progress = show(columns.length, 'columns');
  try {
    const rows = columns.flatMap((column, i) => {
      const values = runs.values[i];
      // What reading the table, or the column before, has left behind.
      giveBack(values.byteLength);
      const first = values.find((value) => !Number.isNaN(value));
      const varies = values.some((value) => value !== first && !Number.isNaN(value));
      const estimates = estimatorsOf(column, values).flatMap((estimator) =>
        withIntervals(varies ? estimator : { ...estimator, units: 0 }, () => progress.update(i)),
      );
      if (varies) doubtRanking(runs, column, estimates);
      progress.update(i + 1);
      return estimates.map((estimate) => rowOf(column, estimate));
    });
    return { columns: COLUMNS, rows };
  } finally {
    progress.stop();
  }
}

/** As in a summary: a run's last row, or the mean of its rows from a tick on. */
function reducerOf(
  results: Results,
  names: string[],
  options: SensitivityOptions,
): (moment: Moment) => number[] | undefined {
  const columns = names.map((name) => results.columns.indexOf(name));
  const fromTick = results.final ? undefined : options.fromTick;
  const [sums, counts] = [new Float64Array(columns.length), new Float64Array(columns.length)];
  return ({ tick, last, values }) => {
    if (fromTick === undefined) return last ? columns.map((column) => values[column]) : undefined;
    for (let i = 0; i < columns.length && tick >= fromTick; i++) {
      if (Number.isNaN(values[columns[i]])) continue;
      sums[i] += values[columns[i]];
      counts[i]++;
    }
    if (!last) return undefined;
    const means = columns.map((_, i) => sums[i] / counts[i]);
    sums.fill(0);
    counts.fill(0);
    return means;
  };
}

type Estimators = (column: string, values: Float64Array) => Estimator[];

function ofGrid(runs: SweepRuns): Estimators {
  const grid = gridOf(runs);
  return (column, values) => {
    const count = Math.max(values.length, grid.size * grid.replicates);
    warnOfLeftOut(
      runs,
      column,
      count - values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0),
      count,
      'run',
    );
    return [gridIndices(grid, column, values)];
  };
}

function ofSample(runs: SweepRuns): Estimators {
  const { name, design, keys } = runs;
  const groups = groupsOf(runs);
  for (const key of keys.filter(({ values }) => !orderOf(values))) {
    warn(
      `${name}: the values of ${key.name} have no order, so its prcc is empty; to compare them, sweep lists and ranges alone.`,
    );
  }
  const indicesOf =
    design === 'saltelli' ? sobolIndices : design === 'morris' ? morrisIndices : partialRankCorrelations;
  const noun = design === 'saltelli' ? 'group' : design === 'morris' ? 'path' : 'combination';
  return (column, values) => {
    const sampled = sampledColumn(runs, groups, values);
    warnOfLeftOut(runs, column, groups.count - sampled.firsts.length, groups.count, noun);
    return [indicesOf(sampled), ...(groups.replicates > 1 ? [noiseOfSample(sampled)] : [])];
  };
}

function warnOfLeftOut({ name }: SweepRuns, column: string, leftOut: number, count: number, noun: string): void {
  if (leftOut === 0) return;
  warn(
    `${name}: for ${column}, ${leftOut} of ${counted(count, noun)} ${leftOut === 1 ? 'is' : 'are'} left out, for a run that failed, ` +
      'is empty or is missing, which biases the rest; narrow the spans, or ask for an outcome that every run has.',
  );
}

/** Two keys that matter equally overlap however many runs there are, so only wide intervals count. */
function doubtRanking({ name, design }: SweepRuns, column: string, estimates: Estimate[]): void {
  const ranked = estimates.filter(({ index }) => RANKING.includes(index));
  const sizes = ranked
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ value, low, high }) => ({ size: Math.abs(value), margin: Math.max(high - value, value - low) }))
    .sort((a, b) => b.size - a.size);
  const scale = design === 'morris' ? sizes[0]?.size : ranked[0].index === 'prcc' ? 2 : 1;
  const isUnclear = sizes.slice(1).some((next, i) => {
    const margins = sizes[i].margin + next.margin;
    return margins > sizes[i].size - next.size && margins > WIDE * scale;
  });
  const hasNoIntervals = design !== 'grid' && sizes.every(({ margin }) => Number.isNaN(margin));
  if (!isUnclear && !hasNoIntervals) return;
  const more = design === 'grid' ? 'replicates' : 'samples';
  warn(`${name}: for ${column}, the intervals are too wide to rank the keys; take more ${more}, with --${more}.`);
}

function rowOf(column: string, { key, index, value, low, high }: Estimate): Values {
  const hasUnits = ['mu', 'mu_star', 'sigma'].includes(index);
  const cell = (figure: number): Value => toMeasure(hasUnits ? figure : toSixDecimals(figure));
  return [column, key, index, cell(value), cell(low), cell(high)];
}

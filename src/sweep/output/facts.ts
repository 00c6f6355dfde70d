import type { SweepPlan } from '../../config/world.js';
import type { Value } from '../../tables/row.js';

/**
 * What a reader of a sweep's table needs to know about it. It is the `sweep` key of the meta file, whose `ended` is
 * `complete` once every run is in the table, and of a Parquet file's metadata.
 */
export interface SweepFacts {
  /** The names of the columns that follow `run,replicate,seed`, and any `design,group`. */
  varied: string[];
  /** A `grid` has only lists and ranges. The others, except `saltelli` and `morris`, may be crossed with those. */
  design: 'grid' | NonNullable<SweepPlan['sample']> | 'table';
  /** The varied columns that a sample or a table fills. */
  sampled: string[];
  /** With `final` and `mean` a run has one row (one a species if the table is long), and the column `ended`. */
  rows: 'ticks' | 'final' | 'mean';
  meanFrom?: number;
  /** The columns that follow `ended`, with their formulas. */
  outcomes?: Record<string, string>;
  /** Of the whole sweep, also in a shard. */
  runs: number;
  replicates: number;
  seeds: 'shared' | 'distinct';
  /** Values that a spreadsheet would take for formulas have been rewritten. Release 0.1 left them as typed. */
  inert?: true;
}

/** A run that failed. In a table of ticks it has its rows so far, which may be none. */
export interface Failure {
  run: number;
  /** Its cells in the varied columns, since it may have no row to show them. */
  values?: Value[];
  message: string;
  /** The shell command that runs it alone. */
  replay: string;
}

/** The `failed` key of a sweep's meta file. */
export interface Failures {
  count: number;
  /** The first 1000, in run order. */
  runs: Failure[];
}

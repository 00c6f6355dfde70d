import type { World } from '../../config/world.js';
import type { Value } from '../../tables/row.js';

export interface Batch {
  /** A cell of a text file is still text. */
  rows: Value[][];
  /** Where a row is, to start a message with. */
  place(row: number): string;
}

/** A table of results as it was found, in whatever format. It can be read once. */
export interface Source {
  name: string;
  header: string[];
  batches: AsyncGenerator<Batch>;
  /** Whether a point can only be a decimal point, as it is where commas part the cells. */
  pointIsDecimal: boolean;
  claims?: Claims;
}

/** What a meta file says. It may be left over from another table, so it counts only as long as the rows agree. */
export interface Claims {
  file: string;
  world: World;
  /** Null while the work is under way, and after a kill. The metadata of a Parquet file does not say. */
  ended?: string | null;
  /** The last tick of a single run. */
  tick?: number;
  sweep?: {
    varied: string[];
    design: string;
    rows: string;
    meanFrom?: number;
    runs: number;
    replicates: number;
    seeds: string;
  };
  shard?: { index: number; count: number };
  /** The runs of a sweep that failed, with their cells in the varied columns, and whether those are all. */
  failed: { runs: { run: number; values?: Value[] }[]; all: boolean };
}

export type Warn = (message: string) => void;

/** Puts back what was taken from a generator for a look. */
export async function* unread<T>(taken: T, rest: AsyncGenerator<T>): AsyncGenerator<T> {
  yield taken;
  yield* rest;
}

import type { World } from '../../config/world.js';
import type { Source as Table } from '../../tables/read/source.js';
import type { Value } from '../../tables/row.js';

/** A table of results, with what is said about it. */
export interface Source extends Table {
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

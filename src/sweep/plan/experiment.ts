import type { Overrides, World } from '../../config/world.js';
import type { Snapshot } from '../../engine/index.js';
import { digest } from '../../hash.js';
import type { Extent } from '../../rasters/raster.js';
import type { Column } from '../../tables/row.js';
import type { SweepFacts } from '../output/facts.js';
import { type Design, hasActiveValues, runCount } from './design.js';

/** A checkpoint that every run branches from. */
export interface Trunk {
  /** As it was saved. */
  snapshot: Snapshot;
  /** What all runs change in it. */
  settings: Overrides;
  since: number[];
  /** Tells this checkpoint from any other. */
  checksum: number;
}

/** Everything that decides a sweep's rows, checked, as plain data that a worker can be sent. */
export interface Experiment {
  /** Without its `sweep` key. */
  world: World;
  design: Design;
  /** One row for each run. */
  final: boolean;
  meanFrom?: number;
  /** Absent if there are none. */
  outcomes?: Record<string, string>;
  maxPopulation?: number;
  trunk?: Trunk;
  columns: Column[];
  /** A digest of each map or table that a varied value names. */
  files: Record<string, string>;
  /** The folder with copies of those, which are read in their place. */
  frozenFiles?: string;
  /** On a cluster's nodes, which check their memory for themselves. */
  runsElsewhere?: boolean;
  /** Where the map lies, for the points of a table that a varied value names. */
  extent?: Extent;
  /** The memory that the largest run starts with. */
  runBytes: number;
}

/** Two sweeps of one world have the same rows if this is equal. Files keep it, so what goes into it may not change. */
export function planDigest({ design, final, meanFrom, maxPopulation, trunk, files, outcomes }: Experiment): string {
  const { bare: _, ...runs } = design;
  return digest(runs, final, meanFrom, maxPopulation, trunk?.checksum, files, ...(outcomes ? [outcomes] : [])).toString(
    'hex',
  );
}

export function factsOf({ design, final, meanFrom, outcomes }: Experiment): SweepFacts {
  const { varied, factors, replicates, seeds } = design;
  const drawn = factors.filter((factor) => !('levels' in factor));
  const sample = factors.find((factor) => 'sample' in factor)?.sample;
  return {
    varied: varied.map(({ name }) => name),
    design: sample?.method ?? (drawn.length > 0 ? 'table' : 'grid'),
    sampled: drawn.flatMap(({ columns }) => columns.map((column) => varied[column].name)),
    rows: meanFrom !== undefined ? 'mean' : final ? 'final' : 'ticks',
    ...(meanFrom !== undefined && { meanFrom }),
    ...(outcomes && { outcomes }),
    runs: runCount(design),
    replicates,
    seeds,
    ...(!design.bare && hasActiveValues(design) && { inert: true }),
  };
}

/** The sweep as it was begun, which matters if that was before values such as `-age/10` were written in brackets. */
export function asBegun(experiment: Experiment, begun: Pick<SweepFacts, 'inert'>): Experiment {
  return { ...experiment, design: { ...experiment.design, bare: !begun.inert } };
}

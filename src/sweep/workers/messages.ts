import type { EngineOptions } from '../../engine/index.js';
import type { TextFormatName } from '../../tables/formats/formats.js';
import type { Values } from '../../tables/row.js';
import type { Failure } from '../output/facts.js';
import type { Experiment } from '../plan/experiment.js';
import type { Shard } from '../plan/shard.js';

/** What a worker is given once, when it starts. */
export interface WorkerSetup {
  experiment: Experiment;
  shard: Shard;
  /** Without one, rows come back as values. */
  format?: TextFormatName;
  engine: EngineOptions;
  /** This worker's share of the machine. */
  cpus: number;
  /** Shared memory in which the worker keeps the position of the run that it is on. */
  current: Float64Array;
}

/** What the main thread asks of a worker. Positions count a shard's runs from 0, and `to` is not included. */
export interface Task {
  from: number;
  to: number;
  /** Report the run at `from` as failed with this message, without running it: it killed a worker. */
  fatal?: string;
}

/** Rows of neighboring runs. They end with a whole run, unless `to` equals `from`: then that run is still going. */
export interface Piece {
  from: number;
  to: number;
  text: string;
  rows: Values[];
  failures: Pick<Failure, 'run' | 'message'>[];
}

/** What a worker did in one slice of time. */
export interface Answer {
  pieces: Piece[];
  milliseconds: number;
}

/** Roughly the memory that a piece takes. */
export function weightOf({ text, rows, failures }: Piece): number {
  return text.length + rows.length * (64 + 16 * (rows[0]?.length ?? 0)) + 512 * (1 + failures.length);
}

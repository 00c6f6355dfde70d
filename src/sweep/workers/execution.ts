import type { EngineOptions } from '../../engine/index.js';
import type { Failure } from '../output/facts.js';
import { addFailure, type SweepRecord } from '../output/record.js';
import { runAt, runCount, variedCells } from '../plan/design.js';
import type { Experiment } from '../plan/experiment.js';
import { type Shard, shardSize } from '../plan/shard.js';
import { shareCpus } from './jobs.js';
import type { Piece, WorkerSetup } from './messages.js';
import { Scheduler } from './scheduler.js';

/** How to carry an experiment out. Nothing here changes its rows. */
export interface Execution {
  shard: Shard;
  jobs?: number;
  /** Its `maxPopulation` does, so that is taken from the experiment. */
  engine: EngineOptions;
  signal?: AbortSignal;
  onStart?(state: { done: number; total: number; jobs: number; threads: number }): void;
  onProgress?(done: number): void;
}

/** An execution that tells someone of its failures. */
export interface Reported extends Execution {
  replay(run: number): string;
  onFailure(failure: Failure): void;
}

export function startRuns(
  experiment: Experiment,
  execution: Execution,
  format: WorkerSetup['format'],
  { done, ahead }: { done: number; ahead: Piece[] } = { done: 0, ahead: [] },
): Scheduler {
  const { shard, signal, onProgress } = execution;
  const total = shardSize(shard, runCount(experiment.design));
  const finished = ahead.reduce((sum, piece) => sum + piece.to - piece.from, done);
  const { jobs, threads } = shareCpus({ runs: total - finished, runBytes: experiment.runBytes, jobs: execution.jobs });
  execution.onStart?.({ done: finished, total, jobs, threads });
  const { threads: asked = 'auto' } = execution.engine;
  const { maxPopulation } = experiment;
  const engine = { ...execution.engine, maxPopulation, threads: asked === 'auto' ? asked : Math.min(asked, threads) };
  const setup = { experiment, shard, format, engine, cpus: threads };
  return new Scheduler({ setup, from: done, to: total, ahead, jobs, signal, onAnswer: onProgress });
}

export function noteFailures(
  piece: Piece,
  { design }: Experiment,
  { failed }: Pick<SweepRecord, 'failed'>,
  execution: Reported,
): void {
  for (const { run, message } of piece.failures) {
    const failure = {
      run,
      values: variedCells(design, runAt(design, run).values),
      message,
      replay: execution.replay(run),
    };
    addFailure(failed, failure);
    execution.onFailure(failure);
  }
}

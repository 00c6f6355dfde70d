import { parentPort, workerData } from 'node:worker_threads';
import { limitCpus } from '../../engine/index.js';
import type { Values } from '../../tables/row.js';
import { textFormat } from '../../tables/write/text-table.js';
import { sendWarningsTo } from '../../warn.js';
import { runAt } from '../plan/design.js';
import { runInShard } from '../plan/shard.js';
import { type Answer, type Piece, type Task, type WorkerSetup, weightOf } from './messages.js';
import { errorRows, Runner } from './runner.js';

/** A worker answers after this long or this much output, so that a slow or long run streams. */
const SLICE_MS = 100;
const SLICE_BYTES = 2 ** 19;

const { experiment, shard, format, engine, cpus, current } = workerData as WorkerSetup;
limitCpus(cpus);
// The main thread has warned already, when it checked the plan.
sendWarningsTo(() => {});
const toLine = format && textFormat(format).liner(experiment.columns);
const runner = new Runner(experiment, engine, emit);

/** What the current run has given in this slice. */
let open = emptyPiece(0);
/** The run that the last slice ended in the middle of. */
let unfinished: Generator<void> | undefined;

function emptyPiece(position: number): Piece {
  return { from: position, to: position, text: '', rows: [], failures: [] };
}

function emit(row: Values): void {
  if (toLine) open.text += toLine(row);
  else open.rows.push(row);
}

function* attempt(position: number, fatal: string | undefined): Generator<void> {
  const run = runAt(experiment.design, runInShard(shard, position));
  try {
    if (fatal) throw new Error(fatal);
    yield* runner.perform(run);
  } catch (error) {
    errorRows(experiment, run).forEach(emit);
    open.failures.push({ run: run.run, message: (error as Error).message });
  }
}

function work({ from, to, fatal }: Task): Piece[] {
  const deadline = performance.now() + SLICE_MS;
  const whole = emptyPiece(from);
  while (whole.to < to) {
    if (!fatal) current[0] = whole.to;
    open = emptyPiece(whole.to);
    unfinished ??= attempt(whole.to, fatal);
    const room = SLICE_BYTES - weightOf(whole);
    while (!unfinished.next().done) {
      if (weightOf(open) > room || performance.now() > deadline) return whole.to > from ? [whole, open] : [open];
    }
    unfinished = undefined;
    whole.to++;
    whole.text += open.text;
    whole.rows.push(...open.rows);
    whole.failures.push(...open.failures);
  }
  return [whole];
}

parentPort?.on('message', (task: Task) => {
  const began = performance.now();
  const pieces = work(task);
  parentPort?.postMessage({ pieces, milliseconds: performance.now() - began } satisfies Answer);
});

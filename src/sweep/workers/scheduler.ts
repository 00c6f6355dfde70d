import type { Worker } from 'node:worker_threads';
import { RunError } from '../../errors.js';
import { startWorker } from './jobs.js';
import { type Answer, type Piece, type Task, type WorkerSetup, weightOf } from './messages.js';

/** A batch aims to take this long: a message costs little beside it, and it fits in a worker's slice of time. */
const BATCH_MS = 25;
/** For each job, how much may wait for its turn to be written. */
const WAITING_BYTES = 16 * 2 ** 20;

/** Neighboring runs and what has come of them so far. `from` moves up as they finish. */
interface Stretch extends Task {
  pieces: Piece[];
  lane?: Lane;
}

/** A worker. It keeps its stretch between two tasks only when it is in the middle of a run. */
interface Lane {
  worker: Worker;
  /** Says which run the worker was on if it dies, or holds -1. */
  current: Float64Array;
  busy: boolean;
  stretch?: Stretch;
}

export interface Schedule {
  setup: Omit<WorkerSetup, 'current'>;
  from: number;
  to: number;
  /** Runs after `from` that an earlier attempt finished out of turn, in order. */
  ahead?: Piece[];
  jobs: number;
  signal?: AbortSignal;
  /** Told whenever a worker answers, in any order. */
  onAnswer?(runsDone: number): void;
}

/**
 * Runs a sweep's runs on worker threads and gives their pieces in run order, or as many as it has when the signal
 * comes. A worker does one slice of work for each message, so holding messages back is all it takes to bound the
 * memory behind a slow run or a slow reader.
 */
export class Scheduler {
  private readonly lanes = new Set<Lane>();
  /** Everything not yet handed on, in run order. */
  private readonly stretches: Stretch[] = [];
  private waitingBytes = 0;
  private batch = 1;
  private done: number;
  private error?: Error;
  private wake = (): void => {};

  constructor(private readonly schedule: Schedule) {
    let from = schedule.from;
    this.done = from;
    for (const piece of schedule.ahead ?? []) {
      this.stretches.push({ from, to: piece.from, pieces: [] }, { from: piece.to, to: piece.to, pieces: [piece] });
      this.waitingBytes += weightOf(piece);
      this.done += piece.to - piece.from;
      from = piece.to;
    }
    this.stretches.push({ from, to: schedule.to, pieces: [] });
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Piece> {
    const onAbort = (): void => this.wake();
    this.schedule.signal?.addEventListener('abort', onAbort);
    try {
      for (let piece = await this.next(); piece; piece = await this.next()) yield piece;
    } finally {
      this.schedule.signal?.removeEventListener('abort', onAbort);
      const lanes = [...this.lanes];
      this.lanes.clear();
      await Promise.all(lanes.map(({ worker }) => worker.terminate()));
    }
  }

  /** The text of the runs that are finished and wait for an earlier one. */
  ahead(): Piece[] {
    return this.stretches.slice(1).flatMap(({ pieces }) => {
      const whole = pieces.slice(0, pieces.findLastIndex(({ from, to }) => to > from) + 1);
      if (whole.length <= 1) return whole;
      const text = whole.map((piece) => piece.text).join('');
      const failures = whole.flatMap((piece) => piece.failures);
      return [{ from: whole[0].from, to: whole[whole.length - 1].to, text, rows: [], failures }];
    });
  }

  private async next(): Promise<Piece | undefined> {
    while (this.stretches.length > 0) {
      const [head] = this.stretches;
      const piece = head.pieces.shift();
      if (piece) {
        this.waitingBytes -= weightOf(piece);
        this.dispatch();
        return piece;
      }
      if (head.from === head.to) this.stretches.shift();
      else if (this.schedule.signal?.aborted) break;
      else if (this.error) throw this.error;
      else {
        this.dispatch();
        // Only a reader that is waiting keeps the process alive, not the workers of one that has walked away.
        const keepAlive = setInterval(() => {}, 2 ** 30);
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
        clearInterval(keepAlive);
      }
    }
    return undefined;
  }

  /** Puts idle workers on the earliest runs. With no room left, only the run that is being written may go on. */
  private dispatch(): void {
    if (this.error || this.schedule.signal?.aborted) return;
    for (let i = 0; i < this.stretches.length; i++) {
      const stretch = this.stretches[i];
      const full = this.waitingBytes > WAITING_BYTES * this.schedule.jobs;
      if (full && (i > 0 || stretch.pieces.length > 0)) return;
      if (stretch.from === stretch.to || stretch.lane?.busy) continue;
      const lane = stretch.lane ?? this.freeLane();
      if (!lane) continue;
      // Batches shrink towards the end, so that the workers finish together.
      const fair = Math.ceil((this.schedule.to - stretch.from) / this.schedule.jobs / 2);
      this.split(stretch, stretch.from + Math.min(this.batch, fair));
      Object.assign(lane, { busy: true, stretch });
      stretch.lane = lane;
      lane.current[0] = -1;
      lane.worker.postMessage({ from: stretch.from, to: stretch.to, fatal: stretch.fatal } satisfies Task);
    }
  }

  /** Makes the runs from `at` on a stretch of their own. */
  private split(stretch: Stretch, at: number): Stretch {
    const rest = { from: at, to: stretch.to, pieces: [] };
    if (at < stretch.to) {
      this.stretches.splice(this.stretches.lastIndexOf(stretch) + 1, 0, rest);
      stretch.to = at;
    }
    return rest;
  }

  private freeLane(): Lane | undefined {
    for (const lane of this.lanes) if (!lane.stretch) return lane;
    if (this.lanes.size >= this.schedule.jobs) return undefined;
    const current = new Float64Array(new SharedArrayBuffer(8));
    const workerData: WorkerSetup = { ...this.schedule.setup, current };
    const worker = startWorker('sweep-worker.js', workerData);
    const lane: Lane = { worker, current, busy: false };
    let cause: string | undefined;
    worker.on('message', (answer: Answer) => this.receive(lane, answer));
    worker.on('error', (error: Error) => {
      cause = error.message;
    });
    worker.on('exit', (code) => this.bury(lane, cause ?? `exit code ${code}`));
    worker.unref();
    this.lanes.add(lane);
    return lane;
  }

  private receive(lane: Lane, { pieces, milliseconds }: Answer): void {
    const { stretch } = lane;
    if (!stretch || !this.lanes.has(lane)) return;
    const finished = pieces[0].to - pieces[0].from;
    for (const piece of pieces) {
      // A slow run that writes only its last row must not fill the waiting room with nothing.
      if (piece.to === piece.from && piece.text === '' && piece.rows.length === 0) continue;
      stretch.pieces.push(piece);
      this.waitingBytes += weightOf(piece);
    }
    stretch.from += finished;
    this.done += finished;
    lane.busy = false;
    if (stretch.from === stretch.to) {
      lane.stretch = stretch.lane = undefined;
    } else {
      // The runs have turned slow, so the rest of the batch goes back for others to take.
      this.split(stretch, stretch.from + 1);
    }
    const fitting = Math.floor((BATCH_MS * finished) / (milliseconds + 0.01));
    this.batch = Math.max(1, Math.min(fitting, 2 * this.batch));
    this.schedule.onAnswer?.(this.done);
    this.dispatch();
    this.wake();
  }

  /** Fails the run that a dead worker was on, and leaves the rest of its batch to others. */
  private bury(lane: Lane, cause: string): void {
    if (!this.lanes.delete(lane) || !lane.stretch) return;
    const { stretch } = lane;
    const position = lane.current[0];
    stretch.lane = undefined;
    if (position < stretch.from) {
      this.error = new RunError(`A worker thread died before it could run anything: ${cause}`);
    } else {
      const guilty = this.split(stretch, position);
      guilty.fatal = `its worker thread died: ${cause}`;
      this.split(guilty, position + 1);
    }
    this.dispatch();
    this.wake();
  }
}

import type { Worker } from 'node:worker_threads';
import { RunError } from '../../../errors.js';
import { shareCpus, startWorker } from '../../../sweep/workers/jobs.js';
import type { FitPlan } from '../plan/prepare.js';
import type { Answer, Order, Result, WorkerSetup } from './messages.js';

/** A message aims to hold this much work, beside which it costs little. */
const MESSAGE_MS = 20;

type OnDone = (orders: Order[], results: Result[]) => void;

/** The threads of a fit. Unlike a sweep's, they are told each run, and last from one generation to the next. */
export class Pool {
  private readonly workers: (Worker | undefined)[];
  private readonly setup: WorkerSetup;
  /** The runs that go in a message. */
  private chunk = 1;
  private isClosed = false;

  constructor(plan: FitPlan, asked: number | undefined, signal?: AbortSignal) {
    const { jobs, threads } = shareCpus({ runs: 2 * plan.samples, runBytes: plan.experiment.runBytes, jobs: asked });
    this.workers = Array.from({ length: jobs });
    this.setup = { plan, cpus: threads };
    signal?.addEventListener('abort', () => void this.close());
  }

  /** Tells `onDone` of these runs in any order: of all, unless the signal comes. */
  async perform(orders: Order[], onDone: OnDone): Promise<void> {
    const { workers } = this;
    let next = 0;
    const work = async (lane: number): Promise<void> => {
      while (next < orders.length && !this.isClosed) {
        // Messages shrink towards the end, so that the workers finish together.
        const size = Math.min(this.chunk, Math.ceil((orders.length - next) / workers.length / 2));
        next += size;
        await this.send(lane, orders.slice(next - size, next), onDone);
      }
    };
    await Promise.all(workers.map((_, lane) => work(lane)));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.workers.map((worker) => worker?.terminate()));
  }

  private async send(lane: number, orders: Order[], onDone: OnDone): Promise<void> {
    const worker = this.workers[lane] ?? (await this.start(lane));
    if (this.isClosed) return;
    worker.postMessage(orders);
    const answer = await this.answerOf(worker);
    if (this.isClosed) return;
    if (typeof answer !== 'string') {
      const fitting = Math.floor((MESSAGE_MS * orders.length) / (answer.milliseconds + 0.01));
      this.chunk = Math.max(1, Math.min(fitting, 2 * this.chunk));
      return onDone(orders, answer.results);
    }
    this.workers[lane] = undefined;
    if (orders.length === 1) return onDone(orders, [`its worker thread died: ${answer}`]);
    // One by one, so that only the run that killed it fails.
    for (const order of orders) if (!this.isClosed) await this.send(lane, [order], onDone);
  }

  private async start(lane: number): Promise<Worker> {
    const worker = startWorker('fit-worker.js', this.setup);
    // An error is heard by whoever waits for an answer, and must not end the process when nobody does.
    worker.on('error', () => {});
    this.workers[lane] = worker;
    const answer = await this.answerOf(worker);
    if (typeof answer === 'string' && !this.isClosed)
      throw new RunError(`A worker thread died before it could run anything: ${answer}`);
    return worker;
  }

  /** Gives the cause if it dies instead. */
  private answerOf(worker: Worker): Promise<Answer | string> {
    return new Promise((resolve) => {
      const settle = (answer: Answer | string): void => {
        worker.off('message', settle).off('error', onError).off('exit', onExit);
        resolve(answer);
      };
      const onError = (error: Error): void => settle(error.message);
      const onExit = (code: number): void => settle(`exit code ${code}`);
      worker.on('message', settle).on('error', onError).on('exit', onExit);
    });
  }
}

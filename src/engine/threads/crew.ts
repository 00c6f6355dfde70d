import type { MessagePort, Worker } from 'node:worker_threads';
import { RunError } from '../../errors.js';
import { usableCpus } from '../../machine.js';
import { packageFile } from '../../package.js';
import { allocate } from '../memory/allocate.js';
import type { State } from '../store/state.js';
import { cutByPace } from './cuts.js';
import type { Hand, News } from './hand.js';
import type { Setup, WatchSetup } from './signals.js';
import { awaitChange, DIED, ORDER, PENDING, runTimed, SIGNAL_WORDS, THROWN, toOrder } from './signals.js';

const SPINS = 20_000;
const START_SECONDS = 60;

/** Loaded on first use, which most runs never come to. */
const threads = () => process.getBuiltinModule('node:worker_threads');

/** Worker threads that run each phase on their own bands, while the caller runs it on the first. */
export class Crew {
  private readonly setup: Setup;
  private readonly watch: Worker;
  private readonly ports: MessagePort[];
  private readonly report: MessagePort;
  private serial = 0;

  /** `size` counts the caller. */
  constructor(readonly size: number) {
    // With more threads than CPUs, a spinning one would only keep another from its work.
    this.setup = {
      signals: allocate(Int32Array, SIGNAL_WORDS, true),
      times: allocate(Float64Array, size, true),
      spins: size <= usableCpus() ? SPINS : 0,
    };
    this.setup.signals[PENDING] = size - 1;
    const channels = Array.from({ length: size }, () => new (threads().MessageChannel)());
    [this.report, ...this.ports] = channels.map((channel) => channel.port1);
    const [report, ...ports] = channels.map((channel) => channel.port2);
    const workerData: WatchSetup = { ...this.setup, ports, report };
    const options = { workerData, transferList: [report, ...ports], execArgv: [] };
    this.watch = new (threads().Worker)(packageFile('dist', 'watch-worker.js'), options);
    this.watch.on('error', () => {}).unref();
  }

  get ready(): boolean {
    return Atomics.load(this.setup.signals, PENDING) === 0;
  }

  awaitStart(): void {
    this.awaitWorkers(performance.now() + START_SECONDS * 1000);
  }

  run(phase: number, hand: Hand, news: News | null): void {
    const { signals } = this.setup;
    const { state } = hand;
    if (news) for (const port of this.ports.slice(0, state.bands - 1)) port.postMessage(news);
    Atomics.store(signals, PENDING, state.bands - 1);
    this.order(toOrder(++this.serial, state.bands, news !== null, phase));
    try {
      runTimed(this.setup, phase, hand);
    } finally {
      this.awaitWorkers(Number.POSITIVE_INFINITY);
    }
    if (Atomics.load(signals, THROWN) === 0) return;
    const messages = this.ports.map((port) => threads().receiveMessageOnPort(port)?.message);
    throw new RunError(messages.find((message) => message !== undefined));
  }

  /** Between ticks. */
  rebalance(state: State): void {
    cutByPace(state, this.setup.times);
    this.setup.times.fill(0);
  }

  /** For when the bands are cut anew. */
  forgetTimes(): void {
    this.setup.times.fill(0);
  }

  close(): void {
    this.order(toOrder(++this.serial, 0, false, 1));
    for (const port of [this.report, ...this.ports]) port.close();
    this.watch.terminate();
  }

  private order(order: number): void {
    Atomics.store(this.setup.signals, ORDER, order);
    Atomics.notify(this.setup.signals, ORDER);
  }

  private awaitWorkers(deadline: number): void {
    const { signals } = this.setup;
    for (;;) {
      const pending = Atomics.load(signals, PENDING);
      if (pending === 0) return;
      if (Atomics.load(signals, DIED) !== 0) {
        throw new RunError(`A thread died: ${threads().receiveMessageOnPort(this.report)?.message}. Try --threads 1.`);
      }
      if (performance.now() > deadline) throw new RunError('The threads did not start. Try --threads 1.');
      awaitChange(this.setup, PENDING, pending, 200);
    }
  }
}

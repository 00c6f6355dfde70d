import type { MessagePort } from 'node:worker_threads';
import type { Hand } from './hand.js';

// The words of shared memory through which a crew is led, each on a cache line of its own.
export const ORDER = 0;
/** Workers that have not yet finished the order; at first, that have not yet started. */
export const PENDING = 32;
/** Set once a worker has thrown, or has died. */
export const THROWN = 64;
export const DIED = 65;
export const SIGNAL_WORDS = 96;

/** An order is one word, so that a worker that sat out the last ones never reads half of two. */
export function toOrder(serial: number, bands: number, hasNews: boolean, phase: number): number {
  return (serial << 16) | (bands << 6) | (Number(hasNews) << 5) | phase;
}

export function readOrder(order: number): { bands: number; hasNews: boolean; phase: number } {
  return { bands: (order >> 6) & 0x3ff, hasNews: (order & 32) !== 0, phase: order & 31 };
}

export interface Setup {
  signals: Int32Array;
  /** For each band, the milliseconds that it has worked since they were last read. */
  times: Float64Array;
  /** How often to look at a word before sleeping on it. */
  spins: number;
}

export interface WorkerSetup extends Setup {
  band: number;
  port: MessagePort;
}

export interface WatchSetup extends Setup {
  ports: MessagePort[];
  /** For the cause of a death. */
  report: MessagePort;
}

export function runTimed({ times }: Setup, phase: number, hand: Hand): void {
  const began = performance.now();
  hand.run(phase);
  times[hand.state.band.number] += performance.now() - began;
}

/** Waits until a word is no longer `value`, or the time is up. Waking from sleep takes longer than many a phase. */
export function awaitChange({ signals, spins }: Setup, word: number, value: number, milliseconds?: number): void {
  for (let spin = 0; spin < spins; spin++) if (Atomics.load(signals, word) !== value) return;
  Atomics.wait(signals, word, value, milliseconds);
}

import { fittingWorkers, usableCpus, usableMemory } from '../../machine.js';
import type { EngineOptions } from '../options.js';
import { MAX_THREADS } from '../options.js';

/** What Node itself takes, with some room to work in. */
const NODE_BYTES = 80e6;

interface Machine {
  cpus: number;
  bytes: number;
  workers: number;
}

let machine: Machine | undefined;

/** Read once, since a sweep asks for every run. */
function thisMachine(): Machine {
  machine ??= { cpus: usableCpus(), bytes: Math.max(0, usableMemory() - NODE_BYTES), workers: fittingWorkers() };
  return machine;
}

/** Holds `auto` threads, in the simulations of this thread, to its share of the machine. */
export function limitCpus(cpus: number): void {
  thisMachine().cpus = cpus;
}

export function freeBytes(): number {
  return thisMachine().bytes;
}

export function threadLimit({ threads = 'auto' }: EngineOptions): number {
  // A crew has as many workers as threads, since one more watches the others.
  const workers = Math.max(1, thisMachine().workers);
  return Math.min(workers, threads === 'auto' ? Math.min(MAX_THREADS, thisMachine().cpus) : threads);
}

/** Whether `ulimit -v` is set. */
export function hasAddressLimit(): boolean {
  return Number.isFinite(thisMachine().workers);
}

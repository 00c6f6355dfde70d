import type { Simulation } from '../../engine/index.js';
import type { LockOptions } from '../../tables/files/lock.js';

/** How work is asked to stop, and how it waits for a file or a reader meanwhile. */
export interface Interrupt extends LockOptions {
  readonly signal: AbortSignal;
  /** Waits for a write, but not for long once the signal has come. False means that it gave up. */
  wait(work: Promise<unknown>): Promise<boolean>;
}

/** What the meta file says of how a run ended. */
export interface Outcome {
  ended: string | null;
  tick?: number;
  error?: string;
}

/** Watches a run without changing it. */
export interface Observer {
  /** Called for tick 0 and after every tick. A resumed run starts with the tick after its checkpoint. */
  afterTick?(simulation: Simulation): void | Promise<void>;
  /** Called some twenty times a second, also within a tick. */
  meanwhile?(simulation: Simulation): void;
  afterSave?(tick: number, file: string): void;
  /** Called once the run has come to its end, but not after a signal or a failure. */
  finish?(simulation: Simulation): void | Promise<void>;
  /** Called last of all, however the run went. */
  close?(): void | Promise<void>;
}

/** Whoever has asked for a run. */
export interface Audience {
  interrupt: Interrupt;
  /** Called once the run's tables are open. */
  observers(simulation: Simulation): Promise<Observer[]>;
  onEnd(outcome: Outcome): void;
}

/** A signal ends a wait by throwing, which is no failure. */
export function unlessInterrupted(signal: AbortSignal): (error: Error) => undefined {
  return (error) => {
    if (signal.aborted && error.name === 'AbortError') return undefined;
    throw error;
  };
}

import type { Simulation } from '../../engine/index.js';

/** Watches a run without changing it. */
export interface Observer {
  /** Called for tick 0 and after every tick. A resumed run starts with the tick after its checkpoint. */
  afterTick(simulation: Simulation): void | Promise<void>;
  /** Called once the run has come to its end, but not after a signal or a failure. */
  finish(simulation: Simulation): void | Promise<void>;
  /** Called last of all, however the run went. */
  close?(): void | Promise<void>;
}

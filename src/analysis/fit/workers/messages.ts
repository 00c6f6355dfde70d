import type { FitPlan } from '../plan/prepare.js';

/** A run to perform. `run` counts from 0 through all generations. */
export interface Order {
  run: number;
  seed: number;
  /** One for each key. */
  values: number[];
}

/** A run's value for each observation, null where it has none; or why it failed. */
export type Result = (number | null)[] | string;

export interface WorkerSetup {
  plan: FitPlan;
  /** This worker's share of the machine. */
  cpus: number;
}

/** A worker's answer to a list of orders. Its first message has no results, and says that it is ready. */
export interface Answer {
  results: Result[];
  milliseconds: number;
}

import type { Column } from '../../../tables/row.js';
import type { Observation } from '../plan/evidence.js';
import type { Span } from '../plan/priors.js';
import type { Trial } from './distance.js';

export interface Generation {
  tolerance: number;
  runs: number;
}

/** What a fit has found, by either way. */
export interface Posterior {
  keys: (Span & Pick<Column, 'type'>)[];
  observations: Observation[];
  generations: Generation[];
  /** The runs that were accepted last, and the scales that they were judged by. */
  accepted: Trial[];
  scales: number[];
  /** Of equal weight. */
  draws: { shares: number[]; values: number[] }[];
  /** Those that could not be accepted, of `runs`, and what was wrong with the first. */
  unusable: { count: number; runs: number; first: string };
}

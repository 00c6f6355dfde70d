/** How a world is run. None of it changes the rows. */
export interface EngineOptions {
  /** The cell index. `auto`, the default, takes the faster one, and changes over as the population does. */
  index?: 'auto' | 'dense' | 'sparse';
  /** `auto`, the default, uses as many as pay. */
  threads?: number | 'auto';
  /** Whether creatures carry an id, a parent and a generation. */
  lineage?: boolean;
  /** A population above this fails the run. */
  maxPopulation?: number;
}

export const DEFAULT_MAX_POPULATION = 50_000_000;

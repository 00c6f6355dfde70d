// Kernel.

// The places in `state.brief`, through which the leader tells a phase what to work on.
/** The layer that takes its `next`, or the aggregate that is sampled. */
export const TASK = 0;
/** The round of a Move with a capacity. */
export const ROUND = 1;
/** The subjects that creatures are added up as, and the tick as of which plants are. */
export const SEEN_AS = 2;
export const PLANTS_AS_OF = 3;
/** Then, for each field, whether it is to be added up. */
export const FIRST_FIELD = 4;

/** The place of the tick in `state.numbers`. Events see the tick that is about to begin. */
export const TICK_NUMBER = 0;

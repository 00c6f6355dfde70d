// All that the rest of the program may take from the engine.
export type { Census } from './count/census.js';
export type { Ending } from './count/stop.js';
export { FLOW_COUNT } from './count/tally.js';
export { giveBack } from './memory/allocate.js';
export { checkFits, formatBytes, type MemoryPlan, misfitOf, planMemory } from './memory/footprint.js';
export { checkOptions, type EngineOptions } from './options.js';
export { Simulation } from './simulation.js';
export { xOf, yOf } from './space/grid.js';
export { needsStartToCheck } from './start/landscape.js';
export { branchSnapshot, checkSnapshot, contentsOf, type Snapshot } from './start/snapshot.js';
export { CREATURE_COLUMNS, type CreatureColumn, realColumns } from './store/columns.js';
export { type Births, type Creatures, firstRowIn, fixedTraits, traitOf } from './store/creatures.js';
export { freeBytes, limitCpus } from './threads/limits.js';

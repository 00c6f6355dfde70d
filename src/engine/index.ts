// All that the rest of the program may take from the engine. The build relies on there being no other way in,
// and on this file being imported statically.
export { lowerBound } from './arrays.js';
export { FLOW_COUNT } from './band.js';
export type { Census } from './census.js';
export { type Creatures, fixedTraits, traitOf } from './creatures.js';
export { xOf, yOf } from './grid.js';
export type { Ending } from './ledger.js';
export { checkFits, formatBytes, type MemoryPlan, misfitOf, planMemory } from './memory.js';
export { checkOptions, type EngineOptions } from './options.js';
export { freeBytes, limitCpus } from './resources.js';
export { Simulation } from './simulation.js';
export { branchSnapshot, checkSnapshot, contentsOf, type Snapshot } from './snapshot.js';

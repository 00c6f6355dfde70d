export { loadWorld } from './config/load.js';
export type { SweepPlan, World } from './config/world.js';
export type { EngineOptions as Options } from './engine/index.js';
export { InputError, RunError } from './errors.js';
export {
  type Cell,
  type Creature,
  createSimulation,
  type SteppedSimulation as Simulation,
  simulate,
} from './run/library.js';
export { type SweepOptions, sweep } from './sweep/library.js';
export type { Row } from './tables/row.js';

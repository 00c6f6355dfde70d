export { loadWorld } from './config/load.js';
export type { World } from './config/world.js';
export { InputError, RunError } from './errors.js';
export type { Row } from './stats/row.js';

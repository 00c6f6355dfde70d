import * as fits from './analysis/fit/library.js';
import * as indices from './analysis/sensitivity/library.js';
import * as summaries from './analysis/summary/library.js';
import { namingOptions } from './option-names.js';
import * as runs from './run/library.js';
import * as files from './run/load.js';
import * as sweeps from './sweep/library.js';

export type { FitOptions } from './analysis/fit/library.js';
export type { SensitivityOptions } from './analysis/sensitivity/library.js';
export type { SummaryOptions } from './analysis/summary/library.js';
export type { PlainWorld as World } from './config/plain-world.js';
export type { SweepPlan, World as AnyWorld } from './config/world.js';
export type { EngineOptions as Options } from './engine/index.js';
export { InputError, RunError } from './errors.js';
export type { Cell, Creature, SteppedSimulation as Simulation } from './run/library.js';
export type { SavedRun as Checkpoint } from './run/load.js';
export type { SweepOptions } from './sweep/library.js';
export type { Row } from './tables/row.js';

export const loadWorld = namingOptions(files.loadWorld);
export const loadCheckpoint = namingOptions(files.loadCheckpoint);
export const simulate = namingOptions(runs.simulate);
export const createSimulation = namingOptions(runs.createSimulation);
export const sweep = namingOptions(sweeps.sweep);
export const fit = namingOptions(fits.fit);
export const sensitivity = namingOptions(indices.sensitivity);
export const summarize = namingOptions(summaries.summarize);

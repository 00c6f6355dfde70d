import { LIMITS } from '../config/world.js';
import { InputError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';

export type EngineKind = 'wasm' | 'js';

/** How a world is run. None of it changes the rows. */
export interface EngineOptions {
  /** The cell index. `auto`, the default, takes the faster one, and changes over as the population does. */
  index?: 'auto' | 'dense' | 'sparse';
  /** Whether the tick runs as WebAssembly or as JavaScript. `auto`, the default, takes WebAssembly where it can. */
  engine?: 'auto' | EngineKind;
  /** `auto`, the default, uses as many as pay. */
  threads?: number | 'auto';
  /** Whether creatures carry an id, a parent and a generation. */
  lineage?: boolean;
  /** @internal Whether the births of each tick can be read. It needs `lineage`. */
  births?: boolean;
  /** A population above this fails the run. */
  maxPopulation?: number;
}

export const DEFAULT_MAX_POPULATION = 50_000_000;
export const MAX_THREADS = 256;

const isCount = (value: unknown, max: number): boolean =>
  Number.isInteger(value) && (value as number) >= 1 && (value as number) <= max;

const ALLOWED: Record<string, [test: (value: unknown) => boolean, description: string]> = {
  index: [(value) => value === 'auto' || value === 'dense' || value === 'sparse', 'auto, dense or sparse'],
  engine: [(value) => value === 'auto' || value === 'wasm' || value === 'js', 'auto, wasm or js'],
  threads: [
    (value) => value === 'auto' || isCount(value, MAX_THREADS),
    `auto or a whole number from 1 to ${MAX_THREADS}`,
  ],
  lineage: [(value) => typeof value === 'boolean', 'true or false'],
  maxPopulation: [(value) => isCount(value, LIMITS.population), `a whole number from 1 to ${LIMITS.population}`],
};

/** For options that come from a library user's code. */
export function checkOptions(options: EngineOptions): EngineOptions {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(ALLOWED, name)) {
      const advice = didYouMean(name, Object.keys(ALLOWED)) || " A world's keys are changed by loadWorld's overrides.";
      throw new InputError(`There is no option "${name}".${advice}`);
    }
    const [test, description] = ALLOWED[name];
    if (value !== undefined && !test(value))
      throw new InputError(`The option ${name} must be ${description}, not ${value}.`);
  }
  return options;
}

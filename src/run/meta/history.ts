import * as z from 'zod/mini';
import { LIMITS, type Overrides } from '../../config/world.js';
import { InputError } from '../../errors.js';

/** What `resume --set` or `--seed` changed, after this tick. */
export interface Branch {
  tick: number;
  set: Overrides;
}

/** What it takes, besides the world at tick 0, to repeat a table. Meta files and checkpoints both hold it. */
export interface History {
  branches?: Branch[];
  /** The table was begun by `resume`, and has only the rows after this tick. */
  rowsAfter?: number;
  maxPopulation?: number;
}

export function between(min: number, max = Number.MAX_SAFE_INTEGER): z.ZodMiniInt {
  return z.int().check(z.minimum(min), z.maximum(max));
}

export function historyShape() {
  const tick = between(0, LIMITS.ticks);
  return {
    branches: z.optional(z.array(z.object({ tick, set: z.record(z.string(), z.unknown()) }))),
    rowsAfter: z.optional(tick),
    maxPopulation: z.optional(between(1, LIMITS.population)),
  };
}

/** The history in the data of a meta file. */
export function historyIn(meta: unknown, name: string): History {
  const { data, error } = z.object(historyShape()).safeParse(meta);
  if (error)
    throw new InputError(`${name}: ${error.issues[0].path.join('.')}: this is not a value that Trophic wrote.`);
  return data;
}

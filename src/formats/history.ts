import * as z from 'zod';
import { LIMITS, type Overrides } from '../config/world.js';
import { InputError } from '../errors.js';
import { statOf } from './files.js';
import { readMeta } from './meta.js';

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

export function historyShape() {
  const tick = z.int().min(0).max(LIMITS.ticks);
  return {
    branches: z.array(z.object({ tick, set: z.record(z.string(), z.unknown()) })).optional(),
    rowsAfter: tick.optional(),
    maxPopulation: z.int().min(1).max(LIMITS.population).optional(),
  };
}

/** The history in a meta file. Gives `undefined` for any other source of a world. */
export function readHistory(file: string): History | undefined {
  const meta = statOf(file)?.isFile() ? readMeta(file) : undefined;
  if (!meta) return undefined;
  const { data, error } = z.object(historyShape()).safeParse(meta);
  if (error)
    throw new InputError(`${file}: ${error.issues[0].path.join('.')}: this is not a value that Trophic wrote.`);
  return data;
}

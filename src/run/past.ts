import type { Overrides } from '../config/world.js';
import type { Continuation } from './checkpoint/branch.js';
import type { Checkpoint } from './checkpoint/read.js';
import type { History } from './meta/history.js';

// This is apart from load.ts so that the library's own types do not need Node's.

/** What the library knows of something that it has loaded. A symbol is copied by `{ ...world }`, but is no key of it. */
export const PAST = Symbol('past');

export interface Past {
  name: string;
  overrides: Overrides;
  /** Of a meta file. */
  meta?: unknown;
  history?: History;
  /** Of a checkpoint. */
  saved?: Checkpoint;
  continuation?: Continuation;
}

export function pastOf(start: object): Past | undefined {
  return (start as { [PAST]?: Past } | undefined)?.[PAST];
}

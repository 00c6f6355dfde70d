import type { World } from '../config/world.js';
import type { Ledger } from './count/ledger.js';
import type { QuantityCompiler } from './formulas/compile-quantities.js';
import type { Shape } from './memory/declare.js';
import type { EngineOptions } from './options.js';
import type { Script } from './rules/compile-rules.js';
import type { State } from './store/state.js';
import type { Team } from './threads/team.js';
import type { Heap } from './wasm/heap.js';

/** What only the leading thread has. */
export interface Run {
  /** The world at tick 0. */
  origin: World;
  /** The rules in force, which events and branches change. */
  world: World;
  /** Its arrays and rules are replaced as the run goes on, but it stays the same object. */
  readonly state: State;
  quantities: QuantityCompiler;
  script: Script;
  /** The present values of the params that are not plain numbers. */
  readonly params: Map<string, number>;
  /** Those of the last Count, if `isMeasured`. */
  readonly measures: Map<string, number | null>;
  isMeasured: boolean;
  /** The entries that the last tick made in the nursery. */
  laid: number;
  shape: Shape;
  heap: Heap | null;
  readonly ledger: Ledger;
  readonly team: Team;
  readonly options: EngineOptions;
  /** An estimate of the grazed cells, for the choice of index. */
  grazed: number;
}

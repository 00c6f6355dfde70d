import type { Ledger } from './ledger.js';
import type { EngineOptions } from './options.js';
import type { State } from './state.js';
import type { Team } from './threads/team.js';

/** What only the leading thread has. A change of rules gives it a new `state`. */
export interface Run {
  state: State;
  ledger: Ledger;
  team: Team;
  options: EngineOptions;
  /** An estimate of the grazed cells, for the choice of index. */
  grazed: number;
}

import { takeBand } from './band.js';
import { countOccupied, indexCells } from './cell-index.js';
import { sumBand } from './census.js';
import { diceFor } from './chance.js';
import { land } from './land.js';
import { meet } from './meet/meet.js';
import { countArrivals } from './move/arrive.js';
import { choose, hold } from './move/move.js';
import { countBare } from './plants/regrow.js';
import { settle } from './settle.js';
import type { State } from './state.js';

/** Work on one band. It may read what other bands wrote in earlier phases, and nothing that they write in this one. */
export type Phase = (state: State) => void;

export function beginTick(state: State): void {
  state.tick++;
  state.dice = diceFor(state.world.seed, state.tick);
  state.band.tally.fill(0);
  state.band.aged = 0;
  state.band.eggs.hatched = 0;
  takeBand(state);
  state.pool.fate.fill(0, state.band.from, state.band.to);
  if (state.rules.watchful && state.index.cells !== null) countOccupied(state);
}

/** Threads name a phase by its place here. */
export const PHASES: Phase[] = [
  beginTick,
  countBare,
  indexCells,
  choose,
  hold,
  countArrivals,
  meet,
  land,
  settle,
  sumBand,
];

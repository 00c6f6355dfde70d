// Kernel.

import { countKeys, fillInts } from '../../../dialect/js/columns.js';
import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { bit, imul } from '../../../dialect/js/numbers.js';
import { CLAIMS, sumOf } from '../../count/tally.js';
import { cellIn, firstFrom, seek } from '../../space/cells.js';
import { admits, cellAt, wrap, yOf } from '../../space/grid.js';
import { ROUND } from '../../store/brief.js';
import type { State } from '../../store/state.js';

// Which cells have room during a Move. A dense world counts for every cell. A sparse one searches its rows, and the
// claims of the last round.

/** Counts who is in each cell of a dense world's band. */
export function countTaken(state: State): void {
  const taken = state.claims.taken;
  const cells = state.cell.narrow;
  fillInts(taken, imul(state.band.top, state.grid.width), imul(state.band.bottom, state.grid.width), 0);
  countKeys(taken, cells, state.band.from, state.band.to);
}

/** How many began the tick in a cell of a sparse world. */
export function residentsOf(state: State, cell: f64): i32 {
  const hints = state.batch.fieldHints;
  const slot = yOf(cell, state.grid.width) & 127;
  const first = seek(state.cell, state.population, cell, hints[slot]);
  hints[slot] = first;
  if (first === state.population || cellIn(state.cell, first) !== cell) return 0;
  return seek(state.cell, state.population, cell + 1, first) - first;
}

function isFullInSparse(state: State, cell: f64): boolean {
  if (residentsOf(state, cell) >= state.rules.capacity) return true;
  const claims = state.claims;
  const count = state.brief[ROUND] === 0 ? 0 : sumOf(state, CLAIMS);
  const place = firstFrom(claims.cells, cell, 0, count);
  return place < count && claims.cells.wide[place] === cell && claims.filled[place] !== 0;
}

/** 1 if a cell of a dense world has room, or is the creature's own. @inline */
export function hasRoom(state: State, row: i32, cell: i32): i32 {
  return bit(state.claims.taken[cell] < state.rules.capacity) | bit(cell === state.cell.narrow[row]);
}

/** 1 if a creature may step into a cell, given by coordinates that are not yet wrapped. @inline */
export function isOpenTo(state: State, row: i32, x: i32, y: i32, size: i32): i32 {
  const isAdmitted = admits(state.grid, x, y, size);
  if (state.rules.capacity === 0 || isAdmitted === 0) return isAdmitted;
  if (state.isDense)
    return hasRoom(state, row, wrap(x, state.grid.width) + imul(wrap(y, state.grid.height), state.grid.width));
  const cell = cellAt(state.grid, x, y);
  return bit(cell === cellIn(state.cell, row) || !isFullInSparse(state, cell));
}

// Kernel.

import type { Ints } from '../../../dialect/js/columns.js';
import { fillInts } from '../../../dialect/js/columns.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { most } from '../../../dialect/js/numbers.js';
import { cellIn, firstFrom, seek } from '../../space/cells.js';
import { FEW } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';

// If anyone in a crowd is a threat or prey, so is one of the two largest or two smallest of its species. A scan sees
// a crowd through those witnesses, so that sight is not quadratic. They are listed in `order`, from the crowd's first row.

/** @inline */
export function witnessCounts(state: State): Ints {
  return state.next.age;
}

/** @inline */
export function crowdEnds(state: State): Ints {
  return state.next.energy;
}

/** For the first row of a cell. @inline */
export function startsCrowd(state: State, row: i32): boolean {
  return row + FEW < state.population && cellIn(state.cell, row + FEW) === cellIn(state.cell, row);
}

export function findWitnesses(state: State): void {
  // A crowd covers two rows that are half as far apart, so most rows need no look.
  const half = FEW >> 1;
  const to = state.band.to;
  for (let row = state.band.from; row + half < to; row += half) {
    const cell = cellIn(state.cell, row);
    if (cellIn(state.cell, row + half) !== cell) continue;
    const first = firstFrom(state.cell, cell, most(state.band.from, row - half), row);
    if (!startsCrowd(state, first)) continue;
    listWitnesses(state, first, seek(state.cell, to, cell + 1, row));
    row = crowdEnds(state)[first] - half;
  }
}

function listWitnesses(state: State, first: i32, end: i32): void {
  const extremes = state.batch.extremes;
  const species = state.now.species;
  fillInts(extremes, 0, 4 * state.rules.speciesCount, -1);
  for (let row = first; row < end; row++) {
    keepLowest(state, 4 * species[row], row, 1);
    keepLowest(state, 4 * species[row] + 2, row, -1);
  }
  let count = 0;
  for (let slot = 0; slot < 4 * state.rules.speciesCount; slot++) {
    const row = extremes[slot];
    const isListed = (slot & 2) !== 0 && (row === extremes[slot & ~3] || row === extremes[(slot & ~3) + 1]);
    if (row >= 0 && !isListed) state.order[first + count++] = row;
  }
  witnessCounts(state)[first] = count;
  crowdEnds(state)[first] = end;
}

/** From `slot` on, `extremes` has the two rows for which size times `sign` is lowest. @inline */
function keepLowest(state: State, slot: i32, row: i32, sign: i32): void {
  const extremes = state.batch.extremes;
  const value = sign * sizeOf(state, row);
  if (extremes[slot + 1] >= 0 && value >= sign * sizeOf(state, extremes[slot + 1])) return;
  const isLowest = extremes[slot] < 0 || value < sign * sizeOf(state, extremes[slot]);
  extremes[slot + 1] = isLowest ? extremes[slot] : row;
  if (isLowest) extremes[slot] = row;
}

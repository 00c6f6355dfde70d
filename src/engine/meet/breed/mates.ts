// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, least, magnitude, real, whole } from '../../../dialect/js/numbers.js';
import { ACCEPT, again, happens, MATE, pickWide } from '../../chance.js';
import { flowSlot, MEMBERS, sumBefore } from '../../count/tally.js';
import { PARENTS } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import type { Kind } from '../../rules/rules.js';
import { cellIn, gallop } from '../../space/cells.js';
import type { Grid } from '../../space/grid.js';
import { wrap, xOf, yOf } from '../../space/grid.js';
import type { State } from '../../store/state.js';
import { lineStart } from '../../threads/band.js';
import { endSeatOf, firstSeatOf } from '../seat.js';

// Mates are drawn from a list of everyone as Meet began: by species, then cell, then row.

export const ANYWHERE = -1;

/** Phase: counts the band's creatures by species, so that each band knows where its part of the list is. */
export function countMates(state: State): void {
  const tally = state.desk.tally;
  for (let species = 0; species < state.rules.speciesCount; species++) tally[flowSlot(species, MEMBERS)] = 0;
  for (let seat = firstSeatOf(state), end = endSeatOf(state); seat < end; seat++) {
    tally[flowSlot(state.now.species[state.order[seat]], MEMBERS)] += 1;
  }
}

/** Phase: writes that part. */
export function listMates(state: State): void {
  const broods = state.broods;
  const places = state.batch.menuStarts;
  for (let species = 0; species < state.rules.speciesCount; species++) {
    places[species] = broods.mateStarts[species] + sumBefore(state, flowSlot(species, MEMBERS));
  }
  for (let seat = firstSeatOf(state), end = endSeatOf(state); seat < end; seat++) {
    const row = state.order[seat];
    const place = places[state.now.species[row]];
    places[state.now.species[row]] = place + 1;
    broods.mateRows[place] = row;
    broods.mateCells.wide[place] = cellIn(state.toCell, row);
  }
}

/** Keeps those of the first `count` of `batch.rows` who find a mate or need none. */
export function findMates(state: State, count: i32): i32 {
  if (!state.rules.broods.hasMates) return count;
  const batch = state.batch;
  const kinds = state.rules.kinds;
  const mates = state.broods.mate;
  const all = batch.founders;
  let seeking = 0;
  for (let k = 0; k < count; k++) {
    const row = batch.rows[k];
    all[k] = row;
    mates[row] = -1;
    batch.rows[seeking] = row;
    seeking += bit(kinds[state.now.species[row]].mateTries > 0);
  }
  for (let attempt = 0; seeking > 0; attempt++) seeking = tryOnce(state, attempt, seeking);
  let kept = 0;
  for (let k = 0; k < count; k++) {
    batch.rows[kept] = all[k];
    kept += bit(mates[all[k]] >= 0 || kinds[state.now.species[all[k]]].mateTries === 0);
  }
  return kept;
}

/** Returns the number who will try again. */
function tryOnce(state: State, attempt: i32, count: i32): i32 {
  const batch = state.batch;
  let met = 0;
  for (let k = 0; k < count; k++) {
    const other = pickMate(state, batch.rows[k], attempt);
    batch.rows[met] = batch.rows[k];
    batch.others[met] = other;
    batch.tries[met] = attempt;
    met += bit(other >= 0);
  }
  const chances = valuesFor(state, state.rules.broods.accept, PARENTS, met);
  let left = 0;
  for (let k = 0; k < met; k++) {
    const row = batch.rows[k];
    if (happens(state.dice, row, again(ACCEPT, attempt), chances[k])) state.broods.mate[row] = batch.others[k];
    else if (attempt + 1 < state.rules.kinds[batch.keys[k]].mateTries) batch.rows[left++] = row;
  }
  return left;
}

/** The row of one of the others in range, or -1. One who draws itself takes the last, which nobody else can draw. */
function pickMate(state: State, row: i32, attempt: i32): i32 {
  const spans = state.batch.mateSpans;
  const kind = state.rules.kinds[state.now.species[row]];
  const length = listSpans(state, row, kind);
  let count = 0;
  for (let k = 0; k < length; k += 2) count += spans[k + 1] - spans[k];
  const others = count - bit(kind.mateSpecies === state.now.species[row]);
  if (others === 0) return -1;
  const other = mateAt(state, whole(pickWide(state.dice, row, again(MATE, attempt), real(others))));
  return other === row ? mateAt(state, others) : other;
}

function mateAt(state: State, rank: i32): i32 {
  const spans = state.batch.mateSpans;
  let k = 0;
  for (; rank >= spans[k + 1] - spans[k]; k += 2) rank -= spans[k + 1] - spans[k];
  return state.broods.mateRows[spans[k] + rank];
}

/** The stretches of the list that are in range, from the top left. No cell of a small torus comes twice. */
function listSpans(state: State, row: i32, kind: Kind): i32 {
  const grid = state.grid;
  const spans = state.batch.mateSpans;
  const hints = state.batch.fieldHints;
  const cells = state.broods.mateCells;
  const first = state.broods.mateStarts[kind.mateSpecies];
  const end = state.broods.mateStarts[kind.mateSpecies + 1];
  const reach = kind.mateWithin;
  spans[0] = first;
  spans[1] = end;
  if (reach === ANYWHERE) return 2;
  const x = xOf(cellIn(state.toCell, row), grid.width);
  const y = yOf(cellIn(state.toCell, row), grid.width);
  let length = 0;
  for (let dy = 0 - reachBack(grid, y, grid.height, reach); dy <= reachOn(grid, y, grid.height, reach); dy++) {
    const span = grid.neighbors === 8 ? reach : reach - magnitude(dy);
    const line = lineStart(state, wrap(y + dy, grid.height));
    const right = x + reachOn(grid, x, grid.width, span);
    for (let left = x - reachBack(grid, x, grid.width, span); left <= right; length += 2) {
      const start = wrap(left, grid.width);
      const count = least(right - left + 1, grid.width - start);
      spans[length] = gallop(cells, first, end, line + real(start), hints[dy & 127]);
      spans[length + 1] = gallop(cells, first, end, line + real(start + count), spans[length]);
      hints[dy & 127] = spans[length];
      left += count;
    }
  }
  return length;
}

/** @inline */
function reachBack(grid: Grid, at: i32, side: i32, reach: i32): i32 {
  return least(reach, grid.wraps ? (side - 1) >> 1 : at);
}

/** @inline */
function reachOn(grid: Grid, at: i32, side: i32, reach: i32): i32 {
  return least(reach, grid.wraps ? side >> 1 : side - 1 - at);
}

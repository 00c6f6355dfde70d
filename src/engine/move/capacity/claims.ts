// Kernel.

import { listFlagged } from '../../../dialect/js/columns.js';
import { add, all, LANES, read, write } from '../../../dialect/js/lanes.js';
import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { bit, either, least, whole } from '../../../dialect/js/numbers.js';
import { again, draw, ENTRY } from '../../chance.js';
import { CLAIMS, FURTHEST, maxOf, REFUSALS, sumBefore } from '../../count/tally.js';
import { allArrive } from '../../meet/seat.js';
import { cellIn } from '../../space/cells.js';
import { BATCH } from '../../store/batch.js';
import { ROUND } from '../../store/brief.js';
import { sortIds } from '../../store/sort.js';
import type { State } from '../../store/state.js';
import { findRowsNear, lineStart } from '../../threads/band.js';
import { residentsOf } from './room.js';

// In a world with a capacity, a move into another cell is a claim, which the band of that cell grants or refuses.

// How a creature's claim stands.
export const CLAIMING = 1;
export const POUNCED = 2;
const ENTERED_CELL = 4;
export const REFUSED = 8;
/** Refused, with no further round. */
export const TURNED_AWAY = 16;

/** A sparse world lists those who got in earlier again, so that the last list tells of all cells that have filled. @inline */
function listedIn(state: State): i32 {
  return state.isDense ? CLAIMING : CLAIMING | ENTERED_CELL;
}

/** Lists in `batch.rows` those of a batch who claim a cell of the band. */
function listClaims(state: State, from: i32, count: i32): i32 {
  const list = state.batch.list;
  const rows = state.batch.rows;
  const first = lineStart(state, state.band.top);
  const end = lineStart(state, state.band.bottom);
  const length = listFlagged(list, state.claims.standing, from, count, listedIn(state));
  if (state.isDense && allArrive(state, from, from + count, whole(first), whole(end))) {
    const offset = all(from);
    for (let k = 0; k < length; k += LANES) write(rows, k, add(read(list, k), offset));
    return length;
  }
  let claims = 0;
  for (let k = 0; k < length; k++) {
    const cell = cellIn(state.toCell, from + list[k]);
    rows[claims] = from + list[k];
    claims += bit(cell >= first) & bit(cell < end);
  }
  return claims;
}

/** Phase: counts the claims on the band's cells. A dense world counts them as if all were granted. */
export function countClaims(state: State): void {
  const stretches = state.batch.stretches;
  const rows = state.batch.rows;
  const taken = state.claims.taken;
  const toCell = state.toCell.narrow;
  let claims = 0;
  for (let k = 0, length = findRowsNear(state, maxOf(state, FURTHEST)); k < length; k += 2) {
    for (let from = stretches[k]; from < stretches[k + 1]; from += BATCH) {
      const count = listClaims(state, from, least(BATCH, stretches[k + 1] - from));
      if (state.isDense) for (let i = 0; i < count; i++) taken[toCell[rows[i]]] += 1;
      claims += count;
    }
  }
  state.desk.tally[CLAIMS] = claims;
}

/** Phase: of those who claim a cell, as many get in as there is room for. */
export function grantClaims(state: State): void {
  const stretches = state.batch.stretches;
  const order = state.order;
  const first = sumBefore(state, CLAIMS);
  let end = first;
  for (let k = 0, length = findRowsNear(state, maxOf(state, FURTHEST)); k < length; k += 2) {
    for (let from = stretches[k]; from < stretches[k + 1]; from += BATCH) {
      end = setAsideContested(state, listClaims(state, from, least(BATCH, stretches[k + 1] - from)), end);
    }
  }
  sortIds(state.batch, order, first, end, state.toCell, state.next.energy);
  state.desk.tally[REFUSALS] = 0;
  for (let from = first; from < end; ) {
    const cell = cellIn(state.toCell, order[from]);
    let to = from + 1;
    while (to < end && cellIn(state.toCell, order[to]) === cell) to++;
    grantCell(state, cell, from, to);
    from = to;
  }
}

/** Grants at once where a dense world has room for all, and appends the others to `order`. */
function setAsideContested(state: State, count: i32, end: i32): i32 {
  const rows = state.batch.rows;
  const order = state.order;
  if (!state.isDense) {
    for (let i = 0; i < count; i++) order[end++] = rows[i];
    return end;
  }
  const taken = state.claims.taken;
  const standing = state.claims.standing;
  const toCell = state.toCell.narrow;
  const capacity = state.rules.capacity;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const fits = bit(taken[toCell[row]] <= capacity);
    standing[row] = either(fits, ENTERED_CELL, standing[row]);
    order[end] = row;
    end += fits ^ 1;
  }
  return end;
}

/** For those in `order` from `from` to `to`, who get in by the lowest lots. */
function grantCell(state: State, cell: f64, from: i32, to: i32): void {
  const claims = state.claims;
  const order = state.order;
  const purpose = again(ENTRY, state.brief[ROUND]);
  const before = state.isDense ? claims.taken[whole(cell)] - (to - from) : residentsOf(state, cell);
  // Only a chase can end in a cell that was full, and then one of the hunters whose pounce held gets in.
  const wasFull = before >= state.rules.capacity;
  let inside = before;
  for (let place = from; place < to; place++) {
    claims.lots.narrow[order[place]] = draw(state.dice, order[place], purpose);
    inside += bit(claims.standing[order[place]] === ENTERED_CELL);
  }
  sortIds(state.batch, order, from, to, claims.lots, state.next.energy);
  const limit = wasFull ? before + 1 : state.rules.capacity;
  for (let place = from; place < to; place++) {
    const standing = claims.standing[order[place]];
    if (standing === ENTERED_CELL) continue;
    const enters = bit(inside < limit) & bit(!wasFull || (standing & POUNCED) !== 0);
    claims.standing[order[place]] = either(enters, ENTERED_CELL, wasFull ? TURNED_AWAY : REFUSED);
    state.desk.tally[REFUSALS] += enters ^ 1;
    inside += enters;
  }
  if (state.isDense) claims.taken[whole(cell)] = inside;
  for (let place = from; !state.isDense && place < to; place++) {
    claims.cells.wide[place] = cell;
    claims.filled[place] = bit(inside >= state.rules.capacity);
  }
}

// Kernel.

import { fillBytes } from '../../dialect/js/columns.js';
import type { Lanes } from '../../dialect/js/lanes.js';
import {
  add,
  all,
  and,
  anyOf,
  hasBit,
  LANES,
  less,
  mul,
  or,
  quotient,
  read,
  sub,
  write,
  writeUpTo,
} from '../../dialect/js/lanes.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { least } from '../../dialect/js/numbers.js';
import { foresee } from '../meet/quick-turns.js';
import { indexCells } from '../space/cell-index.js';
import { cellAt, xOf, yOf } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { countTaken } from './capacity/room.js';
import { savePlans, stakeClaim } from './capacity/rounds.js';
import { heldFlags, pounce } from './pounce.js';
import { look } from './sight/look.js';
import { drawMarks } from './sight/marks.js';
import { findWitnesses } from './sight/witnesses.js';
import { measureStrides, walk } from './steps/walk.js';
import { faceTheWay } from './wander/turn.js';
import { wanderOwnWay } from './wander/wander.js';

/** Phase: prepares what the band's creatures and plants look like to others. */
export function survey(state: State): void {
  const rules = state.rules;
  if (state.isDense && rules.capacity > 0) countTaken(state);
  if (state.isDense && rules.marking.pages > 0) drawMarks(state);
  if (!rules.watchful) return;
  fillBytes(heldFlags(state), state.band.from, state.band.to, 0);
  if (state.isDense && rules.scans) indexCells(state);
  if (rules.scans || !state.isDense) findWitnesses(state);
}

/** Phase: each of the band's creatures chooses where to go. */
export function choose(state: State): void {
  const rules = state.rules;
  for (let from = state.band.from, to = state.band.to; from < to; from += BATCH) {
    const count = least(BATCH, to - from);
    locate(state, from, count);
    if (rules.sight) look(state, from, count);
    measureStrides(state, from, count);
    if (rules.capacity > 0) savePlans(state, from, count);
    if (rules.hasWanderers) wanderOwnWay(state, from, count);
    walk(state, from, count);
    arrive(state, from, count);
    if (rules.capacity > 0) for (let row = from; row < from + count; row++) stakeClaim(state, row);
    if (rules.watchful) pounce(state, from, count);
    // Only now, since the formula of a pounce sees the hunter as it stood.
    if (rules.sight && rules.traits.heading >= 0) faceTheWay(state, from, count);
    foresee(state, from, count);
  }
}

function locate(state: State, from: i32, count: i32): void {
  const xs = state.batch.xs;
  const ys = state.batch.ys;
  const width = state.grid.width;
  if (state.cell.isWide) {
    for (let i = 0; i < count; i++) {
      xs[i] = xOf(state.cell.wide[from + i], width);
      ys[i] = yOf(state.cell.wide[from + i], width);
    }
  } else {
    const cells = state.cell.narrow;
    const widths = all(width);
    for (let i = 0; i < count; i += LANES) {
      const cell = read(cells, from + i);
      const y = quotient(cell, width);
      write(xs, i, sub(cell, mul(y, widths)));
      write(ys, i, y);
    }
  }
  // The last lanes must not be far outside the world, or wrapping them would take long.
  write(xs, count, all(0));
  write(ys, count, all(0));
}

/** @inline */
function wrapEach(values: Lanes, side: Lanes, last: Lanes): Lanes {
  while (anyOf(hasBit(or(values, sub(last, values)), 31))) {
    values = sub(add(values, and(hasBit(values, 31), side)), and(less(last, values), side));
  }
  return values;
}

function arrive(state: State, from: i32, count: i32): void {
  const xs = state.batch.xs;
  const ys = state.batch.ys;
  const grid = state.grid;
  if (state.toCell.isWide) {
    for (let i = 0; i < count; i++) state.toCell.wide[from + i] = cellAt(grid, xs[i], ys[i]);
    return;
  }
  const toCell = state.toCell.narrow;
  const width = all(grid.width);
  const height = all(grid.height);
  const lastX = all(grid.width - 1);
  const lastY = all(grid.height - 1);
  for (let i = 0; i < count; i += LANES) {
    const cell = add(wrapEach(read(xs, i), width, lastX), mul(wrapEach(read(ys, i), height, lastY), width));
    writeUpTo(toCell, from + i, from + count, cell);
  }
}

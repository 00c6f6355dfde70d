// Kernel.

import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { most, real, whole } from '../../../dialect/js/numbers.js';
import { copyReals } from '../../../dialect/js/reals.js';
import { REBOUND, uniform } from '../../chance.js';
import { FURTHEST } from '../../count/tally.js';
import { MOVERS } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import { BY_TURN } from '../../rules/rules.js';
import { cellIn, setCell } from '../../space/cells.js';
import { xOf, yOf } from '../../space/grid.js';
import { cellsFrom, headingOf, point, toHeading } from '../../space/headings.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';
import { isOpenTo } from '../capacity/room.js';
import { AIM, WANDER } from '../plan.js';

// Creatures with a heading and an exact place in their cell. These are the last three of their own columns.

/** Keeps the three as they were in `next`, for those who turn out to stay. */
export function rememberPlaces(state: State, from: i32, count: i32): void {
  for (let column = state.rules.traits.heading; column < state.rules.traits.count; column++) {
    copyReals(state.next.own[column], from, state.now.own[column], from, count);
  }
}

/** A creature does not move after all. */
export function stay(state: State, row: i32): void {
  const traits = state.rules.traits;
  setCell(state.toCell, row, cellIn(state.cell, row));
  for (let column = traits.heading; column >= 0 && column < traits.count; column++) {
    state.now.own[column][row] = state.next.own[column][row];
  }
}

/** The first `count` of `batch.list` turn, and go forward. */
export function turnAndGo(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const rules = state.rules;
  const ways = batch.ways;
  const headings = state.now.own[rules.traits.heading];
  const placeXs = state.now.own[rules.traits.heading + 1];
  const placeYs = state.now.own[rules.traits.heading + 2];
  const mayBeClosed = state.grid.obstructed || !state.grid.wraps || rules.capacity > 0;
  for (let k = 0; k < count; k++) batch.rows[k] = from + batch.list[k];
  const turned = valuesFor(state, rules.wander, MOVERS, count);
  for (let k = 0; k < count; k++) turned[k] = toHeading(headings[batch.rows[k]] + turned[k]);
  for (let k = 0; k < count; k++) point(ways, 2 * k, turned[k]);
  let furthest = state.desk.tally[FURTHEST];
  for (let k = 0; k < count; k++) {
    const i = batch.list[k];
    const row = from + i;
    const speed = real(rules.speed.varies ? state.now.speed[row] : rules.speed.fixed[batch.keys[k]]) / 1000;
    if (mayBeClosed && !isWayOpen(state, row, k, placeXs[row], placeYs[row], speed)) {
      headings[row] = 360 * uniform(state.dice, row, REBOUND);
      continue;
    }
    const x = placeXs[row] + speed * ways[2 * k];
    const y = placeYs[row] + speed * ways[2 * k + 1];
    headings[row] = turned[k];
    placeXs[row] = x - cellsFrom(x);
    placeYs[row] = y - cellsFrom(y);
    batch.xs[i] += whole(cellsFrom(x));
    batch.ys[i] += whole(cellsFrom(y));
    furthest = most(furthest, whole(speed) + 1);
  }
  state.desk.tally[FURTHEST] = furthest;
}

/** Whether the cells at each whole length along the `k`th way, and at its end, are open or the creature's own. */
function isWayOpen(state: State, row: i32, k: i32, x: f64, y: f64, speed: f64): boolean {
  const batch = state.batch;
  const i = batch.list[k];
  for (let length: f64 = 0; length < speed; ) {
    length = Math.min(speed, length + 1);
    const dx = whole(cellsFrom(x + length * batch.ways[2 * k]));
    const dy = whole(cellsFrom(y + length * batch.ways[2 * k + 1]));
    if ((dx | dy) !== 0 && isOpenTo(state, row, batch.xs[i] + dx, batch.ys[i] + dy, sizeOf(state, row)) === 0)
      return false;
  }
  return true;
}

/** Those of a batch who fled, chased or grazed face the way that they went. */
export function faceTheWay(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  for (let i = 0; i < count; i++) {
    if ((batch.plans[i] & AIM) === WANDER || state.rules.kinds[state.now.species[from + i]].wander !== BY_TURN)
      continue;
    const cell = cellIn(state.cell, from + i);
    const dx = batch.xs[i] - xOf(cell, state.grid.width);
    const dy = batch.ys[i] - yOf(cell, state.grid.width);
    if ((dx | dy) !== 0) state.now.own[state.rules.traits.heading][from + i] = headingOf(dx, dy);
  }
}

// Kernel.

import { copyReals } from '../../../dialect/js/columns.js';
import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { most, real, whole } from '../../../dialect/js/numbers.js';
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
  const way = batch.way;
  const headings = state.now.own[rules.traits.heading];
  const placeXs = state.now.own[rules.traits.heading + 1];
  const placeYs = state.now.own[rules.traits.heading + 2];
  const mayBeClosed = state.grid.obstructed || !state.grid.wraps || rules.capacity > 0;
  for (let k = 0; k < count; k++) batch.rows[k] = from + batch.list[k];
  const turns = valuesFor(state, rules.wander, MOVERS, count);
  let furthest = state.desk.tally[FURTHEST];
  for (let k = 0; k < count; k++) {
    const i = batch.list[k];
    const row = from + i;
    const speed = real(rules.speed.varies ? state.now.speed[row] : rules.speed.fixed[batch.keys[k]]) / 1000;
    const heading = toHeading(headings[row] + turns[k]);
    point(way, heading);
    if (mayBeClosed && !isWayOpen(state, row, i, placeXs[row], placeYs[row], speed)) {
      headings[row] = 360 * uniform(state.dice, row, REBOUND);
      continue;
    }
    const x = placeXs[row] + speed * way[0];
    const y = placeYs[row] + speed * way[1];
    headings[row] = heading;
    placeXs[row] = x - cellsFrom(x);
    placeYs[row] = y - cellsFrom(y);
    batch.xs[i] += whole(cellsFrom(x));
    batch.ys[i] += whole(cellsFrom(y));
    furthest = most(furthest, whole(speed) + 1);
  }
  state.desk.tally[FURTHEST] = furthest;
}

/** Whether the cells at each whole length along `batch.way`, and at its end, are open or the creature's own. */
function isWayOpen(state: State, row: i32, i: i32, x: f64, y: f64, speed: f64): boolean {
  const batch = state.batch;
  for (let length: f64 = 0; length < speed; ) {
    length = Math.min(speed, length + 1);
    const dx = whole(cellsFrom(x + length * batch.way[0]));
    const dy = whole(cellsFrom(y + length * batch.way[1]));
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

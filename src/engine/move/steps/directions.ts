// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { below, bit, chooseBit, either, imul, most } from '../../../dialect/js/numbers.js';
import type { Grid } from '../../space/grid.js';
import { admits, distanceOf, isInside } from '../../space/grid.js';
import { ROUND } from '../../store/brief.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';
import { hasRoom, isOpenTo } from '../capacity/room.js';
import { AIM, CHASE, FLEE, HERE, targetX, targetY, WANDER } from '../plan.js';

// A step is one more than its dx, plus 4 times one more than its dy. A set of directions is a byte.
export const STAY = 5;
/** Joined to a step on open ground: others were as good. */
export const TIED = 16;

/** A step for each direction, four bits each: up, left, right, down, and with 8 neighbors the corners. */
const DIRECTIONS = -0x57df69bf;

/** @inline */
export function stepIn(direction: i32): i32 {
  return (DIRECTIONS >> (4 * direction)) & 15;
}

/** @inline */
export function stepX(step: i32): i32 {
  return (step & 3) - 1;
}

/** @inline */
export function stepY(step: i32): i32 {
  return ((step >> 2) & 3) - 1;
}

/** Of the `open` directions, those that lead farthest from a plan's target, or closest to it: none for one who is there. */
export function bestOf(open: i32, plan: i32): i32 {
  const sign = (plan & AIM) === FLEE ? 1 : -1;
  if (sign < 0 && (plan & ~AIM) === HERE) return 0;
  // Each step's change in the square of the distance. Closed ones score least, so none is best if none is open.
  const x = imul(2 * sign, targetX(plan));
  const y = imul(2 * sign, targetY(plan));
  const up = scoreIf(open, 0, sign + y);
  const left = scoreIf(open, 1, sign + x);
  const right = scoreIf(open, 2, sign - x);
  const down = scoreIf(open, 3, sign - y);
  const upLeft = scoreIf(open, 4, 2 * sign + x + y);
  const upRight = scoreIf(open, 5, 2 * sign - x + y);
  const downLeft = scoreIf(open, 6, 2 * sign + x - y);
  const downRight = scoreIf(open, 7, 2 * sign - x - y);
  const best = most(most(most(up, left), most(right, down)), most(most(upLeft, upRight), most(downLeft, downRight)));
  const sides = bit(up === best) | (bit(left === best) << 1) | (bit(right === best) << 2) | (bit(down === best) << 3);
  const corners =
    bit(upLeft === best) |
    (bit(upRight === best) << 1) |
    (bit(downLeft === best) << 2) |
    (bit(downRight === best) << 3);
  return (sides | (corners << 4)) & open;
}

/** @inline */
function scoreIf(open: i32, direction: i32, score: i32): i32 {
  return score + (((open >> direction) & 1) << 12);
}

/** The directions in which a creature may step from `x`, `y`, as far as edges and terrain go. */
function admittingAround(grid: Grid, x: i32, y: i32, size: i32): i32 {
  let open = 0;
  for (let direction = 0; direction < grid.neighbors; direction++) {
    open |= admits(grid, x + stepX(stepIn(direction)), y + stepY(stepIn(direction)), size) << direction;
  }
  return open;
}

/** Those of them in which there is room. */
function roomAround(state: State, row: i32, x: i32, y: i32, open: i32, isInland: boolean): i32 {
  let room = 0;
  if (state.isDense && isInland) {
    const width = state.grid.width;
    const cell = x + imul(y, width);
    const sides =
      hasRoom(state, row, cell - width) |
      (hasRoom(state, row, cell - 1) << 1) |
      (hasRoom(state, row, cell + 1) << 2) |
      (hasRoom(state, row, cell + width) << 3);
    const above = hasRoom(state, row, cell - width - 1) | (hasRoom(state, row, cell - width + 1) << 1);
    const beneath = hasRoom(state, row, cell + width - 1) | (hasRoom(state, row, cell + width + 1) << 1);
    room = sides | (above << 4) | (beneath << 6);
  } else {
    for (let direction = 0; direction < state.grid.neighbors; direction++) {
      room |= isOpenTo(state, row, x + stepX(stepIn(direction)), y + stepY(stepIn(direction)), 1) << direction;
    }
  }
  return open & room;
}

/** The step that a creature takes from `x`, `y`, for any plan, wherever it is. */
export function stepFor(state: State, row: i32, x: i32, y: i32, plan: i32, lot: i32): i32 {
  const grid = state.grid;
  const size = sizeOf(state, row);
  if ((plan & AIM) === WANDER) {
    const step = stepIn(below(lot, grid.neighbors));
    return either(isOpenTo(state, row, x + stepX(step), y + stepY(step), size), step, STAY);
  }
  const isInland = isInside(grid, x - 1, y - 1) && isInside(grid, x + 1, y + 1);
  let open =
    !grid.obstructed && (isInland || grid.wraps) ? (1 << grid.neighbors) - 1 : admittingAround(grid, x, y, size);
  if (state.rules.capacity > 0) {
    // In the first round a chase may end in its target's cell although that is full.
    const isNext = (plan & AIM) === CHASE && distanceOf(grid.neighbors, targetX(plan), targetY(plan)) === 1;
    const pushes = isNext && state.brief[ROUND] === 0 ? open & bestOf(0xff, plan) : 0;
    open = pushes | roomAround(state, row, x, y, open, isInland);
  }
  const best = bestOf(open, plan);
  return best === 0 ? STAY : stepIn(chooseBit(best, lot));
}

// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { below, bit, chooseBit, either, imul, most } from '../../../dialect/js/numbers.js';
import { admits, ENDLESS } from '../../space/grid.js';
import { ROUND } from '../../store/brief.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';
import { isOpenTo } from '../capacity/room.js';
import { AIM, CHASE, FLEE, HERE, targetX, targetY, toTarget, WANDER } from '../plan.js';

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
  let best = 0;
  let bestScore = -ENDLESS;
  for (let direction = 0; direction < 8; direction++) {
    const restX = targetX(plan) - stepX(stepIn(direction));
    const restY = targetY(plan) - stepY(stepIn(direction));
    const isOpen = (open >> direction) & 1;
    const score = either(isOpen, imul(sign, imul(restX, restX) + imul(restY, restY)), -ENDLESS);
    best = either(bit(score > bestScore), 0, best) | ((isOpen & bit(score >= bestScore)) << direction);
    bestScore = most(bestScore, score);
  }
  return best;
}

/** The step that a creature takes from `x`, `y`, for any plan, wherever it is. */
export function stepFor(state: State, row: i32, x: i32, y: i32, plan: i32, lot: i32): i32 {
  const grid = state.grid;
  const size = sizeOf(state, row);
  if ((plan & AIM) === WANDER) {
    const step = stepIn(below(lot, grid.neighbors));
    return either(isOpenTo(state, row, x + stepX(step), y + stepY(step), size), step, STAY);
  }
  // In the first round a chase may end in its target's cell although that is full.
  const mayPush = state.rules.capacity > 0 && state.brief[ROUND] === 0;
  let open = 0;
  for (let direction = 0; direction < grid.neighbors; direction++) {
    const dx = stepX(stepIn(direction));
    const dy = stepY(stepIn(direction));
    const isTarget = mayPush && plan === (CHASE | toTarget(dx, dy));
    open |= (isTarget ? admits(grid, x + dx, y + dy, size) : isOpenTo(state, row, x + dx, y + dy, size)) << direction;
  }
  const best = bestOf(open, plan);
  return best === 0 ? STAY : stepIn(chooseBit(best, lot));
}

// Kernel.

import type { i32 } from '../../dialect/js/numbers.js';

// A plan is an aim, joined with the offset of its target from where the creature stands.
export const AIM_SHIFT = 16;
export const WANDER = 0;
export const GRAZE = 1 << AIM_SHIFT;
export const CHASE = 2 << AIM_SHIFT;
export const FLEE = 3 << AIM_SHIFT;
export const AIM = 3 << AIM_SHIFT;

/** One who flees is never more than this far from what it saw, so each half of an offset fits in a byte. */
export const MIDDLE = 64;
/** The target of one who is there. */
export const HERE = (MIDDLE << 8) | MIDDLE;

/** @inline */
export function toTarget(dx: i32, dy: i32): i32 {
  return HERE + (dy << 8) + dx;
}

/** @inline */
export function targetX(plan: i32): i32 {
  return (plan & 0xff) - MIDDLE;
}

/** @inline */
export function targetY(plan: i32): i32 {
  return ((plan >> 8) & 0xff) - MIDDLE;
}

/**
 * The line that is looked at after `dy`. However equally near targets were found, they are drawn from in one order:
 * lines 0, -1, 1, -2, 2 and so on, each from left to right. @inline
 */
export function nextLine(dy: i32): i32 {
  return dy < 0 ? 0 - dy : -1 - dy;
}

// What a creature looks for. These three are answered by the marks, and the same shifted by `BY_SCAN` by a scan.
export const FEARS = 1;
export const HUNTS = 2;
export const GRAZES = 4;
export const BY_SCAN = 3;
/** `rules.wishes` has a species' wishes within the marks' reach, and this many bits up those for any other case. */
export const FAR_SHIFT = 8;

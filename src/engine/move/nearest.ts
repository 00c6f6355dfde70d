import { LIMITS } from '../../config/world.js';
import { type Dice, pickFew, TARGET } from '../chance.js';

// A target is an offset from the one who sees it, packed into one number. Equally near ones are drawn from in
// a fixed order, whichever way they were found: rows 0, -1, 1, -2, 2 and so on, each from left to right.

export const NO_TARGET = -1;

export function toTarget(dx: number, dy: number): number {
  return ((dy + LIMITS.sense) << 8) | (dx + LIMITS.sense);
}

export function targetX(target: number): number {
  return (target & 0xff) - LIMITS.sense;
}

export function targetY(target: number): number {
  return ((target >> 8) & 0xff) - LIMITS.sense;
}

/** The row that is looked at after `dy`. */
export function nextRow(dy: number): number {
  return dy < 0 ? 0 - dy : -1 - dy;
}

export function distanceOf(neighbors: number, dx: number, dy: number): number {
  return neighbors === 8 ? Math.max(Math.abs(dx), Math.abs(dy)) : Math.abs(dx) + Math.abs(dy);
}

/** Collects the nearest of the cells that it is shown. */
export class Nearest {
  /** Nothing farther than this is of interest any more. */
  distance = 0;
  count = 0;
  private readonly targets = new Int32Array(8 * LIMITS.sense);

  reset(sense: number): void {
    this.distance = sense;
    this.count = 0;
  }

  /** A cell may be shown several times running. */
  note(target: number, distance: number): void {
    if (distance > this.distance) return;
    if (distance < this.distance) this.reset(distance);
    if (this.count === 0 || this.targets[this.count - 1] !== target) this.targets[this.count++] = target;
  }

  choose(dice: Dice, row: number): number {
    return this.count === 0 ? NO_TARGET : this.targets[pickFew(dice, row, TARGET, this.count)];
  }
}

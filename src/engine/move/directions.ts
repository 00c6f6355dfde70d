import { BIT_COUNTS, BIT_PLACES, type Bit, isZero } from '../bits.js';
import { type Dice, pickFew, STEP } from '../chance.js';
import { type Grid, isOpen } from '../grid.js';

// A set of directions is a byte. With 4 neighbors only the first four exist. The ninth is staying.
// V8 keeps a tiny array on its own heap, where it is slower to read; hence the length.
export const STEP_X = new Int32Array(32);
export const STEP_Y = new Int32Array(32);
STEP_X.set([0, -1, 1, 0, -1, 1, -1, 1, 0]);
STEP_Y.set([-1, 0, 0, 1, -1, -1, 1, 1, 0]);

/** One direction of a set by lot, or staying if the set is empty. */
export function chooseDirection(set: number, dice: Dice, row: number, step: number): number {
  return BIT_PLACES[8 * set + pickFew(dice, row, STEP + step, BIT_COUNTS[set])] + 8 * isZero(set);
}

/** Of the `open` directions, those that lead farthest from an offset, or closest to it: none for one who is there. */
function bestOf(open: number, dx: number, dy: number, fleeing: Bit): number {
  let best = 0;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (let direction = 0; direction < 8 && (fleeing | dx | dy) !== 0; direction++) {
    if (((open >> direction) & 1) === 0) continue;
    const restX = dx - STEP_X[direction];
    const restY = dy - STEP_Y[direction];
    const score = (restX * restX + restY * restY) * (fleeing ? 1 : -1);
    if (score < bestScore) continue;
    best = (score > bestScore ? 0 : best) | (1 << direction);
    bestScore = score;
  }
  return best;
}

/** The best steps for a creature of some size at `x`, `y`, where edges or terrain may be in its way. */
export function bestAmongOpen(
  grid: Grid,
  x: number,
  y: number,
  size: number,
  dx: number,
  dy: number,
  fleeing: Bit,
): number {
  let open = 0;
  for (let direction = 0; direction < grid.neighbors; direction++) {
    if (isOpen(grid, x + STEP_X[direction], y + STEP_Y[direction], size)) open |= 1 << direction;
  }
  return bestOf(open, dx, dy, fleeing);
}

/** Answers for open ground, by neighbors, fleeing and offset, with a ninth bit that marks them as worked out. */
const known = new Uint16Array(4 << 16);

/** One who flees is never more than 64 cells from what it saw, so an offset fits in two bytes. */
export function bestInTheOpen(neighbors: number, dx: number, dy: number, fleeing: Bit): number {
  const key = ((neighbors & 8) << 14) | (fleeing << 16) | ((dy & 0xff) << 8) | (dx & 0xff);
  if (known[key] === 0) known[key] = 0x100 | bestOf((1 << neighbors) - 1, dx, dy, fleeing);
  return known[key] & 0xff;
}

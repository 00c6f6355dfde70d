import { type Grid, isOpen } from './grid.js';

// A set of directions is a byte. With 4 neighbors only the first four exist.
export const STEP_X = Int8Array.of(0, -1, 1, 0, -1, 1, -1, 1);
export const STEP_Y = Int8Array.of(-1, 0, 0, 1, -1, -1, 1, 1);

/** How many directions each set has, and from place `8 * set` which they are. */
export const SET_SIZES = new Uint8Array(256);
export const SET_MEMBERS = new Uint8Array(256 * 8);
for (let set = 0; set < 256; set++) {
  for (let direction = 0; direction < 8; direction++) {
    if ((set >> direction) & 1) SET_MEMBERS[8 * set + SET_SIZES[set]++] = direction;
  }
}

/** Of the `open` directions, those that lead closest to an offset, or for one who flees, farthest from it. */
function bestOf(open: number, dx: number, dy: number, fleeing: boolean): number {
  let best = 0;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (let direction = 0; direction < 8; direction++) {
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

function signOf(value: number): number {
  return (value >> 31) | ((0 - value) >>> 31);
}

/** On open ground the best steps depend only on the signs of an offset and on which of its sides is longer. */
function caseOf(neighbors: number, dx: number, dy: number, fleeing: boolean): number {
  const shape = 13 + 9 * signOf(dx) + 3 * signOf(dy) + signOf(Math.abs(dx) - Math.abs(dy));
  return (neighbors - 4) * 16 + (fleeing ? 32 : 0) + shape;
}

const BEST_IN_THE_OPEN = new Uint8Array(128);
for (const neighbors of [4, 8]) {
  for (let offset = 0; offset < 25; offset++) {
    const [dx, dy] = [(offset % 5) - 2, Math.floor(offset / 5) - 2];
    for (const fleeing of [false, true]) {
      BEST_IN_THE_OPEN[caseOf(neighbors, dx, dy, fleeing)] = bestOf((1 << neighbors) - 1, dx, dy, fleeing);
    }
  }
}

export function bestInTheOpen(neighbors: number, dx: number, dy: number, fleeing: boolean): number {
  return BEST_IN_THE_OPEN[caseOf(neighbors, dx, dy, fleeing)];
}

/** The best steps for a creature of some size at `x`, `y`, where edges or terrain may be in its way. */
export function bestAmongOpen(
  grid: Grid,
  x: number,
  y: number,
  size: number,
  dx: number,
  dy: number,
  fleeing: boolean,
) {
  let open = 0;
  for (let direction = 0; direction < grid.neighbors; direction++) {
    if (isOpen(grid, x + STEP_X[direction], y + STEP_Y[direction], size)) open |= 1 << direction;
  }
  return bestOf(open, dx, dy, fleeing);
}

import { isZero, placeOfBit, runningCounts } from '../bits.js';
import { type Dice, pickFew, TARGET } from '../chance.js';
import { distanceOf, toTarget } from './nearest.js';

// Most of what is seen is close by. A glance packs the 5 x 5 cells around a creature into one word, so that the
// nearest is found with masks and a bit count, where a search would mispredict a branch on every other cell.

export const GLANCE_REACH = 2;
const ROWS = [0, -1, 1, -2, 2];

/** The target that each bit of a glance stands for, and the bits at each distance with 4 and with 8 neighbors. */
const TARGETS = new Int32Array(32);
const RINGS = new Int32Array(32);
for (let bit = 0; bit < 25; bit++) {
  const dx = (bit % 5) - GLANCE_REACH;
  const dy = ROWS[Math.floor(bit / 5)];
  TARGETS[bit] = toTarget(dx, dy);
  for (const neighbors of [4, 8]) RINGS[(neighbors & 8) + distanceOf(neighbors, dx, dy)] |= 1 << bit;
}

/** The creature's row of five cells is at `shift` in `words[word]`, and the rows are `pitch` words apart. */
export function glanceAtPlane(words: Int32Array, word: number, pitch: number, shift: number): number {
  return (
    ((words[word] >> shift) & 31) |
    (((words[(word - pitch) | 0] >> shift) & 31) << 5) |
    (((words[(word + pitch) | 0] >> shift) & 31) << 10) |
    (((words[(word - pitch - pitch) | 0] >> shift) & 31) << 15) |
    (((words[(word + pitch + pitch) | 0] >> shift) & 31) << 20)
  );
}

/** The bit of a glance for an offset. */
export function bitFor(dx: number, dy: number): number {
  // Rows 0, -1, 1, -2, 2 are the 0th to the 4th.
  return 1 << (5 * ((dy << 1) ^ (dy >> 31)) + dx + GLANCE_REACH);
}

/** The sign of a difference says whether a plant is grown. */
function threePlants(backAt: Int32Array, cell: number, nextTick: number): number {
  const left = ((backAt[cell - 1] - nextTick) >> 31) & 2;
  const middle = ((backAt[cell] - nextTick) >> 31) & 4;
  return left | middle | (((backAt[cell + 1] - nextTick) >> 31) & 8);
}

/** Covers only the cells within one step. */
export function glanceAtPlants(backAt: Int32Array, cell: number, width: number, nextTick: number): number {
  const above = threePlants(backAt, cell - width, nextTick);
  return threePlants(backAt, cell, nextTick) | (above << 5) | (threePlants(backAt, cell + width, nextTick) << 10);
}

/** The bits of a glance that are nearest and within `reach` steps; 0 if there are none. */
export function nearestBits(glance: number, neighbors: number, reach: number): number {
  const rings = neighbors & 8;
  const here = glance & 4;
  const near = here | (glance & RINGS[rings + 1] & -isZero(here));
  return near | (glance & RINGS[rings + 2] & -isZero(near) & ((1 - reach) >> 31));
}

/** The target of one of these bits, by lot. Without any the result means nothing. */
export function chooseBit(bits: number, dice: Dice, row: number): number {
  const counts = runningCounts(bits);
  return TARGETS[placeOfBit(bits, counts, pickFew(dice, row, TARGET, counts >> 24))];
}

import { type Dice, pick, TARGET } from './chance.js';
import type { Grid } from './grid.js';
import { distanceOf, NO_TARGET, toTarget } from './nearest.js';

// Most of what is seen is close by. A glance packs the 5 x 5 cells around a creature into one word, so that the
// nearest is found with masks and a bit count, where a search would mispredict a branch on every other cell.

export const GLANCE_REACH = 2;
const ROWS = [0, -1, 1, -2, 2];

/** The target that each bit of a glance stands for. */
const TARGETS = Int32Array.from({ length: 25 }, (_, bit) => toTarget((bit % 5) - 2, ROWS[Math.floor(bit / 5)]));

function ringsFor(neighbors: number): number[] {
  const rings = [0, 0, 0, 0, 0];
  for (let bit = 0; bit < 25; bit++) rings[distanceOf(neighbors, (bit % 5) - 2, ROWS[Math.floor(bit / 5)])] |= 1 << bit;
  return rings.slice(0, 4);
}

/** The bits at each distance, from place 0 with 4 neighbors and from place 4 with 8. */
const RINGS = Int32Array.from([...ringsFor(4), ...ringsFor(8)]);

/** Whether a glance from here stays clear of the world's edges. */
export function canGlance(grid: Grid, x: number, y: number): boolean {
  return x >= GLANCE_REACH && y >= GLANCE_REACH && x < grid.width - GLANCE_REACH && y < grid.height - GLANCE_REACH;
}

function fiveBits(bits: Uint8Array, byte: number, shift: number): number {
  return ((bits[byte] | (bits[byte + 1] << 8)) >> shift) & 31;
}

/** `start` is where the plane's row through the creature begins, and `pitch` the bytes from row to row. */
export function glanceAtPlane(bits: Uint8Array, start: number, pitch: number, x: number): number {
  const byte = start + ((x - GLANCE_REACH) >> 3);
  const shift = (x - GLANCE_REACH) & 7;
  return (
    fiveBits(bits, byte, shift) |
    (fiveBits(bits, byte - pitch, shift) << 5) |
    (fiveBits(bits, byte + pitch, shift) << 10) |
    (fiveBits(bits, byte - 2 * pitch, shift) << 15) |
    (fiveBits(bits, byte + 2 * pitch, shift) << 20)
  );
}

/** The sign of a difference says whether a plant is grown, without a branch. */
function threePlants(backAt: Int32Array, cell: number, nextTick: number): number {
  const left = (backAt[cell - 1] - nextTick) >>> 31;
  const middle = (backAt[cell] - nextTick) >>> 31;
  const right = (backAt[cell + 1] - nextTick) >>> 31;
  return (left << 1) | (middle << 2) | (right << 3);
}

/** Covers only the cells within one step. */
export function glanceAtPlants(backAt: Int32Array, cell: number, width: number, tick: number): number {
  return (
    threePlants(backAt, cell, tick + 1) |
    (threePlants(backAt, cell - width, tick + 1) << 5) |
    (threePlants(backAt, cell + width, tick + 1) << 10)
  );
}

function countBits(word: number): number {
  const pairs = word - ((word >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** The bits of a glance that are nearest and within `reach` steps; 0 if there are none. */
export function nearestBits(glance: number, neighbors: number, reach: number): number {
  const rings = neighbors - 4;
  return glance & RINGS[rings] || glance & RINGS[rings + 1] || (reach > 1 ? glance & RINGS[rings + 2] : 0);
}

export function chooseBit(bits: number, dice: Dice, row: number): number {
  if (bits === 0) return NO_TARGET;
  let rest = bits;
  for (let skip = pick(dice, row, TARGET, countBits(bits)); skip > 0; skip--) rest &= rest - 1;
  return TARGETS[31 - Math.clz32(rest & -rest)];
}

// Kernel.

import type { Bytes, Ints } from '../../dialect/js/columns.js';
import { NO_BYTES, NO_INTS } from '../../dialect/js/columns.js';
import type { Flag, f64, i32 } from '../../dialect/js/numbers.js';
import { bit, imul, magnitude, most, real, whole } from '../../dialect/js/numbers.js';

/** More than any tick, age, energy or size. */
export const ENDLESS = 0x7fffffff;

/** Cells are numbered `x + y * width`, which in a huge world takes a double. A line is the cells of one `y`. */
export class Grid {
  width: i32 = 0;
  height: i32 = 0;
  wraps: Flag = false;
  neighbors: i32 = 0;
  /** The size of the map, which is stretched over the world. A world without a map has 0, and one terrain. */
  mapWidth: i32 = 0;
  mapHeight: i32 = 0;
  /** By cell of the map. */
  terrain: Bytes = NO_BYTES;
  /** By terrain: the largest size that may enter, which is 0 for a wall, and whether plants grow there. */
  maxSizes: Ints = NO_INTS;
  fertile: Bytes = NO_BYTES;
  /** Whether some terrain is closed to someone. */
  obstructed: Flag = false;
}

/** Brings a coordinate into 0 to `side` - 1, from any distance. @inline */
export function wrap(value: i32, side: i32): i32 {
  return (value | (side - 1 - value)) >= 0 ? value : ((value % side) + side) % side;
}

/** @inline */
export function yOf(cell: f64, width: i32): i32 {
  return whole(cell / real(width));
}

/** @inline */
export function xOf(cell: f64, width: i32): i32 {
  return whole(cell - real(yOf(cell, width)) * real(width));
}

/** @inline */
export function isInside(grid: Grid, x: i32, y: i32): boolean {
  return (x | y | (grid.width - 1 - x) | (grid.height - 1 - y)) >= 0;
}

/** The cell at coordinates that are not yet wrapped. @inline */
export function cellAt(grid: Grid, x: i32, y: i32): f64 {
  return real(wrap(x, grid.width)) + real(wrap(y, grid.height)) * real(grid.width);
}

/** For coordinates within the world. @inline */
export function terrainAt(grid: Grid, x: i32, y: i32): i32 {
  if (grid.mapWidth === grid.width && grid.mapHeight === grid.height) return grid.terrain[x + imul(y, grid.width)];
  if (grid.mapWidth === 0) return 0;
  const column = whole((real(x) * real(grid.mapWidth)) / real(grid.width));
  return grid.terrain[column + imul(whole((real(y) * real(grid.mapHeight)) / real(grid.height)), grid.mapWidth)];
}

/** For coordinates within the world. @inline */
export function isWall(grid: Grid, x: i32, y: i32): boolean {
  return grid.maxSizes[terrainAt(grid, x, y)] === 0;
}

/** 1 if a creature of this size may enter a cell, given by coordinates that are not yet wrapped. @inline */
export function admits(grid: Grid, x: i32, y: i32, size: i32): i32 {
  if (!isInside(grid, x, y)) {
    if (!grid.wraps) return 0;
    x = wrap(x, grid.width);
    y = wrap(y, grid.height);
  }
  return grid.obstructed ? bit(size <= grid.maxSizes[terrainAt(grid, x, y)]) : 1;
}

/** In steps. @inline */
export function distanceOf(neighbors: i32, dx: i32, dy: i32): i32 {
  return neighbors === 8 ? most(magnitude(dx), magnitude(dy)) : magnitude(dx) + magnitude(dy);
}

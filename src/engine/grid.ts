import { type TerrainMap, terrainMap } from '../config/landscape/terrain-map.js';
import type { Area, World } from '../config/world.js';
import { toThousandths } from '../rounding.js';
import type { Bit } from './bits.js';

/** More than any tick, age, energy or size. */
export const ENDLESS = 2 ** 31 - 1;

export interface Grid {
  width: number;
  height: number;
  wraps: Bit;
  neighbors: 4 | 8;
  map: TerrainMap | null;
  /** By terrain, the largest size that may enter: 0 for a wall. A world without a map has one terrain. */
  maxSizes: number[];
  /** By terrain, whether plants grow there. */
  fertile: boolean[];
  /** Whether some terrain is closed to someone. */
  obstructed: Bit;
}

export function gridOf(world: World): Grid {
  const { width, height, edges, neighbors } = world.world;
  const map = terrainMap(world);
  const terrains = map?.symbols.map((symbol) => world.terrain[symbol]) ?? [{ wall: false, plants: true }];
  const maxSizes = terrains.map(({ wall, maxSize }) => {
    if (wall) return 0;
    return maxSize === undefined ? ENDLESS : toThousandths(maxSize);
  });
  const fertile = terrains.map(({ wall, plants }) => plants && !wall);
  const obstructed = Number(maxSizes.some((size) => size < ENDLESS));
  return { width, height, wraps: Number(edges === 'wrap'), neighbors, map, maxSizes, fertile, obstructed };
}

/** Brings a coordinate into 0 to `side` - 1, from any distance. */
export function wrap(value: number, side: number): number {
  return value >= 0 && value < side ? value : ((value % side) + side) % side;
}

/** Cells are numbered `x + y * width`. */
export function yOf(cell: number, width: number): number {
  return (cell / width) | 0;
}

export function xOf(cell: number, width: number): number {
  return (cell - yOf(cell, width) * width) | 0;
}

export function isInside(grid: Grid, x: number, y: number): boolean {
  return x >= 0 && x < grid.width && y >= 0 && y < grid.height;
}

export function terrainAt({ map, width, height }: Grid, cell: number): number {
  if (map === null) return 0;
  if (map.width === width && map.height === height) return map.cells[cell];
  const column = Math.floor((xOf(cell, width) * map.width) / width);
  return map.cells[column + Math.floor((yOf(cell, width) * map.height) / height) * map.width];
}

/** The cell at coordinates that are not yet wrapped. */
export function cellAt({ width, height }: Grid, x: number, y: number): number {
  return wrap(x, width) + wrap(y, height) * width;
}

/** Whether a creature of this size may enter a cell, given by coordinates that are not yet wrapped. */
export function isOpen(grid: Grid, x: number, y: number, size: number): boolean {
  if (!grid.wraps && !isInside(grid, x, y)) return false;
  return !grid.obstructed || size <= grid.maxSizes[terrainAt(grid, cellAt(grid, x, y))];
}

export function wholeArea({ width, height }: Pick<Grid, 'width' | 'height'>): Area {
  return { x: 0, y: 0, width, height };
}

/** How many of the cells from `start` on a side lie in each row or column of a stretched map. */
function overlaps(start: number, length: number, side: number, mapSide: number): number[] {
  const edge = (i: number): number => Math.min(start + length, Math.max(start, Math.ceil((i * side) / mapSide)));
  return Array.from({ length: mapSide }, (_, i) => edge(i + 1) - edge(i));
}

/** The number of cells of each terrain in an area, at the cost of the map's size and not the world's. */
export function terrainCounts({ map, width, height }: Grid, area: Area): number[] {
  if (map === null) return [area.width * area.height];
  const counts = map.symbols.map(() => 0);
  const columns = overlaps(area.x, area.width, width, map.width);
  overlaps(area.y, area.height, height, map.height).forEach((rows, y) => {
    for (let x = 0; rows > 0 && x < map.width; x++) counts[map.cells[x + y * map.width]] += rows * columns[x];
  });
  return counts;
}

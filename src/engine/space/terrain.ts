import { terrainMap } from '../../config/landscape/terrain-map.js';
import { terrainSymbols } from '../../config/numbers.js';
import type { Area, World } from '../../config/world.js';
import { NO_BYTES } from '../../dialect/js/columns.js';
import { toThousandths } from '../../rounding.js';
import { ENDLESS, Grid } from './grid.js';

export function hasPlacedTerrain({ terrain }: World): boolean {
  return Object.values(terrain).some(({ where }) => where !== undefined);
}

export function hasTerrain(world: World): boolean {
  return world.world.map !== undefined || hasPlacedTerrain(world);
}

/** If a terrain has a `where`, the map is as large as the world, and is drawn at the start. */
export function gridOf(world: World): Grid {
  const isPlaced = hasPlacedTerrain(world);
  const map = isPlaced ? { ...world.world, cells: NO_BYTES } : terrainMap(world);
  const terrains = map ? terrainSymbols(world).map((symbol) => world.terrain[symbol]) : [{ wall: false, plants: true }];
  const grid = new Grid();
  grid.width = world.world.width | 0;
  grid.height = world.world.height | 0;
  grid.wraps = world.world.edges === 'wrap';
  grid.neighbors = world.world.neighbors;
  grid.mapWidth = (map?.width ?? 0) | 0;
  grid.mapHeight = (map?.height ?? 0) | 0;
  grid.terrain = map?.cells ?? NO_BYTES;
  grid.maxSizes = new Int32Array(terrains.length);
  grid.fertile = new Uint8Array(terrains.length);
  for (const [terrain, { wall, plants, maxSize }] of terrains.entries()) {
    if (!wall) grid.maxSizes[terrain] = maxSize === undefined ? ENDLESS : toThousandths(maxSize);
    grid.fertile[terrain] = Number(plants && !wall);
    grid.obstructed ||= grid.maxSizes[terrain] < ENDLESS;
  }
  return grid;
}

export function wholeArea({ width, height }: Pick<Area, 'width' | 'height'>): Area {
  return { x: 0, y: 0, width, height };
}

/** How many of the cells from `start` on a side lie in each row or column of a stretched map. */
function overlaps(start: number, length: number, side: number, mapSide: number): number[] {
  const edge = (i: number): number => Math.min(start + length, Math.max(start, Math.ceil((i * side) / mapSide)));
  return Array.from({ length: mapSide }, (_, i) => edge(i + 1) - edge(i));
}

/** The number of cells of each terrain in an area, at the cost of the map's size and not the world's. */
export function terrainCounts({ terrain, fertile, mapWidth, mapHeight, width, height }: Grid, area: Area): number[] {
  if (mapWidth === 0) return [area.width * area.height];
  const counts = Array.from(fertile, () => 0);
  const columns = overlaps(area.x, area.width, width, mapWidth);
  overlaps(area.y, area.height, height, mapHeight).forEach((rows, y) => {
    for (let x = 0; rows > 0 && x < mapWidth; x++) counts[terrain[x + y * mapWidth]] += rows * columns[x];
  });
  return counts;
}

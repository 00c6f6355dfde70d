import type { Extent } from '../../rasters/raster.js';
import type { World } from '../world.js';

export interface TerrainMap {
  /** The size of the map, which is stretched if the world's differs. */
  width: number;
  height: number;
  /** Those that occur in the map, in the order in which they first do. */
  symbols: string[];
  /** Row by row, each cell's place in `symbols`. */
  cells: Uint8Array;
}

const maps = new WeakMap<readonly string[], TerrainMap>();

function indexRows(rows: readonly string[]): TerrainMap {
  const width = rows[0].split(' ').length;
  const cells = new Uint8Array(width * rows.length);
  const places = new Map<string, number>();
  let cell = 0;
  for (const row of rows) {
    for (const symbol of row.split(' ')) {
      if (!places.has(symbol)) places.set(symbol, places.size);
      cells[cell++] = places.get(symbol) as number;
    }
  }
  return { width, height: rows.length, symbols: [...places.keys()], cells };
}

/** A world's map as an array, or null if it has none. Worlds that share a map share the result. */
export function terrainMap(world: Pick<World, 'world'>): TerrainMap | null {
  const rows = world.world.map;
  if (!rows) return null;
  if (!maps.has(rows)) maps.set(rows, indexRows(rows));
  return maps.get(rows) as TerrainMap;
}

/** What is known of a map that was read from a raster, but is no part of its rows. */
interface MapOrigin {
  extent?: Extent;
  file?: string;
  isImage?: boolean;
}

const origins = new WeakMap<readonly string[], MapOrigin>();

export function mapOriginOf({ world }: Pick<World, 'world'>): MapOrigin | undefined {
  return world.map && origins.get(world.map);
}

export function setMapOrigin(map: readonly string[], origin: MapOrigin): void {
  origins.set(map, origin);
}

/** The edges of the raster that a world lies on, if any. */
export function extentOf(world: Pick<World, 'world'>): Extent | undefined {
  const extent = world.world.extent ?? mapOriginOf(world)?.extent;
  return extent && { west: extent.west, east: extent.east, south: extent.south, north: extent.north };
}

/** For a copy of a map. */
export function setExtent(map: readonly string[] | undefined, extent: Extent | undefined): void {
  if (map && extent && !origins.get(map)?.extent) origins.set(map, { extent });
}

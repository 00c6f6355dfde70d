import { type Extent, stepOf, type Units, unitsOf } from '../../rasters/raster.js';
import { warn } from '../../warn.js';
import { own, type Problem } from '../problem.js';
import type { World } from '../world.js';
import { originOf } from './layers/layers.js';
import { mapOriginOf, terrainMap } from './terrain-map.js';

/** Where a world lies, and how large its own cells are there. */
export interface Ground extends Extent {
  cellWidth: number;
  cellHeight: number;
  units?: Units;
}

/** Gives `undefined` for a world that neither has an extent nor was read from a raster that states one. */
export function groundOf(world: Pick<World, 'world'>): Ground | undefined {
  const { width, height, extent = mapOriginOf(world)?.extent } = world.world;
  if (!extent) return undefined;
  const [cellWidth, cellHeight] = [stepOf(extent.west, extent.east, width), stepOf(extent.south, extent.north, height)];
  return { ...extent, cellWidth, cellHeight, units: unitsOf(extent) };
}

/** The map, or a layer with cells of its own. */
interface Sheet {
  name: string;
  extent?: Extent;
  /** Cells along its longer side. */
  side: number;
  /** Whether it was read just now, and not taken over from a world that had been checked before. */
  isNew: boolean;
}

function sheetsOf(world: World, trusted?: World): Sheet[] {
  const sheets = Object.entries(world.layers ?? {}).flatMap(([name, { map }]): Sheet[] => {
    if (!map) return [];
    const isNew = map !== own(trusted?.layers, name)?.map;
    const { file = `layers.${name}`, extent } = isNew ? originOf(map) : {};
    return [{ name: file, extent, side: Math.max(map.length, map[0].length), isNew }];
  });
  const map = terrainMap(world);
  if (!map) return sheets;
  const { file = 'world.map', extent } = mapOriginOf(world) ?? {};
  const isNew = world.world.map !== trusted?.world.map;
  return [{ name: file, extent, side: Math.max(map.width, map.height), isNew }, ...sheets];
}

/** Headers round their corners, so a fiftieth of a cell is no difference. */
function isSamePlace(one: Extent, other: Extent, side: number): boolean {
  const slack = Math.max(one.east - one.west, one.north - one.south) / side / 50;
  return (['west', 'east', 'south', 'north'] as const).every((edge) => Math.abs(one[edge] - other[edge]) <= slack);
}

function describe({ west, east, south, north }: Extent): string {
  const [left, right, bottom, top] = [west, east, south, north].map((edge) => Number(edge.toPrecision(10)));
  return `x ${left} to ${right} and y ${bottom} to ${top}`;
}

/**
 * Notes in `world.extent` where the world's first raster lies, and warns of others that lie elsewhere. A world with
 * only an ESRI ASCII map gets no such key, since its meta file has to stay as it has always been.
 */
export function withExtent(world: World, problems: Problem[], trusted?: World): World {
  const given = world.world.extent;
  if (given && !(given.west < given.east && given.south < given.north)) {
    problems.push({ path: ['world', 'extent'], message: 'west must be below east, and south below north.' });
  }
  if (!given && !world.layers && !mapOriginOf(world)?.isImage) return world;
  const sheets = sheetsOf(world, trusted);
  const placed = sheets.filter((sheet): sheet is Required<Sheet> => sheet.extent !== undefined);
  const isInherited = given !== undefined && given === trusted?.world.extent;
  const hasOldOnes = isInherited && sheets.some(({ isNew }) => !isNew);
  const first = hasOldOnes ? { name: 'the world', extent: given } : placed[0];
  for (const { name, extent, side } of placed) {
    if (isSamePlace(extent, first.extent, side)) continue;
    warn(
      `${name}: this covers ${describe(extent)}, but ${first.name} ${describe(first.extent)}, and both are stretched ` +
        'over the same cells, so bring them to one extent and projection first, as with gdalwarp -te.',
    );
  }
  if (placed.length === 0 || (given && !(isInherited && sheets[0].isNew && sheets[0].extent))) return world;
  const [{ extent, side }] = placed;
  const whole = placed.find((other) => other.extent.projection && isSamePlace(extent, other.extent, side));
  const projection = whole?.extent.projection;
  return { ...world, world: { ...world.world, extent: projection ? { ...extent, projection } : extent } };
}

import { roundHalfAway, toThousandths } from '../../rounding.js';
import { type TerrainMap, terrainMap } from '../landscape/terrain-map.js';
import { isTroubled, listOf, own, type Path, type Problem } from '../problem.js';
import { type Area, type Founders, LIMITS, type Placement, type Species, type Terrain, type World } from '../world.js';

function isOpen(terrain: Terrain | undefined, size: number): boolean {
  return !terrain?.wall && (terrain?.maxSize === undefined || toThousandths(size) <= toThousandths(terrain.maxSize));
}

/** The columns or rows of the map that a stretch of the world lies on. */
function mapLines(from: number, length: number, side: number, mapSide: number): number[] {
  const lines: number[] = [];
  for (let at = from; at < from + length; ) {
    const line = Math.floor((at * mapSide) / side);
    lines.push(line);
    at = Math.max(at + 1, Math.ceil(((line + 1) * side) / mapSide));
  }
  return lines;
}

/** The map, unless a terrain's `where` may cover it: then only the start can tell which cells are open. */
function finalMap(world: World): TerrainMap | null {
  return Object.values(world.terrain).some(({ where }) => where !== undefined) ? null : terrainMap(world);
}

function hasOpenCell(world: World, area: Area, size: number): boolean {
  const map = finalMap(world);
  if (!map) return true;
  const open = map.symbols.map((symbol) => isOpen(own(world.terrain, symbol), size));
  const columns = mapLines(area.x, area.width, world.world.width, map.width);
  const rows = mapLines(area.y, area.height, world.world.height, map.height);
  return rows.some((row) => columns.some((column) => open[map.cells[column + row * map.width]]));
}

function extent({ world }: World): string {
  return `x is 0 to ${world.width - 1} and y is 0 to ${world.height - 1}`;
}

function cellFault(world: World, x: number, y: number, size: number): string | undefined {
  const { width, height } = world.world;
  if (x >= width || y >= height) return `[${x}, ${y}] is outside the world, where ${extent(world)}.`;
  const map = finalMap(world);
  if (!map) return undefined;
  const cell = Math.floor((x * map.width) / width) + Math.floor((y * map.height) / height) * map.width;
  const symbol = map.symbols[map.cells[cell]];
  const terrain = own(world.terrain, symbol);
  if (isOpen(terrain, size)) return undefined;
  const why = terrain?.wall
    ? 'a wall'
    : `closed above size ${terrain?.maxSize}, and the creature may be of size ${size}`;
  return `[${x}, ${y}] is on "${symbol}", which is ${why}.`;
}

export function checkArea(world: World, area: Area | undefined, path: Path, problems: Problem[]): void {
  if (!area || !(area.x + area.width > world.world.width || area.y + area.height > world.world.height)) return;
  const corner = `[${area.x + area.width - 1}, ${area.y + area.height - 1}]`;
  problems.push({ path, inKey: true, message: `reaches to ${corner}, outside the world, where ${extent(world)}.` });
}

function checkFounders(world: World, founders: Founders, size: number, path: Path, problems: Problem[]): void {
  const { traits = {}, ...columns } = founders;
  const { x, y } = columns;
  if (!x || !y || [...Object.values(columns), ...Object.values(traits)].some((column) => column?.length !== x.length)) {
    problems.push({ path, message: "must be a table's file name, or lists of equal length that include x and y." });
    return;
  }
  for (let i = 0; i < x.length; i++) {
    const fault = cellFault(world, x[i], y[i], founders.size?.[i] ?? size);
    if (!fault) continue;
    problems.push({ path, message: `creature ${i + 1} of ${x.length}: ${fault}` });
    return;
  }
}

const CLASHES = [
  ['count', 'density'],
  ['at', 'density'],
  ['at', 'area'],
  ['at', 'where'],
  ...['count', 'density', 'area', 'where', 'at'].map((key) => ['from', key]),
] as [keyof Start, keyof Start][];

type Start = Placement & { from?: Founders };

/** Checks that the creatures of a species or of an `add` event are placed in one way, on cells that they can enter. */
export function checkPlacement(world: World, start: Start, species: Species, path: Path, problems: Problem[]): void {
  const report = (key: Path, message: string): number => problems.push({ path: [...path, ...key], message });
  const ways = ['count', 'density', 'at', ...(start === species ? ['from'] : [])] as (keyof Start)[];
  if (ways.every((way) => start[way] === undefined)) {
    const message = `needs ${listOf(ways)}, to say how many creatures there are.`;
    if (!isTroubled(problems, path)) problems.push({ path, inKey: true, message });
    return;
  }
  const clash = CLASHES.find((keys) => keys.every((key) => start[key] !== undefined));
  if (clash) report([clash[1]], `cannot go with ${clash[0]}. Give one of the two.`);
  const grounds = [['world'], ['terrain'], ...['area', 'at', 'from'].map((key) => [...path, key])];
  if (clash || !world.world.width || !world.world.height || grounds.some((part) => isTroubled(problems, part))) {
    if (!isTroubled(problems, [...path, 'area'])) checkArea(world, start.area, [...path, 'area'], problems);
    return;
  }
  const size = Math.max(...[species.size].flat());
  if (start.from) checkFounders(world, start.from, size, [...path, 'from'], problems);
  else if (start.at) {
    if (start.at.length === 0) report(['at'], 'has no cells. Write [[x, y], ...], or count: 0 for no creatures.');
    for (const [i, [x, y]] of start.at.entries()) {
      const fault = cellFault(world, x, y, size);
      if (fault) report(['at', i], fault);
    }
  } else {
    const area = start.area ?? { x: 0, y: 0, width: world.world.width, height: world.world.height };
    const count = start.count ?? roundHalfAway((start.density ?? 0) * area.width * area.height);
    checkArea(world, area, [...path, 'area'], problems);
    if (count > LIMITS.population && start.where === undefined) {
      report(['density'], `${start.density} gives ${count} creatures, and the limit is ${LIMITS.population}.`);
    } else if (count > 0 && !isTroubled(problems, [...path, 'area']) && !hasOpenCell(world, area, size)) {
      const where = start.area ? 'the area' : 'the world';
      report(start.area ? ['area'] : [], `no cell of ${where} is open to a creature of size ${size}.`);
    }
  }
}

import { roundHalfAway } from '../../rounding.js';
import type { Path, Problem } from '../problem.js';
import { LIMITS, type Species, type World } from '../world.js';

// Whether the world has room for what it is to hold.

function checkCover({ world, plants }: World, problems: Problem[]): void {
  if (!plants || plants.cover === 1 || !(world.width * world.height > LIMITS.sownCells)) return;
  const message =
    `must be 1 in a world of more than a billion cells, but is ${plants.cover}: every bare cell of ` +
    `${world.width} x ${world.height} would have to be counted. Set plants.cover to 1, or make the world smaller.`;
  problems.push({ path: ['plants', 'cover'], message });
}

/** The first key that needs a value for every cell. */
function needsEveryCell({ layers, terrain, species, events }: World): Path | undefined {
  if (layers) return ['layers'];
  const places: [Path, { where?: unknown } | undefined][] = [
    ...Object.entries(terrain).map(([name, keys]): [Path, object] => [['terrain', name], keys]),
    ...Object.entries(species).map(([name, keys]): [Path, object] => [['species', name], keys]),
    ...events.map((event, i): [Path, object | undefined] => [['events', i, 'add'], event?.add]),
  ];
  const path = places.find(([, keys]) => keys?.where !== undefined)?.[0];
  return path && [...path, 'where'];
}

export function checkCells(world: World, problems: Problem[]): void {
  checkCover(world, problems);
  const { width, height } = world.world;
  const path = width * height > LIMITS.layeredCells ? needsEveryCell(world) : undefined;
  const message = `needs a value for every cell, and ${width} x ${height} is more than a billion. Make the world smaller.`;
  if (path) problems.push({ path, inKey: true, message });
}

/** The cells that a species' keys name, each with the creatures that start there. */
function* namedCells({ from, at = [], count = at.length }: Species): Generator<[x: number, y: number, count: number]> {
  for (let i = 0; from && i < from.x.length; i++) yield [from.x[i], from.y[i], 1];
  for (const [i, [x, y]] of at.entries()) yield [x, y, Math.ceil((count - i) / at.length)];
}

function overfullCell(
  species: Species,
  { width }: World['world'],
  capacity: number,
  taken: Map<number, number>,
): string | undefined {
  for (const [x, y, count] of namedCells(species)) {
    const sum = (taken.get(x + y * width) ?? 0) + count;
    if (sum > capacity) return `[${x}, ${y}] gets ${sum} creatures, but world.capacity is ${capacity}.`;
    taken.set(x + y * width, sum);
  }
  return undefined;
}

/** Refuses founders that plainly do not fit. What depends on walls, on `where` or on chance, the start finds. */
export function checkCapacity({ world, species: all }: World, problems: Problem[]): void {
  const { capacity, width, height } = world;
  if (capacity === undefined) return;
  const taken = new Map<number, number>();
  let total = 0;
  for (const [name, species] of Object.entries(all)) {
    const { from, at, density = 0, where, area = world } = species;
    const cells = area.width * area.height;
    const byDensity = where === undefined ? roundHalfAway(density * cells) : 0;
    const count = from?.x.length ?? species.count ?? at?.length ?? byDensity;
    total += count;
    const advice = 'Start with fewer, or raise world.capacity.';
    let message = overfullCell(species, world, capacity, taken);
    if (count > cells * capacity) {
      message ??= `${count} creatures do not fit on ${cells} cells that take ${capacity} each. ${advice}`;
    } else if (total > width * height * capacity) {
      message ??= `this makes ${total} creatures in all, and ${width * height} cells take ${capacity} each. ${advice}`;
    }
    if (message === undefined) continue;
    const way = (['from', 'at', 'count', 'density'] as const).find((key) => species[key] !== undefined) ?? 'count';
    problems.push({ path: ['species', name, way], message });
    return;
  }
}

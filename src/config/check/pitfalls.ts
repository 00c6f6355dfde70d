import { terrainMap } from '../landscape/terrain-map.js';
import { formatPath, listOf } from '../problem.js';
import { type Species, TRAITS, type World } from '../world.js';

function hasWholeSpeed({ speed, mutation, from }: Species): boolean {
  const [low, high = low] = [speed].flat();
  const isWhole = from?.speed ? from.speed.every(Number.isInteger) : low === high && Number.isInteger(low);
  return isWhole && !mutation?.speed?.sd;
}

function hasCheckerboardTrap(world: World): boolean {
  const { neighbors, edges, width, height } = world.world;
  if (neighbors !== 4 || edges !== 'wrap' || width % 2 !== 0 || height % 2 !== 0) return false;
  // A step into a wall is not taken, which changes a creature's color of square.
  if (terrainMap(world)?.symbols.some((symbol) => world.terrain[symbol].wall)) return false;
  const all = Object.values(world.species);
  const trapped = all.filter(hasWholeSpeed);
  return trapped.length >= Math.min(2, all.length) && trapped.some(({ speed }) => speed !== 0);
}

/** What a valid world does that its author probably does not mean. */
export function warningsOf(world: World): string[] {
  const warnings: string[] = [];
  if (hasCheckerboardTrap(world)) {
    warnings.push(
      'world.neighbors: with 4 neighbors, whole speeds and even sides that wrap, wanderers keep their checkerboard ' +
        'parity, so half of them can never meet the other half. Use 8 neighbors, an odd side or a speed such as 1.1.',
    );
  }
  for (const [name, species] of Object.entries(world.species)) {
    if (!world.plants && Object.hasOwn(species.eats, 'plants')) {
      warnings.push(`species.${name}.eats.plants: the world has no plants. Add "plants: {}" to grow some.`);
    }
    if (species.mutation && !species.breed) {
      warnings.push(`species.${name}.mutation: has no effect, since the species does not breed.`);
    }
    for (const trait of TRAITS) {
      const { min = 0, max = Number.POSITIVE_INFINITY } = species.mutation?.[trait] ?? {};
      if ((species.from?.[trait] ?? [species[trait]].flat()).every((value) => value >= min && value <= max)) continue;
      warnings.push(
        `species.${name}.mutation.${trait}: the species starts outside ${min} to ${max}, so its first young jump to a bound.`,
      );
    }
  }
  const used = ['.', '#', ...(terrainMap(world)?.symbols ?? [])];
  const unused = Object.keys(world.terrain).filter((symbol) => !used.includes(symbol));
  if (unused.length > 0) {
    warnings.push(`terrain: no cell of a map has ${listOf(unused.map((symbol) => JSON.stringify(symbol)))}.`);
  }
  const ground = world.terrain['.'];
  if (!world.world.map && (ground.wall || !ground.plants || ground.regrowth || ground.maxSize)) {
    warnings.push(`${formatPath(['terrain', '.'])}: has no effect, since the world has no map.`);
  }
  for (const [i, { at }] of world.events.entries()) {
    if (at > world.ticks) warnings.push(`events.${i}.at: tick ${at} never comes, since ticks is ${world.ticks}.`);
  }
  return warnings;
}

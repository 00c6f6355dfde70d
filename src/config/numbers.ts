import { terrainMap } from './landscape/terrain-map.js';
import { own } from './problem.js';
import { type ChangingParam, type Meal, type Param, type Quantity, type Species, TRAITS, type World } from './world.js';

// What follows from a world's own params, layers and traits.

export function isChanging(param: Param): param is ChangingParam {
  return typeof param !== 'number' && !('values' in param);
}

/** How a formula spells a species. */
export function formulaName(species: string): string {
  return species.replace(/[ -]/g, '_');
}

/** The traits of a species other than size, speed and sense, in file order. */
export function ownTraitsOf({ traits = {} }: Species): string[] {
  return Object.keys(traits).filter((name) => !(TRAITS as readonly string[]).includes(name));
}

/** Those of all species, each name once. */
export function ownTraits(world: Pick<World, 'species'>): string[] {
  return [...new Set(Object.values(world.species).flatMap(ownTraitsOf))];
}

/** For a trait of your own, or `heading`. */
export function hasTrait(species: Species, name: string): boolean {
  return name === 'heading' ? species.wander?.turn !== undefined : own(species.traits, name) !== undefined;
}

export function hasHeadings(world: Pick<World, 'species'>): boolean {
  return Object.values(world.species).some((species) => hasTrait(species, 'heading'));
}

export function hasBecomes(world: Pick<World, 'species'>): boolean {
  return Object.values(world.species).some(({ becomes = {} }) => Object.keys(becomes).length > 0);
}

/** An entry of `eats` in its long form. */
export function mealOf(world: World, food: string, entry: Quantity | Meal): Meal {
  if (typeof entry === 'object') return entry;
  return own(world.layers, food) ? { take: entry } : { energy: entry };
}

/** The terrains that cells can have: those of the map, or else `.`, and then any others that have a `where`. */
export function terrainSymbols(world: World): string[] {
  const placed = Object.keys(world.terrain).filter((symbol) => world.terrain[symbol].where !== undefined);
  return [...new Set([...(terrainMap(world)?.symbols ?? ['.']), ...placed])];
}

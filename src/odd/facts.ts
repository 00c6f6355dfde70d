import { isDeepStrictEqual } from 'node:util';
import { forEachFormula } from '../config/formula/sites.js';
import { hasTrait, terrainSymbols } from '../config/numbers.js';
import { own } from '../config/problem.js';
import type { Species, Trait, World } from '../config/world.js';
import { series, text } from './markdown.js';

// What a world's creatures can do, so that a description tells of nothing else.

export type Test<Result = unknown> = (species: Species, name: string, world: World) => Result;

/** The species that pass a test. */
export function those(world: World, test: Test): [name: string, species: Species][] {
  return Object.entries(world.species).filter(([name, species]) => test(species, name, world));
}

export function any(world: World, test: Test = () => true): boolean {
  return those(world, test).length > 0;
}

export function speciesList(names: readonly string[], last = 'and'): string {
  return series(names.map(text), last);
}

export function evolves(species: Species, trait: string): boolean {
  return species.breed !== undefined && own(species.mutation, trait) !== undefined;
}

/** The least and the most that a creature of this species may ever have. */
export function rangeOf(species: Species, trait: Trait): [low: number, high: number] {
  if (own(species.traits, trait)) return [0, Number.POSITIVE_INFINITY];
  const values = [species[trait], species.from?.[trait] ?? []].flat();
  const mutation = evolves(species, trait) ? species.mutation?.[trait] : undefined;
  if (mutation) values.push(mutation.min ?? 0, mutation.max ?? Number.POSITIVE_INFINITY);
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export const sees = (species: Species): boolean => rangeOf(species, 'sense')[1] > 0;
export const moves = (species: Species): boolean => rangeOf(species, 'speed')[1] > 0;
export const hasHeading = (species: Species): boolean => hasTrait(species, 'heading');

/** The species of which a creature may be eaten by this one. */
export function preyOf(world: World, hunter: Species): string[] {
  const limit = own(hunter.eats, 'smaller') === undefined ? 0 : hunter.preySize * rangeOf(hunter, 'size')[1];
  const isPrey: Test = (prey, name) => own(hunter.eats, name) !== undefined || rangeOf(prey, 'size')[0] < limit;
  return those(world, isPrey).map(([name]) => name);
}

export function huntersOf(world: World, name: string): string[] {
  return those(world, (hunter) => preyOf(world, hunter).includes(name)).map(([hunter]) => hunter);
}

export const hunts: Test<boolean> = (species, _, world) => preyOf(world, species).length > 0;
export const eatsPlants: Test<boolean> = ({ eats }, _, world) =>
  world.plants !== undefined && own(eats, 'plants') !== undefined;
export const chases: Test<boolean> = (species, name, world) => sees(species) && hunts(species, name, world);
export const grazes: Test<boolean> = (species, name, world) =>
  sees(species) && moves(species) && eatsPlants(species, name, world);
export const flees: Test<boolean> = (species, name, world) =>
  sees(species) && moves(species) && huntersOf(world, name).length > 0;

export function layersEatenBy({ eats }: Species, world: World): string[] {
  return Object.keys(eats).filter((food) => own(world.layers, food));
}

/** Only the plainest young that stay in their parent's cell are born alive. */
export function laysEggs({ breed }: Species, world: World): boolean {
  if (!breed) return false;
  const { energy, age, chance, share, throw: range, ...further } = breed;
  return range !== 0 || world.world.capacity !== undefined || Object.keys(further).length > 0;
}

/** Every world has the terrains `.` and `#`. This leaves out those that no cell has, and plain ground if that is all. */
export function withTerrainInUse(world: World): World {
  const used = terrainSymbols(world).flatMap((symbol) =>
    own(world.terrain, symbol) ? [[symbol, world.terrain[symbol]] as const] : [],
  );
  const isPlain =
    !world.world.map &&
    used.every(([, { color, ...rules }]) => isDeepStrictEqual(rules, { wall: false, plants: true }));
  return { ...world, terrain: isPlain ? {} : Object.fromEntries(used) };
}

/** Whether some cells are closed to some creatures. */
export function hasBarriers({ world, terrain }: World): boolean {
  return world.edges === 'wall' || Object.values(terrain).some(({ wall, maxSize }) => wall || maxSize !== undefined);
}

export function formulasOf(world: World): { formula: string; path: (string | number)[] }[] {
  const found: ReturnType<typeof formulasOf> = [];
  forEachFormula(world, (formula, path) => found.push({ formula, path: [...path] }));
  return found;
}

/** The names in a formula. That of a function ends in "(". */
export function namesIn(formula: string): string[] {
  return (formula.match(/(?<![\p{N}.])[\p{L}_][\p{L}\p{M}\p{N}_.]*(\s*\()?/gu) ?? []).map((name) =>
    name.replace(/\s/g, ''),
  );
}

import { ownTraitsOf } from '../numbers.js';
import { isMapping, isTroubled, own, type Path, type Problem, show } from '../problem.js';
import { findName, unknownName } from '../schema/spelling.js';
import { type Breed, type Meal, type Quantity, type Species, TRAITS, type World } from '../world.js';

// What a species' keys say of other species, of layers and of its traits.

/** The exact name of the species that was meant. */
export function speciesNamed(world: World, typed: string, path: Path, problems: Problem[]): string {
  const names = Object.keys(world.species);
  const name = findName(typed, names);
  if (name === undefined) problems.push({ path, message: unknownName('species', typed, names) });
  return name ?? typed;
}

/** The mapping with each key spelled as one of `names` is. `kind` is what they are the names of. */
function withExactKeys<Item>(
  given: Record<string, Item>,
  [kind, names]: [kind: string, names: readonly string[]],
  path: Path,
  problems: Problem[],
): Record<string, Item> {
  if (Object.keys(given).every((name) => names.includes(name))) return given;
  const exact = new Map<string, Item>();
  for (const [typed, item] of Object.entries(given)) {
    const name = findName(typed, names);
    const message = name ? `${show(name)} is given twice.` : unknownName(kind, typed, names);
    if (!name || exact.has(name)) problems.push({ path: [...path, typed], inKey: true, message });
    // An unknown name is left out, so that its formulas bring no further complaints.
    if (name) exact.set(name, item);
  }
  return Object.fromEntries(exact);
}

/** Leaves out the defaults, which the manual calls `taken` and `all`. */
function settleLayerMeal({ params }: World, meal: Quantity | Meal): Quantity | Meal {
  const isAll = (take: unknown): boolean => take === 'all' && own(params, 'all') === undefined;
  if (typeof meal !== 'object') return isAll(meal) ? {} : meal;
  const isUsual = ([key, value]: [string, unknown]): boolean =>
    key === 'take' ? isAll(value) : key === 'energy' && value === 'taken';
  return Object.fromEntries(Object.entries(meal).filter((entry) => !isUsual(entry)));
}

function settleMeal(meal: Quantity | Meal, path: Path, problems: Problem[]): Quantity | Meal {
  if (typeof meal !== 'object') return meal;
  if (meal.take !== undefined) {
    const message = 'only a layer is taken in part. For a plant or prey, give energy.';
    problems.push({ path: [...path, 'take'], inKey: true, message });
  } else if (meal.energy === undefined && !isTroubled(problems, path)) {
    problems.push({ path: [...path, 'energy'], message: 'is missing. It must be the energy of one meal.' });
  }
  return meal.chance === undefined ? (meal.energy ?? 0) : { energy: meal.energy ?? 0, chance: meal.chance };
}

function settleEats(world: World, { eats }: Species, path: Path, problems: Problem[]): Species['eats'] {
  const foods = ['plants', 'smaller', ...Object.keys(world.species), ...Object.keys(world.layers ?? {})];
  const exact = withExactKeys(eats, [world.layers ? 'species or layer' : 'species', foods], path, problems);
  if (!world.layers && !Object.values(exact).some(isMapping)) return exact;
  const meals = Object.entries(exact).map(([food, meal]) => {
    return [food, own(world.layers, food) ? settleLayerMeal(world, meal) : settleMeal(meal, [...path, food], problems)];
  });
  return Object.fromEntries(meals);
}

function settleBreed(world: World, breed: Breed, path: Path, problems: Problem[]): Breed {
  if (breed.into && breed.distance !== undefined) {
    const message = 'cannot go with distance, since it picks a cell within throw. Give one of the two.';
    problems.push({ path: [...path, 'into'], inKey: true, message });
  }
  /** Its own species is the default, which is left out. */
  function spell<Key extends string, Keys extends { [key in Key]?: string }>(keys: Keys, key: Key, at: Path): Keys {
    const { [key]: typed, ...rest } = keys;
    if (typed === undefined) return keys;
    const name = speciesNamed(world, typed, [...at, key], problems);
    return name === path[1] || !own(world.species, name) ? (rest as Keys) : { ...keys, [key]: name };
  }
  const spelled = spell(breed, 'as', path);
  return breed.mate ? { ...spelled, mate: spell(breed.mate, 'species', [...path, 'mate']) } : spelled;
}

/** Gives a species with every name in its keys spelled exactly. Without a change it is the same object. */
export function settleSpecies(world: World, name: string, problems: Problem[]): Species {
  let species = world.species[name];
  const { breed, mutation, becomes, deposits, from, wander } = species;
  const at = (...keys: Path): Path => ['species', name, ...keys];
  const put = <Key extends keyof Species>(key: Key, value: Species[Key]): void => {
    if (value !== species[key]) species = { ...species, [key]: value };
  };
  const ownTraits = ownTraitsOf(species);
  put('eats', settleEats(world, species, at('eats'), problems));
  if (breed) put('breed', settleBreed(world, breed, at('breed'), problems));
  if (mutation)
    put('mutation', withExactKeys(mutation, ['trait', [...TRAITS, ...ownTraits]], at('mutation'), problems));
  for (const [trait, { min = -Infinity, max = Infinity }] of Object.entries(mutation ?? {})) {
    if (min > max)
      problems.push({ path: at('mutation', trait), message: `min (${min}) must not be above max (${max}).` });
  }
  if (deposits) {
    put('deposits', withExactKeys(deposits, ['layer', Object.keys(world.layers ?? {})], at('deposits'), problems));
  }
  if (becomes) put('becomes', withExactKeys(becomes, ['species', Object.keys(world.species)], at('becomes'), problems));
  if (own(species.becomes, name) !== undefined) {
    problems.push({ path: at('becomes', name), inKey: true, message: 'it is that already. Name another species.' });
  }
  if (from?.traits) {
    const names = [...ownTraits, ...(wander?.turn === undefined ? [] : ['heading'])];
    const traits = withExactKeys(from.traits, ['trait', names], at('from', 'traits'), problems);
    if (traits !== from.traits) put('from', { ...from, traits });
  }
  return species;
}

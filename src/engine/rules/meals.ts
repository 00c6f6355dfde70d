import { mealOf } from '../../config/numbers.js';
import { isMapping, own } from '../../config/problem.js';
import type { Meal, World } from '../../config/world.js';
import { DECIMAL_SLACK } from '../../rounding.js';
import type { QuantityCompiler, Source } from '../formulas/compile-quantities.js';
import type { Entries } from '../formulas/quantity.js';
import { AMOUNT, CHANCE, EXACT } from '../formulas/quantity.js';
import type { Rules } from './rules.js';
import { canEat, EATEN_BY_NAME, EATS_BY_NAME, GROWTH_SHIFT, MAY_BE_EATEN, MAY_EAT } from './rules.js';
import { bySpecies } from './traits.js';

/** One key of what a species' `eats` says of a food, or else the default. */
function sourceOf(world: World, name: string, food: string, key: keyof Meal, fallback: number | string): Source {
  const entry = own(world.species[name].eats, food);
  const path = ['species', name, 'eats', food];
  const value = entry === undefined ? undefined : mealOf(world, food, entry)[key];
  return [value ?? fallback, typeof entry === 'object' || value === undefined ? [...path, key] : path];
}

/** Who eats whom and what, and `deposits`. */
export function addMeals(rules: Rules, quantities: QuantityCompiler): void {
  const { world } = quantities;
  const { meals, kinds } = rules;
  const names = Object.keys(world.species);
  const foodOf = (hunter: string, prey: string): string =>
    Object.hasOwn(world.species[hunter].eats, prey) ? prey : 'smaller';
  const ofPrey = (key: keyof Meal, fallback: number): Source[] =>
    names.flatMap((hunter) => names.map((prey) => sourceOf(world, hunter, foodOf(hunter, prey), key, fallback)));
  const ofPlants = (key: keyof Meal, fallback: number): Source[] =>
    names.map((name) => sourceOf(world, name, 'plants', key, fallback));
  addRelations(rules, world);
  rules.meal = quantities.compile(AMOUNT, ofPrey('energy', 0), 'meet');
  rules.plantMeal = quantities.compile(AMOUNT, world.plants ? ofPlants('energy', 0) : names.map(() => [0, []]), 'meet');
  const hasChance = (entry: unknown): boolean => isMapping(entry) && entry.chance !== undefined;
  meals.mayFail = names.some((name) => Object.values(world.species[name].eats).some(hasChance));
  if (meals.mayFail) {
    meals.preyChance = quantities.compile(CHANCE, ofPrey('chance', 1), 'meet');
    meals.plantChance = quantities.compile(CHANCE, ofPlants('chance', 1), 'meet');
  }
  if (world.layers) addLayerMeals(rules, quantities);
  // What these do to their cell depends on a formula, and the next turn there has to find it done.
  for (const [species, name] of names.entries()) {
    const touches = [meals.takes, meals.deposits].some(({ list }) => list[0]?.targets[species] >= 0);
    kinds[species].goesAlone = Number(touches || hasChance(own(world.species[name].eats, 'plants')));
  }
}

function addLayerMeals({ meals }: Rules, quantities: QuantityCompiler): void {
  const { world } = quantities;
  const layers = Object.keys(world.layers ?? {});
  const entries = (unit: number, key: keyof Meal, fallback: number | string): Entries => {
    const listed = bySpecies(world, ({ eats }, [, name]) =>
      Object.keys(eats)
        .filter((food) => layers.includes(food))
        .map((food) => [layers.indexOf(food), ...sourceOf(world, `${name}`, food, key, fallback)]),
    );
    return quantities.compileEntries(unit, listed, 'meet');
  };
  const deposits = bySpecies(world, (species, path) =>
    Object.entries(species.deposits ?? {}).map(([name, amount]) => [
      layers.indexOf(name),
      amount,
      [...path, 'deposits', name],
    ]),
  );
  meals.takes = entries(EXACT, 'take', Number.MAX_VALUE);
  meals.layerEnergies = entries(AMOUNT, 'energy', 'taken');
  meals.layerChances = entries(CHANCE, 'chance', 1);
  meals.deposits = quantities.compileEntries(EXACT, deposits, 'meet');
  const touched = [...meals.takes.list, ...meals.deposits.list].flatMap(({ targets }) => [...targets]);
  meals.touched = Int32Array.from(new Set(touched.filter((layer) => layer >= 0)));
  meals.touchedCount = meals.touched.length;
}

function addRelations(rules: Rules, world: World): void {
  const names = Object.keys(world.species);
  const all = Object.values(world.species);
  const { size, speciesCount } = rules;
  const relations = new Int32Array(speciesCount * speciesCount);
  // The slack keeps a size that equals the limit in decimals from counting as below it.
  const ratios = all.map(({ eats, preySize }) => (Object.hasOwn(eats, 'smaller') ? preySize * (1 - DECIMAL_SLACK) : 0));
  rules.preyRatios = new Float64Array(ratios);
  rules.relations = relations;
  for (let hunter = 0; hunter < speciesCount; hunter++) {
    for (let prey = 0; prey < speciesCount; prey++) {
      const pair = hunter * speciesCount + prey;
      if (Object.hasOwn(all[hunter].eats, names[prey])) relations[pair] |= EATS_BY_NAME;
      if (Object.hasOwn(all[prey].eats, names[hunter])) relations[pair] |= EATEN_BY_NAME;
      if (rules.turnsBySize) relations[pair] |= Math.sign(size.fixed[prey] - size.fixed[hunter]) << GROWTH_SHIFT;
      if (!canEat(rules, hunter, size.fixed[hunter], prey, size.varies ? 0 : size.fixed[prey])) continue;
      relations[pair] |= MAY_EAT;
      relations[prey * speciesCount + hunter] |= MAY_BE_EATEN;
      rules.kinds[hunter].preyCount++;
    }
  }
}

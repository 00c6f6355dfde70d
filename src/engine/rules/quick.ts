import type { World } from '../../config/world.js';
import { boundOf } from '../chance.js';
import {
  BREED_ENERGY,
  FATES,
  FULL,
  fateOf,
  GRAZES_BELOW,
  MAX_QUICK_MEAL,
  OUTCOMES,
  PLANT_MEAL,
  UPKEEP,
} from '../meet/quick-turns.js';
import { ENDLESS } from '../space/grid.js';
import { TURN_PAGE_SHIFT } from '../store/batch.js';
import type { Rules } from './rules.js';

/** The keys of a species, and of its `breed`, that quick turns handle or that have no part in a turn. */
const QUICK_KEYS = new Set([
  ...['count', 'density', 'area', 'at', 'from', 'energy', 'age', 'size', 'speed', 'sense', 'pounce', 'color'],
  ...['upkeep', 'full', 'eats', 'preySize', 'lifespan', 'mortality', 'breed', 'mutation', 'chance', 'share', 'throw'],
  ...['where', 'traits', 'becomes', 'wander', 'heading', 'into', 'distance', 'hatch'],
]);

function canBeQuick(
  { upkeep, full, plantMeal, meal, mortality, breedEnergy, breedChance, meals, broods }: Rules,
  world: World,
): boolean {
  const isHandled = (keys: object): boolean => Object.keys(keys).every((key) => QUICK_KEYS.has(key));
  return (
    Object.values(world.species).every(
      (species) => isHandled(species) && isHandled(species.breed ?? {}) && species.traits?.size?.young === undefined,
    ) &&
    // Of `eats` they handle the energy of creatures and plants, and of `into` all but `behind`.
    !meals.mayFail &&
    meals.touchedCount === 0 &&
    !broods.apply &&
    [upkeep, full, plantMeal, meal, mortality, breedEnergy, breedChance].every(
      ({ programCount }) => programCount === 0,
    ) &&
    // A formula of params alone may come to less than 0, where the quick sums could overflow.
    upkeep.wholes.every((amount) => amount >= 0) &&
    [plantMeal, meal].every(({ wholes }) => wholes.every((amount) => amount >= 0 && amount <= MAX_QUICK_MEAL))
  );
}

export function addQuickTurns(rules: Rules, world: World): void {
  const { quick, kinds, mortality, breedChance } = rules;
  quick.apply = canBeQuick(rules, world);
  if (!quick.apply) return;
  quick.ageMatters = kinds.some(({ lifespan, breedAge }) => lifespan < ENDLESS || (breedAge > 0 && breedAge < ENDLESS));
  quick.breedsByChance = breedChance.fixed.some((chance) => chance < 1);
  quick.mortalityBounds = new Int32Array(kinds.length);
  quick.breedBounds = new Int32Array(kinds.length);
  quick.pages = new Int32Array(kinds.length << TURN_PAGE_SHIFT);
  for (const [species, kind] of kinds.entries()) {
    const page = species << TURN_PAGE_SHIFT;
    const { pages } = quick;
    pages[page + UPKEEP] = rules.upkeep.wholes[species];
    pages[page + FULL] = rules.full.wholes[species];
    pages[page + GRAZES_BELOW] = kind.grazes ? pages[page + FULL] : -ENDLESS;
    pages[page + PLANT_MEAL] = rules.plantMeal.wholes[species];
    pages[page + BREED_ENERGY] = kind.breedAge === ENDLESS ? ENDLESS : rules.breedEnergy.wholes[species];
    for (let outcome = 0; outcome < OUTCOMES; outcome++) pages[page + FATES + outcome] = fateOf(kind, outcome);
    quick.mortalityBounds[species] = boundOf(mortality.fixed[species]);
    quick.breedBounds[species] = boundOf(breedChance.fixed[species]);
  }
}

import type { World } from '../../config/world.js';
import { boundOf } from '../chance.js';
import { fateOf, OUTCOMES } from '../meet/quick-turns.js';
import { ENDLESS } from '../space/grid.js';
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
    [upkeep, plantMeal, meal].every(({ wholes }) => wholes.every((amount) => amount >= 0))
  );
}

export function addQuickTurns(rules: Rules, world: World): void {
  const { quick, kinds, mortality, breedChance } = rules;
  quick.apply = canBeQuick(rules, world);
  if (!quick.apply) return;
  quick.ageMatters = kinds.some(({ lifespan, breedAge }) => lifespan < ENDLESS || (breedAge > 0 && breedAge < ENDLESS));
  quick.mortal = mortality.fixed.some((chance) => chance > 0);
  quick.breedsByChance = breedChance.fixed.some((chance) => chance < 1);
  quick.mortalityBounds = new Int32Array(kinds.length);
  quick.breedBounds = new Int32Array(kinds.length);
  quick.fates = new Uint8Array(kinds.length * OUTCOMES);
  for (const [species, kind] of kinds.entries()) {
    kind.upkeep = rules.upkeep.wholes[species];
    kind.full = rules.full.wholes[species];
    kind.grazesBelow = kind.grazes ? kind.full : -ENDLESS;
    kind.plantMeal = rules.plantMeal.wholes[species];
    kind.breedEnergy = kind.breedAge === ENDLESS ? ENDLESS : rules.breedEnergy.wholes[species];
    quick.mortalityBounds[species] = boundOf(mortality.fixed[species]);
    quick.breedBounds[species] = boundOf(breedChance.fixed[species]);
    for (let outcome = 0; outcome < OUTCOMES; outcome++)
      quick.fates[species * OUTCOMES + outcome] = fateOf(kind, outcome);
  }
}

import { EXPIRED, flowSlot, PLANTS_EATEN, STARVED } from '../band.js';
import { select } from '../bits.js';
import { BREED, happensBelow, MORTALITY } from '../chance.js';
import { addEnergy } from '../individual.js';
import { expectPlants } from '../plants/plants.js';
import { DEAD, NEAR_PREY } from '../pool.js';
import type { State } from '../state.js';
import { eat, NO_MEAL, pickFromFew } from './meal.js';

/**
 * The same as `takeTurn` for a stretch of seats, where there are no formulas and no crowds, and all plants are alike
 * and in a dense store. It is faster because it branches only for a hunter who is near its prey.
 */
export function takePlainTurns(state: State, from: number, to: number): void {
  const { plants, tick, dice, band } = state;
  const { order, toCell, fate, now } = state.pool;
  const { species, energy: energies, age: ages } = now;
  const { plainKinds, plainRegrowth, ageMatters, mortal, breedsByChance } = state.rules;
  const { tally } = band;
  const backAt = plants === null ? null : plants.backAt;
  const returnTick = (tick + plainRegrowth) | 0;
  let plantsEaten = 0;

  for (let seat = from | 0; seat < to; seat++) {
    const row = order[seat];
    const flags = fate[row];
    if (flags & DEAD) continue;
    const own = species[row];
    const kind = plainKinds[own];

    let expires = 0;
    let mayBreed = 1;
    if (ageMatters) {
      const age = ages[row] + 1;
      expires = Number(age > kind.lifespan);
      mayBreed = Number(age >= kind.breedAge);
    }
    if (mortal) expires |= happensBelow(dice, row, MORTALITY, kind.mortality, kind.mortalityBound);
    if (breedsByChance) mayBreed &= happensBelow(dice, row, BREED, kind.breedChance, kind.breedBound);

    let energy = (energies[row] - kind.upkeep) | 0;

    let hungry = Number(energy < kind.full);
    if (flags & NEAR_PREY & -hungry) {
      const meal = pickFromFew(state, seat);
      if (meal !== NO_MEAL) {
        energy = eat(state, row, energy, meal);
        hungry = 0;
      }
    }
    if (backAt !== null) {
      const cell = toCell[row];
      const due = backAt[cell];
      const eats = hungry & kind.grazes & Number(due <= tick);
      backAt[cell] = select(eats, returnTick, due);
      energy = addEnergy(energy, kind.plantMeal & -eats);
      plantsEaten = (plantsEaten + eats) | 0;
    }
    energies[row] = energy;

    const starves = Number(energy < 0);
    const dies = starves | expires;
    const breeds = (dies ^ 1) & mayBreed & Number(energy >= kind.breedEnergy);

    fate[row] = (DEAD & -dies) | (kind.birthFate & -breeds);
    tally[flowSlot(own, select(dies, select(starves, STARVED, EXPIRED), kind.birthFlow))] += dies | breeds;
  }
  if (plants === null) return;
  tally[PLANTS_EATEN] += plantsEaten;
  expectPlants(plants, band.number, returnTick, plantsEaten);
}

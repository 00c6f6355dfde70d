import { BORN, EATEN, EXPIRED, flowSlot, NEWCOMERS, STARVED, SURVIVORS, sumFlow } from '../band.js';
import { BREED, happens, MORTALITY } from '../chance.js';
import { addEnergy, amountFor, chanceFor } from '../individual.js';
import { seatArrivals } from '../move/arrive.js';
import { countStillGrazed, makeRoomForMeals } from '../plants/grazed.js';
import { eatPlant } from '../plants/plants.js';
import { DEAD, NEAR_PREY } from '../pool.js';
import type { Kind } from '../species.js';
import type { Plants, State } from '../state.js';
import { eat, NO_MEAL, pickFromFew } from './meal.js';
import { CrowdMenu } from './menu.js';
import { orderTurns } from './order.js';
import { takePlainTurns } from './plain-turns.js';

/** Phase: in each cell of the band, the creatures take one turn each. */
export function meet(state: State): void {
  const { plants, band } = state;
  const listed = plants !== null && plants.backAt === null;
  const takeUncrowdedTurns = state.rules.plainKinds.length > 0 && !listed ? takePlainTurns : takeTurns;
  band.aged = 1;
  seatArrivals(state);
  if (listed) makeRoomForMeals(state);

  let seat = band.firstSeat;
  for (const [first, end] of orderTurns(state)) {
    takeUncrowdedTurns(state, seat, first);
    takeTurns(state, first, end, CrowdMenu.of(state, first, end));
    seat = end;
  }
  takeUncrowdedTurns(state, seat, band.endSeat);

  if (listed) countStillGrazed(state, plants);
  const deaths = sumFlow(state, EATEN) + sumFlow(state, STARVED) + sumFlow(state, EXPIRED);
  band.tally[NEWCOMERS] += sumFlow(state, BORN);
  band.tally[SURVIVORS] = band.endSeat - band.firstSeat + sumFlow(state, BORN) - deaths;
}

function takeTurns(state: State, from: number, to: number, menu: CrowdMenu | null = null): void {
  const { order, fate } = state.pool;
  for (let seat = from; seat < to; seat++) {
    const row = order[seat];
    if (fate[row] & DEAD) continue;
    menu?.withdraw(seat);
    fate[row] = takeTurn(state, seat, row, menu);
    menu?.restore(seat, fate[row]);
  }
}

/** Returns the creature's fate. */
function takeTurn(state: State, seat: number, row: number, menu: CrowdMenu | null): number {
  const { toCell, fate, now } = state.pool;
  const species = now.species[row];
  const kind = state.rules.kinds[species];

  const age = now.age[row] + 1;
  let energy = now.energy[row];
  energy = addEnergy(energy, 0 - amountFor(state, kind.upkeep, row, energy));

  if (energy < amountFor(state, kind.full, row, energy)) {
    let meal = NO_MEAL;
    if (fate[row] & NEAR_PREY) meal = menu === null ? pickFromFew(state, seat) : menu.take(kind, row);
    if (meal !== NO_MEAL) {
      energy = eat(state, row, energy, meal);
    } else if (kind.grazes && eatPlant(state, state.plants as Plants, toCell[row])) {
      energy = addEnergy(energy, amountFor(state, kind.plantMeal, row, energy));
    }
  }
  now.energy[row] = energy;

  if (energy < 0) return befall(state, species, STARVED, DEAD);
  if (age > kind.lifespan) return befall(state, species, EXPIRED, DEAD);
  const mortality = chanceFor(state, kind.mortality, row, energy);
  if (mortality > 0 && happens(state.dice, row, MORTALITY, mortality)) return befall(state, species, EXPIRED, DEAD);

  return breeds(state, kind, row, age, energy) ? befall(state, species, kind.birthFlow, kind.birthFate) : 0;
}

function breeds(state: State, kind: Kind, row: number, age: number, energy: number): boolean {
  if (age < kind.breedAge || energy < amountFor(state, kind.breedEnergy, row, energy)) return false;
  return happens(state.dice, row, BREED, chanceFor(state, kind.breedChance, row, energy));
}

function befall({ band }: State, species: number, flow: number, fate: number): number {
  band.tally[flowSlot(species, flow)]++;
  return fate;
}

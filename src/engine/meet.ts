import { seatArrivals } from './arrive.js';
import { BORN, EATEN, EGGS, EXPIRED, flowSlot, NEWCOMERS, STARVED, SURVIVORS } from './band.js';
import { BREED, happens, MORTALITY } from './chance.js';
import { amountFor, chanceFor, MAX_ENERGY, setPrey, shareOf } from './creature.js';
import { countStillGrazed, makeRoomForMeals } from './grazed.js';
import { CrowdMenu, NO_MEAL, pickFromFew, rowOf, sizeOfMeal } from './menu.js';
import { eatPlant, hasPlant } from './plants.js';
import { BRED, DEAD, EGG, YOUNG } from './pool.js';
import type { Amount } from './quantity.js';
import type { Kind } from './species.js';
import type { Plants, State } from './state.js';
import { FEW, orderTurns } from './turns.js';

/** Phase: in each cell of the band, the creatures take one turn each. */
export function meet(state: State): void {
  const { plants, band } = state;
  const listed = plants !== null && plants.backAt === null;
  seatArrivals(state);
  if (listed) makeRoomForMeals(state);
  takeTurns(state);
  if (listed) countStillGrazed(state, plants);

  let survivors = band.endSeat - band.firstSeat;
  for (let species = 0; species < state.rules.kinds.length; species++) {
    const flow = (which: number): number => band.tally[flowSlot(species, which)];
    survivors += flow(BORN) - flow(EATEN) - flow(STARVED) - flow(EXPIRED);
  }
  band.tally[SURVIVORS] = survivors;
}

function takeTurns(state: State): void {
  const { pool, band } = state;
  const { order, toX, toY, fate } = pool;
  const { species, energy: energies, age: ages } = pool.now;
  const { kinds } = state.rules;
  const plants = state.plants as Plants;
  const { endSeat } = band;

  for (let first = band.firstSeat, end = first; first < endSeat; first = end) {
    const x = toX[order[first]];
    const y = toY[order[first]];
    do end++;
    while (end < endSeat && toX[order[end]] === x && toY[order[end]] === y);
    const alone = end - first === 1;
    if (!alone) orderTurns(state, first, end);
    const menu = end - first > FEW ? menuFor(state, first, end) : null;
    let grazed = false;

    for (let seat = first; seat < end; seat++) {
      const row = order[seat];
      if (fate[row] & DEAD) continue;
      const kind = kinds[species[row]];
      menu?.withdraw(seat);

      ages[row]++;
      let energy = add(energies[row], 0 - amountFor(state, kind.upkeep, row, energies[row]));

      if (energy < amountFor(state, kind.full, row, energy)) {
        let meal = NO_MEAL;
        if (!alone && kind.prey.length > 0) {
          meal = menu === null ? pickFromFew(state, kind, seat, first, end) : menu.take(kind, row);
        }
        if (meal !== NO_MEAL) {
          energy = add(energy, eat(state, kind, row, energy, meal));
        } else if (kind.plantMeal !== null && !grazed && hasPlant(state, plants, x, y, 0)) {
          energy = add(energy, amountFor(state, kind.plantMeal, row, energy));
          eatPlant(state, plants, x, y);
          grazed = true;
        }
      }

      energies[row] = energy;
      fate[row] = dieOrBreed(state, kind, row, energy);
      menu?.restore(seat, fate[row]);
    }
  }
}

function add(energy: number, change: number): number {
  return Math.min(MAX_ENERGY, energy + change);
}

/** A crowd needs a menu only if there is a hunter in it. */
function menuFor(state: State, first: number, end: number): CrowdMenu | null {
  const { order, now } = state.pool;
  for (let seat = first; seat < end; seat++) {
    if (state.rules.kinds[now.species[order[seat]]].prey.length > 0) return new CrowdMenu(state, first, end);
  }
  return null;
}

/** Kills a meal, and returns what the hunter gains. */
function eat(state: State, kind: Kind, row: number, energy: number, meal: number): number {
  const { fate, now } = state.pool;
  const { tally } = state.band;
  const preyRow = rowOf(meal);
  const preySpecies = now.species[preyRow];
  const gain = kind.namedMeals[preySpecies] ?? (kind.smallerMeal as Amount);
  if (gain.varying !== null) {
    const given = fate[preyRow] & BRED ? shareOf(state.rules.kinds[preySpecies], now.energy[preyRow]) : 0;
    setPrey(sizeOfMeal(state, meal), meal < 0 ? given : now.energy[preyRow] - given);
  }
  if (meal < 0) {
    fate[preyRow] &= ~YOUNG;
    tally[NEWCOMERS]--;
  } else {
    fate[preyRow] |= DEAD;
  }
  tally[flowSlot(preySpecies, EATEN)]++;
  return amountFor(state, gain, row, energy);
}

/** The end of a turn. Returns the creature's fate. */
function dieOrBreed(state: State, kind: Kind, row: number, energy: number): number {
  const { dice } = state;
  const { tally } = state.band;
  const species = state.pool.now.species[row];
  const age = state.pool.now.age[row];
  if (energy < 0) {
    tally[flowSlot(species, STARVED)]++;
    return DEAD;
  }
  const mortality = age > kind.lifespan ? 1 : chanceFor(state, kind.mortality, row, energy);
  if (mortality > 0 && happens(dice, row, MORTALITY, mortality)) {
    tally[flowSlot(species, EXPIRED)]++;
    return DEAD;
  }
  if (age < kind.breedAge || energy < amountFor(state, kind.breedEnergy, row, energy)) return 0;
  if (!happens(dice, row, BREED, chanceFor(state, kind.breedChance, row, energy))) return 0;
  if (kind.throw > 0) {
    tally[EGGS]++;
    return BRED | EGG;
  }
  tally[flowSlot(species, BORN)]++;
  tally[NEWCOMERS]++;
  return BRED | YOUNG;
}

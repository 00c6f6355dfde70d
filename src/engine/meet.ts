import { seatArrivals } from './arrive.js';
import { BORN, EATEN, EXPIRED, flowSlot, NEWCOMERS, PLANTS_EATEN, STARVED, SURVIVORS, sumFlow } from './band.js';
import { type Bit, select } from './bits.js';
import { BREED, happens, MORTALITY } from './chance.js';
import { amountFor, chanceFor, MAX_ENERGY, setPrey, shareOf } from './creature.js';
import { countStillGrazed, makeRoomForMeals } from './grazed.js';
import { CrowdMenu, NO_MEAL, pickFromFew, rowOf, sizeOfMeal } from './menu.js';
import { eatPlant, expectPlants } from './plants.js';
import { BRED, NEAR_PREY, DEAD, YOUNG } from './pool.js';
import type { Amount } from './quantity.js';
import type { Kind } from './species.js';
import type { Plants, State } from './state.js';
import { orderTurns } from './turns.js';

/** Phase: in each cell of the band, the creatures take one turn each. */
export function meet(state: State): void {
  const { plants, band } = state;
  const listed = plants !== null && plants.backAt === null;
  seatArrivals(state);
  if (listed) makeRoomForMeals(state);

  const crowds = orderTurns(state);
  let seat = band.firstSeat;
  for (let i = 0; i < crowds.length; i += 2) {
    takeTurns(state, seat, crowds[i], null);
    takeTurns(state, crowds[i], crowds[i + 1], CrowdMenu.of(state, crowds[i], crowds[i + 1]));
    seat = crowds[i + 1];
  }
  takeTurns(state, seat, band.endSeat, null);

  if (listed) countStillGrazed(state, plants);
  const deaths = sumFlow(state, EATEN) + sumFlow(state, STARVED) + sumFlow(state, EXPIRED);
  band.tally[NEWCOMERS] += sumFlow(state, BORN);
  band.tally[SURVIVORS] = band.endSeat - band.firstSeat + sumFlow(state, BORN) - deaths;
}

function takeTurns(state: State, from: number, to: number, menu: CrowdMenu | null): void {
  const { plants, tick, dice, band } = state;
  const { order, toCell, fate, now } = state.pool;
  const { species, energy: energies, age: ages } = now;
  const { kinds, plainRegrowth, mortal, breedsByChance } = state.rules;
  const { tally } = band;
  // Where every plant is alike, eating one is plain arithmetic.
  const plainPlants = plainRegrowth > 0 && plants !== null ? plants.backAt : null;
  let plainMeals = 0;

  for (let seat = from | 0; seat < to; seat++) {
    const row = order[seat];
    const flags = fate[row];
    if (flags & DEAD) continue;
    const own = species[row];
    const kind = kinds[own];
    if (menu !== null) menu.withdraw(seat);

    const age = ++ages[row];
    let energy = energies[row];
    energy = add(energy, 0 - amountFor(state, kind.upkeep, row, energy, 1));

    let hungry: Bit = Number(energy < amountFor(state, kind.full, row, energy, 1));
    if (flags & NEAR_PREY & -hungry) {
      const meal = menu === null ? pickFromFew(state, kind, seat) : menu.take(kind, row);
      if (meal !== NO_MEAL) {
        energy = add(energy, eat(state, kind, row, energy, meal));
        hungry = 0;
      }
    }
    if (plainPlants !== null) {
      const cell = toCell[row];
      const backAt = plainPlants[cell];
      const eats = hungry & kind.grazes & Number(backAt <= tick);
      plainPlants[cell] = select(eats, tick + plainRegrowth, backAt);
      energy = add(energy, kind.plantMeal.fixed & -eats);
      plainMeals += eats;
    } else if (hungry & kind.grazes && eatPlant(state, plants as Plants, toCell[row])) {
      energy = add(energy, amountFor(state, kind.plantMeal, row, energy, 1));
    }
    energies[row] = energy;

    const starves = Number(energy < 0);
    let dies = starves | Number(age > kind.lifespan);
    if (mortal) dies |= Number(happens(dice, row, MORTALITY, chanceFor(state, kind.mortality, row, energy, dies ^ 1)));

    let breeds = (dies ^ 1) & Number(age >= kind.breedAge);
    breeds &= Number(energy >= amountFor(state, kind.breedEnergy, row, energy, breeds));
    if (breedsByChance) breeds &= Number(happens(dice, row, BREED, chanceFor(state, kind.breedChance, row, energy, breeds)));

    fate[row] = (DEAD & -dies) | (kind.birthFate & -breeds);
    tally[flowSlot(own, select(dies, select(starves, STARVED, EXPIRED), kind.birthFlow))] += dies | breeds;
    if (menu !== null) menu.restore(seat, fate[row]);
  }
  if (plainPlants === null) return;
  tally[PLANTS_EATEN] += plainMeals;
  expectPlants(plants as Plants, band.number, tick + plainRegrowth, plainMeals);
}

function add(energy: number, change: number): number {
  return Math.min(MAX_ENERGY, energy + change);
}

/** Kills a meal, and returns what the hunter gains. */
function eat(state: State, kind: Kind, row: number, energy: number, meal: number): number {
  const { fate, now } = state.pool;
  const { tally } = state.band;
  const preyRow = rowOf(meal);
  const preySpecies = now.species[preyRow];
  const gain = kind.meals[preySpecies] as Amount;
  const isYoung = meal >>> 31;
  if (gain.varying !== null) {
    const given = fate[preyRow] & BRED ? shareOf(state.rules.kinds[preySpecies], now.energy[preyRow]) : 0;
    setPrey(sizeOfMeal(state, meal), isYoung ? given : now.energy[preyRow] - given);
  }
  fate[preyRow] ^= select(isYoung, YOUNG, DEAD);
  tally[NEWCOMERS] -= isYoung;
  tally[flowSlot(preySpecies, EATEN)]++;
  return amountFor(state, gain, row, energy, 1);
}

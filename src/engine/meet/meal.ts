import { EATEN, flowSlot, NEWCOMERS } from '../band.js';
import { isZero, select } from '../bits.js';
import { MEAL, pickFew } from '../chance.js';
import { addEnergy, amountFor, setPrey, shareOf, sizeOf, sizeOfYoung } from '../individual.js';
import { BRED, DEAD, YOUNG } from '../pool.js';
import type { Amount } from '../quantity.js';
import { canEat } from '../species.js';
import type { State } from '../state.js';
import { FEW } from './order.js';

// A meal is a row of the pool, or `~row` for the young that this row has just borne. A hunter draws from what it
// can eat in one fixed order: by species, then size, then seat, with a young one after its parent.

export const NO_MEAL = 2 ** 31 - 1;

export function rowOf(meal: number): number {
  return meal ^ (meal >> 31);
}

export function sizeOfMeal(state: State, meal: number): number {
  return meal < 0 ? sizeOfYoung(state, ~meal) : sizeOf(state, meal);
}

const meals = new Int32Array(2 * FEW);
const ranks = new Float64Array(2 * FEW);

/** The meal of the hunter at `seat`, who has a few others in its cell. */
export function pickFromFew(state: State, seat: number): number {
  const { order, toCell, fate, now, next } = state.pool;
  const hunter = order[seat];
  const kind = state.rules.kinds[now.species[hunter]];
  const cell = toCell[hunter];
  const size = sizeOf(state, hunter);
  const { endSeat } = state.band;
  let count = 0;
  for (let other = next.age[seat]; other < endSeat; other++) {
    const row = order[other];
    if (toCell[row] !== cell) break;
    const flags = fate[row];
    const species = now.species[row];
    const edible = now.size === null ? kind.edible[species] : canEat(kind, size, species, now.size[row]);
    meals[count] = row;
    count += edible & Number(other !== seat) & Number((flags & DEAD) === 0);
    const hasYoung = Number((flags & YOUNG) !== 0);
    const isMutant = now.size !== null && hasYoung === 1;
    meals[count] = ~row;
    count += isMutant ? canEat(kind, size, species, sizeOfYoung(state, row)) : edible & hasYoung;
  }
  // Those of one species and size are in order already.
  if (count > 1 && (kind.prey.length > 1 || now.size !== null)) sortMeals(state, count);
  return select(isZero(count), NO_MEAL, meals[pickFew(state.dice, hunter, MEAL, count)]);
}

function sortMeals(state: State, count: number): void {
  for (let i = 0; i < count; i++) {
    const meal = meals[i];
    const rank = state.pool.now.species[rowOf(meal)] * 2 ** 32 + sizeOfMeal(state, meal);
    let place = i;
    for (; place > 0 && ranks[place - 1] > rank; place--) {
      ranks[place] = ranks[place - 1];
      meals[place] = meals[place - 1];
    }
    ranks[place] = rank;
    meals[place] = meal;
  }
}

/** Kills a meal, and returns the hunter's new energy. */
export function eat(state: State, row: number, energy: number, meal: number): number {
  const { fate, now } = state.pool;
  const { kinds } = state.rules;
  const { tally } = state.band;
  const preyRow = rowOf(meal);
  const preySpecies = now.species[preyRow];
  const gain = kinds[now.species[row]].meals[preySpecies] as Amount;
  const isYoung = meal >>> 31;
  if (gain.varying !== null) {
    const given = fate[preyRow] & BRED ? shareOf(kinds[preySpecies], now.energy[preyRow]) : 0;
    setPrey(sizeOfMeal(state, meal), isYoung ? given : now.energy[preyRow] - given);
  }
  fate[preyRow] ^= select(isYoung, YOUNG, DEAD);
  tally[NEWCOMERS] -= isYoung;
  tally[flowSlot(preySpecies, EATEN)]++;
  return addEnergy(energy, amountFor(state, gain, row, energy));
}

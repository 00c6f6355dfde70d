// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { below, bit, imul, real } from '../../../dialect/js/numbers.js';
import { draw, MEAL } from '../../chance.js';
import { bodyOfYoung } from '../../land/young.js';
import { canEat, MAY_EAT } from '../../rules/rules.js';
import type { State } from '../../store/state.js';
import { DEAD, sizeOf, YOUNG } from '../../store/state.js';
import { SIZE_TRAIT } from '../../store/traits.js';
import { spotsOf } from '../seat.js';
import { NO_MEAL, rowOf, sizeOfMeal } from './meal.js';
import { pickFromMenu } from './menu.js';

/**
 * The meal of the hunter at `seat`, or `NO_MEAL`. It draws from the living that it can eat in one fixed order: by
 * species, then size, then seat, with a young one after its parent. @inline
 */
export function pickMeal(state: State, seat: i32): i32 {
  if (state.batch.menuFirst >= 0) return pickFromMenu(state, seat);
  const hunter = state.order[seat];
  // Most often it follows one other in its cell, who is its prey.
  const spots = spotsOf(state);
  if (seat >= 2 && !state.rules.size.varies) {
    const other = state.order[seat - 1];
    const isPair = bit(spots[seat + 1] !== spots[seat]) & bit(spots[seat - 2] !== spots[seat]);
    if ((isPair & bit((state.fate[other] & (DEAD | YOUNG)) === 0)) !== 0) return other;
  }
  const count = listMeals(state, seat);
  if (count === 0) return NO_MEAL;
  // Those of one species and size are in order already.
  const isMixed = state.rules.kinds[state.now.species[hunter]].preyCount > 1 || state.rules.size.varies;
  if (isMixed && count > 1) sortMeals(state, count);
  return state.batch.meals[below(draw(state.dice, hunter, MEAL), count)];
}

/** @inline */
function listMeals(state: State, seat: i32): i32 {
  const rules = state.rules;
  const meals = state.batch.meals;
  const spots = spotsOf(state);
  const species = state.now.species;
  const spot = spots[seat];
  const hunter = state.order[seat];
  const diet = imul(species[hunter], rules.speciesCount);
  let other = seat;
  while (other > 0 && spots[other - 1] === spot) other--;
  let count = 0;
  for (; spots[other] === spot; other++) {
    const row = state.order[other];
    const flags = state.fate[row];
    const mayEat = bit((rules.relations[diet + species[row]] & MAY_EAT) !== 0);
    let adult = mayEat & bit(other !== seat) & bit((flags & DEAD) === 0);
    let young = mayEat & bit((flags & YOUNG) !== 0);
    if (rules.size.varies) {
      adult &= canEat(rules, species[hunter], sizeOf(state, hunter), species[row], sizeOf(state, row));
      if (young !== 0)
        young = canEat(
          rules,
          species[hunter],
          sizeOf(state, hunter),
          species[row],
          bodyOfYoung(state, SIZE_TRAIT, row),
        );
    }
    meals[count] = row;
    count += adult;
    meals[count] = ~row;
    count += young;
  }
  return count;
}

function sortMeals(state: State, count: i32): void {
  const meals = state.batch.meals;
  const ranks = state.batch.mealRanks;
  for (let i = 0; i < count; i++) {
    const meal = meals[i];
    const rank = real(state.now.species[rowOf(meal)]) * 4294967296 + real(sizeOfMeal(state, meal));
    let place = i;
    for (; place > 0 && ranks[place - 1] > rank; place--) {
      ranks[place] = ranks[place - 1];
      meals[place] = meals[place - 1];
    }
    ranks[place] = rank;
    meals[place] = meal;
  }
}

// Kernel.
import { either, type i32 } from '../../dialect/js/numbers.js';
import { EATEN, flowSlot, NEWCOMERS } from '../count/tally.js';
import { shareOf, sizeOfYoung } from '../land/young.js';
import { BRED, DEAD, type State, sizeOf, YOUNG } from '../store/state.js';

// A meal is a row, or `~row` for the young that this row has just borne.

export const NO_MEAL = 0x7fffffff;
export const MAX_ENERGY = 2000000000;

/** @inline */
export function rowOf(meal: i32): i32 {
  return meal ^ (meal >> 31);
}

/** @inline */
export function sizeOfMeal(state: State, meal: i32): i32 {
  return state.rules.size.varies && meal < 0 ? sizeOfYoung(state, ~meal) : sizeOf(state, rowOf(meal));
}

export function energyOfMeal(state: State, meal: i32): i32 {
  const row = rowOf(meal);
  const total = state.now.energy[row];
  const given = (state.fate[row] & BRED) === 0 ? 0 : shareOf(state, row);
  return meal < 0 ? given : total - given;
}

/** @inline */
export function kill(state: State, meal: i32): void {
  const row = rowOf(meal);
  const isYoung = meal >>> 31;
  state.fate[row] ^= either(isYoung, YOUNG, DEAD);
  state.desk.tally[NEWCOMERS] -= isYoung;
  state.desk.tally[flowSlot(state.now.species[row], EATEN)] += 1;
}

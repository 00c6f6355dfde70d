// Kernel.

import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { either, real } from '../../../dialect/js/numbers.js';
import { EATEN, flowSlot, NEWCOMERS } from '../../count/tally.js';
import { bodyOfYoung, paidBy } from '../../land/young.js';
import type { State } from '../../store/state.js';
import { BRED, DEAD, sizeOf, YOUNG } from '../../store/state.js';
import { AGE_TRAIT, bodyOf, ENERGY_TRAIT, FIRST_OWN, SIZE_TRAIT } from '../../store/traits.js';

// A meal is a row, or `~row` for the young that this row has just borne.

export const NO_MEAL = 0x7fffffff;
export const MAX_ENERGY = 2000000000;

/** @inline */
export function rowOf(meal: i32): i32 {
  return meal ^ (meal >> 31);
}

/** @inline */
export function sizeOfMeal(state: State, meal: i32): i32 {
  return state.rules.size.varies && meal < 0 ? bodyOfYoung(state, SIZE_TRAIT, ~meal) : sizeOf(state, rowOf(meal));
}

function energyOfMeal(state: State, meal: i32): i32 {
  const row = rowOf(meal);
  const total = state.now.energy[row];
  const given = (state.fate[row] & BRED) === 0 ? 0 : paidBy(state, row);
  return meal < 0 ? given : total - given;
}

/** As a formula sees it. It serves for a mate's row too. */
export function traitOfMeal(state: State, meal: i32, trait: i32): f64 {
  const row = rowOf(meal);
  if (trait >= FIRST_OWN) return (meal < 0 ? state.next : state.now).own[trait - FIRST_OWN][row];
  if (trait === AGE_TRAIT) return meal < 0 ? 0 : real(state.now.age[row]);
  if (trait === ENERGY_TRAIT) return real(energyOfMeal(state, meal)) / 1000;
  return real(meal < 0 ? bodyOfYoung(state, trait, row) : bodyOf(state.rules, state.now, trait, row)) / 1000;
}

/** @inline */
export function kill(state: State, meal: i32): void {
  const row = rowOf(meal);
  const isYoung = meal >>> 31;
  state.fate[row] ^= either(isYoung, YOUNG, DEAD);
  state.desk.tally[NEWCOMERS] -= isYoung;
  state.desk.tally[flowSlot(state.now.species[row], EATEN)] += 1;
}

// Kernel.

import { type i32, real, whole } from '../../dialect/js/numbers.js';
import { DECIMAL_SLACK, roundHalfAway } from '../../rounding.js';
import { normal, TRAIT } from '../chance.js';
import type { TraitRule } from '../rules/rules.js';
import { type State, sizeOf } from '../store/state.js';

/** What a parent gives to its young, of the energy that it has: `roundHalfAway`, less its branch on the sign. @inline */
export function shareOf(state: State, parent: i32): i32 {
  const share = state.rules.shares[state.now.species[parent]];
  return whole(real(state.now.energy[parent]) * share * (1 + DECIMAL_SLACK) + 0.5);
}

/** A trait of the young that a creature has in this tick. `number` is the trait's place in `TRAITS`. */
export function inherit(state: State, trait: TraitRule, number: i32, parent: i32, value: i32): i32 {
  const species = state.now.species[parent];
  if (trait.spreads[species] < 0) return value;
  const change = roundHalfAway(trait.spreads[species] * normal(state.dice, parent, TRAIT + 2 * number));
  return whole(Math.max(real(trait.lows[species]), Math.min(real(trait.highs[species]), real(value) + change)));
}

export function sizeOfYoung(state: State, parent: i32): i32 {
  return inherit(state, state.rules.size, 0, parent, sizeOf(state, parent));
}

// Kernel.

import type { i32 } from '../../dialect/js/numbers.js';
import { real, whole } from '../../dialect/js/numbers.js';
import { DECIMAL_SLACK, roundHalfAway } from '../../rounding.js';
import { again, normal, TRAIT } from '../chance.js';
import { held } from '../formulas/quantity.js';
import type { State } from '../store/state.js';
import { bodyOf, bodyRule, wholeColumn } from '../store/traits.js';

/** What a parent gives to its young, of the energy that it has: `roundHalfAway`, less its branch on the sign. @inline */
export function shareOf(state: State, parent: i32): i32 {
  const share = state.rules.shares[state.now.species[parent]];
  return whole(real(state.now.energy[parent]) * share * (1 + DECIMAL_SLACK) + 0.5);
}

/** What one that has bred pays for its young. @inline */
export function paidBy(state: State, parent: i32): i32 {
  return state.rules.broods.apply ? state.broods.paid[parent] : shareOf(state, parent);
}

/** The size, speed or sense of one of a parent's young in this tick, which would be `value` but for mutation. */
export function mutate(state: State, trait: i32, parent: i32, ordinal: i32, value: i32): i32 {
  const rule = bodyRule(state.rules, trait);
  const species = state.now.species[parent];
  if (rule.spreads[species] < 0) return value;
  const change = roundHalfAway(rule.spreads[species] * normal(state.dice, parent, again(TRAIT + 2 * trait, ordinal)));
  return whole(held(real(value) + change, real(rule.lows[species]), real(rule.highs[species])));
}

/** The same for the only young one of a parent, while Meet goes on. */
export function bodyOfYoung(state: State, trait: i32, parent: i32): i32 {
  if (state.rules.previewsYoung && bodyRule(state.rules, trait).varies) return wholeColumn(state.next, trait)[parent];
  return mutate(state, trait, parent, 0, bodyOf(state.rules, state.now, trait, parent));
}

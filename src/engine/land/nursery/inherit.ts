// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { again, FIRST_HEADING, normal, uniform } from '../../chance.js';
import { held } from '../../formulas/quantity.js';
import { PARENTS } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import { BY_TURN } from '../../rules/rules.js';
import type { Columns, State } from '../../store/state.js';
import { AGE_TRAIT, bodyRule, setTrait, wholeColumn } from '../../store/traits.js';
import { mutate } from '../young.js';

/** For the first `count` parents of `batch.rows`: the traits of the young in `batch.tries`, to the rows in `batch.slots`. */
export function passOnTraits(state: State, young: Columns, count: i32): void {
  const batch = state.batch;
  const rules = state.rules;
  const traits = rules.traits;
  const rows = batch.rows;
  const slots = batch.slots;
  for (let trait = 0; trait < AGE_TRAIT; trait++) {
    const column = wholeColumn(young, trait);
    for (let k = 0; bodyRule(rules, trait).varies && k < count; k++)
      column[slots[k]] = wholeColumn(state.now, trait)[rows[k]];
  }
  for (let column = 0; column < traits.count; column++) {
    for (let k = 0; k < count; k++) young.own[column][slots[k]] = state.now.own[column][rows[k]];
  }
  for (let place = 0; place < traits.youngs.count; place++) {
    const entry = traits.youngs.list[place];
    const values = valuesFor(state, entry.quantity, PARENTS, count);
    for (let k = 0; k < count; k++) {
      if (entry.targets[batch.keys[k]] >= 0) setTrait(rules, young, entry.targets[batch.keys[k]], slots[k], values[k]);
    }
  }
  for (let k = 0; k < count; k++) mutateAll(state, young, rows[k], batch.tries[k], slots[k]);
}

function mutateAll(state: State, young: Columns, parent: i32, ordinal: i32, row: i32): void {
  const rules = state.rules;
  const traits = rules.traits;
  for (let trait = 0; trait < AGE_TRAIT; trait++) {
    const column = wholeColumn(young, trait);
    if (bodyRule(rules, trait).varies) column[row] = mutate(state, trait, parent, ordinal, column[row]);
  }
  for (let column = 0; column < traits.count; column++) {
    const at = state.now.species[parent] * traits.count + column;
    if (traits.spreads[at] < 0) continue;
    const change = traits.spreads[at] * normal(state.dice, parent, again(traits.purposes[at], ordinal));
    young.own[column][row] = held(young.own[column][row] + change, traits.lows[at], traits.highs[at]);
  }
  if (rules.kinds[rules.kinds[state.now.species[parent]].youngSpecies].wander === BY_TURN) {
    young.own[traits.heading][row] = 360 * uniform(state.dice, parent, again(FIRST_HEADING, ordinal));
  }
}

// Kernel.

import type { i32 } from '../../dialect/js/numbers.js';
import { real, whole } from '../../dialect/js/numbers.js';
import { again, NEW_BODY, pickWide } from '../chance.js';
import { columnsFor, NURSLINGS } from '../formulas/subjects.js';
import { valuesFor } from '../formulas/work-out.js';
import type { Columns, State } from '../store/state.js';
import { AGE_TRAIT, bodyRule, FIRST_OWN, setTrait, wholeColumn } from '../store/traits.js';

// What a creature draws as a founder of its species does: at the start, on becoming it, or as the young of another.

// In `TraitRules.has`: a trait that goes with a creature into another species that has it, and one that is drawn anew.
export const KEPT = 1;
export const NOT_KEPT = 2;

/** Size, speed and sense. `drawer` and `ordinal` name the draws. */
export function drawBody(state: State, columns: Columns, row: i32, drawer: i32, ordinal: i32): void {
  const species = columns.species[row];
  for (let trait = 0; trait < AGE_TRAIT; trait++) {
    const rule = bodyRule(state.rules, trait);
    if (!rule.varies) continue;
    const purpose = again(NEW_BODY - 2 * trait, ordinal);
    const choices = real(rule.tops[species] - rule.fixed[species] + 1);
    wholeColumn(columns, trait)[row] = rule.fixed[species] + whole(pickWide(state.dice, drawer, purpose, choices));
  }
}

/** The own traits of the first `count` of `batch.founders`, less those that each keeps from its species in `batch.formers`. */
export function startTraits(state: State, subjects: i32, count: i32): void {
  const batch = state.batch;
  const traits = state.rules.traits;
  const columns = columnsFor(state, subjects);
  for (let place = 0; place < traits.starts.count; place++) {
    const entry = traits.starts.list[place];
    let length = 0;
    for (let k = 0; k < count; k++) {
      const column = entry.targets[columns.species[batch.founders[k]]] - FIRST_OWN;
      if (column < 0 || traits.has[batch.formers[k] * traits.count + column] === KEPT) continue;
      // A young one has its heading and place from its birth.
      if (subjects !== NURSLINGS || traits.heading < 0 || column < traits.heading)
        batch.rows[length++] = batch.founders[k];
    }
    const values = valuesFor(state, entry.quantity, subjects, length);
    for (let k = 0; k < length; k++)
      setTrait(state.rules, columns, entry.targets[batch.keys[k]], batch.rows[k], values[k]);
  }
  for (let column = 0; column < traits.count; column++) {
    for (let k = 0; k < count; k++) {
      const row = batch.founders[k];
      if (traits.has[columns.species[row] * traits.count + column] === 0) columns.own[column][row] = 0;
    }
  }
}

// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { real, whole } from '../../../dialect/js/numbers.js';
import { drawBody } from '../../change/as-founder.js';
import { LAID, sumBefore } from '../../count/tally.js';
import { held } from '../../formulas/quantity.js';
import { PARENTS } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import { MAX_ENERGY } from '../../meet/eat/meal.js';
import { endSeatOf, firstSeatOf } from '../../meet/seat.js';
import { cellIn, setCell } from '../../space/cells.js';
import { BATCH } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import { ALIVE, BRED, EGG, LOST } from '../../store/state.js';
import { paidBy, shareOf } from '../young.js';
import { passOnTraits } from './inherit.js';

// The nursery holds each young one of a tick with all its columns, in the order of the parents' seats. It is the plain
// way to breed. `eggs.ts` is the quick one, for worlds in which all that a young one has follows from its parent's row.

/** Phase: writes the band's young to the nursery, as their parents' turns would have made them. Then the parents pay. */
export function layYoung(state: State): void {
  const batch = state.batch;
  const nursery = state.nursery;
  const hasBroods = state.rules.broods.apply;
  const first = sumBefore(state, LAID);
  let entry = first;
  let count = 0;
  for (let seat = firstSeatOf(state), end = endSeatOf(state); seat < end; seat++) {
    const row = state.order[seat];
    if ((state.fate[row] & BRED) === 0) continue;
    for (let ordinal = 0, litter = hasBroods ? state.broods.litter[row] : 1; ordinal < litter; ordinal++) {
      nursery.parent[entry] = row;
      nursery.ordinal[entry] = ordinal;
      nursery.seat[entry] = seat;
      batch.rows[count] = row;
      batch.tries[count] = ordinal;
      batch.others[count] = state.rules.broods.hasMates ? state.broods.mate[row] : -1;
      batch.slots[count++] = entry++;
      if (count === BATCH) count = makeYoung(state, count);
    }
  }
  makeYoung(state, count);
  for (let young = first; young < entry; young++) {
    if (nursery.ordinal[young] !== 0) continue;
    const parent = nursery.parent[young];
    state.now.energy[parent] -= paidBy(state, parent);
    state.fate[parent] &= ~BRED;
  }
}

/** Returns 0, for a list that starts anew. */
function makeYoung(state: State, count: i32): i32 {
  const batch = state.batch;
  const rules = state.rules;
  const nursery = state.nursery;
  const young = nursery.columns;
  passOnTraits(state, young, count);
  const gifts = rules.broods.apply ? valuesFor(state, rules.broods.gift, PARENTS, count) : batch.values;
  for (let k = 0; k < count; k++) {
    const parent = batch.rows[k];
    const entry = batch.slots[k];
    const kind = rules.kinds[state.now.species[parent]];
    const part = rules.broods.apply
      ? (state.broods.paid[parent] / state.broods.litter[parent]) | 0
      : shareOf(state, parent);
    young.species[entry] = kind.youngSpecies;
    young.energy[entry] = kind.hasGift ? whole(held(gifts[k], 0, real(MAX_ENERGY))) : part;
    young.age[entry] = 0;
    setCell(nursery.cell, entry, cellIn(state.toCell, parent));
    nursery.outcome[entry] = (kind.birthFate & EGG) === 0 ? ALIVE : LOST;
    if (kind.youngSpecies !== state.now.species[parent]) drawBody(state, young, entry, parent, 1 + batch.tries[k]);
    if (!state.hasLineage) continue;
    young.id[entry] = 0;
    young.parent[entry] = state.now.id[parent];
    young.generation[entry] = state.now.generation[parent] + 1;
    nursery.mate[entry] = batch.others[k] < 0 ? 0 : state.now.id[batch.others[k]];
  }
  return 0;
}

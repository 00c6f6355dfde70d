// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import { LANES, less, lookUp, mul, read, shiftRight, steady, sub, write } from '../../dialect/js/lanes.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { belowInLanes, drawForRows } from '../chance.js';
import type { TraitRule } from '../rules/rules.js';
import type { State } from '../store/state.js';

/** 2^26 / 1000, rounded up, which divides exactly up to 32,000. */
const THOUSANDTH = 67109;

/** Fills `units` with this tick's speed or sense of each of a batch: 1.2 is 1, or 2 with chance 0.2. */
export function roundTrait(
  state: State,
  trait: TraitRule,
  column: Ints,
  purpose: i32,
  units: Ints,
  from: i32,
  count: i32,
): void {
  const species = state.now.species;
  const lots = state.batch.lots;
  const fixed = trait.fixed;
  const thousand = steady(1000);
  const reciprocal = steady(THOUSANDTH);
  if (trait.isWhole) {
    for (let i = 0; i < count; i += LANES)
      write(units, i, shiftRight(mul(lookUp(fixed, species, from + i), reciprocal), 26));
    return;
  }
  drawForRows(lots, from, count, state.dice, purpose);
  for (let i = 0; i < count; i += LANES) {
    const thousandths = trait.varies ? read(column, from + i) : lookUp(fixed, species, from + i);
    const drawn = belowInLanes(read(lots, i), thousand);
    const wholes = shiftRight(mul(thousandths, reciprocal), 26);
    write(units, i, sub(wholes, less(drawn, sub(thousandths, mul(wholes, thousand)))));
  }
}

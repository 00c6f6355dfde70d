// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { bit, real, whole } from '../../dialect/js/numbers.js';
import { toThousandths } from '../../rounding.js';
import { held } from '../formulas/quantity.js';
import type { Rules, TraitRule } from '../rules/rules.js';
import { toHeading } from '../space/headings.js';
import type { Columns } from './state.js';

// Traits by number: size, speed and sense, then age and energy, and then the columns of `Columns.own`.
export const SIZE_TRAIT = 0;
const SPEED_TRAIT = 1;
export const AGE_TRAIT = 3;
export const ENERGY_TRAIT = 4;
export const FIRST_OWN = 5;

/** Of size, speed or sense. @inline */
export function bodyRule(rules: Rules, trait: i32): TraitRule {
  if (trait === SIZE_TRAIT) return rules.size;
  return trait === SPEED_TRAIT ? rules.speed : rules.sense;
}

/** Of a trait that is not one of your own. */
export function wholeColumn(columns: Columns, trait: i32): Ints {
  if (trait >= AGE_TRAIT) return trait === AGE_TRAIT ? columns.age : columns.energy;
  if (trait === SIZE_TRAIT) return columns.size;
  return trait === SPEED_TRAIT ? columns.speed : columns.sense;
}

/** Size, speed or sense in thousandths, whether or not it has a column. @inline */
export function bodyOf(rules: Rules, columns: Columns, trait: i32, row: i32): i32 {
  const rule = bodyRule(rules, trait);
  return rule.varies ? wholeColumn(columns, trait)[row] : rule.fixed[columns.species[row]];
}

/** Size, speed and sense are rounded to thousandths, and held within their range. @inline */
export function setTrait(rules: Rules, columns: Columns, trait: i32, row: i32, value: f64): void {
  if (trait >= FIRST_OWN) {
    columns.own[trait - FIRST_OWN][row] = trait - FIRST_OWN === rules.traits.heading ? toHeading(value) : value;
  } else {
    const thousandths = held(toThousandths(value), real(bit(trait === SIZE_TRAIT)), real(bodyRule(rules, trait).limit));
    wholeColumn(columns, trait)[row] = whole(thousandths);
  }
}

import * as z from 'zod/mini';
import { LIMITS } from '../../world.js';
import { amount, type Leaf, leaf, quantity, real, text, whole } from '../fields.js';

// The kinds of value that several keys take.

export const chance: Leaf = { ...real(0, 1), allowed: 'a number from 0 to 1 (or 0% to 100%)' };
export const chanceOrFormula = quantity(chance);
export const energy = amount(LIMITS.energy);
export const energyOrFormula = quantity(energy);
export const age = whole(0, LIMITS.age);
export const size = amount(LIMITS.size, true);
export const speed = amount(LIMITS.speed);
export const sense = amount(LIMITS.sense);
export const coordinate = whole(0, LIMITS.side - 1);
export const side = whole(1, LIMITS.side);
export const headcount = whole(0, LIMITS.population);
export const tick = whole(0, LIMITS.ticks);
export const laterTick = whole(1, LIMITS.ticks);
export const times = whole(1, Number.MAX_SAFE_INTEGER);
export const regrowth = quantity(whole(1, LIMITS.regrowth));
export const fileName = text("a file's name");
export const speciesName = text("a species' name");
export const anything = leaf(z.unknown(), 'a value', { mayBeEmpty: true });

export const notNegative: Leaf = { ...real(0), allowed: 'a number of 0 or more' };

const anyQuantity = quantity(real());
/** Any number or a formula. YAML's `true` and `false` are 1 and 0, as a condition's are. */
export const formula: Leaf = {
  ...anyQuantity,
  tidy: (value) => (typeof value === 'boolean' ? Number(value) : anyQuantity.tidy?.(value)),
};

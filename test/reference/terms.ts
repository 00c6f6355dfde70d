// The words that the reference model uses.
import { toThousandths } from '../../src/rounding.js';

export const BODY = ['size', 'speed', 'sense'];
export const MAX_ENERGY = 2e9;

/**
 * To the nearest, halves away from zero. Fifteen digits drop the error that a product of decimals has in binary.
 * A formula's result can lie any few bits from a half, so that is rounded by the engine's own function.
 */
export function round(number) {
  return Math.sign(number) * Math.round(Number(Math.abs(number).toPrecision(15))) + 0;
}

export const within = (value, low, high) => Math.min(high, Math.max(low, value));
export const holds = (value) => value !== 0 && !Number.isNaN(value);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (values) => (values.length === 0 ? null : sum(values) / values.length);
export const range = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);

export const rulesOf = (model, creature) => model.world.species[creature.species];
export const turns = (model, creature) => rulesOf(model, creature).wander?.turn !== undefined;
export const ownTraitsOf = ({ traits = {} }) => Object.keys(traits).filter((name) => !BODY.includes(name));

/** Enters a birth, a death or the like for the next row. */
export function note(model, flow, { species }) {
  model.flows.push({ flow, species });
  if (['born', 'added', 'entered'].includes(flow)) model.lived.add(species);
}

/** `traits` is replaced and never changed, so that a shallow copy of a creature stays as it was. */
export function setTrait(creature, name, value) {
  if (name === 'size') creature.size = within(toThousandths(value), 1, 2e9);
  else if (BODY.includes(name)) creature[name] = within(toThousandths(value), 0, 32000);
  else creature.traits = { ...creature.traits, [name]: value };
}

/** A size that equals the limit in decimals is not below it. */
export function canEat(model, hunter, prey) {
  const { eats, preySize } = rulesOf(model, hunter);
  return prey.species in eats || ('smaller' in eats && prey.size < preySize * hunter.size - 1e-6);
}

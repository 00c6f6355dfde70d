import { diceFor, uniform } from '../../../src/engine/chance.js';

/** A stream of choices. What a formula may name depends on every choice before it, which arbitraries state badly. */
export function randomFrom(seed) {
  const dice = diceFor(seed, 0);
  let drawn = 0;
  const share = () => uniform(dice, drawn++, 0);
  const int = (low, high) => low + Math.floor(share() * (high - low + 1));
  const oneOf = (...values) => values[int(0, values.length - 1)];
  return {
    int,
    oneOf,
    /** What `make` gives with probability `p`, and else undefined. */
    maybe: (p, make = () => true) => (share() < p ? make() : undefined),
    /** What one of the functions gives. Anything else in the list is passed over. */
    anyOf: (...makers) => oneOf(...makers.filter((make) => typeof make === 'function'))(),
    someOf: (values, p = 0.5) => values.filter(() => share() < p),
    shuffled: (values) =>
      values
        .map((value) => [share(), value])
        .sort(([a], [b]) => a - b)
        .map(([, value]) => value),
  };
}

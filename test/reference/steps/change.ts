// Traits take their `next`, and a creature may become another species.
import * as lot from '../../../src/engine/chance.js';
import { behold, rule } from '../formulas/value.js';
import { note, rulesOf, setTrait } from '../terms.js';
import { convert, startTraits } from './founders.js';

export function change(model) {
  behold(model);
  for (const me of model.creatures) {
    const { traits = {}, becomes = {} } = rulesOf(model, me);
    for (const [name, { next }] of Object.entries(traits)) {
      if (next !== undefined) setTrait(me, name, rule(model, me, `traits.${name}.next`));
    }
    const species = Object.keys(becomes).find((name, i) =>
      lot.happens(model.dice, me.row, lot.again(lot.BECOME, i), rule(model, me, `becomes.${name}`)),
    );
    if (!species) continue;
    note(model, 'left', me);
    convert(model, me, species, 0);
    startTraits(model, me);
    note(model, 'entered', me);
  }
}

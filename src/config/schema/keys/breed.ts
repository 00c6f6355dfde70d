import * as z from 'zod/mini';
import { looseKey } from '../../../text/suggest.js';
import type { Mapping } from '../../problem.js';
import { LIMITS } from '../../world.js';
import {
  choice,
  key,
  type Leaf,
  quantity,
  quiet,
  real,
  type Section,
  section,
  switched,
  whole,
  yesOrNo,
} from '../fields.js';
import { chance, chanceOrFormula, energyOrFormula, speciesName, tick } from './values.js';

const MOST_TRIES = 10_000;

function orWord(word: string, one: Leaf): Leaf {
  return {
    ...one,
    schema: z.union([z.literal(word), one.schema]),
    allowed: `${word}, or ${one.allowed}`,
    tidy: (value) => (typeof value === 'string' && looseKey(value) === word ? word : one.tidy?.(value)),
  };
}

const mate = section({
  species: key(speciesName, 'The species of the mate. Its own if left out.'),
  within: quiet(orWord('anywhere', whole(0, LIMITS.radius)), 'How many steps away the mate may be.', 1),
  accept: quiet(chanceOrFormula, 'The probability that it accepts a mate. The traits of that one are mate.NAME.', 1),
  tries: quiet(whole(1, MOST_TRIES), 'How many it picks in a tick before it gives up.', 20),
});

const cells = whole(0, LIMITS.throw);
const wholeThrow: Leaf = {
  ...cells,
  advice: (value) => (/[a-z]/i.test(`${value}`) ? ' For a formula, use distance.' : (cells.advice?.(value) ?? '')),
};

function withoutUsualHatch(given: Mapping): Mapping {
  const { hatch, ...rest } = given;
  return hatch === (given.throw === 0 ? 1 : 'empty') ? rest : given;
}

export const breed: Section = {
  ...section({
    energy: key(energyOrFormula, 'It breeds only with at least this much energy.', 0),
    age: key(tick, 'It breeds only from this age.', 0),
    chance: key(chanceOrFormula, 'The probability of breeding in a tick, once it has the energy and the age.', 1),
    share: key(chance, 'The share of its energy that goes to the young, even if the egg is lost.', 0.5),
    throw: key(wholeThrow, "How far the egg flies. At 0 the young is born in its parent's cell.", 1),
    litter: quiet(
      quantity(real(0, LIMITS.litter)),
      'Young at a time. 2.3 is two, and one more with probability 0.3.',
      1,
    ),
    cost: key(energyOrFormula, 'The energy that the parent pays for the whole litter, in place of share.'),
    gift: key(energyOrFormula, 'The energy that each young starts with. Its part of what the parent paid if left out.'),
    into: quiet(choice(['any', 'empty', 'behind']), 'The cell within throw on which an egg falls.', 'any'),
    distance: key(quantity(real(0, LIMITS.throw)), 'How far each egg flies in a random direction, in place of throw.'),
    hatch: key(
      orWord('empty', chanceOrFormula),
      'The probability that an egg hatches, or "empty" to hatch on empty cells only.',
    ),
    mate: switched(mate, 'It breeds only if it finds a mate.'),
    as: key(speciesName, 'The species of the young. Its own if left out.'),
    dies: quiet(yesOrNo, 'Whether the parent dies once it has bred.', false),
  }),
  rivals: [
    ['share', 'cost'],
    ['throw', 'distance'],
  ],
  finish: withoutUsualHatch,
};

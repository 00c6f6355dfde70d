import { key, named, required, section } from '../fields.js';
import { area, placement } from './placement.js';
import { anything, chance, formula, headcount, laterTick, speciesName } from './values.js';

export const event = section({
  at: required(laterTick, 'The tick at whose very start it happens.'),
  every: key(laterTick, 'It happens again every so many ticks.'),
  until: key(laterTick, 'The last tick at which it may happen again.'),
  add: key(section({ species: required(speciesName, 'The species to add.'), ...placement }), 'Adds creatures.'),
  remove: key(
    section({
      species: key(speciesName, 'The species to take from. All if left out.'),
      share: key(chance, 'The probability that each creature is taken.'),
      count: key(headcount, 'How many are taken, in place of share.'),
      area: key(area, 'Takes only from this rectangle.'),
      where: key(formula, 'Takes only from cells where this holds.'),
    }),
    'Removes creatures.',
  ),
  set: key(named(anything, 'a mapping such as { plants.regrowth: 60 }'), 'Changes rules, by the paths of their keys.'),
});

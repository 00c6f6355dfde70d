import { looseKey } from '../../../text/suggest.js';
import { LIMITS } from '../../world.js';
import { color, key, named, quantity, quiet, real, type Section, section, span, switched } from '../fields.js';
import { breed } from './breed.js';
import { mutations, traits } from './numbers.js';
import { founders, placement } from './placement.js';
import {
  age,
  chanceOrFormula,
  energy,
  energyOrFormula,
  formula,
  notNegative,
  sense,
  size,
  speed,
  tick,
} from './values.js';

const meal: Section = {
  ...section(
    {
      energy: key(energyOrFormula, 'The energy that it gains. From a layer, what it has taken if left out.'),
      chance: quiet(chanceOrFormula, 'The probability that it gets the meal.', 1),
      take: key(quantity(notNegative), 'How much it takes of a layer. All that is there if left out.'),
    },
    'energy',
  ),
  allowed: 'a number, a formula, or a mapping with energy and chance',
  bare: energyOrFormula,
};

const eats = named(meal, 'a mapping from food to the energy of a meal, such as { plants: 4 }');
eats.tidy = (value) => (typeof value === 'string' && looseKey(value) === 'nothing' ? {} : value);

const becomes = named(chanceOrFormula, 'a mapping from species to chances, such as { adult: age >= 10 }');
const deposits = named(formula, 'a mapping from layers to amounts, such as { scent: 1 }');

const wander: Section = {
  ...section({
    best: key(formula, 'It goes to the cell within its steps where this is highest.'),
    weight: key(formula, 'It picks a cell within its steps in proportion to this.'),
    turn: key(formula, 'It adds this many degrees to its heading, and goes speed cells forward.'),
  }),
  allowed: 'a mapping with one of best, weight and turn',
  rivals: [
    ['best', 'weight'],
    ['best', 'turn'],
    ['weight', 'turn'],
  ],
};

export const species = section({
  ...placement,
  from: key(founders, 'Starts the species from a table of creatures, in place of count, density and at.'),
  energy: key(span(energy), 'Energy at the start: a number, or [low, high] for a uniform draw.', 10),
  age: key(span(age), 'Age in ticks at the start: a number, or [low, high].', 0),
  size: key(span(size), 'Decides who eats whom and who goes first. Inherited. A number, or [low, high].', 1),
  speed: key(span(speed), 'Steps in a tick. 1.2 is one step, and a second with probability 0.2. Inherited.', 1),
  sense: key(span(sense), 'How many steps away it sees; 0 is blind. Inherited.', 0),
  upkeep: key(energyOrFormula, 'Energy spent each tick.', 1),
  full: switched(energyOrFormula, 'With this much energy it neither looks for food nor eats.'),
  eats: key(eats, 'The energy of one meal of plants, of anything smaller, or of a species or a layer by name.', {}),
  preySize: key(real(0, LIMITS.size), '"smaller" is any creature whose size is below this times its own.', 1),
  pounce: key(chanceOrFormula, 'The probability that prey which it has reached cannot get away in this tick.', 0.5),
  lifespan: switched(tick, 'It dies in the tick in which its age passes this.'),
  mortality: key(chanceOrFormula, 'The probability of dying in each tick.', 0),
  breed: switched(breed, 'Leave it out for a species that does not breed.'),
  mutation: switched(mutations, 'The traits that change from parent to young.'),
  traits: quiet(traits, 'Your own numbers on each creature, and how size, speed and sense change.', {}),
  becomes: quiet(becomes, 'The probability in each tick of becoming that species.', {}),
  deposits: quiet(deposits, 'What it adds to each of these layers in its cell, in each tick.', {}),
  wander: { ...quiet(wander, 'How it moves with nothing to flee, chase or graze.', {}), switched: true },
  heading: key(formula, "With wander.turn, a founder's heading in degrees clockwise from up. At random if left out."),
  color: key(color, 'Its color in charts, pictures and movies.'),
});

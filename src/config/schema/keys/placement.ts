import { LIMITS } from '../../world.js';
import { key, list, named, pair, quiet, real, required, type Section, section } from '../fields.js';
import { age, coordinate, energy, fileName, formula, headcount, sense, side, size, speed } from './values.js';

/** What a table of founders may hold in each column. */
export const FOUNDER_COLUMNS = { x: coordinate, y: coordinate, energy, age, size, speed, sense };

export const area = section({
  x: key(coordinate, 'The left column, from 0.', 0),
  y: key(coordinate, 'The top row, from 0.', 0),
  width: required(side, 'Cells across.'),
  height: required(side, 'Cells down.'),
});

const cells = list(pair(coordinate, '[x, y], two whole numbers from 0'), 'a list of cells, [[x, y], ...]', (value) =>
  Array.isArray(value) && value.length === 2 && value.every((item) => typeof item !== 'object') ? [value] : value,
);

export const placement = {
  count: key(headcount, 'How many creatures. Each gets a cell at random.'),
  density: key(real(0, LIMITS.population), 'Creatures per cell of the area, in place of count.'),
  area: key(area, 'The rectangle in which they start. The whole world if left out.'),
  at: key(cells, 'One creature on each of these cells, or count creatures dealt over them in turn.'),
  where: key(formula, 'They start only on cells where this holds, and density counts only those.'),
};

export const founders: Section = {
  ...section(
    {
      file: key(fileName, 'A table such as --creatures writes, relative to the world file.'),
      ...Object.fromEntries(
        Object.entries(FOUNDER_COLUMNS).map(([name, field]) => [
          name,
          key(list(field, 'a list of numbers'), `The ${name} of each creature, in place of a file.`),
        ]),
      ),
      traits: quiet(
        named(list(real(), 'a list of numbers'), 'a mapping from traits to lists of numbers'),
        'The traits of your own and the heading of each creature, in place of a file.',
        {},
      ),
    },
    'file',
  ),
  allowed: "a table's file name",
};

import type { World } from '../../config/world.js';
import { formulasOf, namesIn } from '../facts.js';
import { code, type Maybe, sentences, table } from '../markdown.js';

const AGGREGATES = ['sum', 'mean', 'sd', 'median', 'quantile', 'distinct', 'min', 'max'].map((name) => `${name}(`);

/** What a reader who does not know Trophic cannot guess. A name that ends in "." is a prefix. */
const MEANINGS: [name: string, shown: string, meaning: string][] = [
  ['tick', 'tick', 'The number of the present tick.'],
  ['population', 'population', 'The number of individuals.'],
  ['plants', 'plants', 'The number of plants.'],
  ['prey.', 'prey.NAME', 'A state variable of the prey.'],
  ['mate.', 'mate.NAME', 'A state variable of the mate.'],
  ['taken', 'taken', 'The amount just taken from the cell.'],
  ['dx', 'dx', 'How far to the right the cell being judged lies.'],
  ['dy', 'dy', 'How far down the cell being judged lies.'],
  ['steps', 'steps', 'The distance of the cell being judged.'],
  ['here(', 'here(E)', 'E in this cell. A species is counted, and a variable of individuals is summed.'],
  ['near(', 'near(E, R)', 'E summed over the cells within R steps, this one included. A species is counted.'],
  ['highest(', 'highest(E, R)', 'The largest E of any cell within R steps, this one included.'],
  ['ahead(', 'ahead(E, A, L)', 'E in the cell that lies L cells away, at A degrees to the heading.'],
  ['uniform(', 'uniform(a, b)', 'A uniform draw from a to b.'],
  ['normal(', 'normal(m, s)', 'A normal draw with mean m and standard deviation s.'],
  ['exponential(', 'exponential(m)', 'An exponential draw with mean m.'],
  ['poisson(', 'poisson(m)', 'A Poisson draw with mean m.'],
  ['chance(', 'chance(p)', '1 with probability p, and otherwise 0.'],
  [
    'noise(',
    'noise(s)',
    'A smooth random field with patches about s cells across, whose values are uniform from 0 to 1. A second operand is a seed of its own.',
  ],
  ['clamp(', 'clamp(v, a, b)', 'v, held within a to b.'],
  ['ifelse(', 'ifelse(c, a, b)', 'a if c holds, and otherwise b.'],
  ['log(', 'log(v)', 'The natural logarithm.'],
  ['distinct(', 'distinct(E)', 'The number of different values.'],
];

export function notation(world: World, stages: readonly World[]): Maybe[] {
  const formulas = stages.flatMap(formulasOf);
  if (formulas.length === 0) return [];
  const names = formulas
    .flatMap(({ formula }) => namesIn(formula))
    .filter((name) => !Object.hasOwn(world.params, name));
  const uses = (name: string): boolean =>
    names.some((used) => (name.endsWith('.') ? used.startsWith(name) : used === name));
  const has = (sign: RegExp): boolean => formulas.some(({ formula }) => sign.test(formula));
  const hasAggregates = formulas.some(
    ({ formula, path }) => path[0] === 'measures' && namesIn(formula).some((name) => AGGREGATES.includes(name)),
  );
  return [
    sentences(
      "In a formula, a state variable is that of the individual or cell itself, at that moment. A species' name stands for",
      'its number of individuals. All else is seen as it was when the process began, except for the variables that the',
      'process has already updated. A probability is held within 0 to 1.',
      has(/[<>=]/) && 'A comparison gives 1 if it holds, and otherwise 0.',
      has(/\?/) && '`c ? a : b` is a if c holds, and otherwise b.',
      has(/%/) && '`%` is the remainder of a division.',
      ['sin(', 'cos('].some(uses) && '`sin` and `cos` take radians.',
      ['here(', 'near(', 'highest(', 'ahead('].some(uses) && 'An individual never counts itself among those around it.',
      hasAggregates &&
        'An aggregate such as `mean(E)` runs over the individuals of a species if E names them as `SPECIES.NAME`, and otherwise over the cells that are not walls. `where` narrows it.',
    ),
    table(
      ['Notation', 'Meaning'],
      MEANINGS.map(([name, shown, meaning]) => uses(name) && [code(shown), meaning]),
    ),
  ];
}

import * as z from 'zod/mini';
import { FORMAT_NAMES, FORMAT_OF_EXTENSION } from '../../tables/formats/formats.js';
import { didYouMean, looseKey } from '../../text/suggest.js';
import { isMapping } from '../problem.js';
import { LIMITS, STATS_GROUPS, WORLD_VERSION } from '../world.js';
import {
  amount,
  asWords,
  type Collection,
  choice,
  color,
  type Field,
  type Key,
  key,
  type Leaf,
  leaf,
  pair,
  quantity,
  real,
  required,
  type Section,
  section,
  span,
  switched,
  text,
  whole,
  yesOrNo,
} from './fields.js';

const chance: Leaf = { ...real(0, 1), allowed: 'a number from 0 to 1 (or 0% to 100%)' };
const chanceOrFormula = quantity(chance);
const energy = amount(LIMITS.energy);
const energyOrFormula = quantity(energy);
const age = whole(0, LIMITS.age);
const size = amount(LIMITS.size, true);
const speed = amount(LIMITS.speed);
const sense = amount(LIMITS.sense);
const coordinate = whole(0, LIMITS.side - 1);
const side = whole(1, LIMITS.side);
const headcount = whole(0, LIMITS.population);
const tick = whole(0, LIMITS.ticks);
const laterTick = whole(1, LIMITS.ticks);
const times = whole(1, Number.MAX_SAFE_INTEGER);
const regrowth = quantity(whole(1, LIMITS.regrowth));
const fileName = text("a file's name");
const speciesName = text("a species' name");

/** What a table of founders may hold in each column. */
export const FOUNDER_COLUMNS = { x: coordinate, y: coordinate, energy, age, size, speed, sense };

function named(item: Field, allowed: string): Collection {
  return { kind: 'named', item, allowed };
}

function list(item: Field, allowed: string, tidy?: Collection['tidy']): Collection {
  return { kind: 'list', item, allowed, tidy };
}

const area = section({
  x: key(coordinate, 'The left column, from 0.', 0),
  y: key(coordinate, 'The top row, from 0.', 0),
  width: required(side, 'Cells across.'),
  height: required(side, 'Cells down.'),
});

const cells = list(pair(coordinate, '[x, y], two whole numbers from 0'), 'a list of cells, [[x, y], ...]', (value) =>
  Array.isArray(value) && value.length === 2 && value.every((item) => typeof item !== 'object') ? [value] : value,
);

const placement = {
  count: key(headcount, 'How many creatures. Each gets a random cell.'),
  density: key(real(0, LIMITS.population), 'Creatures for each cell of the area, in place of count.'),
  area: key(area, 'The rectangle in which they start. The whole world if left out.'),
  at: key(cells, 'One creature on each of these cells, or count creatures dealt over them in turn.'),
};

const founders: Section = {
  ...section(
    {
      file: key(fileName, 'A table such as --creatures writes, relative to the world file.'),
      ...Object.fromEntries(
        Object.entries(FOUNDER_COLUMNS).map(([name, field]) => [
          name,
          key(list(field, 'a list of numbers'), `The ${name} of each creature, in place of a file.`),
        ]),
      ),
    },
    'file',
  ),
  allowed: "a table's file name",
};

function mutation(trait: Leaf, min: number, max: number): Key {
  const keys = {
    sd: required(real(0, max), 'The standard deviation of the step from parent to young.'),
    min: key(trait, 'The least that a young one can have.', min),
    max: key(trait, 'The most that a young one can have.', max),
  };
  const field = { ...section(keys, 'sd'), allowed: 'a standard deviation, or { sd, min, max }' };
  return switched(field, "A young one's trait is its parent's plus a normal draw with this standard deviation.");
}

const breed = section({
  energy: key(energyOrFormula, 'It breeds only with at least this much energy.', 0),
  age: key(tick, 'It breeds only from this age.', 0),
  chance: key(chanceOrFormula, 'The chance of breeding in a tick, once it qualifies.', 1),
  share: key(chance, 'The share of its energy that goes to the young, even if the egg is lost.', 0.5),
  throw: key(whole(0, LIMITS.throw), "How far the egg flies. At 0 the young is born in its parent's cell.", 1),
});

const eats = named(energyOrFormula, 'a mapping from food to the energy of a meal, such as { plants: 4 }');
eats.tidy = (value) => (typeof value === 'string' && looseKey(value) === 'nothing' ? {} : value);

const species = section({
  ...placement,
  from: key(founders, 'Starts the species from a table of creatures, in place of count, density and at.'),
  energy: key(span(energy), 'Energy at the start: a number, or [low, high] to draw from.', 10),
  age: key(span(age), 'Age in ticks at the start: a number, or [low, high].', 0),
  size: key(span(size), 'Decides who eats whom and who goes first. Inherited. A number, or [low, high].', 1),
  speed: key(span(speed), 'Steps a tick; 1.2 is one step and a second with chance 0.2. Inherited.', 1),
  sense: key(span(sense), 'How many steps away it sees; 0 is blind. Inherited.', 0),
  upkeep: key(energyOrFormula, 'Energy spent each tick.', 1),
  full: switched(energyOrFormula, 'With this much energy it neither looks for food nor eats.'),
  eats: key(eats, 'The energy of one meal of plants, of anything smaller, or of a species by name.', {}),
  preySize: key(real(0, LIMITS.size), '"smaller" is any creature whose size is below this times its own.', 1),
  pounce: key(chanceOrFormula, 'The chance that prey it has reached cannot leave the cell this tick.', 0.5),
  lifespan: switched(tick, 'It dies in the tick in which its age passes this.'),
  mortality: key(chanceOrFormula, 'The chance of dying in each tick.', 0),
  breed: switched(breed, 'Leave it out for a species that does not breed.'),
  mutation: switched(
    section({
      size: mutation(size, 0.001, LIMITS.size),
      speed: mutation(speed, 0, LIMITS.speed),
      sense: mutation(sense, 0, LIMITS.sense),
    }),
    'The traits that change from parent to young.',
  ),
  color: key(color, 'Its color in charts, pictures and movies.'),
});

const map = leaf(
  z.union([
    z.string(),
    z.array(z.union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))])),
    z.strictObject({ file: z.string().check(z.describe('A map in a file, relative to the world file.')) }),
  ]),
  'rows of symbols after "|", a list of rows, or { file: NAME }',
  {
    tidy: (value) =>
      isMapping(value) ? Object.fromEntries(Object.entries(value).map(([k, v]) => [looseKey(k), v])) : value,
  },
);

const grid = section({
  width: key(side, "Cells across. The map's own width if left out."),
  height: key(side, "Cells down. The map's own height if left out."),
  edges: key(choice(['wrap', 'wall']), 'Whether the edges join up as a torus, or are walls.', 'wrap'),
  neighbors: key(leaf(z.literal([4, 8]), '4 or 8', side), 'The cells that one step can reach.', 8),
  turns: key(choice(['size', 'random']), 'The order of turns within a cell: smallest first, or by lot.', 'size'),
  map: switched(map, 'The landscape: rows of symbols that terrain defines, or { file: NAME }.'),
});

const terrain = section({
  wall: key(yesOrNo, 'Nobody can enter, and nothing grows.', false),
  plants: key(yesOrNo, 'Whether plants grow here.', true),
  regrowth: key(regrowth, 'Replaces plants.regrowth on these cells.'),
  maxSize: switched(size, 'Larger creatures cannot enter.'),
});

const anything = leaf(z.unknown(), 'a value', { mayBeEmpty: true });

const event = section({
  at: required(laterTick, 'The tick at whose very start it happens.'),
  every: key(laterTick, 'It happens again every so many ticks.'),
  until: key(laterTick, 'The last tick at which it may happen again.'),
  add: key(section({ species: required(speciesName, 'The species to add.'), ...placement }), 'Adds creatures.'),
  remove: key(
    section({
      species: key(speciesName, 'The species to take from. All if left out.'),
      share: key(chance, 'The chance that each creature is taken.'),
      count: key(headcount, 'How many are taken, in place of share.'),
      area: key(area, 'Takes only from this rectangle.'),
    }),
    'Removes creatures.',
  ),
  set: key(named(anything, 'a mapping such as { plants.regrowth: 60 }'), 'Changes rules, by the paths of their keys.'),
});

const extinct = leaf(z.union([z.enum(['any', 'all']), z.array(z.string())]), 'any, all or a list of species', {
  tidy: (value) => (typeof value === 'string' && /^\s*(any|all)\s*$/i.test(value) ? looseKey(value) : asWords(value)),
  fault: (value) => (Array.isArray(value) && value.length === 0 ? 'the list of species is empty.' : undefined),
});

function asGroups(value: unknown): unknown {
  const words = asWords(value === '' ? [] : value);
  if (!Array.isArray(words) || !words.every((word) => typeof word === 'string')) return value;
  const given = words.map(looseKey);
  const unknown = words.find((_, i) => ![...STATS_GROUPS, 'all', 'none'].includes(given[i]));
  return unknown ?? STATS_GROUPS.filter((group) => given.includes(group) || given.includes('all'));
}

const groups = z.enum([...STATS_GROUPS, 'all']);
const stats = leaf(z.union([groups, z.array(groups)]), `all, or a list of ${STATS_GROUPS.join(', ')}`, {
  tidy: asGroups,
  advice: (value) => (typeof value === 'string' ? didYouMean(value, STATS_GROUPS) : ''),
});

const names = leaf(z.array(z.string()), 'a list of column names', {
  tidy: (value) => asWords(typeof value === 'number' ? [value] : value),
});

const sweep = section({
  vary: key(named(anything, 'a mapping from paths to values'), 'For each path, a list of values or "FROM:TO:STEP".'),
  replicates: key(times, 'Runs of each combination.'),
  seeds: key(choice(['shared', 'distinct']), 'Whether combinations share their seeds.'),
  sample: key(choice(['lhs', 'sobol', 'random']), 'How to draw from each "LOW:HIGH".'),
  samples: key(times, 'How many points to draw.'),
  table: key(fileName, 'A table with one set of values a row, relative to the world file.'),
  keep: key(names, 'Columns of that table that are labels, to carry into the output.'),
  final: key(yesOrNo, 'One row for each run: its last tick.'),
  meanFrom: key(tick, 'One row for each run: its means from this tick on.'),
});

const version = leaf(z.literal(WORLD_VERSION), `${WORLD_VERSION}`, {
  tidy: side.tidy,
  advice: (value) => (Number(value) > WORLD_VERSION ? ' It is the version of the format: upgrade Trophic.' : ''),
});

export const WORLD_FIELD = section({
  $schema: key(text('an address'), 'Where an editor finds this schema.'),
  version: key(version, 'The version of the world format.', WORLD_VERSION),
  description: key({ ...text('a line of text'), mayBeEmpty: true }, 'One line about the world.'),
  seed: key(whole(0, Number.MAX_SAFE_INTEGER), 'The same seed gives the same rows.', 1),
  ticks: key(tick, 'Ticks to run.', 1000),
  params: key(named(real(), 'a mapping from names to numbers'), 'Your own numbers, for use in formulas.', {}),
  world: required(grid, 'The grid.'),
  terrain: key(named(terrain, 'a mapping from symbols to their terrain'), "What the map's symbols mean.", {}),
  plants: switched(
    section({
      cover: key(chance, 'The chance that a cell starts grown.', 1),
      regrowth: key(regrowth, 'Ticks until an eaten plant is back.', 20),
    }),
    'Leave it out for a world without plants.',
  ),
  species: required(named(species, 'a mapping such as { rabbit: { count: 100 } }'), 'Each species, by its name.'),
  events: key(
    list(event, 'a list of events', (value) => (isMapping(value) && Object.keys(value).length > 0 ? [value] : value)),
    'What happens at given ticks, in this order.',
    [],
  ),
  stop: key(
    section({
      extinct: switched(extinct, 'Stops once any species, all species, or any of a list is at 0.'),
      above: switched(whole(0, Number.MAX_SAFE_INTEGER), 'Stops once the population is above this.'),
      when: switched(text('a condition'), "A condition over tick, population, plants, params and species' names."),
    }),
    'When to end a run early.',
    {},
  ),
  output: key(
    section({
      format: key(choice(FORMAT_NAMES, FORMAT_OF_EXTENSION), 'The default for --format.', 'csv'),
      every: key(laterTick, 'Writes a row every so many ticks.', 1),
      stats: key(stats, 'Groups of further columns.', []),
      long: key(yesOrNo, 'A row for each tick and species.', false),
    }),
    'Defaults for the flags of the same names.',
    {},
  ),
  sweep: switched(sweep, 'The plan that `trophic sweep` runs, with keys named after its flags.'),
});

import * as z from 'zod/mini';
import { FORMAT_NAMES, FORMAT_OF_EXTENSION } from '../../tables/formats/formats.js';
import { didYouMean, looseKey } from '../../text/suggest.js';
import { isMapping } from '../problem.js';
import { SAMPLE_METHODS, STATS_GROUPS, WORLD_VERSION } from '../world.js';
import { asWords, choice, key, leaf, list, named, quiet, section, switched, text, whole, yesOrNo } from './fields.js';
import { event } from './keys/events.js';
import { grid, terrains } from './keys/landscape.js';
import { layers, measures, params } from './keys/numbers.js';
import { species } from './keys/species.js';
import { anything, chance, fileName, laterTick, regrowth, side, tick, times } from './keys/values.js';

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
  replicates: key(times, 'Runs of each combination, which differ only in their seed.'),
  seeds: key(choice(['shared', 'distinct']), 'Whether combinations share their seeds.'),
  sample: key(choice([...SAMPLE_METHODS]), 'How to draw from each "LOW:HIGH".'),
  samples: key(times, 'How many points to draw, or groups for saltelli and paths for morris.'),
  table: key(fileName, 'A table with one set of values a row, relative to the world file.'),
  keep: key(names, 'Columns of that table that are labels, to carry into the output.'),
  final: key(yesOrNo, 'One row for each run: its last tick.'),
  meanFrom: key(tick, 'One row for each run: its means from this tick on.'),
  outcomes: key(
    named(text('a formula'), 'a mapping from names to formulas'),
    'For each name, a formula that reduces a run to one number.',
  ),
});

const version = leaf(z.literal(WORLD_VERSION), `${WORLD_VERSION}`, {
  tidy: side.tidy,
  advice: (value) => (Number(value) > WORLD_VERSION ? ' It is the version of the format: upgrade Trophic.' : ''),
});

export const WORLD_FIELD = section({
  $schema: key(text('an address'), 'Where an editor finds this schema.'),
  $comment: key(text('a text'), 'A remark that is ignored, since JSON has no comments.'),
  version: key(version, 'The version of the world format.', WORLD_VERSION),
  description: key({ ...text('a line of text'), mayBeEmpty: true }, 'One line about the world.'),
  seed: key(whole(0, Number.MAX_SAFE_INTEGER), 'The same seed gives the same rows.', 1),
  ticks: key(tick, 'Ticks to run.', 1000),
  params: key(params, 'Your own numbers, for use in formulas.', {}),
  world: key(grid, 'The grid. A layer with a file or a map can stand in for it.', {}),
  layers: quiet(layers, 'Your own numbers on every cell, each by its name.', {}),
  terrain: key(terrains, "What the map's symbols mean.", {}),
  plants: switched(
    section({
      cover: key(chance, 'The probability that a cell starts with a grown plant.', 1),
      regrowth: key(regrowth, 'Ticks until an eaten plant is back.', 20),
    }),
    'Leave it out for a world without plants.',
  ),
  species: key(named(species, 'a mapping such as { rabbit: { count: 100 } }'), 'Each species, by its name.', {}),
  measures: quiet(measures, 'Columns of your own, each a formula such as mean(rabbit.age).', {}),
  events: key(
    list(event, 'a list of events', (value) => (isMapping(value) && Object.keys(value).length > 0 ? [value] : value)),
    'What happens at given ticks, in this order.',
    [],
  ),
  stop: key(
    section({
      extinct: switched(extinct, 'Stops once any species, all species, or any of a list is at 0.'),
      above: switched(whole(0, Number.MAX_SAFE_INTEGER), 'Stops once the population is above this.'),
      when: switched(text('a condition'), 'A condition over tick, population, plants, params, species and measures.'),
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

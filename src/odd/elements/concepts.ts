import type { Species, StatsGroup, SweepPlan, World } from '../../config/world.js';
import {
  any,
  chases,
  eatsPlants,
  evolves,
  flees,
  formulasOf,
  grazes,
  hasHeading,
  hunts,
  layersEatenBy,
  laysEggs,
  moves,
  namesIn,
  sees,
  speciesList,
  type Test,
  those,
} from '../facts.js';
import {
  about,
  amount,
  amountOf,
  bullets,
  code,
  forAuthor,
  type Maybe,
  sentences,
  series,
  table,
} from '../markdown.js';
import { shownValue } from '../submodels/submodels.js';

const DRAWS = ['uniform(', 'normal(', 'exponential(', 'poisson(', 'chance(', 'noise('];
const SURROUNDINGS = ['here(', 'near(', 'highest(', 'ahead('];

const STATS: Record<StatsGroup, string> = {
  flows: 'births and deaths by cause',
  energy: 'mean energy and age',
  traits: 'the mean and standard deviation of each trait',
  space: 'the number of occupied cells',
};

const SAMPLES: Record<string, string> = {
  lhs: 'points of a Latin hypercube',
  sobol: 'points of a Sobol sequence',
  random: 'points drawn at random',
  saltelli: "groups of Saltelli's design",
  morris: "paths of Morris's design",
};

function pathsUsing(stages: readonly World[], functions: readonly string[], top?: string): string {
  const found = stages
    .flatMap(formulasOf)
    .filter(
      ({ formula, path }) => (top ?? path[0]) === path[0] && namesIn(formula).some((name) => functions.includes(name)),
    );
  return series([...new Set(found.map(({ path }) => code(path.join('.'))))]);
}

function observation(world: World): Maybe[] {
  const { every, stats, long } = world.output;
  const recorded = [
    any(world) && 'the number of individuals of each species',
    world.plants && 'the number of plants',
    any(world) && `the births and deaths ${long ? 'of each species ' : ''}since the last record`,
    world.measures && 'the measures below',
  ];
  return [
    about(
      'Observation',
      `At tick 0, ${every === 1 ? 'after every tick' : `every ${amountOf(every, 'tick')}`} and at the end, a run records ${series(recorded) || 'the tick'}.`,
      stats.length > 0 && `For each species it also records ${stats.map((group) => STATS[group]).join('; ')}.`,
    ),
    table(
      ['Measure', 'Formula'],
      Object.entries(world.measures ?? {}).map(([name, formula]) => [code(name), amount(formula)]),
    ),
    ...(world.sweep ? experiment(world.sweep) : []),
  ];
}

function experiment(plan: SweepPlan): Maybe[] {
  const { vary = {}, replicates = 1, sample, samples, keep, final, meanFrom, outcomes = {} } = plan;
  const seeds =
    plan.seeds &&
    (plan.seeds === 'shared' ? 'All combinations share their seeds.' : 'Each combination has seeds of its own.');
  return [
    about(
      'Simulation experiment',
      `Each combination of parameter values is run in ${amountOf(replicates, 'replicate')}.`,
      seeds,
      sample &&
        `Ranges written as LOW:HIGH are sampled with ${samples === undefined ? '' : `${amount(samples)} `}${SAMPLES[sample]}.`,
      plan.table !== undefined &&
        `Combinations are read from the table ${code(plan.table)}${keep ? `, and labeled by ${series(keep.map(code))}` : ''}.`,
      meanFrom === undefined
        ? final && 'Only the last tick of each run is kept.'
        : `Each run is reduced to its means from tick ${amount(meanFrom)} on.`,
    ),
    bullets([
      ...Object.entries(vary).map(([path, values]) => `${code(path)} is varied over ${shownValue(values)}.`),
      ...Object.entries(outcomes).map(
        ([name, formula]) => `The outcome ${code(name)} of a run is ${code(formula)}, over all its ticks.`,
      ),
    ]),
  ];
}

export function concepts(stages: readonly World[]): Maybe[] {
  const [world] = stages;
  const who = (test: Test): string => {
    const names = [...new Set(stages.flatMap((stage) => those(stage, test).map(([name]) => name)))];
    return names.length > 2 && names.length === Object.keys(world.species).length ? 'all species' : speciesList(names);
  };
  /** Such as "fleeing (minnow and perch)". */
  const by = (what: string, test: Test): Maybe => who(test) && `${what} (${who(test)})`;
  const opening = (start: string, items: Maybe[]): Maybe => series(items) && `${start} ${series(items)}.`;
  const isChance = (value: unknown): boolean => value !== undefined && value !== 0 && value !== 1;
  const mutates = (species: Species): boolean =>
    Object.keys(species.mutation ?? {}).some((trait) => evolves(species, trait));
  const judges: Test = ({ wander }) => (wander?.best ?? wander?.weight) !== undefined;
  const sensing = pathsUsing(stages, SURROUNDINGS, 'species');
  const draws = pathsUsing(stages, DRAWS);
  const concept = (name: string, ...parts: Maybe[]): string => about(name, sentences(...parts) || 'None.');
  return [
    about('Basic principles', forAuthor('the theories and hypotheses on which the model rests.')),
    about(
      'Emergence',
      any(world)
        ? 'The numbers and the spatial pattern of individuals follow from their rules.'
        : 'The spatial pattern follows from the rules of the cells.',
      opening('Traits evolve by', [by('mutation and selection', mutates)]),
      forAuthor('which of your results emerge, and which the rules impose.'),
    ),
    concept(
      'Adaptation',
      opening('Individuals respond to their surroundings, by fixed rules, in', [
        by('fleeing', flees),
        by('chasing prey', chases),
        by('going to plants', grazes),
        by('choosing among cells', judges),
        by('turning', hasHeading),
        by('choosing a mate', ({ breed }) => breed?.mate?.accept !== undefined),
      ]),
    ),
    concept('Objectives', opening('Some individuals rate', [by('cells by the formula given under Movement', judges)])),
    concept(
      'Learning',
      opening('Some traits change', [
        by('during life', ({ traits = {} }) => Object.values(traits).some(({ next }) => next !== undefined)),
      ]),
    ),
    concept('Prediction', 'Individuals do not predict. Every rule uses the present state.'),
    concept(
      'Sensing',
      any(world) && 'An individual knows its own state, and what is in its cell.',
      opening('It also sees, without error, the cells', [by('within its range of `sense`', sees)]),
      sensing && `The formulas of ${sensing} read its surroundings.`,
    ),
    concept(
      'Interaction',
      opening('Individuals interact through', [
        by('predation', hunts),
        by('competition for plants', eatsPlants),
        by('competition for a resource of the cell', (species, _, stage) => layersEatenBy(species, stage).length > 0),
        by(
          'competition for space',
          (species, _, stage) =>
            stage.world.capacity !== undefined ||
            (laysEggs(species, stage) && species.breed?.throw !== 0 && (species.breed?.hatch ?? 'empty') === 'empty'),
        ),
        by('deposits in the cell', ({ deposits }) => deposits),
        by('mating', ({ breed }) => breed?.mate),
        sensing && 'the formulas that read their surroundings',
      ]),
      pathsUsing(stages, SURROUNDINGS, 'layers') &&
        `The formulas of ${pathsUsing(stages, SURROUNDINGS, 'layers')} tie a cell to what is in and around it.`,
    ),
    concept(
      'Stochasticity',
      opening('Chance enters', [
        any(world) && 'the initial state',
        any(world) && 'every tie',
        world.world.turns === 'random' && any(world) && 'the order of turns',
        by('movement', moves),
        by('the capture of prey', hunts),
        by('mortality', ({ mortality }) => isChance(mortality)),
        by('reproduction', (species, _, stage) => laysEggs(species, stage) || isChance(species.breed?.chance)),
        by('mutation', mutates),
        by('changes of species', ({ becomes = {} }) => Object.values(becomes).some(isChance)),
        world.events.some(({ set }) => !set) && 'the events',
        draws && `the draws in ${draws}, each of which is independent`,
      ]),
      (any(world) || draws) && 'All draws follow from one seed.',
    ),
    concept('Collectives'),
    ...observation(world),
  ];
}

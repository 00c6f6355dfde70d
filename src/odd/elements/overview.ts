import { groundOf } from '../../config/landscape/ground.js';
import { isChanging, ownTraitsOf } from '../../config/numbers.js';
import type { World } from '../../config/world.js';
import { any, hasHeading, hunts, laysEggs, speciesList, those } from '../facts.js';
import {
  about,
  amount,
  amountOf,
  code,
  forAuthor,
  type Maybe,
  numbered,
  sentences,
  series,
  table,
  text,
} from '../markdown.js';
import { SUBMODELS } from '../submodels/submodels.js';

export function purpose({ description }: World): Maybe[] {
  return [
    description?.trim() && `In short: ${text(description)}`,
    forAuthor('the question that the model is meant to answer.'),
    forAuthor('the observed patterns by which you judge whether it is realistic enough for that.'),
  ];
}

function variables(world: World): string {
  const hasSpecies = any(world);
  const ofAll = (names: string[], meaning: string): false | string[] =>
    hasSpecies && ['Individual', names.map(code).join(', '), meaning];
  const ownVariables = those(world, () => true).flatMap(([name, species]) => [
    ...ownTraitsOf(species).map((trait) => [text(name), code(trait), forAuthor('meaning and unit.')]),
    hasHeading(species) && [
      text(name),
      '`heading`',
      'Degrees clockwise from up. It also has an exact position within its cell.',
    ],
  ]);
  const terrains = Object.keys(world.terrain).map(code);
  return table(
    ['Entity', 'State variable', 'Meaning'],
    [
      ofAll(['x', 'y'], 'Its cell.'),
      ofAll(['energy'], 'Its reserves, exact to 0.001.'),
      ofAll(['age'], 'Ticks lived.'),
      ofAll(['size'], 'Body size.'),
      ofAll(['speed'], 'Steps in a tick.'),
      ofAll(['sense'], 'How many steps far it sees.'),
      ...ownVariables,
      ['Cell', '`x`, `y`', 'Its place, counted from 0 to the right and downward.'],
      terrains.length > 0 && [
        'Cell',
        'terrain',
        `Fixed. The kinds are ${series(terrains)}. ${forAuthor('what each stands for.')}`,
      ],
      world.plants !== undefined && ['Cell', 'plant', 'Whether its one plant is grown, and if not, when it will be.'],
      ...Object.keys(world.layers ?? {}).map((name) => ['Cell', code(name), forAuthor('meaning and unit.')]),
      ...Object.entries(world.params).map(
        ([name, param]) => typeof param !== 'number' && ['World', code(name), forAuthor('meaning and unit.')],
      ),
    ],
  );
}

function space(world: World): string {
  const { width, height, edges, neighbors, capacity } = world.world;
  const ground = groundOf(world);
  const length = (value: number): string => amount(Number(value.toPrecision(6)));
  const neighborhood = neighbors === 8 ? 'Moore' : 'von Neumann';
  return about(
    'Space',
    `The grid has ${amount(width)} × ${amount(height)} cells,`,
    edges === 'wrap' ? 'and its edges are joined to form a torus.' : 'and is bounded by walls.',
    `A step leads to one of ${neighbors} neighboring cells (the ${neighborhood} neighborhood), and distance is counted in steps.`,
    any(world) &&
      `A cell holds ${capacity === undefined ? 'any number of individuals' : `up to ${amountOf(capacity, 'individual')}`}.`,
    ground
      ? `A cell measures ${length(ground.cellWidth)} × ${length(ground.cellHeight)} ${ground.units ?? 'map units'}, and the grid spans x from ${ground.west} to ${ground.east} and y from ${ground.south} to ${ground.north}.`
      : forAuthor('the length that a cell stands for.'),
  );
}

function time({ ticks, stop: { extinct, above, when } }: World): string {
  const endings = [
    extinct === 'all' && 'all species have died out',
    extinct === 'any' && 'any species has died out',
    Array.isArray(extinct) && `${speciesList(extinct, 'or')} has died out`,
    above !== undefined && `there are more than ${amountOf(above, 'individual')}`,
    when !== undefined && `${code(when)} holds`,
  ];
  const early = series(endings, 'or');
  return about(
    'Time',
    `Time passes in discrete ticks, and a run lasts ${amountOf(ticks, 'tick')}.`,
    early && `It ends earlier once ${early}.`,
    forAuthor('the time that a tick stands for.'),
  );
}

export function entities(world: World): Maybe[] {
  const names = Object.keys(world.species);
  const kinds = [
    names.length > 0 && `individuals of ${names.length === 1 ? 'one' : names.length} species (${speciesList(names)})`,
    'the cells of a grid',
    Object.values(world.params).some((param) => typeof param !== 'number') && 'the world as a whole',
  ];
  return [`The entities are ${series(kinds)}.`, variables(world), space(world), time(world)];
}

/** `stages` are the rules at the start and after each change, since a process may begin in mid-run. */
export function schedule(stages: readonly World[], hasEvents: boolean): Maybe[] {
  const [world] = stages;
  const ever = (test: (stage: World) => unknown): boolean => stages.some(test);
  const has = (title: keyof typeof SUBMODELS): boolean => ever((stage) => SUBMODELS[title](stage).some(Boolean));
  const updates = [
    ever(({ params }) =>
      Object.values(params).some(
        (param) => typeof param !== 'number' && (!isChanging(param) || param.next !== undefined),
      ),
    ) && 'global variables are updated in the order listed',
    world.plants && 'plants regrow',
    ever(({ layers = {} }) => Object.values(layers).some(({ next }) => next !== undefined)) &&
      'cell variables are updated in the order listed',
  ];
  const acts = [
    'ages by one tick',
    ever((stage) => any(stage, ({ upkeep }) => upkeep !== 0)) && 'spends energy',
    ever((stage) => any(stage, ({ eats }) => Object.keys(eats).length > 0)) && 'may feed',
    ever((stage) => any(stage, ({ deposits }) => deposits)) && 'leaves its deposits',
    has('Mortality') && 'may die',
    has('Reproduction') && 'may breed',
  ];
  const order = world.world.turns === 'size' ? 'smallest first, with ties at random' : 'in random order';
  const turns = sentences(
    `In each cell the individuals take one turn each, ${order}. In its turn an individual ${series(acts)}.`,
    'What it changes is changed at once.',
    ever((stage) => any(stage, hunts)) && 'One that has been eaten gets no turn.',
  );
  return [
    'In each tick these processes run in this order. The submodels give their rules.',
    numbered([
      hasEvents && about('Events', 'Those that are due happen, in the order listed.'),
      has('Environment') && about('Environment', `The ${updates.filter(Boolean).join(', and then the ')}.`),
      has('Development') && about('Development', 'Each individual updates its own state.'),
      has('Movement') && about('Movement', 'All individuals move at the same time.'),
      any(world) && about('Turns', turns),
      ever((stage) => any(stage, (species) => laysEggs(species, stage))) &&
        about('Dispersal', 'All eggs land at the same time, and hatch or are lost.'),
      about('Observation', 'The state of the world is recorded, and the run ends if it is due to.'),
    ]),
  ];
}

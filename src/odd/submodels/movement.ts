import type { Species, World } from '../../config/world.js';
import {
  any,
  chases,
  flees,
  grazes,
  hasBarriers,
  hasHeading,
  huntersOf,
  moves,
  preyOf,
  rangeOf,
  speciesList,
} from '../facts.js';
import { about, amount, amountOf, code, type Maybe, sentences } from '../markdown.js';
import { forSpecies, ifAny, withProbability } from '../phrases.js';

/** A number, if all individuals have the same, and otherwise the trait's name. */
function trait(species: Species, name: 'speed' | 'sense'): number | string {
  const [low, high] = rangeOf(species, name);
  return low === high ? low : name;
}

function wandering(species: Species): string {
  const { best, weight, turn } = species.wander ?? {};
  if (best !== undefined) return `goes to the open cell within its steps where ${amount(best)} is highest`;
  if (weight !== undefined) {
    return `picks an open cell within its steps, with a probability in proportion to ${amount(weight)}`;
  }
  if (turn === undefined) return 'takes each step to a neighboring cell chosen at random';
  return `adds ${amountOf(turn, 'degree')} to its heading and goes ${amountOf(trait(species, 'speed'), 'cell')} forward`;
}

function ownRules(species: Species, name: string, world: World): Maybe[] {
  const subject = [species, name, world] as const;
  const prey = speciesList(preyOf(world, species), 'or');
  const pounce =
    chases(...subject) &&
    `Its pounce on ${prey} ${species.pounce === 1 ? 'always ' : ''}holds${withProbability(species.pounce)}.`;
  if (!moves(species)) return ['It does not move.', pounce];
  const choices = [
    flees(...subject) && `flees from any ${speciesList(huntersOf(world, name), 'or')} that could eat it`,
    chases(...subject) && `chases any ${prey} that it could eat`,
    grazes(...subject) && 'goes to a plant',
  ].filter((choice) => choice !== false);
  const isChoosing = choices.length > 0;
  return [
    `It has ${amountOf(trait(species, 'speed'), 'step')} in a tick.`,
    isChoosing && `It sees ${amountOf(trait(species, 'sense'), 'step')} far, and ${choices.join(', or else ')}.`,
    `${isChoosing ? 'Otherwise it' : 'It'} ${wandering(species)}.`,
    pounce,
  ];
}

function closedCells({ world, terrain }: World): Maybe {
  const barriers = Object.entries(terrain).map(([symbol, { wall, maxSize }]) => {
    if (wall) return `Terrain ${code(symbol)} is closed to all.`;
    return (
      maxSize !== undefined &&
      `Terrain ${code(symbol)} is closed to individuals whose size is above ${amount(maxSize)}.`
    );
  });
  return about(
    'Closed cells',
    world.edges === 'wall' && 'Nobody can leave the grid.',
    ...barriers,
    'A step into a closed cell is not taken.',
  );
}

function capacity(world: World): Maybe {
  if (world.world.capacity === undefined) return false;
  return about(
    'Capacity',
    `A cell takes at most ${amountOf(world.world.capacity, 'individual')}. Its room is counted before anyone moves, so leaving frees none,`,
    'and a cell without room is closed to those outside it. If more arrive than there is room for, those who get in are',
    'chosen at random. The others choose again from where they began, and after three rounds in all they stay.',
    ifAny(world, hasHeading, 'An individual with a heading has only one round.'),
    ifAny(
      world,
      chases,
      'One hunter whose pounce has held, chosen at random, may enter the cell of its prey although that is full.',
    ),
  );
}

function behaviors(world: World): Maybe[] {
  const isSeeing = [flees, chases, grazes].some((test) => any(world, test));
  const isFractional = (species: Species): boolean =>
    [trait(species, 'speed'), trait(species, 'sense')].some((value) => !Number.isInteger(value));
  return [
    sentences(
      'All individuals choose from the same unchanged world, and then all move. Ties are broken at random.',
      ifAny(world, isFractional, 'A fraction of a step is one more step with that probability.'),
      isSeeing &&
        'An individual sees the cells within its range, its own included, and picks the nearest target once in a tick.',
      isSeeing && Object.values(world.terrain).some(({ wall }) => wall) && 'Walls do not block sight.',
      ifAny(
        world,
        flees,
        'In flight, each step goes to the open neighboring cell that is farthest from the threat, in a straight line.',
      ),
      (any(world, chases) || any(world, grazes)) &&
        'On the way to food, each step goes to the open neighboring cell that is closest to it, and the individual stops there.',
      ifAny(world, ({ full }) => isSeeing && full !== undefined, 'Only a hungry individual looks for food.'),
      ifAny(
        world,
        chases,
        'A hunter whose steps reach the cell of its prey, or who is there already, pounces. If the pounce holds, nobody leaves that cell in this tick.',
      ),
    ),
    ifAny(
      world,
      ({ wander }) => (wander?.best ?? wander?.weight) !== undefined,
      sentences(
        'An individual that judges cells considers its own too, and goes to the chosen one at once, whatever lies between.',
        'In its formula, the values of a cell are those of the cell being judged.',
        ifAny(
          world,
          ({ wander }) => wander?.weight !== undefined,
          'A weight below 0 counts as 0, and with no weight anywhere it stays.',
        ),
      ),
    ),
    ifAny(
      world,
      hasHeading,
      sentences(
        'An individual with a heading has an exact position, and belongs to the cell whose center is nearest.',
        (hasBarriers(world) || world.world.capacity !== undefined) &&
          'If its way is closed, at its end or at any whole length along it, it stays and draws a new heading.',
        isSeeing && 'When it acts on what it sees, it moves by whole cells and then faces that way.',
      ),
    ),
  ];
}

export function movement(world: World): Maybe[] {
  if (!any(world, moves) && !any(world, chases)) return [];
  return [
    ...behaviors(world),
    ...forSpecies(world, ownRules),
    hasBarriers(world) && closedCells(world),
    capacity(world),
  ];
}

import { mealOf } from '../../config/numbers.js';
import { own } from '../../config/problem.js';
import type { Species, World } from '../../config/world.js';
import { any, eatsPlants, hunts, layersEatenBy } from '../facts.js';
import { amount, code, type Maybe, sentences, text } from '../markdown.js';
import { forSpecies, ifAny, withProbability } from '../phrases.js';

function meal(world: World, { eats, preySize }: Species, food: string): Maybe {
  const { energy, chance = 1, take } = mealOf(world, food, eats[food]);
  const success = chance === 1 ? '' : `, and the attempt succeeds${withProbability(chance)}`;
  if (own(world.layers, food)) {
    const gain = energy === undefined ? 'as much energy' : `${amount(energy)} energy`;
    return `It takes ${take === undefined ? 'all' : `up to ${amount(take)}`} of the ${code(food)} in its cell and gains ${gain}${success}.`;
  }
  const gain = `gives it ${amount(energy ?? 0)} energy${success}.`;
  if (food === 'plants') return world.plants && `A plant ${gain}`;
  if (food !== 'smaller') return `One ${text(food)}, whatever its size, ${gain}`;
  const others = Object.keys(eats).some((name) => own(world.species, name)) ? ' other' : '';
  return `Any${others} individual whose size is below ${preySize === 1 ? '' : `${amount(preySize)} times `}its own ${gain}`;
}

export function feeding(world: World): Maybe[] {
  const rules = forSpecies(world, (species) => {
    const { upkeep, full, eats, deposits = {} } = species;
    const foods = Object.keys(eats).sort((a, b) => Number(a === 'smaller') - Number(b === 'smaller'));
    return [
      upkeep !== 0 && `It spends ${amount(upkeep)} energy in each tick.`,
      full !== undefined && `It is hungry only while its energy is below ${amount(full)}.`,
      ...foods.map((food) => meal(world, species, food)),
      ...Object.entries(deposits).map(
        ([layer, added]) => `It adds ${amount(added)} to the ${code(layer)} in its cell.`,
      ),
    ];
  });
  const menu = [
    ifAny(world, hunts, 'a living individual of its cell that it can eat, chosen at random'),
    ifAny(world, eatsPlants, 'the plant of its cell'),
    ifAny(
      world,
      (species) => layersEatenBy(species, world).length > 0,
      'some of the first cell variable on its list that has any left',
    ),
  ].filter(Boolean);
  const mayFail = any(world, ({ eats }) =>
    Object.values(eats).some((entry) => typeof entry === 'object' && entry.chance !== undefined),
  );
  const isEverFull = any(world, ({ full }) => full !== undefined);
  const general = sentences(
    `After spending, ${isEverFull ? 'a hungry' : 'an'} individual has at most one meal: ${menu.join(', or else ')}.`,
    mayFail && 'If the attempt fails, the food is unharmed, and there is no other meal in this turn.',
  );
  return [menu.length > 0 && general, ...rules];
}

/** Whether its energy can fall. */
function mayStarve({ upkeep, eats, breed }: Species): boolean {
  return (
    upkeep !== 0 || Object.values(eats).some((entry) => typeof entry !== 'number') || typeof breed?.gift === 'string'
  );
}

export function mortality(world: World): Maybe[] {
  return [
    ifAny(world, mayStarve, 'An individual starves if its energy is below 0 after it has had the chance of a meal.'),
    ...forSpecies(world, ({ lifespan, mortality }) => [
      lifespan !== undefined && `It dies in the tick in which its age passes ${amount(lifespan)}.`,
      mortality !== 0 && `In each tick it dies${withProbability(mortality)}.`,
    ]),
  ];
}

import { type Breed, LIMITS, type Mate, type Species, type World } from '../../config/world.js';
import { any, hasBarriers, hasHeading, laysEggs } from '../facts.js';
import { amount, amountOf, code, type Maybe, sentences, series, text } from '../markdown.js';
import { forSpecies, ifAny, withProbability } from '../phrases.js';

function conditions({ energy, age, chance, into }: Breed): string {
  const needs = series([
    energy !== 0 && `has at least ${amount(energy)} energy`,
    age > 0 && `is at least ${amountOf(age, 'tick')} old`,
    into === 'behind' && 'has just moved',
  ]);
  return `In each tick${needs && ` in which it ${needs},`} it breeds${withProbability(chance)}.`;
}

function mating({ species, within = 1, accept = 1, tries = 20 }: Mate): string {
  const where =
    { anywhere: 'anywhere in the world', 0: 'in its own cell' }[within] ?? `within ${amountOf(within, 'step')}`;
  return sentences(
    `It needs a mate: ${species === undefined ? 'another of its species' : `one ${text(species)}`} ${where}, chosen at random.`,
    accept !== 1 &&
      `It accepts that one${withProbability(accept)}, and tries up to ${amountOf(tries, 'time')} in a tick.`,
  );
}

function investment({ litter = 1, share = 0, cost, gift, as, dies }: Breed): string {
  const young = `${amount(litter)} young${as === undefined ? '' : ` of the species ${text(as)}`}`;
  const paid =
    cost === undefined
      ? `a share of ${amount(share)} of its energy`
      : `${amount(cost)} energy${cost === 0 ? '' : ', which it must have'}`;
  const start = litter === 1 ? 'The young starts with that energy.' : 'The young share that energy equally.';
  return sentences(
    `It has ${young} and pays ${paid}.`,
    gift === undefined ? start : `Each young starts with ${amount(gift)} energy.`,
    dies && 'The parent then dies.',
  );
}

function dispersal({
  throw: range = 0,
  distance,
  into,
  hatch = range === 0 && distance === undefined ? 1 : 'empty',
}: Breed): string {
  const reach = `within ${amountOf(range, 'step')}, chosen at random`;
  let flight = `falls on another cell ${reach}`;
  if (into === 'behind') flight = 'falls on the cell that the parent has just left';
  else if (distance !== undefined) flight = `flies ${amountOf(distance, 'cell')} in a random direction`;
  else if (range === 0) flight = "stays in the parent's cell";
  else if (into === 'empty') flight = `falls on an empty open cell ${reach}, if there is one`;
  const hatching = hatch === 'empty' ? ' only if that cell is empty' : `${withProbability(hatch)}, whoever is there`;
  return `Each egg ${flight}, and hatches${hatching}.`;
}

function inheritance({ traits = {}, mutation = {} }: Species): Maybe[] {
  const given = Object.entries(traits).map(
    ([name, { young }]) => young !== undefined && `The ${code(name)} of the young is ${amount(young)}.`,
  );
  const mutated = Object.entries(mutation).map(([name, { sd, min, max }]) => {
    const bounds = series([
      min !== undefined && `at least ${amount(min)}`,
      max !== undefined && !(name === 'size' && max === LIMITS.size) && `at most ${amount(max)}`,
    ]);
    return `Mutation adds a normal draw with mean 0 and standard deviation ${amount(sd)} to ${code(name)}${bounds && `, which is then held to ${bounds}`}.`;
  });
  return [...given, ...mutated];
}

export function reproduction(world: World): Maybe[] {
  if (!any(world, ({ breed }) => breed)) return [];
  const hasEggs = any(world, (species) => laysEggs(species, world));
  const needsEmpty = (species: Species): boolean =>
    laysEggs(species, world) && (species.breed?.hatch ?? (species.breed?.throw === 0 ? 1 : 'empty')) === 'empty';
  const general = sentences(
    "An individual breeds at most once in a tick. A young one has age 0 and, unless stated otherwise, its parent's traits.",
    ifAny(
      world,
      ({ breed }) => !Number.isInteger(breed?.litter ?? 1),
      'A fraction of a young one is one more with that probability. With no young, the parent has not bred.',
    ),
    ifAny(
      world,
      ({ breed }) => breed?.mate,
      'Mates are found where they were before the first turn, and mating costs them nothing.',
    ),
    ifAny(
      world,
      ({ breed }) => breed?.as !== undefined,
      'A young one of another species inherits only the traits other than size, speed and sense that both species have, and draws the rest as a founder does.',
    ),
    hasEggs &&
      'Eggs land together, after all turns. One that does not hatch is lost, and the parent has paid for it all the same.',
    ifAny(
      world,
      ({ breed }) =>
        typeof breed?.distance === 'string' || (typeof breed?.hatch === 'string' && breed.hatch !== 'empty'),
      "In a formula for an egg's flight or hatching, the traits are those of the young. For hatching, the cell is the one on which it fell.",
    ),
    hasEggs && hasBarriers(world) && 'No egg hatches in a cell that is closed to the young.',
    ifAny(world, needsEmpty, 'Of several eggs that need the same empty cell, one hatches, chosen at random.'),
    world.world.capacity !== undefined && 'No more hatch in a cell than it has room for, chosen at random.',
    ifAny(
      world,
      (species) => species.breed && hasHeading(species),
      "A young one with a heading starts where its egg fell and faces the way that it flew, if it flew a given distance. Otherwise it has its parent's place within the cell, and a random heading.",
    ),
  );
  const rules = forSpecies(world, (species) => {
    const { breed } = species;
    if (!breed) return ['It does not breed.'];
    const birth = laysEggs(species, world)
      ? dispersal(breed)
      : "It is born alive in the parent's cell, where it can be eaten at once, and has its first turn in the next tick.";
    return [conditions(breed), breed.mate && mating(breed.mate), investment(breed), birth, ...inheritance(species)];
  });
  return [general, ...rules];
}

import { CREATURE_VARIABLES, MEAL_VARIABLES } from '../config/formula/variables.js';
import { type Mutation, type Span, type Species, TRAITS, type Trait, type World } from '../config/world.js';
import { DECIMAL_SLACK, toThousandths } from '../rounding.js';
import { BORN, EGGS_LOST } from './band.js';
import type { Bit } from './bits.js';
import { boundOf } from './chance.js';
import { ENDLESS } from './grid.js';
import { BRED, EGG, YOUNG } from './pool.js';
import { type Amount, amountOf, type Odds, oddsOf } from './quantity.js';

/** What the creatures of one species share, ready for the hot loops. Energy and traits are thousandths. */
export interface Kind {
  /** These three hold for everyone where the pool has no column for the trait. */
  size: number;
  speed: number;
  sense: number;
  upkeep: Amount;
  full: Amount;
  plantMeal: Amount;
  /** By species, what one of them gives, and whether it is eaten whatever its size. */
  meals: (Amount | null)[];
  named: Bit[];
  /** It eats what is below this many times its size: 0 if it does not eat `smaller`. */
  preySize: number;
  pounce: Odds;
  lifespan: number;
  mortality: Odds;
  /** Endless for a species that does not breed. */
  breedAge: number;
  breedEnergy: Amount;
  breedChance: Odds;
  share: number;
  throw: number;
  /** The flags of one that has bred, and what its young counts as for now. */
  birthFate: number;
  birthFlow: number;
  /** By trait, in the order of TRAITS. */
  mutations: (Mutation | null)[];
  /** The species that it may be able to eat, and those that may be able to eat it. */
  prey: number[];
  threats: number[];
  /** Its prey again: by species, and with each as bit `species % 32`. */
  edible: Bit[];
  preyBits: number;
  grazes: Bit;
  hunts: Bit;
  hunted: Bit;
}

/** The numbers of a turn, side by side, for a species that has no formula among them. */
export function plainKindOf(kind: Kind) {
  const { upkeep, full, plantMeal, mortality, breedEnergy, breedChance } = kind;
  if ([upkeep, full, plantMeal, mortality, breedEnergy, breedChance].some(({ varying }) => varying)) return null;
  // A formula of params alone may come to an upkeep or a meal below 0, where the plain sums could overflow.
  if (upkeep.fixed < 0 || plantMeal.fixed < 0) return null;
  return {
    upkeep: upkeep.fixed,
    full: full.fixed,
    grazes: kind.grazes,
    plantMeal: plantMeal.fixed,
    lifespan: kind.lifespan,
    mortality: mortality.chance,
    mortalityBound: boundOf(mortality.chance),
    breedAge: kind.breedAge,
    breedEnergy: kind.breedAge === ENDLESS ? ENDLESS : breedEnergy.fixed,
    breedChance: breedChance.chance,
    breedBound: boundOf(breedChance.chance),
    birthFate: kind.birthFate,
    birthFlow: kind.birthFlow,
  };
}

export type PlainKind = NonNullable<ReturnType<typeof plainKindOf>>;

export function lowOf(span: Span): number {
  return typeof span === 'number' ? span : span[0];
}

/** The traits that can differ within a species, and so need a column. */
export function varyingTraits(world: World): Trait[] {
  const species = Object.values(world.species);
  return TRAITS.filter((trait) =>
    species.some((one) => typeof one[trait] !== 'number' || one.mutation?.[trait] || one.from?.[trait]),
  );
}

export function canEat(kind: Kind, size: number, preySpecies: number, preySize: number): Bit {
  return Number(preySize < size * kind.preySize) | kind.named[preySpecies];
}

function kindOf(world: World, name: string, species: Species): Kind {
  const path = `species.${name}`;
  const { breed, eats } = species;
  const meal = (food: string): Amount | null => {
    if (!Object.hasOwn(eats, food)) return null;
    return amountOf(eats[food], food === 'plants' ? CREATURE_VARIABLES : MEAL_VARIABLES, world, `${path}.eats.${food}`);
  };
  const plantMeal = world.plants ? meal('plants') : null;
  const smallerMeal = meal('smaller');
  const namedMeals = Object.keys(world.species).map(meal);
  return {
    size: toThousandths(lowOf(species.size)) | 0,
    speed: toThousandths(lowOf(species.speed)) | 0,
    sense: toThousandths(lowOf(species.sense)) | 0,
    upkeep: amountOf(species.upkeep, CREATURE_VARIABLES, world, `${path}.upkeep`),
    full: amountOf(species.full ?? ENDLESS, CREATURE_VARIABLES, world, `${path}.full`),
    plantMeal: plantMeal ?? { fixed: 0, varying: null },
    meals: namedMeals.map((named) => named ?? smallerMeal),
    named: namedMeals.map((named) => Number(named !== null)),
    // The slack keeps a size that equals the limit in decimals from counting as below it.
    preySize: smallerMeal ? species.preySize * (1 - DECIMAL_SLACK) : 0,
    pounce: oddsOf(species.pounce, CREATURE_VARIABLES, world, `${path}.pounce`),
    lifespan: Math.min(ENDLESS, species.lifespan ?? ENDLESS) | 0,
    mortality: oddsOf(species.mortality, CREATURE_VARIABLES, world, `${path}.mortality`),
    breedAge: Math.min(ENDLESS, breed?.age ?? ENDLESS) | 0,
    breedEnergy: amountOf(breed?.energy ?? 0, CREATURE_VARIABLES, world, `${path}.breed.energy`),
    breedChance: oddsOf(breed?.chance ?? 1, CREATURE_VARIABLES, world, `${path}.breed.chance`),
    share: breed?.share ?? 0.5,
    throw: (breed?.throw ?? 0) | 0,
    birthFate: BRED | (breed?.throw ? EGG : YOUNG),
    birthFlow: breed?.throw ? EGGS_LOST : BORN,
    mutations: TRAITS.map((trait) => {
      const mutation = species.mutation?.[trait];
      if (!mutation) return null;
      return { sd: mutation.sd * 1000, min: toThousandths(mutation.min), max: toThousandths(mutation.max) };
    }),
    prey: [],
    threats: [],
    edible: namedMeals.map(() => 0),
    preyBits: 0,
    grazes: Number(plantMeal !== null),
    hunts: 0,
    hunted: 0,
  };
}

/** The species table, in file order. */
export function kindsOf(world: World, sizesVary: boolean): Kind[] {
  const kinds = Object.entries(world.species).map(([name, species]) => kindOf(world, name, species));
  kinds.forEach((hunter, h) => {
    kinds.forEach((prey, p) => {
      if (!canEat(hunter, hunter.size, p, sizesVary ? 0 : prey.size)) return;
      hunter.prey.push(p);
      prey.threats.push(h);
      hunter.preyBits |= 1 << p;
      hunter.edible[p] = 1;
      hunter.hunts = 1;
      prey.hunted = 1;
    });
  });
  return kinds;
}

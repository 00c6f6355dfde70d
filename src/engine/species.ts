import { CREATURE_VARIABLES, MEAL_VARIABLES } from '../config/formula/variables.js';
import { type Mutation, type Span, type Species, TRAITS, type Trait, type World } from '../config/world.js';
import { DECIMAL_SLACK, toThousandths } from '../rounding.js';
import { ENDLESS } from './grid.js';
import { type Amount, amountOf, type Odds, oddsOf } from './quantity.js';

/** What the creatures of one species share, ready for the hot loops. Energy and traits are thousandths. */
export interface Kind {
  /** These three hold for everyone where the pool has no column for the trait. */
  size: number;
  speed: number;
  sense: number;
  upkeep: Amount;
  full: Amount;
  plantMeal: Amount | null;
  smallerMeal: Amount | null;
  /** By species, for those that it eats by name. */
  namedMeals: (Amount | null)[];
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
  /** By trait, in the order of TRAITS. */
  mutations: (Mutation | null)[];
  /** The species that it may be able to eat, and those that may be able to eat it. */
  prey: number[];
  threats: number[];
}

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

export function canEat(kind: Kind, size: number, preySpecies: number, preySize: number): boolean {
  return preySize < size * kind.preySize || kind.namedMeals[preySpecies] !== null;
}

function kindOf(world: World, name: string, species: Species): Kind {
  const path = `species.${name}`;
  const { breed, eats } = species;
  const meal = (food: string): Amount | null => {
    if (!Object.hasOwn(eats, food)) return null;
    return amountOf(eats[food], food === 'plants' ? CREATURE_VARIABLES : MEAL_VARIABLES, world, `${path}.eats.${food}`);
  };
  const smallerMeal = meal('smaller');
  return {
    size: toThousandths(lowOf(species.size)) | 0,
    speed: toThousandths(lowOf(species.speed)) | 0,
    sense: toThousandths(lowOf(species.sense)) | 0,
    upkeep: amountOf(species.upkeep, CREATURE_VARIABLES, world, `${path}.upkeep`),
    full: amountOf(species.full ?? ENDLESS, CREATURE_VARIABLES, world, `${path}.full`),
    plantMeal: world.plants ? meal('plants') : null,
    smallerMeal,
    namedMeals: Object.keys(world.species).map(meal),
    // The slack keeps a size that equals the limit in decimals from counting as below it.
    preySize: smallerMeal ? species.preySize * (1 - DECIMAL_SLACK) : 0,
    pounce: oddsOf(species.pounce, CREATURE_VARIABLES, world, `${path}.pounce`),
    lifespan: Math.min(ENDLESS, species.lifespan ?? ENDLESS) | 0,
    mortality: oddsOf(species.mortality, CREATURE_VARIABLES, world, `${path}.mortality`),
    breedAge: Math.min(ENDLESS, breed?.age ?? ENDLESS) | 0,
    breedEnergy: amountOf(breed?.energy ?? 0, CREATURE_VARIABLES, world, `${path}.breed.energy`),
    breedChance: oddsOf(breed?.chance ?? 0, CREATURE_VARIABLES, world, `${path}.breed.chance`),
    share: breed?.share ?? 0,
    throw: (breed?.throw ?? 0) | 0,
    mutations: TRAITS.map((trait) => {
      const mutation = species.mutation?.[trait];
      if (!mutation) return null;
      return { sd: mutation.sd * 1000, min: toThousandths(mutation.min), max: toThousandths(mutation.max) };
    }),
    prey: [],
    threats: [],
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
    });
  });
  return kinds;
}

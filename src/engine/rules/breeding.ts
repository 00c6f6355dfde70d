import { formulaAt } from '../../config/formula/sites.js';
import type { Breed, Species, World } from '../../config/world.js';
import { BORN, EGGS_LOST } from '../count/tally.js';
import type { QuantityCompiler, Stage } from '../formulas/compile-quantities.js';
import type { Quantity } from '../formulas/quantity.js';
import { AMOUNT, CHANCE, EXACT } from '../formulas/quantity.js';
import { ANYWHERE } from '../meet/breed/mates.js';
import { ENDLESS } from '../space/grid.js';
import { BRED, DEAD, EGG, YOUNG } from '../store/state.js';
import type { Kind, Rules } from './rules.js';
import { BEHIND, INTO_EMPTY } from './rules.js';
import { compileForEach } from './species.js';

/** The keys of `breed` that a turn has to know of, and those that only the young's flight does. */
const BROOD_KEYS = ['litter', 'cost', 'gift', 'mate', 'as', 'dies'] as const;
const FLIGHT_KEYS = ['into', 'distance', 'hatch'] as const;

const usesAny = (breed: Breed | undefined, keys: readonly (keyof Breed)[]): boolean =>
  keys.some((key) => breed?.[key] !== undefined);

/** Whether a turn has more to do than decide that a creature breeds. */
export function hasBroods({ species }: World): boolean {
  return Object.values(species).some(({ breed }) => usesAny(breed, BROOD_KEYS) || breed?.into === 'behind');
}

function fillKind(kind: Kind, species: number, breed: Breed, world: World): void {
  const names = Object.keys(world.species);
  const { mate } = breed;
  kind.flies = breed.distance !== undefined;
  kind.throwRange = kind.flies ? 0 : (breed.throw ?? 1) | 0;
  const lays =
    kind.throwRange > 0 || world.world.capacity !== undefined || usesAny(breed, [...BROOD_KEYS, ...FLIGHT_KEYS]);
  kind.breedAge = breed.age | 0;
  kind.birthFate = BRED | (lays ? EGG : YOUNG) | (breed.dies ? DEAD : 0);
  kind.birthFlow = lays ? EGGS_LOST : BORN;
  kind.youngSpecies = breed.as === undefined ? species : names.indexOf(breed.as);
  kind.hasCost = breed.cost !== undefined;
  kind.hasGift = breed.gift !== undefined;
  kind.into = { any: 0, empty: INTO_EMPTY, behind: BEHIND }[breed.into ?? 'any'];
  kind.needsEmpty = (breed.hatch ?? (kind.flies || kind.throwRange > 0 ? 'empty' : 1)) === 'empty';
  if (!mate) return;
  kind.mateSpecies = mate.species === undefined ? species : names.indexOf(mate.species);
  kind.mateWithin = mate.within === 'anywhere' ? ANYWHERE : (mate.within ?? 1);
  kind.mateTries = mate.tries ?? 20;
}

export function addBreeding(rules: Rules, quantities: QuantityCompiler): void {
  const { world } = quantities;
  const { kinds, broods } = rules;
  const all = Object.values(world.species);
  const each = (
    unit: number,
    key: string,
    valueIn: (breed: Partial<Breed>) => number | string,
    stage: Stage,
  ): Quantity =>
    compileForEach(quantities, unit, ['breed', ...key.split('.')], ({ breed }) => valueIn(breed ?? {}), stage);
  for (const [species, { breed }] of all.entries()) {
    Object.assign(kinds[species], { breedAge: ENDLESS, youngSpecies: species });
    if (breed) fillKind(kinds[species], species, breed, world);
  }
  rules.breedEnergy = each(AMOUNT, 'energy', ({ energy = 0 }) => energy, 'meet');
  rules.breedChance = each(CHANCE, 'chance', ({ chance = 1 }) => chance, 'meet');
  rules.shares = new Float64Array(all.map(({ breed }) => breed?.share ?? 0.5));
  rules.sharesHalves = rules.shares.every((share) => share === 0.5);
  rules.longestThrow = Math.max(0, ...kinds.map(({ throwRange }) => throwRange));
  rules.laysEggs = kinds.some(({ birthFate }) => birthFate & EGG);
  broods.apply = hasBroods(world);
  const isUnusual = ({ breed, traits, wander }: Species): boolean =>
    // An egg that needs an empty cell always has room there.
    (rules.capacity > 0 && breed?.throw === 0) ||
    traits !== undefined ||
    wander?.turn !== undefined ||
    usesAny(breed, FLIGHT_KEYS);
  rules.hasNursery ||= broods.apply || all.some(isUnusual);
  if (!rules.hasNursery) return;
  broods.distance = each(EXACT, 'distance', ({ distance = 0 }) => distance, 'land');
  broods.hatch = each(CHANCE, 'hatch', ({ hatch = 1 }) => (hatch === 'empty' ? 1 : hatch), 'land');
  if (kinds.some(({ into }) => into === INTO_EMPTY)) {
    const everyone = { of: 'creatures', species: null, formula: formulaAt(world, ['stop'], 1), key: 'null' } as const;
    broods.populationField = quantities.field(everyone, ['land']);
  }
  if (!broods.apply) return;
  broods.litter = each(EXACT, 'litter', ({ litter = 1 }) => litter, 'meet');
  broods.cost = each(AMOUNT, 'cost', ({ cost = 0 }) => cost, 'meet');
  broods.gift = each(AMOUNT, 'gift', ({ gift = 0 }) => gift, 'meet');
  broods.accept = each(CHANCE, 'mate.accept', ({ mate }) => mate?.accept ?? 1, 'meet');
  broods.hasMates = kinds.some(({ mateTries }) => mateTries > 0);
}

import { mealOf } from '../../config/numbers.js';
import { own } from '../../config/problem.js';
import { type Span, type Species, TRAITS, type Trait, type World } from '../../config/world.js';
import { DECIMAL_SLACK, toThousandths } from '../../rounding.js';
import { BORN, EGGS_LOST } from '../count/tally.js';
import type { QuantityCompiler, Source } from '../formulas/compile-quantities.js';
import { AMOUNT, CHANCE, type Quantity } from '../formulas/quantity.js';
import { ENDLESS } from '../space/grid.js';
import { BRED, EGG, YOUNG } from '../store/state.js';
import {
  canEat,
  EATS_BY_NAME,
  GROWTH_SHIFT,
  Kind,
  MAY_BE_EATEN,
  MAY_EAT,
  type Rules,
  type TraitRule,
} from './rules.js';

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

/** Fills in all that the species' keys say. */
export function addSpecies(rules: Rules, world: World, varying: readonly Trait[], quantities: QuantityCompiler): void {
  const names = Object.keys(world.species);
  const all = Object.values(world.species);
  const each = (unit: number, key: string, valueIn: (species: Species) => number | string): Quantity => {
    const sources = all.map((one, i): Source => [valueIn(one), ['species', names[i], ...key.split('.')]]);
    return quantities.compile(unit, world, sources);
  };
  rules.speciesCount = all.length;
  for (const trait of TRAITS) fillTrait(rules[trait], all, trait, varying.includes(trait));
  rules.upkeep = each(AMOUNT, 'upkeep', ({ upkeep }) => upkeep);
  rules.full = each(AMOUNT, 'full', ({ full }) => full ?? ENDLESS);
  rules.plantMeal = each(
    AMOUNT,
    'eats.plants',
    ({ eats }) => mealOf(world, 'plants', (world.plants && own(eats, 'plants')) ?? 0).energy ?? 0,
  );
  rules.pounce = each(CHANCE, 'pounce', ({ pounce }) => pounce);
  rules.mortality = each(CHANCE, 'mortality', ({ mortality }) => mortality);
  rules.breedEnergy = each(AMOUNT, 'breed.energy', ({ breed }) => breed?.energy ?? 0);
  rules.breedChance = each(CHANCE, 'breed.chance', ({ breed }) => breed?.chance ?? 1);
  rules.kinds = all.map((one) => kindOf(one, world));
  rules.shares = new Float64Array(all.map(({ breed }) => breed?.share ?? 0.5));
  rules.sharesHalves = rules.shares.every((share) => share === 0.5);
  rules.singleSteps = !rules.speed.varies && rules.speed.fixed.every((speed) => speed === 1000);
  rules.longestThrow = Math.max(...rules.kinds.map(({ throwRange }) => throwRange));
  rules.turnsBySize = world.world.turns === 'size';
  addDiets(rules, world, quantities);
}

function fillTrait(rule: TraitRule, all: Species[], trait: Trait, varies: boolean): void {
  const mutations = all.map(({ mutation }) => mutation?.[trait]);
  rule.varies = varies;
  rule.fixed = new Int32Array(all.map((one) => toThousandths(lowOf(one[trait]))));
  rule.isWhole = !varies && rule.fixed.every((value) => value % 1000 === 0);
  rule.spreads = new Float64Array(mutations.map((mutation) => (mutation ? mutation.sd * 1000 : -1)));
  if (!varies) return;
  rule.lows = new Int32Array(mutations.map((mutation) => toThousandths(mutation?.min ?? 0)));
  rule.highs = new Int32Array(mutations.map((mutation) => toThousandths(mutation?.max ?? 0)));
}

function kindOf({ eats, lifespan = ENDLESS, breed }: Species, world: World): Kind {
  const kind = new Kind();
  kind.grazes = Number(world.plants !== undefined && Object.hasOwn(eats, 'plants'));
  kind.lifespan = lifespan | 0;
  kind.breedAge = (breed?.age ?? ENDLESS) | 0;
  kind.throwRange = (breed?.throw ?? 0) | 0;
  kind.birthFate = BRED | (breed?.throw ? EGG : YOUNG);
  kind.birthFlow = breed?.throw ? EGGS_LOST : BORN;
  return kind;
}

function addDiets(rules: Rules, world: World, quantities: QuantityCompiler): void {
  const names = Object.keys(world.species);
  const all = Object.values(world.species);
  const { size, speciesCount } = rules;
  const meals: Source[] = [];
  const relations = new Int32Array(speciesCount * speciesCount);
  // The slack keeps a size that equals the limit in decimals from counting as below it.
  const ratios = all.map(({ eats, preySize }) => (Object.hasOwn(eats, 'smaller') ? preySize * (1 - DECIMAL_SLACK) : 0));
  rules.preyRatios = new Float64Array(ratios);
  rules.relations = relations;
  for (let hunter = 0; hunter < speciesCount; hunter++) {
    for (let prey = 0; prey < speciesCount; prey++) {
      const pair = hunter * speciesCount + prey;
      const food = Object.hasOwn(all[hunter].eats, names[prey]) ? names[prey] : 'smaller';
      meals.push([
        mealOf(world, food, own(all[hunter].eats, food) ?? 0).energy ?? 0,
        ['species', names[hunter], 'eats', food],
      ]);
      if (food !== 'smaller') relations[pair] |= EATS_BY_NAME;
      if (rules.turnsBySize) relations[pair] |= Math.sign(size.fixed[prey] - size.fixed[hunter]) << GROWTH_SHIFT;
      if (!canEat(rules, hunter, size.fixed[hunter], prey, size.varies ? 0 : size.fixed[prey])) continue;
      relations[pair] |= MAY_EAT;
      relations[prey * speciesCount + hunter] |= MAY_BE_EATEN;
      rules.kinds[hunter].preyCount++;
    }
  }
  rules.meal = quantities.compile(AMOUNT, world, meals);
}

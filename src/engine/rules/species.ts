import type { Path } from '../../config/problem.js';
import type { Span, Species, Trait, Wander, World } from '../../config/world.js';
import { LIMITS, TRAITS } from '../../config/world.js';
import { toThousandths } from '../../rounding.js';
import type { QuantityCompiler, Source, Stage } from '../formulas/compile-quantities.js';
import type { Quantity } from '../formulas/quantity.js';
import { AMOUNT, CHANCE, EXACT } from '../formulas/quantity.js';
import { ENDLESS } from '../space/grid.js';
import type { Rules, TraitRule } from './rules.js';
import { BY_BEST, BY_TURN, BY_WEIGHT, Kind } from './rules.js';

export function lowOf(span: Span): number {
  return typeof span === 'number' ? span : span[0];
}

/** The traits that can differ within a species, and so need a column. */
export function varyingTraits(world: World): Trait[] {
  const species = Object.values(world.species);
  return TRAITS.filter((trait) =>
    species.some(
      (one) => typeof one[trait] !== 'number' || one.mutation?.[trait] || one.from?.[trait] || one.traits?.[trait],
    ),
  );
}

/** One key of every species. */
export function compileForEach(
  quantities: QuantityCompiler,
  unit: number,
  key: Path,
  valueIn: (species: Species) => number | string,
  ...stages: Stage[]
): Quantity {
  const sources = Object.entries(quantities.world.species).map(
    ([name, one]): Source => [valueIn(one), ['species', name, ...key]],
  );
  return quantities.compile(unit, sources, ...stages);
}

/** Bodies, moving, upkeep and dying. */
export function addSpecies(rules: Rules, varying: readonly Trait[], quantities: QuantityCompiler): void {
  const { world } = quantities;
  const all = Object.values(world.species);
  rules.speciesCount = all.length;
  for (const trait of TRAITS) fillTrait(rules[trait], all, trait, varying.includes(trait));
  rules.upkeep = compileForEach(quantities, AMOUNT, ['upkeep'], ({ upkeep }) => upkeep, 'meet');
  rules.full = compileForEach(quantities, AMOUNT, ['full'], ({ full }) => full ?? ENDLESS, 'move', 'meet');
  rules.pounce = compileForEach(quantities, CHANCE, ['pounce'], ({ pounce }) => pounce, 'move');
  rules.mortality = compileForEach(quantities, CHANCE, ['mortality'], ({ mortality }) => mortality, 'meet');
  rules.isMortal = rules.mortality.programCount > 0 || rules.mortality.fixed.some((chance) => chance > 0);
  rules.kinds = all.map((one) => kindOf(one, world));
  rules.hasWanderers = all.some(({ wander }) => wander);
  rules.singleSteps = !rules.speed.varies && !rules.hasWanderers && rules.speed.fixed.every((speed) => speed === 1000);
  rules.turnsBySize = world.world.turns === 'size';
  rules.capacity = (world.world.capacity ?? 0) | 0;
  if (!rules.hasWanderers) return;
  const ways = Object.entries(world.species).map(([name, { wander }]): Source => {
    const key = wayOf(wander);
    return key ? [wander?.[key] ?? 0, ['species', name, 'wander', key]] : [0, []];
  });
  rules.wander = quantities.compile(EXACT, ways, 'move');
}

const WAYS = { best: BY_BEST, weight: BY_WEIGHT, turn: BY_TURN };

function wayOf(wander: Wander | undefined): keyof Wander | undefined {
  return (['best', 'weight', 'turn'] as const).find((key) => wander?.[key] !== undefined);
}

function fillTrait(rule: TraitRule, all: Species[], trait: Trait, varies: boolean): void {
  const mutations = all.map(({ mutation }) => mutation?.[trait]);
  rule.varies = varies;
  rule.fixed = new Int32Array(all.map((one) => toThousandths(lowOf(one[trait]))));
  rule.isWhole = !varies && rule.fixed.every((value) => value % 1000 === 0);
  rule.spreads = new Float64Array(mutations.map((mutation) => (mutation ? mutation.sd * 1000 : -1)));
  if (!varies) return;
  rule.limit = LIMITS[trait] * 1000;
  rule.tops = new Int32Array(all.map((one) => toThousandths(Math.max(...[one[trait]].flat()))));
  rule.lows = new Int32Array(mutations.map((mutation) => toThousandths(mutation?.min ?? 0)));
  rule.highs = new Int32Array(mutations.map((mutation) => toThousandths(mutation?.max ?? 0)));
}

function kindOf({ eats, lifespan = ENDLESS, wander }: Species, world: World): Kind {
  const kind = new Kind();
  const way = wayOf(wander);
  kind.grazes = Number(world.plants !== undefined && Object.hasOwn(eats, 'plants'));
  kind.lifespan = lifespan | 0;
  kind.wander = way ? WAYS[way] : 0;
  return kind;
}

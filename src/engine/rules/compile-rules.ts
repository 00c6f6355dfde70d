import { terrainMap } from '../../config/landscape/terrain-map.js';
import type { Trait, World } from '../../config/world.js';
import { diceFor } from '../chance.js';
import { statsFlags } from '../count/census.js';
import { QuantityCompiler, type Source } from '../formulas/compile-quantities.js';
import { type Quantity, TICKS } from '../formulas/quantity.js';
import { openStepsFor } from '../move/steps/open-steps.js';
import type { Grid } from '../space/grid.js';
import { gridOf } from '../space/terrain.js';
import { addQuickTurns } from './quick.js';
import { Rules } from './rules.js';
import { addSight } from './sight.js';
import { addSpecies } from './species.js';

export interface Compiled {
  grid: Grid;
  rules: Rules;
  quantities: QuantityCompiler;
}

/** `varying` are the traits that have a column. */
export function compileRules(world: World, origin: World, varying: readonly Trait[]): Compiled {
  const grid = gridOf(world);
  const rules = new Rules();
  const quantities = new QuantityCompiler();
  rules.seed = Float64Array.of(world.seed);
  addSpecies(rules, world, varying, quantities);
  addPlants(rules, world, origin, quantities);
  addSight(rules, grid);
  addQuickTurns(rules, world);
  rules.openSteps = openStepsFor(grid.neighbors, rules.sight);
  rules.stats = statsFlags(world.output.stats);
  rules.registerCount = quantities.registerCount;
  return { grid, rules, quantities };
}

function regrowthOf(world: World, quantities: QuantityCompiler): Quantity {
  const common: Source = [world.plants?.regrowth ?? 1, ['plants', 'regrowth']];
  const sources = terrainMap(world)?.symbols.map((symbol): Source => {
    const own = world.terrain[symbol].regrowth;
    return own === undefined ? common : [own, ['terrain', symbol, 'regrowth']];
  });
  return quantities.compile(TICKS, world, sources ?? [common]);
}

function addPlants(rules: Rules, world: World, origin: World, quantities: QuantityCompiler): void {
  rules.hasPlants = world.plants !== undefined;
  rules.regrowth = regrowthOf(world, quantities);
  rules.sownRegrowth = regrowthOf(origin, quantities);
  rules.sownCover = Float64Array.of(origin.plants?.cover ?? 1);
  rules.sownDice = diceFor(origin.seed, 0);
  const { wholes, programCount } = rules.regrowth;
  const areAlike = programCount === 0 && wholes.every((ticks) => ticks === wholes[0]);
  rules.commonRegrowth = rules.hasPlants && areAlike ? wholes[0] : 0;
}

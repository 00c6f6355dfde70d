import { formulaAt } from '../../config/formula/sites.js';
import { isChanging } from '../../config/numbers.js';
import type { Path } from '../../config/problem.js';
import type { Trait, World } from '../../config/world.js';
import { statsFlags } from '../count/census.js';
import type { Measure } from '../count/measures.js';
import { compileMeasures } from '../count/measures.js';
import type { Stage } from '../formulas/compile-quantities.js';
import { QuantityCompiler } from '../formulas/compile-quantities.js';
import type { Quantity } from '../formulas/quantity.js';
import { EXACT } from '../formulas/quantity.js';
import { openStepsFor } from '../move/steps/open-steps.js';
import type { EngineOptions } from '../options.js';
import { paramRenewals } from '../regrow/params.js';
import type { Run } from '../run.js';
import { Grid } from '../space/grid.js';
import { gridOf } from '../space/terrain.js';
import { YOUNG } from '../store/state.js';
import { addBreeding } from './breeding.js';
import { addMeals } from './meals.js';
import { addPlants } from './plants.js';
import { addQuickTurns } from './quick.js';
import { Rules } from './rules.js';
import { addSight } from './sight.js';
import { addSpecies } from './species.js';
import { addTraits } from './traits.js';

/** What the leader works through by itself. */
export interface Script {
  params: ((run: Run) => void)[];
  /** The layers that have a `next`, in file order. */
  renewed: [layer: number, stage: Stage][];
  measures: Measure[];
  /** Whether the measures have to be taken in every tick. */
  readsMeasures: boolean;
  /** Each layer's `start` and each `where`, by its path. */
  ofCells: Map<Stage, Quantity>;
}

export interface Compiled {
  grid: Grid;
  rules: Rules;
  quantities: QuantityCompiler;
  script: Script;
}

/** `varying` are the traits that have a column. */
export function compileRules(
  world: World,
  origin: World,
  varying: readonly Trait[],
  { births }: EngineOptions = {},
): Compiled {
  const grid = gridOf(world);
  const rules = new Rules();
  const quantities = new QuantityCompiler(world);
  rules.hasNursery = births === true;
  addSpecies(rules, varying, quantities);
  addMeals(rules, quantities);
  addBreeding(rules, quantities);
  addTraits(rules, quantities);
  addPlants(rules, origin, quantities);
  const script = writeScript(rules, quantities);
  addSight(rules, grid);
  addQuickTurns(rules, world);
  const bearsAlive = rules.kinds.some(({ birthFate }) => birthFate & YOUNG);
  rules.previewsYoung =
    rules.hasNursery && !rules.quick.apply && bearsAlive && rules.kinds.some(({ preyCount }) => preyCount > 0);
  rules.openSteps = openStepsFor(grid.neighbors, rules.sight);
  rules.stats = statsFlags(world.output.stats);
  rules.fields = quantities.fields;
  rules.fieldCount = quantities.fields.length;
  rules.numberCount = quantities.numbers.length;
  rules.sownRegisters = quantities.registerLength;
  rules.registerLength = rules.sownRegisters + Math.max(0, ...rules.sownRegrowth.programs.map(({ end }) => end));
  return { grid, rules, quantities, script };
}

let last: { world: World; setting: string; compiled: Compiled } | undefined;

/** The same for a run from tick 0. Replicates share every part of their world but the seed, and so their rules. */
export function compileForStart(world: World, varying: readonly Trait[], options: EngineOptions): Compiled {
  const setting = `${varying} ${options.births} ${Object.keys(world)}`;
  const isAlike = (before: World): boolean =>
    (Object.keys(world) as (keyof World)[]).every((key) => key === 'seed' || world[key] === before[key]);
  if (last?.setting === setting && isAlike(last.world)) return { ...last.compiled, grid: gridOf(world) };
  const compiled = compileRules(world, world, varying, options);
  // A grid comes to hold an array of its run.
  last = { world, setting, compiled: { ...compiled, grid: new Grid() } };
  return compiled;
}

function writeScript(rules: Rules, quantities: QuantityCompiler): Script {
  const { world } = quantities;
  const renewed: Script['renewed'] = [];
  const ofCells = new Map<Stage, Quantity>();
  const add = (value: number | string | undefined, ...path: Path): void => {
    const stage = stageAt(path);
    if (value !== undefined) ofCells.set(stage, quantities.compile(EXACT, [[value, path]], stage));
  };
  for (const [name, { start = 0, next }] of Object.entries(world.layers ?? {})) {
    const path = ['layers', name, 'next'];
    if (next !== undefined) renewed.push([rules.layerNexts.length, stageAt(path)]);
    rules.layerNexts.push(quantities.compile(EXACT, next === undefined ? [] : [[next, path]], stageAt(path)));
    add(start, 'layers', name, 'start');
  }
  for (const [symbol, { where }] of Object.entries(world.terrain)) add(where, 'terrain', symbol, 'where');
  for (const [name, { where }] of Object.entries(world.species)) add(where, 'species', name, 'where');
  for (const [i, event] of world.events.entries()) {
    for (const action of ['add', 'remove'] as const) add(event[action]?.where, 'events', i, action, 'where');
  }
  const params = paramRenewals(world);
  const readsMeasures =
    quantities.readsMeasures || (params.length > 0 && world.measures !== undefined && paramsReadMeasures(world));
  return { params, renewed, measures: compileMeasures(rules, quantities), readsMeasures, ofCells };
}

function paramsReadMeasures(world: World): boolean {
  return Object.entries(world.params).some(
    ([name, param]) =>
      isChanging(param) &&
      formulaAt(world, ['params', name, 'next'], param.next ?? 0).inputs.some(({ key }) => key.startsWith('measures.')),
  );
}

export function stageAt(path: Path): Stage {
  return path.join('.') as Stage;
}

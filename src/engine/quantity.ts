import { compileFormula, type Formula } from '../config/formula/compile.js';
import { MEAL_VARIABLES, PLANT_VARIABLES } from '../config/formula/variables.js';
import { LIMITS, type Quantity, type World } from '../config/world.js';
import { RunError } from '../errors.js';
import { roundHalfAway, toThousandths } from '../rounding.js';
import { ENDLESS, type Grid, terrainAt, xOf, yOf } from './grid.js';

/** A formula with the key that it stands under, for when it fails. */
export interface KeyedFormula {
  formula: Formula;
  path: string;
}

/** Thousandths of energy: `fixed`, unless there is a formula. */
export interface Amount {
  fixed: number;
  varying: KeyedFormula | null;
}

/** A chance. Its shape differs from an Amount's so that V8 keeps amounts as small integers. */
export interface Odds {
  chance: number;
  varying: KeyedFormula | null;
}

export function toAmount(value: number): number {
  return Math.max(-ENDLESS, Math.min(ENDLESS, toThousandths(value))) | 0;
}

export function toChance(value: number): number {
  return Math.max(0, Math.min(1, value));
}

function toTicks(value: number): number {
  return Math.max(1, Math.min(LIMITS.regrowth, roundHalfAway(value))) | 0;
}

/** Gives a number if that is all that the quantity comes to. */
function compile(source: Quantity, variables: readonly string[], world: World, path: string): number | KeyedFormula {
  if (typeof source === 'number') return source;
  const formula = compileFormula(source, variables, world.params);
  return Number.isFinite(formula.constant) ? (formula.constant as number) : { formula, path };
}

export function amountOf(source: Quantity, variables: readonly string[], world: World, path: string): Amount {
  const value = compile(source, variables, world, path);
  return typeof value === 'number' ? { fixed: toAmount(value), varying: null } : { fixed: 0, varying: value };
}

export function oddsOf(source: Quantity, variables: readonly string[], world: World, path: string): Odds {
  const value = compile(source, variables, world, path);
  return typeof value === 'number' ? { chance: toChance(value), varying: null } : { chance: 0, varying: value };
}

export function evaluate({ formula, path }: KeyedFormula, inputs: Float64Array, tick: number): number {
  const value = formula.evaluate(inputs);
  if (Number.isFinite(value)) return value;
  throw new RunError(`${path}: the formula "${formula.text}" gave ${value} in tick ${tick}, not a finite number.`);
}

/** The inputs of a creature's formulas, in the order of their variables. */
export const creatureInputs = new Float64Array(MEAL_VARIABLES.length);
const plantInputs = new Float64Array(PLANT_VARIABLES.length);

/** By terrain, the ticks that a plant takes to come back. */
export type Regrowth = Amount[];

export function regrowthOf(world: World, grid: Grid): Regrowth {
  return (grid.map?.symbols ?? [null]).map((symbol) => {
    const own = symbol === null ? undefined : world.terrain[symbol].regrowth;
    const path = own === undefined ? 'plants.regrowth' : `terrain.${symbol}.regrowth`;
    const value = compile(own ?? world.plants?.regrowth ?? 1, PLANT_VARIABLES, world, path);
    return typeof value === 'number' ? { fixed: toTicks(value), varying: null } : { fixed: 0, varying: value };
  });
}

export function regrowthAt(regrowth: Regrowth, grid: Grid, tick: number, cell: number): number {
  const { fixed, varying } = regrowth[terrainAt(grid, cell)];
  if (varying === null) return fixed;
  plantInputs[0] = tick;
  plantInputs[1] = xOf(cell, grid.width);
  plantInputs[2] = yOf(cell, grid.width);
  return toTicks(evaluate(varying, plantInputs, tick));
}

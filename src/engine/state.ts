import type { World } from '../config/world.js';
import { type Band, createBand } from './band.js';
import { type Dice, diceFor } from './chance.js';
import { type Grid, gridOf } from './grid.js';
import type { Pool } from './pool.js';
import { compileRules, type Rules } from './rules.js';

/** Finds the rows of the pool that stand in a cell (compressed sparse rows). */
export interface CellIndex {
  /** Dense: the creatures of cell `c` are rows `offsets[c]` to `offsets[c + 1]`. Sparse: the same for `cells[c]`. */
  offsets: Int32Array;
  /** The occupied cells, ascending, or null in a dense index. */
  cells: Float64Array | null;
  occupied: number;
  /** The bit planes, row by row. Empty in a sparse index. */
  words: Int32Array;
}

/** Cells whose plant was eaten, ascending, each with the tick at which it is back. */
export interface Grazed {
  cell: Float64Array;
  backAt: Int32Array;
}

export interface Plants {
  /** Dense: for each cell, the tick at which its plant is back. Null where sparse. */
  backAt: Int32Array | null;
  /** Sparse: the first `grazedCount` of `grazed` count. Each tick rewrites them into `spare`. */
  grazed: Grazed;
  spare: Grazed;
  grazedCount: number;
  /** By this tick every cell that started bare has grown. */
  sownBy: number;
  /** For each band, how many plants come back in each tick from `calendarStart` on. */
  calendar: Int32Array;
  calendarStart: number;
}

/** The part of the state that is plain data. Another thread that is sent it shares its arrays. */
export interface Store {
  tick: number;
  population: number;
  nextId: number;
  pool: Pool;
  index: CellIndex;
  plants: Plants | null;
  /** How many bands the world is cut into, and what each has counted in this tick. */
  bands: number;
  tallies: Int32Array;
  /** For each band, the share of the creatures that comes before it. */
  cuts: Float64Array;
  /** Each band's sums for the statistics. */
  sums: BigInt64Array;
}

export interface Worlds {
  /** The world at tick 0. */
  origin: World;
  /** The rules in force, which events and branches change. */
  world: World;
}

/**
 * What a phase works on. Each thread has its own, over the same arrays, and keeps its numbers in step by running
 * the same phases.
 */
export interface State extends Store, Worlds {
  grid: Grid;
  rules: Rules;
  dice: Dice;
  band: Band;
}

export function storeOf({ tick, population, nextId, pool, index, plants, bands, tallies, cuts, sums }: Store): Store {
  return { tick, population, nextId, pool, index, plants, bands, tallies, cuts, sums };
}

export function createState(store: Store, { origin, world }: Worlds, bandNumber: number): State {
  const { tick, population, nextId, pool, index, plants, bands, tallies, cuts, sums } = store;
  const grid = gridOf(world);
  const rules = compileRules(world, origin, grid, pool.layout.traits);
  const dice = diceFor(world.seed, tick);
  const band = createBand(bandNumber, tallies, rules.kinds.length, pool.layout);
  return {
    tick,
    population,
    nextId,
    pool,
    index,
    plants,
    bands,
    tallies,
    cuts,
    sums,
    origin,
    world,
    grid,
    rules,
    dice,
    band,
  };
}

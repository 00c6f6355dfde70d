import { allocate, lowerBound } from './arrays.js';
import { yOf } from './grid.js';
import { type Cells, cellType, type Layout } from './pool.js';

// What a band counts in a tick.
/** Cells with a creature in them, for the sparse index. */
export const OCCUPIED = 0;
/** The most steps that anyone took. */
export const FURTHEST = 1;
export const ARRIVALS = 2;
export const SURVIVORS = 3;
/** The young among the survivors. */
export const NEWCOMERS = 4;
export const PLANTS_EATEN = 5;
/** Cells on the sparse list of grazed ones after this tick. */
export const STILL_GRAZED = 6;
export const BARE = 7;
export const SOWN_BY = 8;
const FIRST_FLOW = 9;

// Then, for each species, the events of its rows.
export const BORN = 0;
export const EATEN = 1;
export const STARVED = 2;
export const EXPIRED = 3;
export const EGGS_LOST = 4;
export const ADDED = 5;
export const REMOVED = 6;
export const FLOW_COUNT = 7;

export function flowSlot(species: number, flow: number): number {
  return FIRST_FLOW + species * FLOW_COUNT + flow;
}

/** Rounded up to 128 bytes, so that no two threads write to one cache line. */
export function tallyLength(speciesCount: number): number {
  return Math.ceil(flowSlot(speciesCount, 0) / 32 + 1) * 32;
}

/** The eggs that fall in a band. Once they have landed, the first `hatched` of `order` are those that hatch. */
export interface Eggs {
  parent: Int32Array;
  cell: Cells;
  order: Int32Array;
  /** For each that hatches, the seat that it comes before. */
  seat: Int32Array;
  hatched: number;
}

/** One thread's share of a tick: some rows of the grid, and the creatures on them. */
export interface Band {
  number: number;
  /** Rows of the grid, `bottom` excluded. */
  top: number;
  bottom: number;
  /** The same as cells. */
  firstCell: number;
  endCell: number;
  /** The rows of the pool that stand there before moving. */
  from: number;
  to: number;
  /** The seats of those that stand there after moving. */
  firstSeat: number;
  endSeat: number;
  /** 1 once turns have begun. They do not write the new ages: that is left to the end of the tick, which copies them. */
  aged: number;
  tally: Int32Array;
  eggs: Eggs;
  /** In a sparse world, the plants eaten in this tick. */
  eaten: { cell: Float64Array; backAt: Int32Array };
}

export function createEggs(room: number, layout: Layout): Eggs {
  const list = (): Int32Array => allocate(Int32Array, room);
  return { parent: list(), cell: allocate(cellType(layout), room), order: list(), seat: list(), hatched: 0 };
}

export function createBand(number: number, tallies: Int32Array, speciesCount: number, layout: Layout): Band {
  const length = tallyLength(speciesCount);
  return {
    number,
    top: 0,
    bottom: 0,
    firstCell: 0,
    endCell: 0,
    from: 0,
    to: 0,
    firstSeat: 0,
    endSeat: 0,
    aged: 0,
    tally: tallies.subarray(number * length, (number + 1) * length),
    eggs: createEggs(0, layout),
    eaten: { cell: new Float64Array(0), backAt: new Int32Array(0) },
  };
}

/** What the functions below need of the state. */
interface Banded {
  band: Band;
  bands: number;
  tallies: Int32Array;
  cuts: Float64Array;
  population: number;
  pool: { cell: Cells };
  rules: { kinds: unknown[] };
  grid: { width: number; height: number; wraps: number };
}

/** The sum of one tally over the first `bands` bands. */
export function sumOf(state: Banded, slot: number, bands = state.bands): number {
  let sum = 0;
  for (let band = 0; band < bands; band++) sum += state.tallies[band * state.band.tally.length + slot];
  return sum;
}

/** Where this band's entries start in a list that all bands write, each having tallied its own. */
export function sumBefore(state: Banded, slot: number): number {
  return sumOf(state, slot, state.band.number);
}

/** One kind of event in this band, over all species. */
export function sumFlow({ band, rules }: Banded, flow: number): number {
  let sum = 0;
  for (let species = 0; species < rules.kinds.length; species++) sum += band.tally[flowSlot(species, flow)];
  return sum;
}

export function maxOf(state: Banded, slot: number): number {
  let max = 0;
  for (let band = 0; band < state.bands; band++)
    max = Math.max(max, state.tallies[band * state.band.tally.length + slot]);
  return max;
}

function firstRowAt({ pool, population, grid }: Banded, y: number): number {
  return lowerBound(pool.cell, y * grid.width, 0, population);
}

/** Bands are cut by creatures, not by rows, so that one colony spreads over all threads. */
function topOf({ bands, cuts, pool, population, grid }: Banded, number: number): number {
  if (number === 0) return 0;
  if (number === bands || population === 0) return grid.height;
  return yOf(pool.cell[Math.floor(cuts[number] * population)], grid.width);
}

export function cutEvenly({ bands, cuts }: Banded): void {
  for (let band = 0; band < bands; band++) cuts[band] = band / bands;
}

/** Moves the cuts part of the way to where all bands would have taken equally long: cores differ, and so do regions. */
export function cutByPace({ bands, cuts }: Banded, times: Float64Array): void {
  const shares = Array.from({ length: bands }, (_, band) => (band + 1 < bands ? cuts[band + 1] : 1) - cuts[band]);
  const mean = times.subarray(0, bands).reduce((sum, time) => sum + time) / bands;
  // One hiccup must not starve a band, and none may shrink to nothing.
  const wanted = shares.map((share, band) => {
    const pace = Math.max(0.7, Math.min(1.4, mean / times[band] || 1));
    return Math.max(0.1 / bands, share * Math.sqrt(pace));
  });
  const total = wanted.reduce((sum, share) => sum + share);
  for (let band = 1; band < bands; band++) cuts[band] = cuts[band - 1] + wanted[band - 1] / total;
}

export function takeBand(state: Banded): void {
  const { band } = state;
  band.top = topOf(state, band.number);
  band.bottom = topOf(state, band.number + 1);
  band.firstCell = band.top * state.grid.width;
  band.endCell = band.bottom * state.grid.width;
  band.from = firstRowAt(state, band.top);
  band.to = firstRowAt(state, band.bottom);
}

/** Visits the rows of the pool that began the tick within `reach` of this band, as one range or two. */
export function forRowsNear(state: Banded, reach: number, visit: (from: number, to: number) => void): void {
  const { band, grid } = state;
  if (band.top === band.bottom) return;
  const top = band.top - reach;
  const bottom = band.bottom + reach;
  if (grid.wraps && bottom - top >= grid.height) {
    visit(0, state.population);
    return;
  }
  visit(firstRowAt(state, top), firstRowAt(state, bottom));
  if (grid.wraps && top < 0) visit(firstRowAt(state, top + grid.height), state.population);
  if (grid.wraps && bottom > grid.height) visit(0, firstRowAt(state, bottom - grid.height));
}

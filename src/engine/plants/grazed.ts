import { allocate, lowerBound, misfits, roomFor } from '../arrays.js';
import { PLANTS_EATEN, STILL_GRAZED, sumBefore, sumOf } from '../band.js';
import type { IndexKind } from '../cell-index.js';
import { ENDLESS } from '../grid.js';
import type { Grazed, Plants, State } from '../state.js';
import { CALENDAR_TICKS, sownAt } from './plants.js';

// The list of grazed cells: how a sparse world stores its plants, and how any world saves them.

export function createGrazed(room: number, shared = false): Grazed {
  return { cell: allocate(Float64Array, room, shared), backAt: allocate(Int32Array, room, shared) };
}

/** The plants as they were sown, less the grazed ones. They are not yet counted. */
export function createPlants(state: State, kind: IndexKind, grazed: Grazed, threads: number): Plants {
  const { shared } = state.pool.layout;
  const { width, height } = state.grid;
  const { cover, regrowth } = state.rules.sowing;
  const grazedCount = kind === 'sparse' ? grazed.cell.length : 0;
  const plants: Plants = {
    backAt: kind === 'dense' ? allocate(Int32Array, width * height, shared) : null,
    grazed: createGrazed(grazedCount, shared),
    spare: createGrazed(0, shared),
    grazedCount,
    sownBy: cover === 1 ? 0 : Math.max(...regrowth.map(({ fixed, varying }) => (varying ? ENDLESS : fixed))),
    calendar: allocate(Int32Array, threads * CALENDAR_TICKS, shared),
    calendarStart: state.tick,
  };
  const { backAt } = plants;
  if (backAt === null) {
    plants.grazed.cell.set(grazed.cell);
    plants.grazed.backAt.set(grazed.backAt);
    return plants;
  }
  for (let cell = 0; cell < backAt.length; cell++) backAt[cell] = sownAt(state, cell);
  for (let i = 0; i < grazed.cell.length; i++) backAt[grazed.cell[i]] = grazed.backAt[i];
  return plants;
}

/** A copy of the cells that are bare because they were eaten. */
export function listGrazed(state: State): Grazed {
  const { plants, tick } = state;
  if (plants === null) return createGrazed(0);
  const { backAt, grazed, grazedCount } = plants;
  if (backAt === null) return { cell: grazed.cell.slice(0, grazedCount), backAt: grazed.backAt.slice(0, grazedCount) };
  let bare = 0;
  for (let cell = 0; cell < backAt.length; cell++) bare += Number(backAt[cell] > tick && backAt[cell] < ENDLESS);
  const list = createGrazed(bare);
  let count = 0;
  for (let cell = 0; cell < backAt.length; cell++) {
    if (backAt[cell] <= tick || backAt[cell] === ENDLESS) continue;
    if (tick < plants.sownBy && backAt[cell] === sownAt(state, cell)) continue;
    list.cell[count] = cell;
    list.backAt[count++] = backAt[cell];
  }
  return { cell: list.cell.subarray(0, count), backAt: list.backAt.subarray(0, count) };
}

/** The part of the list that lies in this band. */
export function grazedInBand({ band }: State, plants: Plants): [from: number, to: number] {
  const place = (cell: number): number => lowerBound(plants.grazed.cell, cell, 0, plants.grazedCount);
  return [place(band.firstCell), place(band.endCell)];
}

/** Each creature that arrives in the band may eat one plant. */
export function makeRoomForMeals({ band }: State): void {
  const arrivals = band.endSeat - band.firstSeat;
  if (misfits(band.eaten.cell.length, arrivals)) band.eaten = createGrazed(roomFor(arrivals));
}

export function countStillGrazed(state: State, plants: Plants): void {
  const { tick, band } = state;
  const { backAt } = plants.grazed;
  const [from, to] = grazedInBand(state, plants);
  let count = band.tally[PLANTS_EATEN];
  for (let i = from; i < to; i++) count += (tick - backAt[i]) >>> 31;
  band.tally[STILL_GRAZED] = count;
}

/** Rewrites the band's part of the list: this tick's meals go in, and what has regrown is forgotten. */
export function recordGrazed(state: State, plants: Plants): void {
  const { tick, band } = state;
  const { grazed, spare } = plants;
  const { cell: oldCell, backAt: oldBackAt } = grazed;
  const { cell, backAt } = spare;
  const meals = band.tally[PLANTS_EATEN];
  const range = grazedInBand(state, plants);
  const { cell: eatenCell, backAt: eatenBackAt } = band.eaten;
  const end = sumBefore(state, STILL_GRAZED) + band.tally[STILL_GRAZED];
  let old = range[0];
  let meal = 0;
  for (let place = sumBefore(state, STILL_GRAZED); place < end; ) {
    if (old < range[1] && (meal === meals || oldCell[old] < eatenCell[meal])) {
      cell[place] = oldCell[old];
      backAt[place] = oldBackAt[old];
      place += Number(oldBackAt[old++] > tick);
    } else {
      cell[place] = eatenCell[meal];
      backAt[place++] = eatenBackAt[meal++];
    }
  }
  plants.grazed = spare;
  plants.spare = grazed;
  plants.grazedCount = sumOf(state, STILL_GRAZED);
}

import { LIMITS } from '../../config/world.js';
import { seek } from '../arrays.js';
import { PLANTS_EATEN } from '../band.js';
import { COVER, happens, pickWide, SPROUT } from '../chance.js';
import { ENDLESS, terrainAt } from '../grid.js';
import { regrowthAt } from '../quantity.js';
import type { Plants, State } from '../state.js';

/** The calendar looks this many ticks ahead. What is due later is found when the plants are next counted. */
export const CALENDAR_TICKS = 1024;

/** The tick at which a cell's first plant is there: 0 if it starts grown, endless where nothing grows. */
export function sownAt({ grid, rules }: State, cell: number): number {
  if (!grid.fertile[terrainAt(grid, cell)]) return ENDLESS;
  const { dice, cover, regrowth } = rules.sowing;
  if (cover === 1 || happens(dice, cell, COVER, cover)) return 0;
  return 1 + pickWide(dice, cell, SPROUT, regrowthAt(regrowth, grid, 0, cell));
}

/** Where the last search of the grazed cells ended, for each row above or below the one who looks. */
const hints = new Int32Array(2 * LIMITS.sense + 1);

/** The first place on the list of grazed cells that has `cell` or a later one. */
export function placeOfGrazed({ grazed, grazedCount }: Plants, cell: number, dy: number): number {
  const place = seek(grazed.cell, grazedCount, cell, hints[dy + LIMITS.sense]);
  hints[dy + LIMITS.sense] = place;
  return place;
}

/** A sparse world's plants are grown unless recorded. */
function isUnrecorded(state: State, plants: Plants, cell: number, dy: number): boolean {
  const { grid, tick } = state;
  const { grazed, grazedCount } = plants;
  const place = placeOfGrazed(plants, cell, dy);
  if (place < grazedCount && grazed.cell[place] === cell) return grazed.backAt[place] <= tick;
  return tick < plants.sownBy ? sownAt(state, cell) <= tick : grid.fertile[terrainAt(grid, cell)];
}

/** Whether a cell has a plant. `dy` is how far below the asker the cell lies. */
export function hasPlant(state: State, plants: Plants, cell: number, dy: number): boolean {
  const { backAt } = plants;
  return backAt === null ? isUnrecorded(state, plants, cell, dy) : backAt[cell] <= state.tick;
}

/** Notes in the band's calendar that some plants are due in a tick. */
export function expectPlants(plants: Plants, band: number, tick: number, count: number): void {
  const wait = tick - plants.calendarStart;
  if (wait < CALENDAR_TICKS) plants.calendar[band * CALENDAR_TICKS + wait] += count;
}

/** Eats a cell's plant, if it has one. A band must come to its cells in ascending order. */
export function eatPlant(state: State, plants: Plants, cell: number): boolean {
  const { band, tick } = state;
  const eaten = band.tally[PLANTS_EATEN];
  if (!hasPlant(state, plants, cell, 0)) return false;
  // A sparse world's list shows this tick's meals only once it has settled.
  if (plants.backAt === null && eaten > 0 && band.eaten.cell[eaten - 1] === cell) return false;
  const backAt = tick + regrowthAt(state.rules.regrowth, state.grid, tick, cell);
  band.tally[PLANTS_EATEN]++;
  expectPlants(plants, band.number, backAt, 1);
  if (plants.backAt === null) {
    band.eaten.cell[eaten] = cell;
    band.eaten.backAt[eaten] = backAt;
  } else {
    plants.backAt[cell] = backAt;
  }
  return true;
}

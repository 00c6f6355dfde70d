import { LIMITS } from '../config/world.js';
import { gallop } from './arrays.js';
import { PLANTS_EATEN } from './band.js';
import { COVER, happens, pickWide, SPROUT } from './chance.js';
import { ENDLESS, terrainAt } from './grid.js';
import { regrowthAt } from './quantity.js';
import type { Plants, State } from './state.js';

/** The calendar looks this many ticks ahead. What is due later is found when the plants are next counted. */
export const CALENDAR_TICKS = 1024;

/** The tick at which a cell's first plant is there: 0 if it starts grown, endless where nothing grows. */
export function sownAt({ grid, rules }: State, x: number, y: number): number {
  if (!grid.fertile[terrainAt(grid, x, y)]) return ENDLESS;
  const { dice, cover, regrowth } = rules.sowing;
  const cell = x + y * grid.width;
  if (cover === 1 || happens(dice, cell, COVER, cover)) return 0;
  return 1 + pickWide(dice, cell, SPROUT, regrowthAt(regrowth, grid, 0, x, y));
}

/** Where the last search of the grazed cells ended, for each row above or below the one who looks. */
const hints = new Int32Array(2 * LIMITS.sense + 1);

/** A sparse world's plants are grown unless recorded. */
function isUnrecorded(state: State, plants: Plants, x: number, y: number, dy: number): boolean {
  const { grid, tick } = state;
  const { grazed, grazedCount } = plants;
  const cell = x + y * grid.width;
  const place = gallop(grazed.cell, grazedCount, cell, hints[dy + LIMITS.sense]);
  hints[dy + LIMITS.sense] = place;
  if (place < grazedCount && grazed.cell[place] === cell) return grazed.backAt[place] <= tick;
  return tick < plants.sownBy ? sownAt(state, x, y) <= tick : grid.fertile[terrainAt(grid, x, y)];
}

/** Whether a cell has a plant. `dy` is how far below the asker the cell lies. */
export function hasPlant(state: State, plants: Plants, x: number, y: number, dy: number): boolean {
  const { backAt } = plants;
  return backAt === null ? isUnrecorded(state, plants, x, y, dy) : backAt[x + y * state.grid.width] <= state.tick;
}

/** Notes in the band's calendar that a plant is due in a tick. */
export function expectPlant(plants: Plants, band: number, tick: number): void {
  const wait = tick - plants.calendarStart;
  if (wait < CALENDAR_TICKS) plants.calendar[band * CALENDAR_TICKS + wait]++;
}

/** A sparse world shows this only from the next tick on, so the caller must not eat a cell's plant twice. */
export function eatPlant(state: State, plants: Plants, x: number, y: number): void {
  const { grid, band, tick } = state;
  const backAt = tick + regrowthAt(state.rules.regrowth, grid, tick, x, y);
  const eaten = band.tally[PLANTS_EATEN]++;
  expectPlant(plants, band.number, backAt);
  if (plants.backAt === null) {
    band.eaten.cell[eaten] = x + y * grid.width;
    band.eaten.backAt[eaten] = backAt;
  } else {
    plants.backAt[x + y * grid.width] = backAt;
  }
}

// Kernel.

import { bit, either, type i32, imul, most, real, whole } from '../../dialect/js/numbers.js';
import { COVER, happens, pickWide, SPROUT } from '../chance.js';
import { BARE, SOWN_BY } from '../count/tally.js';
import { SOWN_PLOTS, valuesByKey } from '../formulas/work-out.js';
import { firstFrom, seek } from '../space/cells.js';
import { ENDLESS, terrainAt } from '../space/grid.js';
import { MAX_SENSE } from '../store/batch.js';
import type { State } from '../store/state.js';
import { lineStart, takeBand } from '../threads/band.js';

// A plant stores the tick at which it is back, so regrowing it takes no work. Only the count has to be kept up.

/** The calendar looks this many ticks ahead. What is due later is found when the plants are next counted. */
export const CALENDAR_TICKS = 1024;

/** Notes in the band's calendar that some plants are due in a tick. @inline */
export function expectPlants(state: State, tick: i32, count: i32): void {
  const wait = tick - state.plants.calendarStart;
  if (wait < CALENDAR_TICKS) state.plants.calendar[state.band.number * CALENDAR_TICKS + wait] += count;
}

/** The tick at which a cell's first plant is there: 0 if it starts grown, endless where nothing grows. */
export function sownAt(state: State, x: i32, y: i32): i32 {
  const rules = state.rules;
  const terrain = terrainAt(state.grid, x, y);
  if (state.grid.fertile[terrain] === 0) return ENDLESS;
  if (rules.sownCover[0] === 1) return 0;
  // A world in which cells may start bare has few enough to number in 32 bits.
  const cell = x + imul(y, state.grid.width);
  const isGrown = happens(rules.sownDice, cell, COVER, rules.sownCover[0]);
  let regrowth = rules.sownRegrowth.fixed[terrain];
  if (rules.sownRegrowth.programCount > 0 && !isGrown) {
    listPlot(state, 0, x, y);
    regrowth = valuesByKey(state, rules.sownRegrowth, SOWN_PLOTS, 1)[0];
  }
  return either(bit(isGrown), 0, 1 + whole(pickWide(rules.sownDice, cell, SPROUT, regrowth)));
}

/** Makes a cell the `k`th that a regrowth is worked out for. @inline */
export function listPlot(state: State, k: i32, x: i32, y: i32): void {
  state.batch.plotXs[k] = x;
  state.batch.plotYs[k] = y;
  state.batch.keys[k] = terrainAt(state.grid, x, y);
}

/** Fills a dense world's plants as they were sown. */
export function sow(state: State): void {
  for (let y = 0; y < state.grid.height; y++) sowLine(state, y);
}

function sowLine(state: State, y: i32): void {
  const first = imul(y, state.grid.width);
  for (let x = 0; x < state.grid.width; x++) state.plants.backAt[first + x] = sownAt(state, x, y);
}

/** Whether a cell of the world has a plant. It is `dy` lines below the asker. @inline */
export function hasPlant(state: State, x: i32, y: i32, dy: i32): boolean {
  if (state.isDense) return state.plants.backAt[x + imul(y, state.grid.width)] <= state.tick;
  return isUnrecorded(state, x, y, dy);
}

/** A sparse world's plants are grown unless they are on its list, or were sown late. */
function isUnrecorded(state: State, x: i32, y: i32, dy: i32): boolean {
  const plants = state.plants;
  const cell = lineStart(state, y) + real(x);
  const hints = state.batch.grazedHints;
  const place = seek(plants.grazed.cell, plants.grazedCount, cell, hints[dy + MAX_SENSE]);
  hints[dy + MAX_SENSE] = place;
  if (place < plants.grazedCount && plants.grazed.cell.wide[place] === cell)
    return plants.grazed.backAt[place] <= state.tick;
  if (state.tick < plants.sownBy) return sownAt(state, x, y) <= state.tick;
  return state.grid.fertile[terrainAt(state.grid, x, y)] !== 0;
}

/** Where a band's part of a sparse world's list starts, if its first line is `y`. */
export function firstGrazedOn(state: State, y: i32): i32 {
  return firstFrom(state.plants.grazed.cell, lineStart(state, y), 0, state.plants.grazedCount);
}

/** Phase: counts the band's bare cells and enters them in a new calendar, which must have been cleared. */
export function countBare(state: State): void {
  const plants = state.plants;
  const band = state.band;
  takeBand(state);
  state.desk.tally[BARE] = 0;
  state.desk.tally[SOWN_BY] = 0;
  if (state.isDense || state.tick < plants.sownBy) for (let y = band.top; y < band.bottom; y++) countBareOn(state, y);
  if (state.isDense) return;
  for (let place = firstGrazedOn(state, band.top), end = firstGrazedOn(state, band.bottom); place < end; place++) {
    noteIfBare(state, plants.grazed.backAt[place]);
  }
}

function countBareOn(state: State, y: i32): void {
  const first = imul(y, state.grid.width);
  for (let x = 0; x < state.grid.width; x++) {
    noteIfBare(state, state.isDense ? state.plants.backAt[first + x] : sownAt(state, x, y));
  }
}

/** @inline */
function noteIfBare(state: State, backAt: i32): void {
  const tally = state.desk.tally;
  const isBare = bit(backAt > state.tick) & bit(backAt < ENDLESS);
  const due = either(isBare, backAt, state.tick);
  tally[BARE] += isBare;
  tally[SOWN_BY] = most(tally[SOWN_BY], due);
  expectPlants(state, due, isBare);
}

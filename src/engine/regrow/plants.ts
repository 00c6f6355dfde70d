// Kernel.

import type { Reals } from '../../dialect/js/columns.js';
import { clearReals } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { bit, either, imul, most, real, whole } from '../../dialect/js/numbers.js';
import { COVER, happens, pickWide, SPROUT } from '../chance.js';
import { BARE, SOWN_BY, STILL_GRAZED, sumOf } from '../count/tally.js';
import { noteFailure } from '../formulas/note-failure.js';
import { runWithoutLooks } from '../formulas/of-cells.js';
import { inUnit, TICKS } from '../formulas/quantity.js';
import { ACTORS } from '../formulas/subjects.js';
import { firstFrom, seek } from '../space/cells.js';
import { cellAt, ENDLESS, terrainAt } from '../space/grid.js';
import { MAX_SENSE } from '../store/batch.js';
import { PLANTS_AS_OF, SEEN_AS } from '../store/brief.js';
import type { GrazedList, State } from '../store/state.js';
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
  return sownWith(state, state.rules.sownCover[0], x, y);
}

/** @inline */
export function sownWith(state: State, cover: f64, x: i32, y: i32): i32 {
  const rules = state.rules;
  const terrain = terrainAt(state.grid, x, y);
  if (state.grid.fertile[terrain] === 0) return ENDLESS;
  if (cover === 1) return 0;
  // A world in which cells may start bare has few enough to number in 32 bits.
  const cell = x + imul(y, state.grid.width);
  const isGrown = happens(state.plants.sownDice, cell, COVER, cover);
  let regrowth = rules.sownRegrowth.fixed[terrain];
  if (rules.sownRegrowth.programOf[terrain] >= 0 && !isGrown) regrowth = firstRegrowth(state, terrain, x, y);
  return either(bit(isGrown), 0, 1 + whole(pickWide(state.plants.sownDice, cell, SPROUT, regrowth)));
}

function firstRegrowth(state: State, terrain: i32, x: i32, y: i32): f64 {
  const quantity = state.rules.sownRegrowth;
  const program = quantity.programs[quantity.programOf[terrain]];
  const ticks = state.desk.registers[runWithoutLooks(state, program, state.rules.sownRegisters, x, y, 1)];
  if (ticks - ticks === 0) return inUnit(TICKS, ticks);
  noteFailure(state, quantity, terrain, cellAt(state.grid, x, y), ticks);
  return 1;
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
  return isGrownInSparse(state, state.plants.grazed, state.plants.grazedCount, state.tick, x, y, dy);
}

/** A sparse world's plants are grown as of a tick unless they are on its list, or were sown late. */
function isGrownInSparse(state: State, list: GrazedList, count: i32, tick: i32, x: i32, y: i32, dy: i32): boolean {
  const cell = lineStart(state, y) + real(x);
  const hints = state.batch.grazedHints;
  const place = seek(list.cell, count, cell, hints[dy + MAX_SENSE]);
  hints[dy + MAX_SENSE] = place;
  if (place < count && list.cell.wide[place] === cell) return list.backAt[place] <= tick;
  if (tick < state.plants.sownBy) return sownAt(state, x, y) <= tick;
  return state.grid.fertile[terrainAt(state.grid, x, y)] !== 0;
}

/** Writes 1 or 0 for `count` cells of a line, as the stage in the brief sees their plants. */
export function readPlants(state: State, target: Reals, to: i32, x: i32, y: i32, count: i32): void {
  const plants = state.plants;
  const tick = state.brief[PLANTS_AS_OF];
  if (!state.rules.hasPlants) clearReals(target, to, to + count);
  else if (state.isDense) {
    const first = x + imul(y, state.grid.width);
    for (let i = 0; i < count; i++) target[to + i] = real(bit(plants.backAt[first + i] <= tick));
  } else {
    // In Land, this tick's meals are on the new list.
    const hasMet = state.brief[SEEN_AS] === ACTORS;
    const list = hasMet ? plants.spare : plants.grazed;
    const length = hasMet ? sumOf(state, STILL_GRAZED) : plants.grazedCount;
    for (let i = 0; i < count; i++)
      target[to + i] = real(bit(isGrownInSparse(state, list, length, tick, x + i, y, y & 31)));
  }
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

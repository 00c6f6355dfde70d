// Kernel.

import type { Ints } from '../../../dialect/js/columns.js';
import { copyBytes, fillBytes, fillInts, flagAtMost, listFlagged } from '../../../dialect/js/columns.js';
import { glance, viewOf } from '../../../dialect/js/glance.js';
import { add, all, LANES, mul, read, write } from '../../../dialect/js/lanes.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, chooseBit, imul } from '../../../dialect/js/numbers.js';
import type { Marking, Sought } from '../../rules/rules.js';
import type { State } from '../../store/state.js';
import { lookAdjacent, readAdjacent } from './adjacent.js';

// The quick way to see. It handles a dense world up to three steps, for plants, and for creatures where who eats whom
// follows from species alone. A mark is a bit in a byte for each cell. It is set where there is a plant, or a creature
// of some set of species, so a few reads answer "is one of my hunters near?" however full the cells are. Eight marks
// make a page, and round each page a border repeats the far edges, or is blank at a wall.

export const MARKS_REACH = 3;

/** Where a cell is on the first page. @inline */
function markAt(marking: Marking, x: i32, y: i32): i32 {
  return imul(y + MARKS_REACH, marking.pitch) + x + MARKS_REACH;
}

/** Draws the band's lines. */
export function drawMarks(state: State): void {
  const marking = state.rules.marking;
  for (let page = 0; page < marking.pages; page++) {
    let row = state.band.from;
    for (let y = state.band.top; y < state.band.bottom; y++) {
      const start = imul(page, marking.pageBytes) + markAt(marking, 0, y);
      row = drawLine(state, page, start, y, row);
      drawBorders(state, start, y);
    }
  }
}

/** `row` is the first that stands on this line. Returns the first of the next. */
function drawLine(state: State, page: i32, start: i32, y: i32, row: i32): i32 {
  const marks = state.marks;
  const width = state.grid.width;
  const firstCell = imul(y, width);
  // The plants have the first mark of all.
  if (page === 0 && state.rules.hasPlants) flagAtMost(marks, start, state.plants.backAt, firstCell, width, state.tick);
  else fillBytes(marks, start, start + width, 0);
  const shows = state.rules.marking.shows;
  const ofPage = page * state.rules.speciesCount;
  const cells = state.cell.narrow;
  const species = state.now.species;
  const endCell = firstCell + width;
  const shift = start - firstCell;
  for (const to = state.band.to; row < to && cells[row] < endCell; row++) {
    marks[cells[row] + shift] |= shows[ofPage + species[row]];
  }
  return row;
}

function drawBorders(state: State, start: i32, y: i32): void {
  const marks = state.marks;
  const grid = state.grid;
  const pitch = state.rules.marking.pitch;
  for (let x = 0; x < MARKS_REACH; x++) {
    marks[start - 1 - x] = grid.wraps ? marks[start + grid.width - 1 - x] : 0;
    marks[start + grid.width + x] = grid.wraps ? marks[start + x] : 0;
  }
  if (y >= MARKS_REACH && y < grid.height - MARKS_REACH) return;
  const line = start - MARKS_REACH;
  const border = line + imul(y < MARKS_REACH ? grid.height : -grid.height, pitch);
  if (grid.wraps) copyBytes(marks, border, line, pitch);
  else fillBytes(marks, border, border + pitch, 0);
}

/** Fills `batch.markSpots` with where each of a batch is on the first page. */
export function findMarks(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const pitch = all(state.rules.marking.pitch);
  const origin = all(markAt(state.rules.marking, 0, 0));
  const xs = batch.xs;
  const ys = batch.ys;
  const spots = batch.markSpots;
  for (let i = 0; i < count; i += LANES) write(spots, i, add(add(read(xs, i), origin), mul(read(ys, i), pitch)));
  fillInts(batch.adjacent, 0, count, 0);
  if (state.rules.marking.pages === 1) readAdjacent(state, from, count, state.rules.marking.plants.marks);
}

/** Those of a batch who have a wish look for their species' mark, ring by ring. */
export function lookAtMarks(state: State, from: i32, count: i32, sought: Sought, wish: i32, aim: i32): void {
  const batch = state.batch;
  const marksOf = sought.marks;
  if (state.rules.marking.pages > 1) readAdjacent(state, from, count, marksOf);
  lookAdjacent(state, from, count, sought.scales, wish, aim);
  const farther = listFlagged(batch.list, batch.steps, 0, count, 1);
  if (farther === 0) return;
  chooseTargets(state, glanceAtSecond(state, from, farther, marksOf), 0, aim);
  chooseTargets(state, glanceAtThird(state, from, keepFarSeeing(state, farther, 2), marksOf), 1, aim);
}

// Each ring has a loop of its own, with no branch in it.

function glanceAtSecond(state: State, from: i32, count: i32, marksOf: Ints): i32 {
  return glanceAtRing(state, from, count, marksOf, 2);
}

function glanceAtThird(state: State, from: i32, count: i32, marksOf: Ints): i32 {
  return glanceAtRing(state, from, count, marksOf, 3);
}

/** Lists in `otherList` those who see something at this distance, and in `sightings` what. Returns their number. @inline */
function glanceAtRing(state: State, from: i32, count: i32, marksOf: Ints, reach: i32): i32 {
  const batch = state.batch;
  const list = batch.list;
  const finders = batch.otherList;
  const sightings = batch.sightings;
  const spots = batch.markSpots;
  const species = state.now.species;
  const marks = viewOf(state.marks);
  const ring = state.rules.marking.rings[reach - 2];
  const pitch = state.rules.marking.pitch;
  let found = 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const mark = marksOf[species[from + i]];
    const seen = glance(marks, spots[i] + (mark & ~7), pitch, ring, reach, mark & 7);
    finders[found] = i;
    sightings[found] = seen;
    found += bit(seen !== 0);
  }
  return found;
}

/** Keeps on the list those who have found nothing and see beyond a distance. */
function keepFarSeeing(state: State, count: i32, distance: i32): i32 {
  const list = state.batch.list;
  const reaches = state.batch.reaches;
  let left = 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    list[left] = i;
    left += (distance - reaches[i]) >>> 31;
  }
  return left;
}

/** Whoever has found something wishes for nothing more, and looks no farther. */
function chooseTargets(state: State, count: i32, ring: i32, aim: i32): void {
  const batch = state.batch;
  const finders = batch.otherList;
  const sightings = batch.sightings;
  const lots = batch.lots;
  const plans = batch.plans;
  const flags = batch.flags;
  const reaches = batch.reaches;
  const targets = state.rules.marking.targets;
  for (let k = 0; k < count; k++) {
    const i = finders[k];
    plans[i] = aim | targets[32 * ring + chooseBit(sightings[k], lots[i])];
    flags[i] = 0;
    reaches[i] = 0;
  }
}

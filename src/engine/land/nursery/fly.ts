// Kernel.

import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { bit, either, real, whole } from '../../../dialect/js/numbers.js';
import { again, FLIGHT, happens, pickWide, SURVIVE, THROW, uniform } from '../../chance.js';
import { startTraits } from '../../change/as-founder.js';
import { LAID, sumBefore } from '../../count/tally.js';
import { held } from '../../formulas/quantity.js';
import { NURSLINGS } from '../../formulas/subjects.js';
import { valuesByKey } from '../../formulas/work-out.js';
import type { Kind } from '../../rules/rules.js';
import { BEHIND, BY_TURN, INTO_EMPTY } from '../../rules/rules.js';
import { cellIn, seek, setCell } from '../../space/cells.js';
import { admits, cellAt, xOf, yOf } from '../../space/grid.js';
import { cellsFrom, point } from '../../space/headings.js';
import { BATCH } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import { LOST, NEEDS_EMPTY, VIABLE } from '../../store/state.js';
import { bodyOf, SIZE_TRAIT } from '../../store/traits.js';
import { offsetX, offsetY, throwOffset, throwTargets } from '../landing.js';

const MAX_DISTANCE: f64 = 1000;
/** So many cells are tried at random for an empty one, before all in reach are counted. */
const GUESSES = 16;

/** Phase: the eggs that were laid in the band fly. */
export function flyEggs(state: State): void {
  const nursery = state.nursery;
  for (let entry = sumBefore(state, LAID), end = entry + state.desk.tally[LAID]; entry < end; ) {
    let count = 0;
    for (; entry < end && count < BATCH; entry++) {
      state.batch.list[count] = entry;
      count += bit(nursery.outcome[entry] === LOST);
    }
    flyListed(state, count);
  }
}

/** For the first `count` of `batch.list`. */
function flyListed(state: State, count: i32): void {
  const batch = state.batch;
  const broods = state.rules.broods;
  startStrangers(state, count);
  listEggs(state, count);
  const distances = valuesByKey(state, broods.distance, NURSLINGS, count);
  let fallen = 0;
  for (let k = 0; k < count; k++) {
    const entry = batch.list[k];
    const kind = state.rules.kinds[batch.keys[k]];
    batch.list[fallen] = entry;
    fallen += bit(
      kind.flies ? flyAway(state, entry, held(distances[k], 0, MAX_DISTANCE)) : throwNear(state, entry, kind),
    );
  }
  // They are founders of their species only once they have their cell.
  startStrangers(state, fallen);
  listEggs(state, fallen);
  const chances = valuesByKey(state, broods.hatch, NURSLINGS, fallen);
  for (let k = 0; k < fallen; k++) {
    const entry = batch.list[k];
    const survives = happens(
      state.dice,
      state.nursery.parent[entry],
      again(SURVIVE, state.nursery.ordinal[entry]),
      chances[k],
    );
    state.nursery.outcome[entry] = either(
      bit(survives),
      state.rules.kinds[batch.keys[k]].needsEmpty ? NEEDS_EMPTY : VIABLE,
      LOST,
    );
  }
}

/** An egg's formulas are its parent's. */
function listEggs(state: State, count: i32): void {
  const batch = state.batch;
  for (let k = 0; k < count; k++) {
    batch.rows[k] = batch.list[k];
    batch.keys[k] = state.now.species[state.nursery.parent[batch.list[k]]];
  }
}

/** The young of another species than their parent's draw the traits that it could not give them. */
function startStrangers(state: State, count: i32): void {
  const batch = state.batch;
  let strangers = 0;
  for (let k = 0; k < count; k++) {
    const entry = batch.list[k];
    batch.founders[strangers] = entry;
    batch.formers[strangers] = state.now.species[state.nursery.parent[entry]];
    strangers += bit(batch.formers[strangers] !== state.nursery.columns.species[entry]);
  }
  if (strangers > 0) startTraits(state, NURSLINGS, strangers);
}

/** Moves an egg by so many cells, if it may fall there. @inline */
function fall(state: State, entry: i32, dx: i32, dy: i32): boolean {
  const grid = state.grid;
  const nursery = state.nursery;
  const x = xOf(cellIn(nursery.cell, entry), grid.width) + dx;
  const y = yOf(cellIn(nursery.cell, entry), grid.width) + dy;
  if (admits(grid, x, y, bodyOf(state.rules, nursery.columns, SIZE_TRAIT, entry)) === 0) return false;
  setCell(nursery.cell, entry, cellAt(grid, x, y));
  return true;
}

function flyAway(state: State, entry: i32, distance: f64): boolean {
  const nursery = state.nursery;
  const way = state.batch.ways;
  const parent = nursery.parent[entry];
  const column = state.rules.traits.heading;
  const heading = 360 * uniform(state.dice, parent, again(FLIGHT, nursery.ordinal[entry]));
  point(way, 0, heading);
  const x = (column < 0 ? 0 : state.now.own[column + 1][parent]) + distance * way[0];
  const y = (column < 0 ? 0 : state.now.own[column + 2][parent]) + distance * way[1];
  if (state.rules.kinds[nursery.columns.species[entry]].wander === BY_TURN) {
    nursery.columns.own[column][entry] = heading;
    nursery.columns.own[column + 1][entry] = x - cellsFrom(x);
    nursery.columns.own[column + 2][entry] = y - cellsFrom(y);
  }
  return fall(state, entry, whole(cellsFrom(x)), whole(cellsFrom(y)));
}

function throwNear(state: State, entry: i32, kind: Kind): boolean {
  const nursery = state.nursery;
  const parent = nursery.parent[entry];
  if (kind.into === BEHIND) setCell(nursery.cell, entry, cellIn(state.cell, parent));
  if (kind.into === BEHIND || kind.throwRange === 0) return fall(state, entry, 0, 0);
  const targets = throwTargets(state.grid, kind.throwRange);
  let number = whole(pickWide(state.dice, parent, again(THROW, nursery.ordinal[entry]), real(targets)));
  if (kind.into === INTO_EMPTY) number = pickEmpty(state, entry, kind.throwRange, targets);
  if (number < 0) return false;
  const offset = throwOffset(state.grid, kind.throwRange, number);
  return fall(state, entry, offsetX(offset), offsetY(offset));
}

/** The number of an empty open cell within a throw, each as likely as any other, or -1. */
function pickEmpty(state: State, entry: i32, range: i32, targets: i32): i32 {
  const parent = state.nursery.parent[entry];
  const first = state.nursery.ordinal[entry] * (GUESSES + 1);
  for (let guess = 0; guess < GUESSES && targets > GUESSES; guess++) {
    const number = whole(pickWide(state.dice, parent, again(THROW, first + guess), real(targets)));
    if (isVacant(state, entry, range, number)) return number;
  }
  let vacant = 0;
  for (let number = 0; number < targets; number++) vacant += bit(isVacant(state, entry, range, number));
  if (vacant === 0) return -1;
  let rank = whole(pickWide(state.dice, parent, again(THROW, first + GUESSES), real(vacant)));
  let found = -1;
  while (rank >= 0) rank -= bit(isVacant(state, entry, range, ++found));
  return found;
}

function isVacant(state: State, entry: i32, range: i32, number: i32): boolean {
  const grid = state.grid;
  const offset = throwOffset(grid, range, number);
  const x = xOf(cellIn(state.nursery.cell, entry), grid.width) + offsetX(offset);
  const y = yOf(cellIn(state.nursery.cell, entry), grid.width) + offsetY(offset);
  if (admits(grid, x, y, bodyOf(state.rules, state.nursery.columns, SIZE_TRAIT, entry)) === 0) return false;
  const cell = cellAt(grid, x, y);
  const living = state.fields.totals[state.rules.broods.populationField];
  if (state.isDense) return living[whole(cell)] === 0;
  const place = seek(state.fields.cells, state.population, cell, state.nursery.seat[entry]);
  return place === state.population || state.fields.cells.wide[place] !== cell || living[place] === 0;
}

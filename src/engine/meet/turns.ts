// Kernel.

import type { i32 } from '../../dialect/js/numbers.js';
import { bit, real } from '../../dialect/js/numbers.js';
import { happens, MORTALITY } from '../chance.js';
import { EXPIRED, flowSlot, STARVED } from '../count/tally.js';
import { ACTORS } from '../formulas/subjects.js';
import { valuesFor } from '../formulas/work-out.js';
import type { State } from '../store/state.js';
import { DEAD, NEAR_PREY } from '../store/state.js';
import { breed } from './breed/breed.js';
import { changeEnergy, eatPlant, eatPrey } from './eat/eat.js';
import { deposit, eatLayers } from './eat/layer-meals.js';
import { spotsOf } from './seat.js';

/**
 * The turns of a batch of seats, as the model tells them. Cells do not affect each other, so they go side by side, a
 * round at a time, and each formula is worked out for a whole round. Only one who goes alone needs the turns before its
 * own to be over and those after it to wait. So a round has of each cell one such creature, or all up to the next.
 */
export function takeTurns(state: State, from: i32, to: i32): void {
  const batch = state.batch;
  const spots = spotsOf(state);
  const order = state.order;
  const seats = batch.seats;
  // For each cell that is not done, its next seat.
  const waiting = batch.otherList;
  let cells = 0;
  let count = 0;
  let waits = 0;
  let wasAlone = 0;
  let lastSpot = -1;
  for (let seat = from; seat < to; seat++) {
    const goesOn = bit(spots[seat] === lastSpot);
    const isAlone = goesAlone(state, order[seat]);
    const waited = goesOn & waits;
    waits = waited | (goesOn & (isAlone | wasAlone));
    waiting[cells] = seat;
    cells += waits & (waited ^ 1);
    seats[count] = seat;
    count += waits ^ 1;
    wasAlone = isAlone;
    lastSpot = spots[seat];
  }
  takeRound(state, count);
  while (cells > 0) cells = takeLaterRound(state, cells, to);
}

/** A hunter near prey, or one whose formulas decide what it leaves in the cell. @inline */
function goesAlone(state: State, row: i32): i32 {
  return bit((state.fate[row] & NEAR_PREY) !== 0) | state.rules.kinds[state.now.species[row]].goesAlone;
}

/** Returns the number of cells that still wait. */
function takeLaterRound(state: State, cells: i32, to: i32): i32 {
  const spots = spotsOf(state);
  const order = state.order;
  const seats = state.batch.seats;
  const waiting = state.batch.otherList;
  let count = 0;
  let kept = 0;
  for (let k = 0; k < cells; k++) {
    let seat = waiting[k];
    const spot = spots[seat];
    const isAlone = goesAlone(state, order[seat]) !== 0;
    seats[count++] = seat++;
    while (!isAlone && seat < to && spots[seat] === spot && goesAlone(state, order[seat]) === 0)
      seats[count++] = seat++;
    waiting[kept] = seat;
    kept += bit(seat < to) & bit(spots[seat] === spot);
  }
  takeRound(state, count);
  return kept;
}

/** One turn for each of the first `count` of `batch.seats`. Each step leaves in `batch.rows` those whom the next concerns. */
function takeRound(state: State, count: i32): void {
  count = listLiving(state, count);
  changeEnergy(state, valuesFor(state, state.rules.upkeep, ACTORS, count), -1, count);
  eat(state, listHungry(state, count));
  count = listLiving(state, count);
  deposit(state, count);
  count = dieOfWantOrAge(state, count);
  breed(state, state.rules.isMortal ? dieByChance(state, count) : count);
}

/** Drops from `seats` those who have been eaten. */
function listLiving(state: State, count: i32): i32 {
  const seats = state.batch.seats;
  const rows = state.batch.rows;
  const order = state.order;
  const fate = state.fate;
  let living = 0;
  for (let k = 0; k < count; k++) {
    const row = order[seats[k]];
    seats[living] = seats[k];
    rows[living] = row;
    living += bit((fate[row] & DEAD) === 0);
  }
  return living;
}

/** Leaves their seats in `batch.list`. */
function listHungry(state: State, count: i32): i32 {
  const batch = state.batch;
  const list = batch.list;
  const seats = batch.seats;
  const rows = batch.rows;
  const energies = state.now.energy;
  const fulls = valuesFor(state, state.rules.full, ACTORS, count);
  let hungry = 0;
  for (let k = 0; k < count; k++) {
    list[hungry] = seats[k];
    hungry += bit(real(energies[rows[k]]) < fulls[k]);
  }
  return hungry;
}

/** One meal for each: a creature, or else the plant, or else of a layer. */
function eat(state: State, hungry: i32): void {
  hungry = eatPrey(state, hungry);
  if (state.rules.hasPlants && hungry > 0) hungry = eatPlant(state, hungry);
  eatLayers(state, hungry);
}

/** Returns the number who are left. */
function dieOfWantOrAge(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const dying = state.batch.list;
  const energies = state.now.energy;
  const ages = state.now.age;
  const species = state.now.species;
  const kinds = state.rules.kinds;
  const fate = state.fate;
  let left = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    fate[row] = 0;
    dying[k - left] = row;
    rows[left] = row;
    left += bit(energies[row] >= 0) & bit(ages[row] < kinds[species[row]].lifespan);
  }
  for (let k = 0; k < count - left; k++) die(state, dying[k], energies[dying[k]] < 0 ? STARVED : EXPIRED);
  return left;
}

/** Returns the number who are left. */
function dieByChance(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const chances = valuesFor(state, state.rules.mortality, ACTORS, count);
  let left = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    const dies = chances[k] > 0 ? bit(happens(state.dice, row, MORTALITY, chances[k])) : 0;
    if (dies !== 0) die(state, row, EXPIRED);
    rows[left] = row;
    left += dies ^ 1;
  }
  return left;
}

/** @inline */
function die(state: State, row: i32, flow: i32): void {
  state.fate[row] = DEAD;
  state.desk.tally[flowSlot(state.now.species[row], flow)] += 1;
}

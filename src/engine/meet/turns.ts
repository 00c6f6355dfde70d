// Kernel.

import type { Reals } from '../../dialect/js/columns.js';
import { bit, either, type f64, type i32, imul, real, whole } from '../../dialect/js/numbers.js';
import { BREED, happens, MORTALITY } from '../chance.js';
import { EXPIRED, flowSlot, PLANTS_EATEN, STARVED } from '../count/tally.js';
import { ACTORS, valuesByKey, valuesFor } from '../formulas/work-out.js';
import { backAtBySpot, returnTickOf } from '../regrow/grazing.js';
import { ENDLESS } from '../space/grid.js';
import { DEAD, NEAR_PREY, type State } from '../store/state.js';
import { energyOfMeal, kill, MAX_ENERGY, NO_MEAL, rowOf, sizeOfMeal } from './meal.js';
import { pickMeal } from './pick-meal.js';
import { spotsOf } from './seat.js';

/**
 * The turns of a batch of seats, as the model tells them. Cells do not affect each other, so they go side by side, a
 * round at a time, and each formula is worked out for a whole round. Only a hunter near prey needs the turns before its
 * own to be over and those after it to wait. So a round has of each cell one such hunter, or all up to the next.
 */
export function takeTurns(state: State, from: i32, to: i32): void {
  const batch = state.batch;
  const spots = spotsOf(state);
  const order = state.order;
  const fate = state.fate;
  const seats = batch.seats;
  // For each cell that is not done, its next seat.
  const waiting = batch.otherList;
  let cells = 0;
  let count = 0;
  let waits = 0;
  let wasHunter = 0;
  let lastSpot = -1;
  for (let seat = from; seat < to; seat++) {
    const goesOn = bit(spots[seat] === lastSpot);
    const isHunter = bit((fate[order[seat]] & NEAR_PREY) !== 0);
    const waited = goesOn & waits;
    waits = waited | (goesOn & (isHunter | wasHunter));
    waiting[cells] = seat;
    cells += waits & (waited ^ 1);
    seats[count] = seat;
    count += waits ^ 1;
    wasHunter = isHunter;
    lastSpot = spots[seat];
  }
  takeRound(state, count);
  while (cells > 0) cells = takeLaterRound(state, cells, to);
}

/** Returns the number of cells that still wait. */
function takeLaterRound(state: State, cells: i32, to: i32): i32 {
  const spots = spotsOf(state);
  const order = state.order;
  const fate = state.fate;
  const seats = state.batch.seats;
  const waiting = state.batch.otherList;
  let count = 0;
  let kept = 0;
  for (let k = 0; k < cells; k++) {
    let seat = waiting[k];
    const spot = spots[seat];
    const isAlone = (fate[order[seat]] & NEAR_PREY) !== 0;
    seats[count++] = seat++;
    while (!isAlone && seat < to && spots[seat] === spot && (fate[order[seat]] & NEAR_PREY) === 0)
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
  breed(state, dieByChance(state, dieOfWantOrAge(state, count)));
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

function changeEnergy(state: State, amounts: Reals, sign: f64, count: i32): void {
  const rows = state.batch.rows;
  const energies = state.now.energy;
  for (let k = 0; k < count; k++) {
    const energy = real(energies[rows[k]]) + sign * amounts[k];
    if (energy > real(MAX_ENERGY)) energies[rows[k]] = MAX_ENERGY;
    else energies[rows[k]] = energy < real(-ENDLESS) ? -ENDLESS : whole(energy);
  }
}

/** Leaves their seats in `batch.list`. */
function listHungry(state: State, count: i32): i32 {
  const batch = state.batch;
  const list = batch.list;
  const energies = state.now.energy;
  const fulls = valuesFor(state, state.rules.full, ACTORS, count);
  let hungry = 0;
  for (let k = 0; k < count; k++) {
    list[hungry] = batch.seats[k];
    hungry += bit(real(energies[batch.rows[k]]) < fulls[k]);
  }
  return hungry;
}

/** One meal for each: a creature, or else the plant. */
function eat(state: State, hungry: i32): void {
  const batch = state.batch;
  const list = batch.list;
  const species = state.now.species;
  let hunters = 0;
  let others = 0;
  for (let k = 0; k < hungry; k++) {
    const seat = list[k];
    const row = state.order[seat];
    const meal = (state.fate[row] & NEAR_PREY) === 0 ? NO_MEAL : pickMeal(state, seat);
    if (meal === NO_MEAL) {
      list[others++] = seat;
      continue;
    }
    batch.rows[hunters] = row;
    batch.keys[hunters] = imul(species[row], state.rules.speciesCount) + species[rowOf(meal)];
    batch.preySizes[hunters] = sizeOfMeal(state, meal);
    batch.preyEnergies[hunters++] = energyOfMeal(state, meal);
    kill(state, meal);
  }
  if (hunters > 0) changeEnergy(state, valuesByKey(state, state.rules.meal, ACTORS, hunters), 1, hunters);
  if (state.rules.hasPlants && others > 0) graze(state, others);
}

function graze(state: State, count: i32): void {
  const list = state.batch.list;
  const rows = state.batch.rows;
  const kinds = state.rules.kinds;
  const species = state.now.species;
  const order = state.order;
  const spots = spotsOf(state);
  const backAt = backAtBySpot(state);
  const tick = state.tick;
  const returnTick = returnTickOf(state);
  let grazers = 0;
  for (let k = 0; k < count; k++) {
    const row = order[list[k]];
    const spot = spots[list[k]];
    const eats = kinds[species[row]].grazes & bit(backAt[spot] <= tick);
    backAt[spot] = either(eats, returnTick, backAt[spot]);
    rows[grazers] = row;
    grazers += eats;
  }
  state.desk.tally[PLANTS_EATEN] += grazers;
  changeEnergy(state, valuesFor(state, state.rules.plantMeal, ACTORS, grazers), 1, grazers);
}

/** Returns the number who are left. */
function dieOfWantOrAge(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const now = state.now;
  const kinds = state.rules.kinds;
  let left = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    const starves = bit(now.energy[row] < 0);
    const dies = starves | bit(now.age[row] >= kinds[now.species[row]].lifespan);
    befall(state, row, dies, DEAD, either(starves, STARVED, EXPIRED));
    rows[left] = row;
    left += dies ^ 1;
  }
  return left;
}

/** Returns the number who are left and old enough to breed. */
function dieByChance(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const now = state.now;
  const kinds = state.rules.kinds;
  const chances = valuesFor(state, state.rules.mortality, ACTORS, count);
  let left = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    const dies = chances[k] > 0 ? bit(happens(state.dice, row, MORTALITY, chances[k])) : 0;
    if (dies !== 0) befall(state, row, 1, DEAD, EXPIRED);
    rows[left] = row;
    left += (dies ^ 1) & bit(now.age[row] + 1 >= kinds[now.species[row]].breedAge);
  }
  return left;
}

function breed(state: State, count: i32): void {
  const rows = state.batch.rows;
  const now = state.now;
  const needs = valuesFor(state, state.rules.breedEnergy, ACTORS, count);
  let able = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    rows[able] = row;
    able += bit(real(now.energy[row]) >= needs[k]);
  }
  const chances = valuesFor(state, state.rules.breedChance, ACTORS, able);
  for (let k = 0; k < able; k++) {
    const kind = state.rules.kinds[now.species[rows[k]]];
    befall(state, rows[k], bit(happens(state.dice, rows[k], BREED, chances[k])), kind.birthFate, kind.birthFlow);
  }
}

/** Gives a creature a fate and counts it, if `does` is 1. Otherwise it has none. @inline */
function befall(state: State, row: i32, does: i32, fate: i32, flow: i32): void {
  state.fate[row] = either(does, fate, 0);
  state.desk.tally[flowSlot(state.now.species[row], flow)] += does;
}

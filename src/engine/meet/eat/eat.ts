// Kernel.

import type { Reals } from '../../../dialect/js/columns.js';
import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { bit, either, imul, real, whole } from '../../../dialect/js/numbers.js';
import { CATCH, happens } from '../../chance.js';
import { PLANTS_EATEN } from '../../count/tally.js';
import { ACTORS } from '../../formulas/subjects.js';
import { valuesByKey, valuesFor } from '../../formulas/work-out.js';
import { backAtBySpot, returnTickOf } from '../../regrow/grazing.js';
import { ENDLESS } from '../../space/grid.js';
import type { State } from '../../store/state.js';
import { NEAR_PREY } from '../../store/state.js';
import { spotsOf } from '../seat.js';
import { kill, MAX_ENERGY, NO_MEAL, rowOf } from './meal.js';
import { putBackOnMenu } from './menu.js';
import { pickMeal } from './pick-meal.js';

/** Adds `sign` times the amounts to the energy of the first `count` of `batch.rows`. */
export function changeEnergy(state: State, amounts: Reals, sign: f64, count: i32): void {
  const rows = state.batch.rows;
  const energies = state.now.energy;
  for (let k = 0; k < count; k++) {
    const energy = real(energies[rows[k]]) + sign * amounts[k];
    if (energy > real(MAX_ENERGY)) energies[rows[k]] = MAX_ENERGY;
    else energies[rows[k]] = energy < real(-ENDLESS) ? -ENDLESS : whole(energy);
  }
}

/** Those at the first `count` seats of `batch.list` eat a creature. Leaves there those who find none, and counts them. */
export function eatPrey(state: State, count: i32): i32 {
  const batch = state.batch;
  const list = batch.list;
  const species = state.now.species;
  const order = state.order;
  const fate = state.fate;
  let hunters = 0;
  let others = 0;
  for (let k = 0; k < count; k++) {
    const seat = list[k];
    const row = order[seat];
    const meal = (fate[row] & NEAR_PREY) === 0 ? NO_MEAL : pickMeal(state, seat);
    if (meal === NO_MEAL) {
      list[others++] = seat;
      continue;
    }
    batch.rows[hunters] = row;
    batch.keys[hunters] = imul(species[row], state.rules.speciesCount) + species[rowOf(meal)];
    batch.others[hunters++] = meal;
  }
  if (hunters === 0) return others;
  if (state.rules.meals.mayFail) hunters = tryForPrey(state, hunters);
  for (let k = 0; k < hunters; k++) kill(state, batch.others[k]);
  changeEnergy(state, valuesByKey(state, state.rules.meal, ACTORS, hunters), 1, hunters);
  return others;
}

/** Keeps the hunters whose chance comes off. */
function tryForPrey(state: State, count: i32): i32 {
  const batch = state.batch;
  const chances = valuesByKey(state, state.rules.meals.preyChance, ACTORS, count);
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const catches = happens(state.dice, batch.rows[k], CATCH, chances[k]);
    if (!catches && batch.menuFirst >= 0) putBackOnMenu(state);
    batch.rows[kept] = batch.rows[k];
    batch.keys[kept] = batch.keys[k];
    batch.others[kept] = batch.others[k];
    kept += bit(catches);
  }
  return kept;
}

/** As `eatPrey`, for the plant. */
export function eatPlant(state: State, count: i32): i32 {
  const list = state.batch.list;
  const rows = state.batch.rows;
  const kinds = state.rules.kinds;
  const species = state.now.species;
  const order = state.order;
  const spots = spotsOf(state);
  const backAt = backAtBySpot(state);
  const tick = state.tick;
  const returnTick = returnTickOf(state);
  if (state.rules.meals.mayFail) count = tryForPlant(state, count);
  let grazers = 0;
  let others = 0;
  for (let k = 0; k < count; k++) {
    const seat = list[k];
    const row = order[seat];
    const spot = spots[seat];
    const eats = kinds[species[row]].grazes & bit(backAt[spot] <= tick);
    backAt[spot] = either(eats, returnTick, backAt[spot]);
    rows[grazers] = row;
    grazers += eats;
    list[others] = seat;
    others += eats ^ 1;
  }
  state.desk.tally[PLANTS_EATEN] += grazers;
  changeEnergy(state, valuesFor(state, state.rules.plantMeal, ACTORS, grazers), 1, grazers);
  return others;
}

/** @inline */
function findsPlant(state: State, seat: i32): i32 {
  const grazes = state.rules.kinds[state.now.species[state.order[seat]]].grazes;
  return grazes & bit(backAtBySpot(state)[spotsOf(state)[seat]] <= state.tick);
}

/** Drops from the list those who find a plant and whose chance fails. */
function tryForPlant(state: State, count: i32): i32 {
  const list = state.batch.list;
  const rows = state.batch.rows;
  let finders = 0;
  for (let k = 0; k < count; k++) {
    rows[finders] = state.order[list[k]];
    finders += findsPlant(state, list[k]);
  }
  const chances = valuesFor(state, state.rules.meals.plantChance, ACTORS, finders);
  let kept = 0;
  for (let k = 0, finder = 0; k < count; k++) {
    const finds = findsPlant(state, list[k]);
    list[kept] = list[k];
    kept += bit(finds === 0 || happens(state.dice, rows[finder], CATCH, chances[finder]));
    finder += finds;
  }
  return kept;
}

// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { bit } from '../../../dialect/js/numbers.js';
import { CATCH, happens } from '../../chance.js';
import { held } from '../../formulas/quantity.js';
import { ACTORS } from '../../formulas/subjects.js';
import { valuesByKey, valuesFor } from '../../formulas/work-out.js';
import { layerNext, layerNow } from '../../store/layers.js';
import type { State } from '../../store/state.js';
import { endSeatOf, firstSeatOf } from '../seat.js';
import { changeEnergy } from './eat.js';

// Turns take from a layer and add to it on its other side, so that formulas still see it as it was when Meet began.

/** Copies the occupied cells of each layer that turns can change: to its other side, or back. */
export function copyOccupied(state: State, isBack: boolean): void {
  const meals = state.rules.meals;
  for (let place = 0; place < meals.touchedCount; place++) {
    const now = layerNow(state, meals.touched[place]);
    const next = layerNext(state, meals.touched[place]);
    const source = isBack ? next : now;
    const target = isBack ? now : next;
    for (let seat = firstSeatOf(state), end = endSeatOf(state); seat < end; seat++) {
      const cell = state.toCell.narrow[state.order[seat]];
      target[cell] = source[cell];
    }
  }
}

/** Phase: what the turns have left in the layers becomes what formulas see. */
export function keepLayers(state: State): void {
  copyOccupied(state, true);
}

/** Those at the first `count` seats of `batch.list` eat from their first layer that has anything left. */
export function eatLayers(state: State, count: i32): void {
  const batch = state.batch;
  const takes = state.rules.meals.takes;
  for (let place = 0; place < takes.count; place++) {
    let eaters = 0;
    let others = 0;
    for (let k = 0; k < count; k++) {
      const row = state.order[batch.list[k]];
      const layer = takes.list[place].targets[state.now.species[row]];
      if (layer >= 0 && layerNext(state, layer)[state.toCell.narrow[row]] > 0) batch.rows[eaters++] = row;
      else batch.list[others++] = batch.list[k];
    }
    if (eaters > 0) eatFrom(state, place, eaters);
    count = others;
  }
}

function eatFrom(state: State, place: i32, count: i32): void {
  const batch = state.batch;
  const meals = state.rules.meals;
  const chances = valuesFor(state, meals.layerChances.list[place].quantity, ACTORS, count);
  let eaters = 0;
  for (let k = 0; k < count; k++) {
    batch.rows[eaters] = batch.rows[k];
    eaters += bit(happens(state.dice, batch.rows[k], CATCH, chances[k]));
  }
  const entry = meals.takes.list[place];
  const wishes = valuesFor(state, entry.quantity, ACTORS, eaters);
  for (let k = 0; k < eaters; k++) {
    const layer = layerNext(state, entry.targets[batch.keys[k]]);
    const cell = state.toCell.narrow[batch.rows[k]];
    batch.takens[k] = held(wishes[k], 0, layer[cell]);
    layer[cell] -= batch.takens[k];
  }
  changeEnergy(state, valuesByKey(state, meals.layerEnergies.list[place].quantity, ACTORS, eaters), 1, eaters);
}

/** For the first `count` of `batch.rows`. */
export function deposit(state: State, count: i32): void {
  const batch = state.batch;
  const deposits = state.rules.meals.deposits;
  for (let place = 0; place < deposits.count; place++) {
    const entry = deposits.list[place];
    const amounts = valuesFor(state, entry.quantity, ACTORS, count);
    for (let k = 0; k < count; k++) {
      const layer = entry.targets[batch.keys[k]];
      if (layer >= 0) layerNext(state, layer)[state.toCell.narrow[batch.rows[k]]] += amounts[k];
    }
  }
}

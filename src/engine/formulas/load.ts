// Kernel.

import type { Ints, Reals } from '../../dialect/js/columns.js';
import { fillInts } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, either, imul, real } from '../../dialect/js/numbers.js';
import { divideBy, fillColumn } from '../../dialect/js/reals.js';
import { again } from '../chance.js';
import { traitOfMeal } from '../meet/eat/meal.js';
import { targetX, targetY } from '../move/plan.js';
import { distanceOf } from '../space/grid.js';
import { layerNow } from '../store/layers.js';
import type { State } from '../store/state.js';
import { AGE_TRAIT, bodyRule, FIRST_OWN, wholeColumn } from '../store/traits.js';
import { drawColumn, nameCell } from './of-cells.js';
import type { Input } from './quantity.js';
import {
  DX,
  LAYER,
  MATE_TRAIT,
  NORMAL,
  OWN_TRAIT,
  PREY_TRAIT,
  STEPS,
  TAKEN,
  UNIFORM,
  WORLD_NUMBER,
  X,
  Y,
} from './quantity.js';
import { ACTORS, cellOfSubject, columnsFor, MOVERS, NURSLINGS, PARENTS, PLOTS } from './subjects.js';

// Fills a register with an input other than a look, for the first `count` of `batch.chosen`.

export function loadInput(state: State, input: Input, subjects: i32, to: i32, count: i32): void {
  const batch = state.batch;
  const kind = input.kind;
  if (kind === WORLD_NUMBER) fillColumn(state.desk.registers, to, count, state.numbers[input.which]);
  else if (kind === OWN_TRAIT) loadTrait(state, input.which, subjects, to, count);
  else if (kind === PREY_TRAIT || kind === MATE_TRAIT) loadOthers(state, input.which, to, count);
  else if (kind === UNIFORM || kind === NORMAL) loadDraws(state, input, subjects, to, count);
  else if (kind === TAKEN) gatherReals(state, batch.takens, to, count);
  else if (kind === LAYER) loadLayer(state, layerNow(state, input.which), to, count);
  else if (kind === X || kind === Y) loadPlaces(state, kind === X ? batch.placeXs : batch.placeYs, to, count);
  else loadOffsets(state, kind, to, count);
}

function loadTrait(state: State, trait: i32, subjects: i32, to: i32, count: i32): void {
  const registers = state.desk.registers;
  const chosen = state.batch.chosen;
  const rows = state.batch.rows;
  const columns = columnsFor(state, subjects);
  if (trait >= FIRST_OWN) {
    const own = columns.own[trait - FIRST_OWN];
    for (let i = 0; i < count; i++) registers[to + i] = own[rows[chosen[i]]];
    return;
  }
  if (trait < AGE_TRAIT && !bodyRule(state.rules, trait).varies) {
    const fixed = bodyRule(state.rules, trait).fixed;
    const species = columns.species;
    for (let i = 0; i < count; i++) registers[to + i] = real(fixed[species[rows[chosen[i]]]]);
  } else {
    const column = wholeColumn(columns, trait);
    const extra = bit(trait === AGE_TRAIT && (subjects === ACTORS || subjects === PARENTS));
    for (let i = 0; i < count; i++) registers[to + i] = real(column[rows[chosen[i]]] + extra);
  }
  if (trait !== AGE_TRAIT) divideBy(registers, to, count, 1000);
}

/** `batch.others` has meals, or the rows of mates. */
function loadOthers(state: State, trait: i32, to: i32, count: i32): void {
  const batch = state.batch;
  for (let i = 0; i < count; i++)
    state.desk.registers[to + i] = traitOfMeal(state, batch.others[batch.chosen[i]], trait);
}

function loadDraws(state: State, input: Input, subjects: i32, to: i32, count: i32): void {
  const batch = state.batch;
  const chosen = batch.chosen;
  const rows = batch.rows;
  const drawers = batch.drawers;
  const purposes = batch.purposes;
  const purpose = input.which;
  if (subjects === MOVERS || subjects === ACTORS) {
    for (let i = 0; i < count; i++) drawers[i] = rows[chosen[i]];
    fillInts(purposes, 0, count, purpose);
  } else for (let i = 0; i < count; i++) nameDrawer(state, subjects, i, purpose);
  drawColumn(state, input.kind, to, count);
}

/** @inline */
function nameDrawer(state: State, subjects: i32, i: i32, purpose: i32): void {
  const batch = state.batch;
  const k = batch.chosen[i];
  if (subjects === PLOTS) nameCell(batch, i, cellOfSubject(state, subjects, k), purpose);
  else {
    const row = batch.rows[k];
    batch.drawers[i] = subjects === NURSLINGS ? state.nursery.parent[row] : row;
    batch.purposes[i] = again(purpose, subjects === NURSLINGS ? state.nursery.ordinal[row] : batch.tries[k]);
  }
}

function gatherReals(state: State, column: Reals, to: i32, count: i32): void {
  for (let i = 0; i < count; i++) state.desk.registers[to + i] = column[state.batch.chosen[i]];
}

function loadLayer(state: State, layer: Reals, to: i32, count: i32): void {
  const registers = state.desk.registers;
  const xs = state.batch.placeXs;
  const ys = state.batch.placeYs;
  const width = state.grid.width;
  for (let i = 0; i < count; i++) registers[to + i] = layer[xs[i] + imul(ys[i], width)];
}

function loadPlaces(state: State, places: Ints, to: i32, count: i32): void {
  const registers = state.desk.registers;
  for (let i = 0; i < count; i++) registers[to + i] = real(places[i]);
}

/** A judge's try is the target that its cell stands for. */
function loadOffsets(state: State, kind: i32, to: i32, count: i32): void {
  const batch = state.batch;
  for (let i = 0; i < count; i++) {
    const dx = targetX(batch.tries[batch.chosen[i]]);
    const dy = targetY(batch.tries[batch.chosen[i]]);
    state.desk.registers[to + i] = real(
      kind === STEPS ? distanceOf(state.grid.neighbors, dx, dy) : either(bit(kind === DX), dx, dy),
    );
  }
}

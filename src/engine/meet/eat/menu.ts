// Kernel.

import { countsToOffsets, fillInts } from '../../../dialect/js/columns.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, either, imul, leadingZeros, real } from '../../../dialect/js/numbers.js';
import { MEAL, pickOne } from '../../chance.js';
import { EATS_BY_NAME, MAY_EAT } from '../../rules/rules.js';
import { firstFrom } from '../../space/cells.js';
import { sortIds } from '../../store/sort.js';
import type { State } from '../../store/state.js';
import { DEAD, sizeOf, YOUNG } from '../../store/state.js';
import { NO_MEAL, rowOf, sizeOfMeal } from './meal.js';

// A crowd's meals in their order, with a Fenwick tree that counts the living ones. What a hunter can eat of each
// species is one stretch of them, so picking takes logarithmic time. Young that may yet be born have a place ready.
// A meal's id is twice its seat within the cell, plus one for the young.

/** @inline */
function mealOf(state: State, id: i32): i32 {
  return state.order[state.batch.menuFirst + (id >> 1)] ^ (0 - (id & 1));
}

export function writeMenu(state: State, first: i32, end: i32): void {
  const batch = state.batch;
  const desk = state.desk;
  const ids = desk.crowdIds;
  const keys = desk.crowdKeys.narrow;
  const species = state.now.species;
  batch.menuFirst = first;
  batch.menuSeat = first;
  batch.menuEnd = end;
  let count = 0;
  for (let seat = first; seat < end; seat++) {
    const row = state.order[seat];
    const kind = state.rules.kinds[species[row]];
    ids[count++] = 2 * (seat - first);
    if ((kind.birthFate & YOUNG) !== 0 && state.now.age[row] + 1 >= kind.breedAge)
      ids[count++] = 2 * (seat - first) + 1;
  }
  batch.menuLength = count;
  if (state.rules.size.varies) {
    for (let place = 0; place < count; place++) keys[ids[place]] = sizeOfMeal(state, mealOf(state, ids[place]));
    sortIds(batch, ids, 0, count, desk.crowdKeys, desk.crowdPlaces);
  }
  fillInts(batch.menuStarts, 0, state.rules.speciesCount + 1, 0);
  for (let place = 0; place < count; place++) {
    keys[ids[place]] = species[rowOf(mealOf(state, ids[place]))];
    batch.menuStarts[keys[ids[place]]] += 1;
  }
  sortIds(batch, ids, 0, count, desk.crowdKeys, desk.crowdPlaces);
  countsToOffsets(batch.menuStarts, 0, state.rules.speciesCount + 1, 0);
  // From here on the keys are the sizes, by place.
  const tree = desk.crowdTree;
  fillInts(tree, 0, count + 1, 0);
  for (let place = 0; place < count; place++) {
    keys[place] = sizeOfMeal(state, mealOf(state, ids[place]));
    const meal = mealOf(state, ids[place]);
    const isAlive = meal < 0 ? bit((state.fate[~meal] & YOUNG) !== 0) : bit((state.fate[meal] & DEAD) === 0);
    desk.crowdPlaces[ids[place]] = either(isAlive | bit(meal < 0), place, -1);
    const node = place + 1;
    tree[node] += isAlive;
    if (node + (node & -node) <= count) tree[node + (node & -node)] += tree[node];
  }
}

/** Picks a hunter's meal and takes it off the menu. */
export function pickFromMenu(state: State, seat: i32): i32 {
  const places = state.desk.crowdPlaces;
  catchUp(state, seat);
  const own = places[2 * (seat - state.batch.menuFirst)];
  change(state, own, -1);
  const place = pickPlace(state, state.order[seat]);
  change(state, own, 1);
  if (place < 0) return NO_MEAL;
  change(state, place, -1);
  const id = state.desk.crowdIds[place];
  places[id] = -1;
  state.batch.menuPick = place;
  return mealOf(state, id);
}

/** The last meal that was picked has got away. */
export function putBackOnMenu(state: State): void {
  const place = state.batch.menuPick;
  change(state, place, 1);
  state.desk.crowdPlaces[state.desk.crowdIds[place]] = place;
}

/** Enters the deaths and births of the turns since the last hunter's. */
function catchUp(state: State, to: i32): void {
  const batch = state.batch;
  const places = state.desk.crowdPlaces;
  for (let seat = batch.menuSeat; seat < to; seat++) {
    const flags = state.fate[state.order[seat]];
    const id = 2 * (seat - batch.menuFirst);
    if ((flags & DEAD) !== 0 && places[id] >= 0) change(state, places[id], -1);
    if ((flags & YOUNG) === 0) continue;
    change(state, places[id + 1], 1);
    // Only a `young` for size that reads its parent's energy can differ from what was foreseen.
    if (
      !state.rules.previewsYoung ||
      sizeOfMeal(state, ~state.order[seat]) === state.desk.crowdKeys.narrow[places[id + 1]]
    )
      continue;
    writeMenu(state, batch.menuFirst, batch.menuEnd);
    break;
  }
  batch.menuSeat = to;
}

/** Returns -1 if there is nothing to eat. */
function pickPlace(state: State, hunter: i32): i32 {
  const speciesCount = state.rules.speciesCount;
  let count = 0;
  for (let species = 0; species < speciesCount; species++) count += countEdible(state, hunter, species);
  if (count === 0) return -1;
  let rank = pickOne(state.dice, hunter, MEAL, count);
  for (let species = 0; species < speciesCount; species++) {
    const edible = countEdible(state, hunter, species);
    if (rank < edible) return placeOf(state, countBefore(state, state.batch.menuStarts[species]) + rank);
    rank -= edible;
  }
  return -1;
}

function countEdible(state: State, hunter: i32, species: i32): i32 {
  const rules = state.rules;
  const own = state.now.species[hunter];
  const relation = rules.relations[imul(own, rules.speciesCount) + species];
  const start = state.batch.menuStarts[species];
  let end = state.batch.menuStarts[species + 1];
  if ((relation & MAY_EAT) === 0 || end === start) return 0;
  if ((relation & EATS_BY_NAME) === 0 && rules.size.varies) {
    end = firstFrom(state.desk.crowdKeys, real(sizeOf(state, hunter)) * rules.preyRatios[own], start, end);
  }
  return countBefore(state, end) - countBefore(state, start);
}

function change(state: State, place: i32, by: i32): void {
  const tree = state.desk.crowdTree;
  for (let node = place + 1, last = state.batch.menuLength; node <= last; node += node & -node) tree[node] += by;
}

function countBefore(state: State, place: i32): i32 {
  const tree = state.desk.crowdTree;
  let count = 0;
  for (let node = place; node > 0; node &= node - 1) count += tree[node];
  return count;
}

/** The place of the living meal that has `rank` others before it. */
function placeOf(state: State, rank: i32): i32 {
  const tree = state.desk.crowdTree;
  const last = state.batch.menuLength;
  let place = 0;
  for (let stride = 1 << (31 - leadingZeros(last)); stride > 0; stride >>= 1) {
    if (place + stride > last || tree[place + stride] > rank) continue;
    place += stride;
    rank -= tree[place];
  }
  return place;
}

import { isZero } from './bits.js';
import { SENSE, wholeOf } from './chance.js';
import { amountFor } from './creature.js';
import { canGlance, chooseBit, GLANCE_REACH, glanceAtPlane, glanceAtPlants, nearestBits } from './glance.js';
import { yOf } from './grid.js';
import { NO_TARGET } from './nearest.js';
import { NO_PLANE } from './planes.js';
import { prey, scanCreatures, scanPlants, threats } from './scan.js';
import type { Plants, State } from './state.js';

// Creatures look in batches, one question at a time, each asked of a list of those to whom it applies. That way no
// loop branches on what kind of creature comes next. A creature is known here by its place in the batch.

export const BATCH = 1024;

// A plan is one of these aims, joined with its target.
export const WANDER = 0;
export const FLEE = 1 << 16;
export const CHASE = 2 << 16;
export const GRAZE = 3 << 16;
export const AIM = 3 << 16;

export const plans = new Int32Array(BATCH);
/** After a glance, the nearest cells with what a creature is after. Its plan gets one of them in `chooseTargets`. */
const sightings = new Int32Array(BATCH);
/** How far each sees in this tick. */
const reaches = new Int32Array(BATCH);
/** The nearest prey, where a scan for threats has already come across it. */
const quarries = new Int32Array(BATCH);
const UNKNOWN = -2;

const wary = new Int32Array(BATCH);
const hunters = new Int32Array(BATCH);
const grazers = new Int32Array(BATCH);

/** Fills `plans` for `count` rows: the first that applies of fleeing, chasing, grazing and wandering. */
export function look(state: State, from: number, count: number): void {
  const { planes } = state.rules;
  plans.fill(WANDER, 0, count);
  sightings.fill(0, 0, count);
  quarries.fill(UNKNOWN, 0, count);
  spotCreatures(state, from, wary, listWary(state, from, count), planes.threats, FLEE);
  const hungry = listHungry(state, from, count);
  spotCreatures(state, from, hunters, hungry >> 16, planes.prey, CHASE);
  if (state.plants !== null) spotPlants(state, state.plants, from, hungry & 0xffff);
}

/** Completes the plans of the listed creatures. */
export function chooseTargets({ dice }: State, from: number, list: Int32Array, count: number): void {
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const nearest = sightings[i];
    if (nearest !== 0) plans[i] |= chooseBit(nearest, dice, from + i);
  }
}

function listWary(state: State, from: number, count: number): number {
  const { dice } = state;
  const { kinds } = state.rules;
  const { species, sense } = state.pool.now;
  let listed = 0;
  for (let i = 0; i < count; i++) {
    const row = from + i;
    const kind = kinds[species[row]];
    const reach = wholeOf(sense === null ? kind.sense : sense[row], dice, row, SENSE);
    reaches[i] = reach;
    wary[listed] = i;
    listed += kind.hunted & ~isZero(reach);
  }
  return listed;
}

/** Returns the number of hunters in the upper 16 bits, and that of grazers in the lower. */
function listHungry(state: State, from: number, count: number): number {
  const { kinds } = state.rules;
  const { species, energy } = state.pool.now;
  let hunting = 0;
  let grazing = 0;
  for (let i = 0; i < count; i++) {
    const row = from + i;
    const kind = kinds[species[row]];
    const free = isZero(plans[i]) & ~isZero(reaches[i]);
    const own = energy[row];
    const hungry = free & Number(own < amountFor(state, kind.full, row, own, free));
    hunters[hunting] = i;
    hunting += hungry & kind.hunts;
    grazers[grazing] = i;
    grazing += hungry & kind.grazes;
  }
  return (hunting << 16) | grazing;
}

function spotCreatures(state: State, from: number, list: Int32Array, count: number, planeOf: number[], aim: number): void {
  const { grid } = state;
  const { width, neighbors } = grid;
  const { words } = state.index;
  const { cell: cells, now } = state.pool;
  const { groups, stride } = state.rules.planes;
  const hasPlanes = words.length > 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const row = from + i;
    const cell = cells[row];
    const plane = planeOf[now.species[row]];
    const y = yOf(cell, width);
    const x = (cell - y * width) | 0;
    if (hasPlanes && plane !== NO_PLANE && canGlance(grid, x, y)) {
      const word = (y * groups + (plane >> 2)) * stride + (x >> 2) + 1;
      const reach = reaches[i];
      const nearest = nearestBits(glanceAtPlane(words, word, groups * stride, 8 * (plane & 3) + (x & 3)), neighbors, reach);
      sightings[i] = nearest;
      plans[i] = aim & (isZero(nearest) - 1);
      if ((isZero(nearest) & Number(reach > GLANCE_REACH)) === 0) continue;
    }
    plans[i] = planByScan(state, row, i, x, y, aim);
  }
}

function planByScan(state: State, row: number, i: number, x: number, y: number, aim: number): number {
  if (quarries[i] === UNKNOWN) {
    scanCreatures(state, row, x, y, reaches[i], aim === FLEE ? threats : prey);
    if (threats.count > 0) return FLEE | threats.choose(state.dice, row);
    quarries[i] = prey.choose(state.dice, row);
  }
  return aim === FLEE || quarries[i] === NO_TARGET ? WANDER : CHASE | quarries[i];
}

function spotPlants(state: State, plants: Plants, from: number, count: number): void {
  const { grid, tick } = state;
  const { backAt } = plants;
  const cells = state.pool.cell;
  for (let k = 0; k < count; k++) {
    const i = grazers[k];
    if (plans[i] !== WANDER) continue;
    const row = from + i;
    const cell = cells[row];
    const y = yOf(cell, grid.width);
    const x = (cell - y * grid.width) | 0;
    let closest = 0;
    if (backAt !== null && canGlance(grid, x, y)) {
      const nearest = nearestBits(glanceAtPlants(backAt, cell, grid.width, tick + 1), grid.neighbors, 1);
      sightings[i] = nearest;
      plans[i] = GRAZE & (isZero(nearest) - 1);
      if ((isZero(nearest) & Number(reaches[i] > 1)) === 0) continue;
      closest = 2;
    }
    const plant = scanPlants(state, plants, row, x, y, closest, reaches[i]);
    if (plant !== NO_TARGET) plans[i] = GRAZE | plant;
  }
}

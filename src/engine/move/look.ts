import { isZero } from '../bits.js';
import { ENDLESS } from '../grid.js';
import type { Plants, State } from '../state.js';
import {
  BATCH,
  CHASE,
  FLEE,
  GRAZE,
  grazers,
  hunters,
  listed,
  listSeers,
  margins,
  plans,
  reaches,
  WANDER,
  wary,
  xs,
  ys,
} from './batch.js';
import { gatherCreatures, gathered, gatherPlants } from './gather.js';
import { chooseBit, GLANCE_REACH, glanceAtPlane, glanceAtPlants, nearestBits } from './glance.js';
import { NO_TARGET } from './nearest.js';
import { NO_PLANE } from './planes.js';
import { prey, scanCreatures, scanPlants, threats } from './scan.js';

/** After a glance, the nearest cells with what a creature is after. Its plan gets one of them in `chooseTargets`. */
const sightings = new Int32Array(BATCH);
/** What a look for threats has shown of prey as well: as a glance, or after a scan as the target. */
const preyGlances = new Int32Array(BATCH);
const quarries = new Int32Array(BATCH);
const UNKNOWN = -2;

/** Fills a batch's `plans` with the first that applies of fleeing, chasing, grazing and wandering. */
export function look(state: State, from: number, count: number): void {
  const { planes } = state.rules;
  plans.fill(WANDER, 0, count);
  sightings.fill(0, 0, count);
  preyGlances.fill(UNKNOWN, 0, count);
  quarries.fill(UNKNOWN, 0, count);
  listSeers(state, from, count);
  spotCreatures(state, from, wary, listed.wary, planes.threats, FLEE);
  spotCreatures(state, from, hunters, keepUndecided(hunters, listed.hunters), planes.prey, CHASE);
  if (state.plants !== null) spotPlants(state, state.plants, from, keepUndecided(grazers, listed.grazers));
}

/** Drops from a list those who have a plan, and returns its new length. */
function keepUndecided(list: Int32Array, count: number): number {
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    list[kept] = i;
    kept += isZero(plans[i]);
  }
  return kept;
}

function spotCreatures(
  state: State,
  from: number,
  list: Int32Array,
  count: number,
  planeOf: number[],
  aim: number,
): void {
  const { words } = state.index;
  const { species } = state.pool.now;
  const { neighbors } = state.grid;
  const { groups, stride } = state.rules.planes;
  const pitch = words.length > 0 ? groups * stride : 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const plane = planeOf[species[(from + i) | 0]];
    const reach = reaches[i];
    let glance = UNKNOWN;
    if (margins[i] >= GLANCE_REACH) {
      if (plane === NO_PLANE || pitch === 0) {
        glance = gatherGlance(state, from + i, i, aim);
      } else {
        const word = (Math.imul(ys[i], pitch) + Math.imul(plane >> 2, stride) + (xs[i] >> 2) + 1) | 0;
        glance = glanceAtPlane(words, word, pitch, 8 * (plane & 3) + (xs[i] & 3));
      }
    }
    if (glance !== UNKNOWN) {
      const nearest = nearestBits(glance, neighbors, reach);
      sightings[i] = nearest;
      plans[i] = aim & (isZero(nearest) - 1);
      if ((isZero(nearest) & Number(reach > GLANCE_REACH)) === 0) continue;
    }
    plans[i] = planByScan(state, from + i, i, aim);
  }
}

function gatherGlance(state: State, row: number, i: number, aim: number): number {
  if (preyGlances[i] !== UNKNOWN) return preyGlances[i];
  if (reaches[i] > GLANCE_REACH || !gatherCreatures(state, row, reaches[i])) return UNKNOWN;
  preyGlances[i] = gathered.prey;
  return aim === FLEE ? gathered.threats : gathered.prey;
}

function planByScan(state: State, row: number, i: number, aim: number): number {
  if (quarries[i] === UNKNOWN) {
    scanCreatures(state, row, xs[i], ys[i], reaches[i], aim === FLEE ? threats : prey);
    if (threats.count > 0) return FLEE | threats.choose(state.dice, row);
    quarries[i] = prey.choose(state.dice, row);
  }
  return aim === FLEE || quarries[i] === NO_TARGET ? WANDER : CHASE | quarries[i];
}

function spotPlants(state: State, plants: Plants, from: number, count: number): void {
  const { width, neighbors } = state.grid;
  const { backAt } = plants;
  const { tick } = state;
  const leastMargin = backAt !== null || (tick >= plants.sownBy && !state.grid.fertile.includes(false)) ? 1 : ENDLESS;
  for (let k = 0; k < count; k++) {
    const i = grazers[k];
    let closest = 0;
    if (margins[i] >= leastMargin) {
      const cell = xs[i] + ys[i] * width;
      const glance =
        backAt === null ? gatherPlants(plants, cell, width, tick) : glanceAtPlants(backAt, cell, width, tick + 1);
      const nearest = nearestBits(glance, neighbors, 1);
      sightings[i] = nearest;
      plans[i] = GRAZE & (isZero(nearest) - 1);
      if ((isZero(nearest) & Number(reaches[i] > 1)) === 0) continue;
      closest = 2;
    }
    const plant = scanPlants(state, plants, from + i, xs[i], ys[i], closest, reaches[i]);
    if (plant !== NO_TARGET) plans[i] = GRAZE | plant;
  }
}

/** Completes the plans of the listed creatures. */
export function chooseTargets({ dice }: State, from: number, list: Int32Array, count: number): void {
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const nearest = sightings[i];
    if (nearest !== 0) plans[i] |= chooseBit(nearest, dice, (from + i) | 0);
  }
}

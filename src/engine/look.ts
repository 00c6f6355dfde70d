import { amountFor } from './creature.js';
import { canGlance, chooseBit, GLANCE_REACH, glanceAtPlane, glanceAtPlants, nearestBits } from './glance.js';
import { NO_TARGET } from './nearest.js';
import { NO_PLANE } from './planes.js';
import { prey, scanCreatures, scanPlants, threats } from './scan.js';
import type { Kind } from './species.js';
import type { Plants, State } from './state.js';

// What a creature is about: one of these, joined with the target that it has in view.
export const WANDER = 0;
export const FLEE = 1 << 16;
export const CHASE = 2 << 16;
export const GRAZE = 3 << 16;
export const AIM = 3 << 16;

/** A glance could not tell. */
const UNSURE = -2;

function glanceFor(state: State, plane: number, row: number, sense: number): number {
  const { grid, index, pool } = state;
  if (plane === NO_PLANE || index.cells !== null || !canGlance(grid, pool.x[row], pool.y[row])) return UNSURE;
  const { count, stride } = state.rules.planes;
  const glance = glanceAtPlane(index.bits, (pool.y[row] * count + plane) * stride, count * stride, pool.x[row]);
  const nearest = nearestBits(glance, grid.neighbors, sense);
  return nearest === 0 && sense > GLANCE_REACH ? UNSURE : chooseBit(nearest, state.dice, row);
}

function nearestPlant(state: State, plants: Plants, row: number, sense: number): number {
  const { grid } = state;
  const x = state.pool.x[row];
  const y = state.pool.y[row];
  if (plants.backAt === null || !canGlance(grid, x, y)) return scanPlants(state, plants, row, 0, sense);
  const glance = glanceAtPlants(plants.backAt, x + y * grid.width, grid.width, state.tick);
  const nearest = nearestBits(glance, grid.neighbors, 1);
  return nearest === 0 && sense > 1 ? scanPlants(state, plants, row, 2, sense) : chooseBit(nearest, state.dice, row);
}

/** The first that applies of fleeing, chasing, grazing and wandering. */
export function look(state: State, kind: Kind, row: number, sense: number): number {
  const { planes } = state.rules;
  const species = state.pool.now.species[row];
  let scanned = false;

  if (kind.threats.length > 0) {
    let threat = glanceFor(state, planes.threats[species], row, sense);
    if (threat === UNSURE) {
      scanCreatures(state, row, sense, threats);
      scanned = true;
      threat = threats.choose(state.dice, row);
    }
    if (threat !== NO_TARGET) return FLEE | threat;
  }

  const energy = state.pool.now.energy[row];
  if (energy >= amountFor(state, kind.full, row, energy)) return WANDER;

  if (kind.prey.length > 0) {
    let quarry = scanned ? UNSURE : glanceFor(state, planes.prey[species], row, sense);
    if (quarry === UNSURE) {
      if (!scanned) scanCreatures(state, row, sense, prey);
      quarry = prey.choose(state.dice, row);
    }
    if (quarry !== NO_TARGET) return CHASE | quarry;
  }

  const plant = kind.plantMeal === null ? NO_TARGET : nearestPlant(state, state.plants as Plants, row, sense);
  return plant === NO_TARGET ? WANDER : GRAZE | plant;
}

import { FURTHEST } from './band.js';
import { isZero } from './bits.js';
import { firstRowFrom } from './cell-index.js';
import { happens, POUNCE, pick, SPEED, STEP, wholeOf } from './chance.js';
import { chanceFor, sizeOf } from './creature.js';
import { bestAmongOpen, bestInTheOpen, chooseDirection, STEP_X, STEP_Y } from './directions.js';
import { type Grid, isOpen, wrap, yOf } from './grid.js';
import { AIM, BATCH, CHASE, FLEE, look, plans } from './look.js';
import { targetX, targetY } from './nearest.js';
import { HELD } from './pool.js';
import { forgetCrowds } from './scan.js';
import type { State } from './state.js';

// Lists of places in a batch.
const EVERYONE = Int32Array.from({ length: BATCH }, (_, i) => i);
const wanderers = new Int32Array(BATCH);
const walkers = new Int32Array(BATCH);
const pouncers = new Int32Array(BATCH);

/** Phase: every creature chooses where to go, from the same unchanged world. */
export function choose(state: State): void {
  const { band } = state;
  forgetCrowds();
  for (let from = band.from; from < band.to; from += BATCH) {
    const count = Math.min(BATCH, band.to - from);
    if (!state.rules.sight) {
      wander(state, from, EVERYONE, count);
      continue;
    }
    look(state, from, count);
    const wandering = splitByPlan(count);
    wander(state, from, wanderers, wandering);
    pounce(state, from, walk(state, from, count - wandering));
  }
}

/** Returns the number of wanderers. */
function splitByPlan(count: number): number {
  let wandering = 0;
  for (let i = 0; i < count; i++) {
    wanderers[wandering] = i;
    walkers[i - wandering] = i;
    wandering += isZero(plans[i]);
  }
  return wandering;
}

/** Whether every neighbor of a cell is sure to be open. */
function isInTheOpen(grid: Grid, x: number, y: number): boolean {
  return !grid.obstructed && (grid.wraps || (x > 0 && y > 0 && x < grid.width - 1 && y < grid.height - 1));
}

function wander(state: State, from: number, list: Int32Array, count: number): void {
  const { grid, dice } = state;
  const { width, height, neighbors } = grid;
  const { cell: cells, toCell, now } = state.pool;
  const { species, speed } = now;
  const { kinds } = state.rules;
  let furthest = state.band.tally[FURTHEST];
  for (let k = 0; k < count; k++) {
    const row = from + list[k];
    const steps = wholeOf(speed === null ? kinds[species[row]].speed : speed[row], dice, row, SPEED);
    let y = yOf(cells[row], width);
    let x = (cells[row] - y * width) | 0;
    for (let step = 0; step < steps; step++) {
      const direction = pick(dice, row, STEP + step, neighbors);
      const nextX = x + STEP_X[direction];
      const nextY = y + STEP_Y[direction];
      if (!isInTheOpen(grid, x, y) && !isOpen(grid, nextX, nextY, sizeOf(state, row))) continue;
      x = wrap(nextX, width);
      y = wrap(nextY, height);
    }
    toCell[row] = x + y * width;
    furthest = Math.max(furthest, steps);
  }
  state.band.tally[FURTHEST] = furthest;
}

/** Each flees from its target, or goes to it. Returns the number of hunters who got there. */
function walk(state: State, from: number, count: number): number {
  const { grid, dice } = state;
  const { width, height, neighbors } = grid;
  const { cell: cells, toCell, now } = state.pool;
  const { species, speed } = now;
  const { kinds } = state.rules;
  let furthest = state.band.tally[FURTHEST];
  let pouncing = 0;
  for (let k = 0; k < count; k++) {
    const row = from + walkers[k];
    const plan = plans[walkers[k]];
    const steps = wholeOf(speed === null ? kinds[species[row]].speed : speed[row], dice, row, SPEED);
    const fleeing = isZero((plan & AIM) ^ FLEE);
    let y = yOf(cells[row], width);
    let x = (cells[row] - y * width) | 0;
    let dx = targetX(plan);
    let dy = targetY(plan);
    for (let step = 0; step < steps; step++) {
      const best = isInTheOpen(grid, x, y)
        ? bestInTheOpen(neighbors, dx, dy, fleeing)
        : bestAmongOpen(grid, x, y, sizeOf(state, row), dx, dy, fleeing);
      const direction = chooseDirection(best, dice, row, step);
      x = wrap(x + STEP_X[direction], width);
      y = wrap(y + STEP_Y[direction], height);
      dx -= STEP_X[direction];
      dy -= STEP_Y[direction];
    }
    toCell[row] = x + y * width;
    furthest = Math.max(furthest, steps);
    pouncers[pouncing] = walkers[k];
    pouncing += Number((((plan & AIM) ^ CHASE) | dx | dy) === 0);
  }
  state.band.tally[FURTHEST] = furthest;
  return pouncing;
}

function pounce(state: State, from: number, count: number): void {
  const { toCell, fate, now } = state.pool;
  for (let k = 0; k < count; k++) {
    const row = from + pouncers[k];
    const chance = chanceFor(state, state.rules.kinds[now.species[row]].pounce, row, now.energy[row], 1);
    // Another band may write here too, but only the same value.
    if (happens(state.dice, row, POUNCE, chance)) fate[firstRowFrom(state.index, toCell[row], targetY(plans[pouncers[k]]))] = HELD;
  }
}

/** Phase: nobody leaves a cell where a pounce holds. */
export function hold({ pool: { cell, toCell, fate }, band: { from, to } }: State): void {
  for (let first = from; first < to; first++) {
    if (fate[first] === 0) continue;
    fate[first] = 0;
    for (let row = first; row < to && cell[row] === cell[first]; row++) toCell[row] = cell[row];
  }
}

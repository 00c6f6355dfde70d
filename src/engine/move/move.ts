import { FURTHEST } from '../band.js';
import { type Bit, isZero } from '../bits.js';
import { firstRowFrom } from '../cell-index.js';
import { draw, happens, POUNCE, STEP } from '../chance.js';
import { cellAt, isOpen } from '../grid.js';
import { chanceFor, sizeOf } from '../individual.js';
import { HELD } from '../pool.js';
import type { State } from '../state.js';
import { AIM, BATCH, CHASE, drawStrides, FLEE, locate, margins, plans, strides, WANDER, xs, ys } from './batch.js';
import { bestAmongOpen, bestInTheOpen, chooseDirection, STEP_X, STEP_Y } from './directions.js';
import { chooseTargets, look } from './look.js';
import { targetX, targetY } from './nearest.js';
import { forgetCrowds } from './scan.js';

// Lists of places in a batch.
const wanderers = new Int32Array(BATCH);
const walkers = new Int32Array(BATCH);
const pouncers = new Int32Array(BATCH);

/** What a step in each direction adds to the number of a cell, away from the edges. */
const shifts = new Int32Array(32);

/** Phase: every creature chooses where to go, from the same unchanged world. */
export function choose(state: State): void {
  const { band, grid, rules } = state;
  forgetCrowds();
  for (let direction = 0; direction < 8; direction++)
    shifts[direction] = STEP_X[direction] + STEP_Y[direction] * grid.width;
  if (!rules.sight && rules.commonSteps === 1 && !grid.obstructed) {
    wanderAll(state);
    return;
  }
  if (!rules.sight) for (let i = Math.min(BATCH, band.to - band.from) - 1; i >= 0; i--) wanderers[i] = i;

  for (let from = band.from; from < band.to; from += BATCH) {
    const count = Math.min(BATCH, band.to - from);
    locate(state, from, count);
    band.tally[FURTHEST] = Math.max(band.tally[FURTHEST], drawStrides(state, from, count));
    if (rules.sight) look(state, from, count);
    // Closed terrain may be anywhere.
    if (grid.obstructed) margins.fill(0, 0, count);
    const wandering = rules.sight ? splitByPlan(count) : count;
    wander(state, from, wandering);
    chooseTargets(state, from, walkers, count - wandering);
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

/** With 4 or 8 directions to pick from, the top bits of a draw are the pick. */
function unusedBitsOf({ grid }: State): number {
  return grid.neighbors === 8 ? 29 : 30;
}

/** Where all are blind and take one step on open ground, nothing needs to be known of anyone but their cell. */
function wanderAll(state: State): void {
  const { dice, band, grid } = state;
  const { cell: cells, toCell } = state.pool;
  const unusedBits = unusedBitsOf(state);
  band.tally[FURTHEST] = 1;
  strides[0] = 1;
  // Up to this cell, the present row of the grid is clear of the edges.
  let lastClear = -1;
  for (let row = band.from, { to } = band; row < to; row++) {
    const cell = cells[row];
    if (cell <= lastClear) {
      toCell[row] = cell + shifts[(draw(dice, row, STEP) >>> unusedBits) & 7];
      continue;
    }
    locate(state, row, 1);
    takeSteps(state, row, 0, WANDER);
    if (margins[0] > 0) lastClear = cell - xs[0] + grid.width - 2;
  }
}

function wander(state: State, from: number, count: number): void {
  const { dice } = state;
  const { cell, toCell } = state.pool;
  const unusedBits = unusedBitsOf(state);
  for (let k = 0; k < count; k++) {
    const i = wanderers[k];
    const row = (from + i) | 0;
    // One step in the open is so common that it has a loop without a loop in it.
    if (strides[i] !== 1 || margins[i] === 0) takeSteps(state, row, i, WANDER);
    else toCell[row] = cell[row] + shifts[(draw(dice, row, STEP) >>> unusedBits) & 7];
  }
}

/** Each of the walkers flees from its target, or goes to it. Returns the number of hunters who got there. */
function walk(state: State, from: number, count: number): number {
  const { dice } = state;
  const { neighbors } = state.grid;
  const { cell, toCell } = state.pool;
  let pouncing = 0;
  for (let k = 0; k < count; k++) {
    const i = walkers[k];
    const row = (from + i) | 0;
    const plan = plans[i];
    let arrives: Bit;
    if (strides[i] !== 1 || margins[i] === 0) {
      arrives = takeSteps(state, row, i, plan);
    } else {
      const best = bestInTheOpen(neighbors, targetX(plan), targetY(plan), isZero((plan & AIM) ^ FLEE));
      const direction = chooseDirection(best, dice, row, 0);
      toCell[row] = cell[row] + shifts[direction];
      arrives = Number(((targetX(plan) ^ STEP_X[direction]) | (targetY(plan) ^ STEP_Y[direction])) === 0);
    }
    pouncers[pouncing] = i;
    pouncing += arrives & isZero((plan & AIM) ^ CHASE);
  }
  return pouncing;
}

/** Any plan, for any number of steps, anywhere. Returns whether it ends on its target. */
function takeSteps(state: State, row: number, i: number, plan: number): Bit {
  const { grid, dice } = state;
  const steps = strides[i];
  const isClear = steps <= margins[i];
  const size = isClear ? 0 : sizeOf(state, row);
  const fleeing = Number((plan & AIM) === FLEE);
  let x = xs[i];
  let y = ys[i];
  const goalX = x + targetX(plan);
  const goalY = y + targetY(plan);
  for (let step = 0; step < steps; step++) {
    let choices = (1 << grid.neighbors) - 1;
    if (plan !== WANDER && isClear) choices = bestInTheOpen(grid.neighbors, goalX - x, goalY - y, fleeing);
    else if (plan !== WANDER) choices = bestAmongOpen(grid, x, y, size, goalX - x, goalY - y, fleeing);
    const direction = chooseDirection(choices, dice, row, step);
    if (!isClear && !isOpen(grid, x + STEP_X[direction], y + STEP_Y[direction], size)) continue;
    x += STEP_X[direction];
    y += STEP_Y[direction];
  }
  state.pool.toCell[row] = cellAt(grid, x, y);
  return Number(x === goalX && y === goalY);
}

function pounce(state: State, from: number, count: number): void {
  const { toCell, fate, now } = state.pool;
  let holding = 0;
  for (let k = 0; k < count; k++) {
    const row = from + pouncers[k];
    const chance = chanceFor(state, state.rules.kinds[now.species[row]].pounce, row, now.energy[row]);
    pouncers[holding] = pouncers[k];
    holding += Number(happens(state.dice, row, POUNCE, chance));
  }
  for (let k = 0; k < holding; k++) {
    // Another band may write here too, but only the same value.
    fate[firstRowFrom(state.index, toCell[from + pouncers[k]], targetY(plans[pouncers[k]]))] = HELD;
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

import { type Bit, isZero } from './bits.js';
import { pick, SPEED, STEP, wholeOf } from './chance.js';
import { sizeOf } from './creature.js';
import { bestAmongOpen, bestInTheOpen, chooseDirection, STEP_X, STEP_Y } from './directions.js';
import { cellAt, isInTheOpen, isOpen, xOf, yOf } from './grid.js';
import { AIM, BATCH, CHASE, FLEE, plans, WANDER } from './look.js';
import { targetX, targetY } from './nearest.js';
import type { State } from './state.js';

// Takes the steps of listed creatures of a batch. In the open, a step only adds to the number of the cell.

/** The hunters whose steps got them to their prey. */
export const pouncers = new Int32Array(BATCH);

function stepsOf({ pool: { now }, rules, dice, band }: State, row: number): number {
  const steps = wholeOf(now.speed === null ? rules.kinds[now.species[row]].speed : now.speed[row], dice, row, SPEED);
  if (steps > band.furthest) band.furthest = steps;
  return steps;
}

export function wander(state: State, from: number, list: Int32Array, count: number): void {
  const { grid, dice } = state;
  const { width, neighbors } = grid;
  const { cell: cells, toCell } = state.pool;
  const { commonSteps } = state.rules;
  for (let k = 0; k < count; k++) {
    const row = from + list[k];
    const steps = commonSteps >= 0 ? commonSteps : stepsOf(state, row);
    let cell = cells[row];
    if (!isInTheOpen(grid, cell, steps)) {
      stepWithCare(state, row, steps, WANDER);
      continue;
    }
    for (let step = 0; step < steps; step++) {
      const direction = pick(dice, row, STEP + step, neighbors);
      cell += STEP_X[direction] + STEP_Y[direction] * width;
    }
    toCell[row] = cell;
  }
}

/** Each flees from its target, or goes to it. Returns the number of `pouncers`. */
export function walk(state: State, from: number, list: Int32Array, count: number): number {
  const { grid, dice } = state;
  const { width, neighbors } = grid;
  const { cell: cells, toCell } = state.pool;
  let pouncing = 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const row = from + i;
    const plan = plans[i];
    const steps = stepsOf(state, row);
    let cell = cells[row];
    pouncers[pouncing] = i;
    if (!isInTheOpen(grid, cell, steps)) {
      pouncing += stepWithCare(state, row, steps, plan) & Number((plan & AIM) === CHASE);
      continue;
    }
    let dx = targetX(plan);
    let dy = targetY(plan);
    for (let step = 0; step < steps; step++) {
      const direction = chooseDirection(bestInTheOpen(neighbors, dx, dy, isZero((plan & AIM) ^ FLEE)), dice, row, step);
      const stepX = STEP_X[direction];
      const stepY = STEP_Y[direction];
      cell += stepX + stepY * width;
      dx -= stepX;
      dy -= stepY;
    }
    toCell[row] = cell;
    pouncing += Number((((plan & AIM) ^ CHASE) | dx | dy) === 0);
  }
  return pouncing;
}

/** Any plan, where edges or terrain may be in the way. Returns whether it ends on its target. */
function stepWithCare(state: State, row: number, steps: number, plan: number): Bit {
  const { grid, dice, pool } = state;
  const size = sizeOf(state, row);
  let x = xOf(pool.cell[row], grid.width);
  let y = yOf(pool.cell[row], grid.width);
  const goalX = x + targetX(plan);
  const goalY = y + targetY(plan);
  const fleeing = Number((plan & AIM) === FLEE);
  for (let step = 0; step < steps; step++) {
    const direction =
      plan === WANDER
        ? pick(dice, row, STEP + step, grid.neighbors)
        : chooseDirection(bestAmongOpen(grid, x, y, size, goalX - x, goalY - y, fleeing), dice, row, step);
    if (!isOpen(grid, x + STEP_X[direction], y + STEP_Y[direction], size)) continue;
    x += STEP_X[direction];
    y += STEP_Y[direction];
  }
  pool.toCell[row] = cellAt(grid, x, y);
  return Number(x === goalX && y === goalY);
}

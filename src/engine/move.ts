import { FURTHEST } from './band.js';
import { firstRowFrom } from './cell-index.js';
import { type Dice, happens, POUNCE, pick, SENSE, SPEED, STEP } from './chance.js';
import { chanceFor, sizeOf } from './creature.js';
import { bestAmongOpen, bestInTheOpen, SET_MEMBERS, SET_SIZES, STEP_X, STEP_Y } from './directions.js';
import { type Grid, isOpen, wrap } from './grid.js';
import { AIM, CHASE, FLEE, look, WANDER } from './look.js';
import { targetX, targetY } from './nearest.js';
import { HELD } from './pool.js';
import { forgetCrowds } from './scan.js';
import type { Kind } from './species.js';
import type { State } from './state.js';

/** 1.2 is 1, or 2 with chance 0.2. */
function wholeOf(thousandths: number, dice: Dice, row: number, purpose: number): number {
  const whole = (thousandths / 1000) | 0;
  const fraction = thousandths - whole * 1000;
  return fraction === 0 ? whole : whole + ((pick(dice, row, purpose, 1000) - fraction) >>> 31);
}

/** Whether every neighbor of a cell is sure to be open. */
function isInTheOpen(grid: Grid, x: number, y: number): boolean {
  return !grid.obstructed && (grid.wraps || (x > 0 && y > 0 && x < grid.width - 1 && y < grid.height - 1));
}

/** Phase: every creature chooses where to go, from the same unchanged world. */
export function choose(state: State): void {
  const { dice, band } = state;
  const { kinds, sight } = state.rules;
  const { species, speed, sense } = state.pool.now;
  let furthest = 0;
  forgetCrowds();
  for (let row = band.from, { to } = band; row < to; row++) {
    const kind = kinds[species[row]];
    const steps = wholeOf(speed === null ? kind.speed : speed[row], dice, row, SPEED);
    const reach = sight ? wholeOf(sense === null ? kind.sense : sense[row], dice, row, SENSE) : 0;
    const plan = reach === 0 ? WANDER : look(state, kind, row, reach);
    if (plan === WANDER) wander(state, row, steps);
    else walk(state, kind, row, steps, plan);
    furthest = Math.max(furthest, steps);
  }
  band.tally[FURTHEST] = furthest;
}

function wander(state: State, row: number, steps: number): void {
  const { grid, pool, dice } = state;
  let x = pool.x[row];
  let y = pool.y[row];
  for (let step = 0; step < steps; step++) {
    const direction = pick(dice, row, STEP + step, grid.neighbors);
    const nextX = x + STEP_X[direction];
    const nextY = y + STEP_Y[direction];
    if (!isInTheOpen(grid, x, y) && !isOpen(grid, nextX, nextY, sizeOf(state, row))) continue;
    x = wrap(nextX, grid.width);
    y = wrap(nextY, grid.height);
  }
  pool.toX[row] = x;
  pool.toY[row] = y;
}

/** Flees from a target, or goes to it. */
function walk(state: State, kind: Kind, row: number, steps: number, plan: number): void {
  const { grid, pool, dice } = state;
  const fleeing = (plan & AIM) === FLEE;
  let x = pool.x[row];
  let y = pool.y[row];
  let dx = targetX(plan);
  let dy = targetY(plan);
  for (let step = 0; step < steps && (fleeing || (dx | dy) !== 0); step++) {
    const best = isInTheOpen(grid, x, y)
      ? bestInTheOpen(grid.neighbors, dx, dy, fleeing)
      : bestAmongOpen(grid, x, y, sizeOf(state, row), dx, dy, fleeing);
    if (best === 0) break;
    const direction = SET_MEMBERS[8 * best + pick(dice, row, STEP + step, SET_SIZES[best])];
    x = wrap(x + STEP_X[direction], grid.width);
    y = wrap(y + STEP_Y[direction], grid.height);
    dx -= STEP_X[direction];
    dy -= STEP_Y[direction];
  }
  pool.toX[row] = x;
  pool.toY[row] = y;
  if ((plan & AIM) === CHASE && (dx | dy) === 0) pounce(state, kind, row, targetY(plan));
}

function pounce(state: State, kind: Kind, row: number, dy: number): void {
  const { pool } = state;
  if (!happens(state.dice, row, POUNCE, chanceFor(state, kind.pounce, row, pool.now.energy[row]))) return;
  // Another band may write here too, but only the same value.
  pool.fate[firstRowFrom(state.index, pool.toX[row] + pool.toY[row] * state.grid.width, dy)] = HELD;
}

/** Phase: nobody leaves a cell where a pounce holds. */
export function hold({ pool: { x, y, toX, toY, fate }, band: { from, to } }: State): void {
  for (let first = from; first < to; first++) {
    if (fate[first] === 0) continue;
    fate[first] = 0;
    for (let row = first; row < to && x[row] === x[first] && y[row] === y[first]; row++) {
      toX[row] = x[row];
      toY[row] = y[row];
    }
  }
}

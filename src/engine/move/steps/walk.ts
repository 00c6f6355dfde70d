// Kernel.

import { fillInts, listFlagged } from '../../../dialect/js/columns.js';
import type { Lanes } from '../../../dialect/js/lanes.js';
import {
  abs,
  add,
  all,
  and,
  gatherBytes,
  gatherFew,
  LANES,
  less,
  read,
  readBytes,
  shiftLeft,
  shiftRight,
  steady,
  sub,
  write,
  writeBytes,
} from '../../../dialect/js/lanes.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, imul, most } from '../../../dialect/js/numbers.js';
import { again, draw, drawForRows, SPEED, STEP } from '../../chance.js';
import { FURTHEST } from '../../count/tally.js';
import { isInside } from '../../space/grid.js';
import type { Batch } from '../../store/batch.js';
import { ROUND } from '../../store/brief.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';
import { isOpenTo } from '../capacity/room.js';
import { AIM_SHIFT, HERE, MIDDLE, toTarget, WANDER } from '../plan.js';
import { roundTrait } from '../round-trait.js';
import { STAY, stepFor, stepX, stepY, TIED } from './directions.js';

/** Three signs, weighted 1, 4 and 16, are made positive by adding this. */
export const SIGNS_MIDDLE = 21;

/** Fills `strides` with how many steps each of a batch has in this tick. */
export function measureStrides(state: State, from: i32, count: i32): void {
  if (state.rules.singleSteps) fillInts(state.batch.strides, 0, count, 1);
  else roundTrait(state, state.rules.speed, state.now.speed, SPEED, state.batch.strides, from, count);
}

/** Each of a batch takes its steps. Its plan's target stays relative to where it stands. */
export function walk(state: State, from: i32, count: i32): void {
  const rules = state.rules;
  const batch = state.batch;
  let step = 0;
  let walking = rules.hasWanderers ? listWalking(batch, count, 0) : count;
  // While many walk, they step side by side as if on open ground, and those who are not are set right.
  while (4 * walking >= count) {
    drawForRows(batch.lots, from, count, state.dice, STEP + step);
    chooseSteps(state, count);
    if (state.grid.obstructed || !state.grid.wraps || rules.capacity > 0) checkSteps(state, from, count, step);
    applySteps(state, count, step);
    step++;
    walking = rules.singleSteps ? 0 : listWalking(batch, count, step);
  }
  let furthest = most(step, state.desk.tally[FURTHEST]);
  for (let k = 0; k < walking; k++) {
    walkAlone(state, from, batch.list[k], step);
    furthest = most(furthest, batch.strides[batch.list[k]]);
  }
  state.desk.tally[FURTHEST] = furthest;
}

function listWalking(batch: Batch, count: i32, step: i32): i32 {
  const flags = batch.flags;
  const strides = batch.strides;
  const taken = all(step);
  for (let i = 0; i < count; i += LANES) writeBytes(flags, i, shiftRight(less(taken, read(strides, i)), 31));
  return listFlagged(batch.list, flags, 0, count, 1);
}

/** @inline */
export function planOf(state: State, i: i32): i32 {
  return state.rules.sight ? state.batch.plans[i] : WANDER | HERE;
}

/** The `i`th of a batch takes the rest of its steps. */
export function walkAlone(state: State, from: i32, i: i32, first: i32): void {
  const batch = state.batch;
  let plan = planOf(state, i);
  for (let number = first; number < batch.strides[i]; number++) {
    const lot = draw(state.dice, from + i, again(STEP + number, state.brief[ROUND]));
    const step = stepFor(state, from + i, batch.xs[i], batch.ys[i], plan, lot);
    batch.xs[i] += stepX(step);
    batch.ys[i] += stepY(step);
    plan -= toTarget(stepX(step), stepY(step)) - HERE;
  }
  batch.plans[i] = plan;
}

/** The sign of `a - b`. @inline */
function compare(a: Lanes, b: Lanes): Lanes {
  return sub(less(a, b), less(b, a));
}

/** Fills `steps` as for open ground. */
function chooseSteps(state: State, count: i32): void {
  const table = state.rules.openSteps;
  const steps = state.batch.steps;
  const lots = state.batch.lots;
  const plans = state.batch.plans;
  if (!state.rules.sight) {
    for (let i = 0; i < count; i += LANES) writeBytes(steps, i, gatherFew(table, shiftRight(read(lots, i), 29)));
    return;
  }
  const byte = steady(0xff);
  const middle = steady(MIDDLE);
  const signsMiddle = steady(SIGNS_MIDDLE);
  for (let i = 0; i < count; i += LANES) {
    const plan = read(plans, i);
    const x = and(plan, byte);
    const y = and(shiftRight(plan, 8), byte);
    const steepness = compare(abs(sub(x, middle)), abs(sub(y, middle)));
    const signs = add(compare(x, middle), shiftLeft(add(compare(y, middle), shiftLeft(steepness, 2)), 2));
    const kind = and(add(add(signs, signsMiddle), shiftLeft(shiftRight(plan, AIM_SHIFT), 6)), byte);
    writeBytes(steps, i, gatherBytes(table, add(shiftLeft(kind, 3), shiftRight(read(lots, i), 29))));
  }
}

/** A step on open ground stands if it was the only best one and its cell is open, or if nothing near can be closed. */
function checkSteps(state: State, from: i32, count: i32, number: i32): void {
  const batch = state.batch;
  const grid = state.grid;
  const list = batch.list;
  const steps = batch.steps;
  const xs = batch.xs;
  const ys = batch.ys;
  const strides = batch.strides;
  const capacity = state.rules.capacity;
  const taken = state.claims.taken;
  const isRoomAlone = capacity > 0 && state.isDense && !grid.obstructed;
  let doubtful = 0;
  for (let i = 0; i < count; i++) {
    const step = steps[i];
    let stands = 0;
    if (isRoomAlone && isInside(grid, xs[i] - 1, ys[i] - 1) && isInside(grid, xs[i] + 1, ys[i] + 1)) {
      stands = bit(taken[xs[i] + stepX(step) + imul(ys[i] + stepY(step), grid.width)] < capacity) & bit(step < TIED);
    } else if (grid.obstructed || capacity > 0) {
      stands =
        isOpenTo(state, from + i, xs[i] + stepX(step), ys[i] + stepY(step), sizeOf(state, from + i)) & bit(step < TIED);
    } else {
      stands = bit(isInside(grid, xs[i] - 1, ys[i] - 1)) & bit(isInside(grid, xs[i] + 1, ys[i] + 1));
    }
    list[doubtful] = i;
    doubtful += bit(strides[i] > number) & bit(step !== STAY) & (stands ^ 1);
  }
  for (let k = 0; k < doubtful; k++) {
    const i = list[k];
    steps[i] = stepFor(state, from + i, xs[i], ys[i], planOf(state, i), batch.lots[i]);
  }
}

function applySteps(state: State, count: i32, number: i32): void {
  const batch = state.batch;
  const steps = batch.steps;
  const strides = batch.strides;
  const xs = batch.xs;
  const ys = batch.ys;
  const plans = batch.plans;
  const sight = state.rules.sight;
  const taken = all(number);
  const one = steady(1);
  const three = steady(3);
  for (let i = 0; i < count; i += LANES) {
    const step = readBytes(steps, i);
    const walks = less(taken, read(strides, i));
    const dx = and(sub(and(step, three), one), walks);
    const dy = and(sub(and(shiftRight(step, 2), three), one), walks);
    write(xs, i, add(read(xs, i), dx));
    write(ys, i, add(read(ys, i), dy));
    if (sight) write(plans, i, sub(read(plans, i), add(dx, shiftLeft(dy, 8))));
  }
}

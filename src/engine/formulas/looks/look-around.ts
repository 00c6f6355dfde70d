// Kernel.

import type { Ints } from '../../../dialect/js/columns.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, either, imul, least, real, whole } from '../../../dialect/js/numbers.js';
import { cellIn } from '../../space/cells.js';
import type { Grid } from '../../space/grid.js';
import { distanceOf, wrap, xOf, yOf } from '../../space/grid.js';
import { cellsFrom, point, toHeading } from '../../space/headings.js';
import { BATCH } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import type { Input } from '../quantity.js';
import { HIGHEST, NEAR, OF_CELLS, OF_CREATURES } from '../quantity.js';
import { columnsFor, JUDGES, NURSLINGS, standsFor } from '../subjects.js';
import { lookAlongLine } from './along-line.js';

/** Two cells on a line share their work if no more than this lies between their reaches. */
const GAP = 48;

/** A look from each of `count` cells, into the register at `to`. Those from `free` on are scratch. */
export function lookAround(
  state: State,
  input: Input,
  subjects: i32,
  xs: Ints,
  ys: Ints,
  to: i32,
  free: i32,
  count: i32,
): void {
  const registers = state.desk.registers;
  const sums = state.batch.sums;
  const madeOf = state.rules.fields[input.which].of;
  const gap = 2 * input.radius + GAP;
  if (input.radius === 0 && madeOf !== OF_CELLS && state.isDense) {
    const totals = state.fields.totals[input.which];
    for (let i = 0; i < count; i++) registers[to + i] = totals[xs[i] + imul(ys[i], state.grid.width)];
  } else {
    for (let i = 0; i < count; ) {
      const x = xs[i];
      const end = endOfStretch(xs, ys, i, count, gap);
      lookAlongLine(state, input, sums, 0, free, x, ys[i], xs[end - 1] - x + 1);
      for (; i < end; i++) registers[to + i] = sums[xs[i] - x];
    }
  }
  if (madeOf === OF_CREATURES && subjects < NURSLINGS) leaveSelfOut(state, input, subjects, xs, ys, to, count);
}

/** Those from `first` up to this look from one line, from left to right, and can share their work. */
function endOfStretch(xs: Ints, ys: Ints, first: i32, count: i32, gap: i32): i32 {
  const y = ys[first];
  const limit = xs[first] + BATCH - 1;
  let last = xs[first];
  let end = first + 1;
  for (; end < count; end++) {
    const x = xs[end];
    if ((ys[end] ^ y) !== 0 || ((x - last) | (last + gap - x) | (limit - x)) < 0) break;
    last = x;
  }
  return end;
}

/** A creature never counts itself. Where its part cannot just be taken from a sum, it looks again without it. */
function leaveSelfOut(state: State, input: Input, subjects: i32, xs: Ints, ys: Ints, to: i32, count: i32): void {
  const batch = state.batch;
  const grid = state.grid;
  const registers = state.desk.registers;
  const owns = state.fields.owns[input.which];
  const rows = batch.rows;
  const chosen = batch.chosen;
  if (input.kind === NEAR && subjects !== JUDGES && (!grid.wraps || input.radius < least(grid.width, grid.height))) {
    for (let i = 0; i < count; i++) registers[to + i] -= owns[rows[chosen[i]]];
    return;
  }
  for (let i = 0; i < count; i++) {
    const own = owns[rows[chosen[i]]];
    if (own === 0) continue;
    const cell = cellIn(standsFor(state, subjects), rows[chosen[i]]);
    const x = xOf(cell, grid.width);
    const y = yOf(cell, grid.width);
    const times = timesWithin(grid, x - xs[i], y - ys[i], input.radius);
    if (times === 0) continue;
    if (times === 1 && input.kind !== HIGHEST) registers[to + i] -= own;
    else {
      batch.ownX = x;
      batch.ownY = y;
      batch.ownValue[0] = own;
      lookAlongLine(state, input, batch.sums, 0, 0, xs[i], ys[i], 1);
      registers[to + i] = batch.sums[0];
      batch.ownY = -1;
    }
  }
}

/** In a small torus, several offsets within a radius can lead to one cell. */
function timesWithin(grid: Grid, dx: i32, dy: i32, radius: i32): i32 {
  if (!grid.wraps) return bit(distanceOf(grid.neighbors, dx, dy) <= radius);
  let times = 0;
  for (let y = wrap(dy + radius, grid.height) - radius; y <= radius; y += grid.height) {
    for (let x = wrap(dx + radius, grid.width) - radius; x <= radius; x += grid.width) {
      times += bit(distanceOf(grid.neighbors, x, y) <= radius);
    }
  }
  return times;
}

/** `ahead`, whose angles are in the register at `to` and whose lengths are in that at `lengths`. */
export function lookAhead(
  state: State,
  input: Input,
  subjects: i32,
  to: i32,
  lengths: i32,
  free: i32,
  count: i32,
): void {
  const batch = state.batch;
  const grid = state.grid;
  const registers = state.desk.registers;
  const own = columnsFor(state, subjects).own;
  const heading = state.rules.traits.heading;
  for (let i = 0; i < count; i++) {
    const row = batch.rows[batch.chosen[i]];
    const length = registers[lengths + i];
    const angle = own[heading][row] + registers[to + i];
    const isNumber = angle - angle === 0 && length - length === 0;
    point(batch.ways, 0, isNumber ? toHeading(angle) : 0);
    const x = real(batch.placeXs[i]) + cellsFrom(own[heading + 1][row] + length * batch.ways[0]);
    const y = real(batch.placeYs[i]) + cellsFrom(own[heading + 2][row] + length * batch.ways[1]);
    const isThere = isNumber && (grid.wraps || (x >= 0 && y >= 0 && x < real(grid.width) && y < real(grid.height)));
    batch.aheadXs[i] = isThere ? wrap(whole(x % real(grid.width)), grid.width) : 0;
    batch.aheadYs[i] = isThere ? wrap(whole(y % real(grid.height)), grid.height) : 0;
    batch.aheadKinds[i] = either(bit(isThere), 0, 2 - bit(isNumber));
  }
  lookAround(state, input, subjects, batch.aheadXs, batch.aheadYs, to, free, count);
  // Beyond a wall there is nothing, and an angle or a length that is no number gives none.
  for (let i = 0; i < count; i++)
    if (batch.aheadKinds[i] !== 0) registers[to + i] = batch.aheadKinds[i] === 1 ? 0 : NaN;
}

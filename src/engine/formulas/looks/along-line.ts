// Kernel.

import type { Reals } from '../../../dialect/js/columns.js';
import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { imul, least, most, real, whole } from '../../../dialect/js/numbers.js';
import { addReals, copyReals, fillColumn, sumThrees } from '../../../dialect/js/reals.js';
import { readPlants } from '../../regrow/plants.js';
import { seek } from '../../space/cells.js';
import { isInside, wrap } from '../../space/grid.js';
import { BATCH } from '../../store/batch.js';
import { layerNow } from '../../store/layers.js';
import type { State } from '../../store/state.js';
import { lineStart } from '../../threads/band.js';
import { loadOnLine, runWithoutLooks } from '../of-cells.js';
import type { Input, Program } from '../quantity.js';
import { HIGHEST, LAYER, NEAR, OF_CELLS, OF_PLANTS } from '../quantity.js';
import { runColumns } from '../run-columns.js';

// Formulas and looks for a stretch of one line, where neighbors can share their work.

/** Runs a formula of the cell in the registers from `first` on, which hold its constants. Returns where its results are. */
export function runOnLine(state: State, program: Program, first: i32, x: i32, y: i32, count: i32): i32 {
  for (let number = 0; number < program.inputCount; number++) {
    const input = program.inputs[number];
    const to = first + number * BATCH;
    if (input.kind < NEAR) loadOnLine(state, input, to, x, y, count);
    else lookAlongLine(state, input, state.desk.registers, to, first + program.end, x, y, count);
  }
  runColumns(state, program, first, count);
  return first + program.result;
}

/**
 * `near` or `highest` for `count` cells from `x` on. The lines within reach are added into one strip, nearest first and
 * the upper before the lower, and then the strip is added across. So the work for a cell grows only as the radius does.
 * With 4 neighbors the strip's outer cells are taken while it is still short. The registers from `free` on are scratch.
 */
export function lookAlongLine(
  state: State,
  input: Input,
  results: Reals,
  to: i32,
  free: i32,
  x: i32,
  y: i32,
  count: i32,
): void {
  const strip = state.batch.strip;
  const radius = input.radius;
  const length = count + 2 * radius;
  const isHighest = input.kind === HIGHEST;
  const isDiamond = state.grid.neighbors === 4;
  const nothing: f64 = isHighest ? -Infinity : 0;
  fillColumn(strip, 0, length, nothing);
  if (isDiamond || isHighest || radius !== 1) fillColumn(results, to, count, nothing);
  addLine(state, input, free, x - radius, y, length);
  for (let gap = 0; gap < radius; gap++) {
    if (isDiamond) {
      combine(results, to, strip, gap, count, isHighest);
      combine(results, to, strip, 2 * radius - gap, count, isHighest);
    }
    addLine(state, input, free, x - radius, y - gap - 1, length);
    addLine(state, input, free, x - radius, y + gap + 1, length);
  }
  if (isDiamond) combine(results, to, strip, radius, count, isHighest);
  else if (radius === 1 && !isHighest) sumThrees(results, to, strip, count);
  else for (let shift = 0; shift <= 2 * radius; shift++) combine(results, to, strip, shift, count, isHighest);
}

/** @inline */
function combine(target: Reals, to: i32, source: Reals, from: i32, count: i32, isHighest: boolean): void {
  if (isHighest) keepHighest(target, to, source, from, count);
  else addReals(target, to, source, from, count);
}

function keepHighest(target: Reals, to: i32, source: Reals, from: i32, count: i32): void {
  for (let i = 0; i < count; i++) target[to + i] = Math.max(target[to + i], source[from + i]);
}

/** Adds a line's cells from `left` on to the strip, a piece for each time that they cross an edge. */
function addLine(state: State, input: Input, free: i32, left: i32, y: i32, length: i32): void {
  const grid = state.grid;
  if (!grid.wraps && !isInside(grid, 0, y)) return;
  const end = grid.wraps ? left + length : least(grid.width, left + length);
  for (let x = grid.wraps ? left : most(0, left); x < end; ) {
    const start = wrap(x, grid.width);
    const count = least(BATCH, least(end - x, grid.width - start));
    addPiece(state, input, free, x - left, start, wrap(y, grid.height), count);
    x += count;
  }
}

function addPiece(state: State, input: Input, free: i32, to: i32, x: i32, y: i32, count: i32): void {
  const batch = state.batch;
  const field = state.rules.fields[input.which];
  const program = field.program;
  let source = state.fields.totals[input.which];
  let from = x + imul(y, state.grid.width);
  if (
    field.of === OF_CELLS &&
    program.codeLength === 0 &&
    program.inputCount === 1 &&
    program.inputs[0].kind === LAYER
  ) {
    source = layerNow(state, program.inputs[0].which);
  } else if (field.of === OF_CELLS) {
    source = state.desk.registers;
    from = runWithoutLooks(state, program, free, x, y, count);
  } else if (!state.isDense) {
    if (field.of === OF_PLANTS) readPlants(state, batch.piece, 0, x, y, count);
    else readSparse(state, source, x, y, count);
    source = batch.piece;
    from = 0;
  }
  if (y === batch.ownY && batch.ownX >= x && batch.ownX < x + count) {
    copyReals(batch.piece, 0, source, from, count);
    batch.piece[batch.ownX - x] -= batch.ownValue[0];
    source = batch.piece;
    from = 0;
  }
  combine(batch.strip, to, source, from, count, input.kind === HIGHEST);
}

/** Spreads the totals of the occupied cells over `batch.piece`. */
function readSparse(state: State, totals: Reals, x: i32, y: i32, count: i32): void {
  const cells = state.fields.cells;
  const piece = state.batch.piece;
  const hints = state.batch.fieldHints;
  const first = lineStart(state, y) + real(x);
  fillColumn(piece, 0, count, 0);
  let place = seek(cells, state.population, first, hints[y & 127]);
  hints[y & 127] = place;
  while (place < state.population && cells.wide[place] < first + real(count)) {
    const cell = cells.wide[place];
    piece[whole(cell - first)] = totals[place++];
    if (place < state.population && cells.wide[place] === cell) place = seek(cells, state.population, cell + 1, place);
  }
}

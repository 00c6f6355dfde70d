// Kernel.

import type { f64, i32 } from '../../dialect/js/numbers.js';
import { lowBits, real, whole } from '../../dialect/js/numbers.js';
import { copyReals, fillColumn } from '../../dialect/js/reals.js';
import { again, drawForEach, toNormal, toUniform } from '../chance.js';
import type { Batch } from '../store/batch.js';
import { BATCH } from '../store/batch.js';
import { layerNow } from '../store/layers.js';
import type { State } from '../store/state.js';
import { lineStart } from '../threads/band.js';
import type { Input, Program } from './quantity.js';
import { LAYER, NOISE, NORMAL, WORLD_NUMBER, X, Y } from './quantity.js';
import { fillConstants, runColumns } from './run-columns.js';

// Inputs that need no more than the cell, for a stretch of one line.

/** Makes a cell the `i`th to draw. Its number may have more bits than a subject. @inline */
export function nameCell(batch: Batch, i: i32, cell: f64, purpose: i32): void {
  batch.drawers[i] = lowBits(cell);
  batch.purposes[i] = again(purpose, whole(cell / 4294967296));
}

/** A uniform or a normal number for each of `batch.drawers` and `batch.purposes`. */
export function drawColumn(state: State, kind: i32, to: i32, count: i32): void {
  const registers = state.desk.registers;
  const drawers = state.batch.drawers;
  const purposes = state.batch.purposes;
  const dice = state.dice;
  const highs = state.batch.highLots;
  const lows = state.batch.lowLots;
  drawForEach(highs, drawers, purposes, 0, count, dice);
  drawForEach(lows, drawers, purposes, 1, count, dice);
  if (kind === NORMAL) for (let i = 0; i < count; i++) registers[to + i] = toNormal(highs[i], lows[i]);
  else for (let i = 0; i < count; i++) registers[to + i] = toUniform(highs[i], lows[i]);
}

export function loadOnLine(state: State, input: Input, to: i32, x: i32, y: i32, count: i32): void {
  const registers = state.desk.registers;
  const kind = input.kind;
  const first = lineStart(state, y) + real(x);
  if (kind === LAYER) copyReals(registers, to, layerNow(state, input.which), whole(first), count);
  else if (kind === NOISE) copyReals(registers, to, state.noises[input.which], whole(first), count);
  else if (kind === WORLD_NUMBER) fillColumn(registers, to, count, input.which < 0 ? 0 : state.numbers[input.which]);
  else if (kind === Y) fillColumn(registers, to, count, real(y));
  else if (kind === X) for (let i = 0; i < count; i++) registers[to + i] = real(x + i);
  else {
    for (let i = 0; i < count; i++) nameCell(state.batch, i, first + real(i), input.which);
    drawColumn(state, kind, to, count);
  }
}

/** Runs a formula without looks in the registers from `first` on. Returns where its results are. */
export function runWithoutLooks(state: State, program: Program, first: i32, x: i32, y: i32, count: i32): i32 {
  for (let number = 0; number < program.inputCount; number++) {
    loadOnLine(state, program.inputs[number], first + number * BATCH, x, y, count);
  }
  fillConstants(program, state.desk.registers, first, count);
  runColumns(state, program, first, count);
  return first + program.result;
}

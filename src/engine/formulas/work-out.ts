// Kernel.

import type { Reals } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit } from '../../dialect/js/numbers.js';
import { copyFinite, copyReals } from '../../dialect/js/reals.js';
import { cellAt } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { loadInput } from './load.js';
import { runOnLine } from './looks/along-line.js';
import { lookAhead, lookAround } from './looks/look-around.js';
import { noteFailure } from './note-failure.js';
import type { Program, Quantity } from './quantity.js';
import { AHEAD, CHANCE, EXACT, inUnit, NEAR } from './quantity.js';
import { fillConstants, runColumns } from './run-columns.js';
import { cellOfSubject, columnsFor, locateChosen } from './subjects.js';

/** A quantity for each of the first `count` in `batch.rows`. The result is good until the next. */
export function valuesFor(state: State, quantity: Quantity, subjects: i32, count: i32): Reals {
  const keys = state.batch.keys;
  const rows = state.batch.rows;
  const species = columnsFor(state, subjects).species;
  const values = state.batch.values;
  const fixed = quantity.fixed;
  for (let k = 0; k < count; k++) {
    const key = species[rows[k]];
    keys[k] = key;
    values[k] = fixed[key];
  }
  runPrograms(state, quantity, subjects, count);
  return values;
}

/** The same where `batch.keys` is filled already. */
export function valuesByKey(state: State, quantity: Quantity, subjects: i32, count: i32): Reals {
  const keys = state.batch.keys;
  const values = state.batch.values;
  const fixed = quantity.fixed;
  for (let k = 0; k < count; k++) values[k] = fixed[keys[k]];
  runPrograms(state, quantity, subjects, count);
  return values;
}

/** Each formula is run once, on all to whom it applies. */
function runPrograms(state: State, quantity: Quantity, subjects: i32, count: i32): void {
  const keys = state.batch.keys;
  const chosen = state.batch.chosen;
  const programOf = quantity.programOf;
  for (let place = 0; place < quantity.programCount; place++) {
    let length = 0;
    for (let k = 0; k < count; k++) {
      chosen[length] = k;
      length += bit(programOf[keys[k]] === place);
    }
    if (length > 0)
      storeResults(
        state,
        quantity,
        subjects,
        runForChosen(state, quantity.programs[place], subjects, 0, length),
        length,
      );
  }
}

/** Runs a program for the first `count` of `batch.chosen`, in the registers from `first` on. Returns where its results are. */
export function runForChosen(state: State, program: Program, subjects: i32, first: i32, count: i32): i32 {
  const batch = state.batch;
  const free = first + program.end;
  if (program.needsCell) locateChosen(state, subjects, count);
  for (let number = 0; number < program.inputCount; number++) {
    const input = program.inputs[number];
    const to = first + number * BATCH;
    if (input.kind < NEAR) loadInput(state, input, subjects, to, count);
    else if (input.kind !== AHEAD) lookAround(state, input, subjects, batch.placeXs, batch.placeYs, to, free, count);
    else {
      // The angles wait in this input's own register while the lengths are worked out.
      const registers = state.desk.registers;
      copyReals(registers, to, registers, runForChosen(state, input.parts[0], subjects, free, count), count);
      lookAhead(state, input, subjects, to, runForChosen(state, input.parts[1], subjects, free, count), free, count);
    }
  }
  fillConstants(program, state.desk.registers, first, count);
  runColumns(state, program, first, count);
  return first + program.result;
}

/** Makes `batch.chosen` those of `batch.rows` who are of a species, or all for -1. Returns their number. */
export function chooseSpecies(state: State, subjects: i32, wanted: i32, count: i32): i32 {
  const chosen = state.batch.chosen;
  const rows = state.batch.rows;
  const species = columnsFor(state, subjects).species;
  const anyOne = bit(wanted < 0);
  let length = 0;
  for (let k = 0; k < count; k++) {
    chosen[length] = k;
    length += anyOne | bit(species[rows[k]] === wanted);
  }
  return length;
}

function storeResults(state: State, quantity: Quantity, subjects: i32, from: i32, count: i32): void {
  const registers = state.desk.registers;
  const chosen = state.batch.chosen;
  const values = state.batch.values;
  const unit = quantity.unit;
  // Chances need no bounds, since `happens` takes any number. Copying in place only checks.
  if ((unit === CHANCE || unit === EXACT) && copyFinite(registers, from, registers, from, count)) {
    for (let i = 0; i < count; i++) values[chosen[i]] = registers[from + i];
    return;
  }
  for (let i = 0; i < count; i++) {
    let value = registers[from + i];
    if (value - value !== 0) {
      noteFailure(state, quantity, state.batch.keys[chosen[i]], cellOfSubject(state, subjects, chosen[i]), value);
      value = 0;
    }
    values[chosen[i]] = inUnit(unit, value);
  }
}

/** Comes before a run of `valuesOnLine`, which leaves a program's constants as they are. */
export function readyForLines(state: State, quantity: Quantity): void {
  if (quantity.programCount > 0) fillConstants(quantity.programs[0], state.desk.registers, 0, BATCH);
}

/** A quantity of one key for `count` cells of a line from `x` on, written to `values` from `to` on. See `readyForLines`. */
export function valuesOnLine(
  state: State,
  quantity: Quantity,
  values: Reals,
  to: i32,
  x: i32,
  y: i32,
  count: i32,
): void {
  if (quantity.programCount === 0) {
    for (let i = 0; i < count; i++) values[to + i] = quantity.fixed[0];
    return;
  }
  const registers = state.desk.registers;
  const from = runOnLine(state, quantity.programs[0], 0, x, y, count);
  for (let i = copyFinite(values, to, registers, from, count) ? count : 0; i < count; i++) {
    const value = registers[from + i];
    if (value - value !== 0) noteFailure(state, quantity, 0, cellAt(state.grid, x + i, y), value);
  }
}

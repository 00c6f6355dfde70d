// Kernel.

import type { Ints, Reals } from '../../dialect/js/columns.js';
import { bit, type f64, type i32, real } from '../../dialect/js/numbers.js';
import { both, over, PAIR, readPair, writePair } from '../../dialect/js/pairs.js';
import { FAILED, FAILED_KEY } from '../count/tally.js';
import type { TraitRule } from '../rules/rules.js';
import { cellIn } from '../space/cells.js';
import { cellAt } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { inUnit, type Quantity } from './quantity.js';
import { fillColumn, runColumns } from './run-columns.js';

// What a formula can read, in the order of `INPUTS`.
const SIZE = 0;
const SPEED = 1;
const SENSE = 2;
const AGE = 3;
const ENERGY = 4;
const TICK = 5;
const PREY_SIZE = 6;
const PREY_ENERGY = 7;
const X = 8;

// Whom a quantity is worked out for.
export const MOVERS = 0;
/** Those who are in their turn. Turns do not write the new ages: that is left to the end of the tick. */
export const ACTORS = 1;
/** The cells in `batch.plotXs` and `batch.plotYs`, now or at tick 0. */
export const PLOTS = 2;
export const SOWN_PLOTS = 3;

/** A quantity for each of the first `count` in `batch.rows`. The result is good until the next. */
export function valuesFor(state: State, quantity: Quantity, subjects: i32, count: i32): Reals {
  const keys = state.batch.keys;
  const rows = state.batch.rows;
  const species = state.now.species;
  for (let k = 0; k < count; k++) keys[k] = species[rows[k]];
  return valuesByKey(state, quantity, subjects, count);
}

/** The same where `batch.keys` is filled already. Each formula is run once, on all to whom it applies. */
export function valuesByKey(state: State, quantity: Quantity, subjects: i32, count: i32): Reals {
  const keys = state.batch.keys;
  const values = state.batch.values;
  const chosen = state.batch.chosen;
  const fixed = quantity.fixed;
  const programOf = quantity.programOf;
  for (let k = 0; k < count; k++) values[k] = fixed[keys[k]];
  for (let place = 0; place < quantity.programCount; place++) {
    let length = 0;
    for (let k = 0; k < count; k++) {
      chosen[length] = k;
      length += bit(programOf[keys[k]] === place);
    }
    if (length === 0) continue;
    const program = quantity.programs[place];
    for (let input = 0; input < program.inputCount; input++) {
      loadInput(state, program.inputs[input], subjects, input * BATCH, length);
    }
    runColumns(program, state.desk.registers, length);
    storeResults(state, quantity, subjects, program.result * BATCH, length);
  }
  return values;
}

function loadInput(state: State, input: i32, subjects: i32, to: i32, count: i32): void {
  const batch = state.batch;
  const now = state.now;
  const registers = state.desk.registers;
  if (input === SIZE) loadTrait(state, state.rules.size, now.size, to, count);
  else if (input === SPEED) loadTrait(state, state.rules.speed, now.speed, to, count);
  else if (input === SENSE) loadTrait(state, state.rules.sense, now.sense, to, count);
  else if (input === AGE) loadByRow(state, now.age, bit(subjects === ACTORS), to, count);
  else if (input === ENERGY) loadByRow(state, now.energy, 0, to, count);
  else if (input === TICK) fillColumn(registers, to, count, subjects === SOWN_PLOTS ? 0 : real(state.tick));
  else if (input === PREY_SIZE) loadByPlace(state, batch.preySizes, to, count);
  else if (input === PREY_ENERGY) loadByPlace(state, batch.preyEnergies, to, count);
  else loadByPlace(state, input === X ? batch.plotXs : batch.plotYs, to, count);
  if (input === AGE || input === TICK || input >= X) return;
  const thousand = both(1000);
  for (let i = to; i < to + count; i += PAIR) writePair(registers, i, over(readPair(registers, i), thousand));
}

function loadTrait(state: State, trait: TraitRule, column: Ints, to: i32, count: i32): void {
  if (trait.varies) {
    loadByRow(state, column, 0, to, count);
    return;
  }
  const registers = state.desk.registers;
  const chosen = state.batch.chosen;
  const rows = state.batch.rows;
  for (let i = 0; i < count; i++) registers[to + i] = real(trait.fixed[state.now.species[rows[chosen[i]]]]);
}

function loadByRow(state: State, column: Ints, extra: i32, to: i32, count: i32): void {
  const registers = state.desk.registers;
  const chosen = state.batch.chosen;
  const rows = state.batch.rows;
  for (let i = 0; i < count; i++) registers[to + i] = real(column[rows[chosen[i]]] + extra);
}

function loadByPlace(state: State, column: Ints, to: i32, count: i32): void {
  const registers = state.desk.registers;
  const chosen = state.batch.chosen;
  for (let i = 0; i < count; i++) registers[to + i] = real(column[chosen[i]]);
}

function storeResults(state: State, quantity: Quantity, subjects: i32, from: i32, count: i32): void {
  const registers = state.desk.registers;
  const chosen = state.batch.chosen;
  const values = state.batch.values;
  const unit = quantity.unit;
  for (let i = 0; i < count; i++) {
    let value = registers[from + i];
    if (value - value !== 0) {
      noteFailure(state, quantity, subjects, chosen[i], value);
      value = 0;
    }
    values[chosen[i]] = inUnit(unit, value);
  }
}

/** A kernel cannot throw, so the phase goes on. Keeping the earliest place gives one message on any number of threads. */
function noteFailure(state: State, quantity: Quantity, subjects: i32, k: i32, value: f64): void {
  const batch = state.batch;
  const desk = state.desk;
  let place: f64 = 0;
  if (subjects === MOVERS) place = real(batch.rows[k]);
  else if (subjects === ACTORS) place = cellIn(state.toCell, batch.rows[k]);
  else place = cellAt(state.grid, batch.plotXs[k], batch.plotYs[k]);
  if (desk.tally[FAILED] !== 0 && desk.failure[0] <= place) return;
  desk.tally[FAILED] = quantity.number;
  desk.tally[FAILED_KEY] = batch.keys[k];
  desk.failure[0] = place;
  desk.failure[1] = value;
}

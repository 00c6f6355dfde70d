// Kernel.

import type { f64, i32 } from '../../dialect/js/numbers.js';
import { FAILED, FAILED_KEY } from '../count/tally.js';
import type { State } from '../store/state.js';
import type { Quantity } from './quantity.js';

/** A kernel cannot throw, so the phase goes on. Keeping the first cell gives one message on any number of threads. */
export function noteFailure(state: State, quantity: Quantity, key: i32, cell: f64, value: f64): void {
  const desk = state.desk;
  if (desk.tally[FAILED] !== 0 && desk.failure[0] <= cell) return;
  desk.tally[FAILED] = quantity.number;
  desk.tally[FAILED_KEY] = key;
  desk.failure[0] = cell;
  desk.failure[1] = value;
}

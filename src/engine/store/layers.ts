// Kernel.

import type { Reals } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';
import type { State } from './state.js';

/** A layer has two sides, so that all its cells can change at once. @inline */
export function layerNow(state: State, layer: i32): Reals {
  return state.layers.sides[2 * layer + state.layers.shown[layer]];
}

/** The side that formulas do not see. Only a layer that changes has one. @inline */
export function layerNext(state: State, layer: i32): Reals {
  return state.layers.sides[2 * layer + 1 - state.layers.shown[layer]];
}

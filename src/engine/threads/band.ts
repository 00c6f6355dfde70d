// Kernel.

import type { f64, i32 } from '../../dialect/js/numbers.js';
import { real, whole } from '../../dialect/js/numbers.js';
import { cellIn, firstFrom } from '../space/cells.js';
import { yOf } from '../space/grid.js';
import type { State } from '../store/state.js';

/** The first cell of a line. @inline */
export function lineStart(state: State, y: i32): f64 {
  return real(y) * real(state.grid.width);
}

function firstRowOn(state: State, y: i32): i32 {
  if (y <= 0) return 0;
  return y >= state.grid.height ? state.population : firstFrom(state.cell, lineStart(state, y), 0, state.population);
}

/** Bands are cut by creatures, not by lines, so that one colony spreads over all threads. */
function topOf(state: State, band: i32): i32 {
  if (band === 0) return 0;
  if (band === state.bands || state.population === 0) return state.grid.height;
  return yOf(cellIn(state.cell, whole(state.cuts[band] * real(state.population))), state.grid.width);
}

export function takeBand(state: State): void {
  const band = state.band;
  band.top = topOf(state, band.number);
  band.bottom = topOf(state, band.number + 1);
  band.from = firstRowOn(state, band.top);
  band.to = firstRowOn(state, band.bottom);
}

/** Finds the rows that began the tick within `reach` lines of this band. Returns the entries of `batch.stretches`. */
export function findRowsNear(state: State, reach: i32): i32 {
  const stretches = state.batch.stretches;
  const height = state.grid.height;
  if (state.band.top === state.band.bottom) return 0;
  const top = state.band.top - reach;
  const bottom = state.band.bottom + reach;
  const isAll = state.grid.wraps && bottom - top >= height;
  const mayWrap = state.grid.wraps && !isAll;
  // In ascending order, so that those who arrive in one cell are seated in the order of their rows.
  stretches[0] = 0;
  stretches[1] = mayWrap ? firstRowOn(state, bottom - height) : 0;
  stretches[2] = isAll ? 0 : firstRowOn(state, top);
  stretches[3] = isAll ? state.population : firstRowOn(state, bottom);
  stretches[4] = mayWrap ? firstRowOn(state, top + height) : state.population;
  stretches[5] = state.population;
  return 6;
}

/** Work on cells is shared out by lines, wherever the creatures are. @inline */
export function firstLineOf(state: State, band: i32): i32 {
  return whole((real(state.grid.height) * real(band)) / real(state.bands));
}

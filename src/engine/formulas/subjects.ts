// Kernel.

import { all, LANES, mul, quotient, read, sub, write } from '../../dialect/js/lanes.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import type { Cells } from '../space/cells.js';
import { cellIn } from '../space/cells.js';
import { cellAt, xOf, yOf } from '../space/grid.js';
import type { Columns, State } from '../store/state.js';

// Whom a quantity is worked out for. Creatures are listed in `batch.rows`.
/** Creatures where they began the tick. */
export const MOVERS = 0;
/** The same, judging the cells in `batch.plotXs` and `batch.plotYs`, which `batch.tries` numbers. */
export const JUDGES = 1;
/** Creatures where they have moved to, before any turn. */
export const ARRIVED = 2;
/** Those who are in their turn. Turns do not write the new ages: that is left to the end of the tick. */
export const ACTORS = 3;
/** The same, at the try or the young one that `batch.tries` numbers. */
export const PARENTS = 4;
/** The young, by their place in the nursery. */
export const NURSLINGS = 5;
/** The cells in `batch.plotXs` and `batch.plotYs`. */
export const PLOTS = 6;

/** @inline */
export function columnsFor(state: State, subjects: i32): Columns {
  return subjects === NURSLINGS ? state.nursery.columns : state.now;
}

/** Where creatures stand, whatever they may be judging. @inline */
export function standsFor(state: State, subjects: i32): Cells {
  if (subjects === NURSLINGS) return state.nursery.cell;
  return subjects <= JUDGES ? state.cell : state.toCell;
}

/** @inline */
function isOnPlots(subjects: i32): boolean {
  return subjects === JUDGES || subjects === PLOTS;
}

/** The cell of the `k`th of a batch. */
export function cellOfSubject(state: State, subjects: i32, k: i32): f64 {
  const batch = state.batch;
  if (isOnPlots(subjects)) return cellAt(state.grid, batch.plotXs[k], batch.plotYs[k]);
  return cellIn(standsFor(state, subjects), batch.rows[k]);
}

/** Fills `placeXs` and `placeYs` for the first `count` of `batch.chosen`. */
export function locateChosen(state: State, subjects: i32, count: i32): void {
  const batch = state.batch;
  const chosen = batch.chosen;
  const xs = batch.placeXs;
  const ys = batch.placeYs;
  if (isOnPlots(subjects)) {
    for (let i = 0; i < count; i++) {
      xs[i] = batch.plotXs[chosen[i]];
      ys[i] = batch.plotYs[chosen[i]];
    }
    return;
  }
  const cells = standsFor(state, subjects);
  const rows = batch.rows;
  const width = state.grid.width;
  if (!cells.isWide) {
    const narrow = cells.narrow;
    const widths = all(width);
    for (let i = 0; i < count; i++) xs[i] = narrow[rows[chosen[i]]];
    for (let i = 0; i < count; i += LANES) {
      const line = quotient(read(xs, i), width);
      write(xs, i, sub(read(xs, i), mul(line, widths)));
      write(ys, i, line);
    }
    return;
  }
  for (let i = 0; i < count; i++) {
    xs[i] = xOf(cells.wide[rows[chosen[i]]], width);
    ys[i] = yOf(cells.wide[rows[chosen[i]]], width);
  }
}

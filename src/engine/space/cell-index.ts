// Kernel.

import { countKeys, countsToOffsets, fillInts } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { imul, whole } from '../../dialect/js/numbers.js';
import { MAX_SENSE } from '../store/batch.js';
import type { State } from '../store/state.js';
import { seek } from './cells.js';

/** Indexes the band's creatures as they stand before moving, in compressed sparse rows. */
export function indexCells(state: State): void {
  const band = state.band;
  const offsets = state.offsets;
  const cells = state.cell.narrow;
  const firstCell = imul(band.top, state.grid.width);
  const endCell = imul(band.bottom, state.grid.width);
  fillInts(offsets, firstCell, endCell, 0);
  countKeys(offsets, cells, band.from, band.to);
  countsToOffsets(offsets, firstCell, endCell, band.from);
}

/** The first row that stands in `cell` or after it, before moving. The cell is `dy` lines below the asker. @inline */
export function firstRowFrom(state: State, cell: f64, dy: i32): i32 {
  if (state.isDense && state.rules.scans) return state.offsets[whole(cell)];
  const hints = state.batch.rowHints;
  const row = seek(state.cell, state.population, cell, hints[dy + MAX_SENSE]);
  hints[dy + MAX_SENSE] = row;
  return row;
}

/** The same for a row that asks only now and then. The answer lies about as many rows from it as it did last time. @inline */
export function firstRowNear(state: State, cell: f64, row: i32, dy: i32): i32 {
  if (state.isDense && state.rules.scans) return state.offsets[whole(cell)];
  const gaps = state.batch.rowGaps;
  const found = seek(state.cell, state.population, cell, (row + gaps[dy + MAX_SENSE] - 12) | 0);
  gaps[dy + MAX_SENSE] = found - row;
  return found;
}

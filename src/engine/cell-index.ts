import { LIMITS } from '../config/world.js';
import { allocate, gallop } from './arrays.js';
import { OCCUPIED, sumBefore, sumOf } from './band.js';
import { planeBytes } from './planes.js';
import { countsToOffsets } from './sort.js';
import type { CellIndex, State } from './state.js';

export type IndexKind = 'dense' | 'sparse';

export function indexKind(index: CellIndex): IndexKind {
  return index.cells === null ? 'dense' : 'sparse';
}

/** An index that fits the state's pool and rules. A tick fills it before it reads it. */
export function createIndex(kind: IndexKind, { pool, grid, rules }: Pick<State, 'pool' | 'grid' | 'rules'>): CellIndex {
  const { shared } = pool.layout;
  const room = rules.watchful ? pool.x.length : 0;
  const dense = kind === 'dense';
  return {
    offsets: allocate(Int32Array, (dense ? grid.width * grid.height : room) + 1, shared),
    cells: dense ? null : allocate(Float64Array, room, shared),
    occupied: 0,
    bits: allocate(Uint8Array, dense ? planeBytes(rules.planes, grid) : 0, shared),
  };
}

/** Phase: counts the band's occupied cells, so that each band knows where its part of a sparse index starts. */
export function countOccupied({ pool: { x, y }, band }: State): void {
  let count = 0;
  for (let row = band.from; row < band.to; row++) {
    if (row === band.from || x[row] !== x[row - 1] || y[row] !== y[row - 1]) count++;
  }
  band.tally[OCCUPIED] = count;
}

/** Phase: indexes the creatures as they stand before moving. */
export function indexCells(state: State): void {
  const { cells } = state.index;
  if (cells !== null) {
    indexOccupiedCells(state, cells);
    return;
  }
  indexAllCells(state);
  if (state.rules.planes.count > 0) drawPlanes(state);
}

function indexAllCells({ pool: { x, y }, index: { offsets }, grid: { width, height }, band, population }: State): void {
  offsets.fill(0, band.top * width, band.bottom * width);
  for (let row = band.from, { to } = band; row < to; row++) offsets[x[row] + y[row] * width]++;
  countsToOffsets(offsets, band.top * width, band.bottom * width, band.from);
  offsets[width * height] = population;
}

function drawPlanes({ pool: { x, y, now }, index: { bits }, rules, band }: State): void {
  const { count, stride, shows } = rules.planes;
  const { species } = now;
  bits.fill(0, band.top * count * stride, band.bottom * count * stride);
  for (let row = band.from, { to } = band; row < to; row++) {
    const byte = y[row] * count * stride + (x[row] >> 3);
    const bit = x[row] & 7;
    const planes = shows[species[row]];
    // Writing a 0 to the planes that it is not on costs less than a branch on its species.
    for (let plane = 0; plane < count; plane++) bits[byte + plane * stride] |= ((planes >> plane) & 1) << bit;
  }
}

function indexOccupiedCells(state: State, cells: Float64Array): void {
  const { pool, index, band } = state;
  const { x, y } = pool;
  const { width } = state.grid;
  let place = sumBefore(state, OCCUPIED);
  let last = -1;
  for (let row = band.from; row < band.to; row++) {
    const cell = x[row] + y[row] * width;
    if (cell === last) continue;
    cells[place] = cell;
    index.offsets[place++] = row;
    last = cell;
  }
  index.occupied = sumOf(state, OCCUPIED);
  index.offsets[index.occupied] = state.population;
}

/** Where the last search of a sparse index ended, for each row above or below the one who looks. */
const hints = new Int32Array(2 * LIMITS.sense + 1);

/** The first row of the pool that stands in `cell` or after it. `dy` is how far below the asker the cell lies. */
export function firstRowFrom(index: CellIndex, cell: number, dy: number): number {
  if (index.cells === null) return index.offsets[cell];
  const place = gallop(index.cells, index.occupied, cell, hints[dy + LIMITS.sense]);
  hints[dy + LIMITS.sense] = place;
  return index.offsets[place];
}

import { LIMITS } from '../config/world.js';
import { allocate, seek } from './arrays.js';
import { OCCUPIED, sumBefore, sumOf } from './band.js';
import { yOf } from './grid.js';
import { planeWords } from './move/planes.js';
import type { Cells } from './pool.js';
import { countsToOffsets } from './sort.js';
import type { CellIndex, State } from './state.js';

export type IndexKind = 'dense' | 'sparse';

export function indexKind(index: CellIndex): IndexKind {
  return index.cells === null ? 'dense' : 'sparse';
}

/** An index that fits the state's pool and rules. A tick fills it before it reads it. */
export function createIndex(kind: IndexKind, { pool, grid, rules }: Pick<State, 'pool' | 'grid' | 'rules'>): CellIndex {
  const { shared } = pool.layout;
  const room = rules.watchful ? pool.cell.length : 0;
  const dense = kind === 'dense';
  return {
    offsets: allocate(Int32Array, (dense ? grid.width * grid.height : room) + 1, shared),
    cells: dense ? null : allocate(Float64Array, room, shared),
    occupied: 0,
    words: allocate(Int32Array, dense ? planeWords(rules.planes, grid) : 0, shared),
  };
}

/** Phase: counts the band's occupied cells, so that each band knows where its part of a sparse index starts. */
export function countOccupied({ pool: { cell }, band }: State): void {
  let count = 0;
  for (let row = band.from; row < band.to; row++) count += Number(row === band.from || cell[row] !== cell[row - 1]);
  band.tally[OCCUPIED] = count;
}

/** Phase: indexes the creatures as they stand before moving. */
export function indexCells(state: State): void {
  const { cells } = state.index;
  if (cells !== null) {
    indexOccupiedCells(state, cells);
    return;
  }
  const { pool, index, band, grid } = state;
  const { groups, stride } = state.rules.planes;
  index.offsets.fill(0, band.firstCell, band.endCell);
  countByCell(index.offsets, pool.cell, band.from, band.to);
  countsToOffsets(index.offsets, band.firstCell, band.endCell, band.from);
  index.offsets[grid.width * grid.height] = state.population;
  index.words.fill(0, band.top * groups * stride, band.bottom * groups * stride);
  for (let group = 0; group < groups; group++) drawPlanes(state, group);
}

function countByCell(counts: Int32Array, cell: Cells, from: number, to: number): void {
  for (let row = from; row < to; row++) counts[cell[row]]++;
}

function drawPlanes(
  { pool: { cell, now }, index: { words }, grid: { width }, rules, band }: State,
  group: number,
): void {
  const { groups, stride } = rules.planes;
  const shows = rules.planes.shows[group];
  const { species } = now;
  const { to } = band;
  for (let row = band.from; row < to; ) {
    // The rows are sorted, so one division serves all who stand on a row of the grid.
    const y = yOf(cell[row], width);
    const firstWord = (y * groups + group) * stride;
    const origin = y * width - 2;
    for (; row < to; row++) {
      const place = (cell[row] - origin) | 0;
      if (place >= width + 2) break;
      const word = (firstWord + (place >> 2)) | 0;
      const bits = shows[species[row]] << (place & 3);
      words[word] |= bits << 4;
      words[(word + 1) | 0] |= bits;
    }
  }
}

function indexOccupiedCells(state: State, cells: Float64Array): void {
  const { pool, index, band } = state;
  let place = sumBefore(state, OCCUPIED);
  let last = -1;
  for (let row = band.from; row < band.to; row++) {
    const cell = pool.cell[row];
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
  const place = seek(index.cells, index.occupied, cell, hints[dy + LIMITS.sense]);
  hints[dy + LIMITS.sense] = place;
  return index.offsets[place];
}

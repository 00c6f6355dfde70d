import { roomFor } from './arrays.js';
import { BORN, createEggs, EGGS_LOST, FURTHEST, flowSlot, forRowsNear, maxOf, NEWCOMERS, SURVIVORS } from './band.js';
import { draw, HATCH, pickWide, THROW } from './chance.js';
import { cellAt, isOpen, yOf } from './grid.js';
import { sizeOfYoung } from './individual.js';
import { DEAD, EGG, YOUNG } from './pool.js';
import { sortIds } from './sort.js';
import type { State } from './state.js';

const BATCH = 4096;
/** The rows of a batch that have laid an egg. */
const layers = new Int32Array(BATCH);

/** Phase: the eggs that fall in the band land. Each was counted as lost when it was laid, until it hatches. */
export function land(state: State): void {
  const { band, pool } = state;
  const reach = maxOf(state, FURTHEST) + state.rules.longestThrow;
  let count = 0;
  forRowsNear(state, reach, (from, to) => {
    for (let row = from; row < to; row += BATCH) {
      const listed = listLayers(pool.fate, row, Math.min(to, row + BATCH));
      if (count + listed > band.eggs.order.length) makeRoom(state, count, roomFor(2 * count + listed));
      count = throwEggs(state, listed, count);
    }
  });
  if (band.eggs.order.length > 8 * roomFor(count)) makeRoom(state, count, roomFor(count));
  sortIds(band.eggs.order, 0, count, band.eggs.cell, band.eggs.seat);
  hatch(state, count);
}

function listLayers(fate: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let row = from; row < to; row++) {
    layers[count] = row;
    count += Number((fate[row] & EGG) !== 0);
  }
  return count;
}

function makeRoom({ band, pool }: State, count: number, room: number): void {
  const old = band.eggs;
  band.eggs = createEggs(room, pool.layout);
  for (const list of ['parent', 'cell', 'order'] as const) band.eggs[list].set(old[list].subarray(0, count));
}

/** Adds to the band's first `count` eggs those of the listed layers that fall in it, and returns the new count. */
function throwEggs(state: State, listed: number, count: number): number {
  const { grid, band, dice } = state;
  const { toCell, now } = state.pool;
  const { eggs } = band;
  const square = grid.neighbors === 8;
  for (let k = 0; k < listed; k++) {
    const row = layers[k];
    const range = state.rules.kinds[now.species[row]].throw;
    // The offsets in range are numbered in reading order, less the middle one. With 4 neighbors they are every
    // other cell of the same square, turned by 45 degrees.
    const side = 2 * range + 1;
    const others = (side * side - 1) >> (square ? 0 : 1);
    const drawn = pickWide(dice, row, THROW, others) | 0;
    const number = (drawn + Number(2 * drawn >= others)) << (square ? 0 : 1);
    const line = (number / side) | 0;
    const u = number - line * side - range;
    const v = line - range;
    const fromY = yOf(toCell[row], grid.width);
    const x = ((toCell[row] - fromY * grid.width) | 0) + (square ? u : (u + v) >> 1);
    const y = fromY + (square ? v : (v - u) >> 1);

    const cell = cellAt(grid, x, y);
    if (cell < band.firstCell || cell >= band.endCell) continue;
    if (!isOpen(grid, x, y, grid.obstructed ? sizeOfYoung(state, row) : 0)) continue;
    eggs.parent[count] = row;
    eggs.cell[count] = cell;
    eggs.order[count] = count;
    count++;
  }
  return count;
}

/** Walks the sorted eggs and the sorted seats side by side. On an empty cell the egg with the lowest lot hatches. */
function hatch(state: State, count: number): void {
  const { band, dice, index } = state;
  const { order, toCell, fate, now } = state.pool;
  const { eggs, tally, endSeat } = band;
  let seat = band.firstSeat;
  let hatched = 0;
  for (let next = 0; next < count; ) {
    let winner = eggs.order[next++];
    const cell = eggs.cell[winner];
    for (; next < count && eggs.cell[eggs.order[next]] === cell; next++) {
      const egg = eggs.order[next];
      if (draw(dice, eggs.parent[egg], HATCH) < draw(dice, eggs.parent[winner], HATCH)) winner = egg;
    }
    if (index.cells !== null) while (seat < endSeat && toCell[order[seat]] < cell) seat++;
    else if (cell > band.firstCell) seat = index.offsets[cell - 1];
    let empty = 1;
    for (; seat < endSeat && toCell[order[seat]] === cell; seat++) {
      empty &= Number((fate[order[seat]] & (DEAD | YOUNG)) === DEAD);
    }
    tally[flowSlot(now.species[eggs.parent[winner]], EGGS_LOST)] -= empty;
    tally[flowSlot(now.species[eggs.parent[winner]], BORN)] += empty;
    eggs.order[hatched] = winner;
    eggs.seat[hatched] = seat;
    hatched += empty;
  }
  eggs.hatched = hatched;
  tally[SURVIVORS] += hatched;
  tally[NEWCOMERS] += hatched;
}

import { misfits, roomFor } from './arrays.js';
import { BORN, createEggs, EGGS_LOST, FURTHEST, flowSlot, forRowsNear, maxOf, NEWCOMERS, SURVIVORS } from './band.js';
import { draw, HATCH, pickWide, THROW } from './chance.js';
import { sizeOfYoung } from './creature.js';
import { isOpen, wrap } from './grid.js';
import { DEAD, EGG, YOUNG } from './pool.js';
import { sortIds } from './sort.js';
import type { State } from './state.js';

/** Phase: the eggs that fall in the band hatch or are lost. */
export function land(state: State): void {
  const { band } = state;
  const reach = maxOf(state, FURTHEST) + state.rules.longestThrow;
  let nearby = 0;
  forRowsNear(state, reach, (from, to) => {
    nearby += countEggs(state.pool.fate, from, to);
  });
  if (misfits(band.eggs.order.length, nearby)) band.eggs = createEggs(roomFor(nearby));
  let count = 0;
  forRowsNear(state, reach, (from, to) => {
    count = catchEggs(state, from, to, count);
  });
  const { order, x, y, seat } = band.eggs;
  sortIds(order, 0, count, y, x, seat);
  hatch(state, count);
}

function countEggs(fate: Uint8Array, from: number, to: number): number {
  let flags = 0;
  for (let row = from; row < to; row++) flags += fate[row] & EGG;
  return flags / EGG;
}

/** Adds to the band's first `count` eggs those from these rows that fall in it, and returns the new count. */
function catchEggs(state: State, from: number, to: number, count: number): number {
  const { grid, band, dice } = state;
  const { toX, toY, fate, now } = state.pool;
  const { eggs } = band;
  for (let row = from; row < to; row++) {
    if ((fate[row] & EGG) === 0) continue;
    const range = state.rules.kinds[now.species[row]].throw;
    // The offsets in range are numbered in reading order, less the middle one. With 4 neighbors they are every
    // other cell of the same square, turned by 45 degrees.
    const side = 2 * range + 1;
    const cells = grid.neighbors === 8 ? side * side : (side * side + 1) / 2;
    let number = pickWide(dice, row, THROW, cells - 1) | 0;
    if (2 * number >= cells - 1) number++;
    if (grid.neighbors === 4) number *= 2;
    const u = (number % side) - range;
    const v = ((number / side) | 0) - range;
    const x = toX[row] + (grid.neighbors === 8 ? u : (u + v) >> 1);
    const y = toY[row] + (grid.neighbors === 8 ? v : (v - u) >> 1);

    // An egg that flies over the top or bottom wall is the loss of the band at that wall.
    const bandY = grid.wraps ? wrap(y, grid.height) : Math.max(0, Math.min(grid.height - 1, y));
    if (bandY < band.top || bandY >= band.bottom) continue;
    if (!isOpen(grid, x, y, grid.obstructed ? sizeOfYoung(state, row) : 0)) {
      band.tally[flowSlot(now.species[row], EGGS_LOST)]++;
      continue;
    }
    eggs.parent[count] = row;
    eggs.x[count] = wrap(x, grid.width);
    eggs.y[count] = bandY;
    eggs.order[count] = count;
    count++;
  }
  return count;
}

/** Walks the sorted eggs and the sorted seats side by side. On an empty cell the egg with the lowest lot hatches. */
function hatch(state: State, count: number): void {
  const { band, dice } = state;
  const { order, toX, toY, fate, now } = state.pool;
  const { eggs, tally, endSeat } = band;
  let seat = band.firstSeat;
  let hatched = 0;
  for (let first = 0, end = 0; first < count; first = end) {
    let winner = eggs.order[first];
    const x = eggs.x[winner];
    const y = eggs.y[winner];
    while (seat < endSeat && (toY[order[seat]] < y || (toY[order[seat]] === y && toX[order[seat]] < x))) seat++;
    let empty = true;
    for (; seat < endSeat && toX[order[seat]] === x && toY[order[seat]] === y; seat++) {
      if ((fate[order[seat]] & (DEAD | YOUNG)) !== DEAD) empty = false;
    }
    for (; end < count && eggs.x[eggs.order[end]] === x && eggs.y[eggs.order[end]] === y; end++) {
      const egg = eggs.order[end];
      tally[flowSlot(now.species[eggs.parent[egg]], EGGS_LOST)]++;
      if (egg !== winner && draw(dice, eggs.parent[egg], HATCH) < draw(dice, eggs.parent[winner], HATCH)) winner = egg;
    }
    if (!empty) continue;
    tally[flowSlot(now.species[eggs.parent[winner]], EGGS_LOST)]--;
    tally[flowSlot(now.species[eggs.parent[winner]], BORN)]++;
    eggs.order[hatched] = winner;
    eggs.seat[hatched++] = seat;
  }
  eggs.hatched = hatched;
  tally[SURVIVORS] += hatched;
  tally[NEWCOMERS] += hatched;
}

import { draw, TURN } from './chance.js';
import { sizeOf } from './creature.js';
import { sortIds } from './sort.js';
import type { State } from './state.js';

/** Up to this many in a cell are handled by plain loops, which are quadratic but need no setting up. */
export const FEW = 24;

const sizes = new Int32Array(FEW);
const lots = new Int32Array(FEW);
let spare = new Int32Array(0);

/** Puts the seats of one cell in the order of turns: smallest first unless turns are random, and then by lot. */
export function orderTurns(state: State, first: number, end: number): void {
  if (end - first > FEW) {
    orderCrowd(state, first, end);
    return;
  }
  const { order } = state.pool;
  const { turnsBySize } = state.rules;
  for (let i = 0; i < end - first; i++) {
    const row = order[first + i];
    const size = turnsBySize ? sizeOf(state, row) : 0;
    const lot = draw(state.dice, row, TURN);
    let place = i;
    for (; place > 0 && (sizes[place - 1] > size || (sizes[place - 1] === size && lots[place - 1] > lot)); place--) {
      sizes[place] = sizes[place - 1];
      lots[place] = lots[place - 1];
      order[first + place] = order[first + place - 1];
    }
    sizes[place] = size;
    lots[place] = lot;
    order[first + place] = row;
  }
}

function orderCrowd(state: State, first: number, end: number): void {
  const { order, next } = state.pool;
  // These columns of `next` are free until the tick settles, and no other band touches these rows of them.
  const crowdSizes = next.energy;
  const crowdLots = next.age;
  for (let seat = first; seat < end; seat++) {
    crowdSizes[seat] = state.rules.turnsBySize ? sizeOf(state, order[seat]) : 0;
    crowdLots[seat] = draw(state.dice, order[seat], TURN);
  }
  const count = end - first;
  if (spare.length < 2 * count) spare = new Int32Array(3 * count);
  for (let i = 0; i < count; i++) spare[i] = first + i;
  sortIds(spare, 0, count, crowdSizes, crowdLots, spare.subarray(count));
  for (let i = 0; i < count; i++) spare[i] = order[spare[i]];
  for (let i = 0; i < count; i++) order[first + i] = spare[i];
  if (count > 2 ** 16) spare = new Int32Array(0);
}

import { allocate } from '../arrays.js';
import { select } from '../bits.js';
import { draw, TURN } from '../chance.js';
import { sizeOf } from '../individual.js';
import { NEAR_PREY } from '../pool.js';
import { sortIds } from '../sort.js';
import type { State } from '../state.js';

/** Up to this many in a cell are handled by plain loops, which are quadratic but need no setting up. */
export const FEW = 24;
const BATCH = 2048;

type Crowd = [first: number, end: number];

/** The first seats of cells that hold more than one. */
const shared = new Int32Array(BATCH);
const pairs = new Int32Array(BATCH);
const larger = new Int32Array(BATCH);

const rows = new Int32Array(FEW);
const sizes = new Int32Array(FEW);
const lots = new Int32Array(FEW);
const appetites = new Int32Array(FEW);
const ranks = new Int32Array(FEW);

/**
 * Puts the seats of each shared cell in the order of turns: smallest first unless turns are random, and then by lot.
 * Hunters near prey are marked, and for each shared seat `next.age` has the first seat of the cell.
 * Returns the seats of each cell that holds more than a few.
 */
export function orderTurns(state: State): Crowd[] {
  const { firstSeat, endSeat } = state.band;
  const crowds: Crowd[] = [];
  for (let from = firstSeat; from < endSeat - 1; ) {
    const to = Math.min(from + BATCH, endSeat - 1);
    from = Math.max(to, orderCells(state, findShared(state, from, to), crowds));
  }
  return crowds;
}

/** Lists the shared cells that start in these seats. `from` is the first seat of a cell. */
function findShared({ pool: { order, toCell } }: State, from: number, to: number): number {
  let count = 0;
  let cell = toCell[order[from]];
  let followed = 0;
  for (let seat = from; seat < to; seat++) {
    const nextCell = toCell[order[seat + 1]];
    const same = Number(nextCell === cell);
    shared[count] = seat;
    count += same & ~followed;
    followed = same;
    cell = nextCell;
  }
  return count;
}

/** Returns the end seat of the last cell. */
function orderCells(state: State, count: number, crowds: Crowd[]): number {
  const { order, toCell } = state.pool;
  const { endSeat } = state.band;
  let pairCount = 0;
  let largerCount = 0;
  for (let k = 0; k < count; k++) {
    const first = shared[k];
    const isPair = Number(first + 2 === endSeat || toCell[order[first + 2]] !== toCell[order[first]]);
    pairs[pairCount] = first;
    pairCount += isPair;
    larger[largerCount] = first;
    largerCount += isPair ^ 1;
  }
  orderPairs(state, pairCount);
  let end = 0;
  for (let k = 0; k < largerCount; k++) end = orderLarger(state, larger[k], crowds);
  return count === 0 ? 0 : Math.max(end, shared[count - 1] + 2);
}

/** Returns the cell's end seat. */
function orderLarger(state: State, first: number, crowds: Crowd[]): number {
  const { order, toCell } = state.pool;
  const cell = toCell[order[first]];
  let end = first + 3;
  while (end < state.band.endSeat && toCell[order[end]] === cell) end++;
  if (end - first <= FEW) {
    orderFew(state, first, end);
  } else {
    orderCrowd(state, first, end);
    crowds.push([first, end]);
  }
  return end;
}

function orderPairs(
  { pool: { order, fate, now, next }, rules: { kinds, turnsBySize }, dice }: State,
  count: number,
): void {
  const { species, size } = now;
  const firstSeats = next.age;
  for (let k = 0; k < count; k++) {
    const first = pairs[k];
    const a = order[first];
    const b = order[first + 1];
    const speciesA = species[a];
    const speciesB = species[b];
    const kindA = kinds[speciesA];
    const kindB = kinds[speciesB];
    const growth = (size === null ? kindB.size - kindA.size : size[b] - size[a]) & -turnsBySize;
    const swaps = Number(growth < Number(draw(dice, b, TURN) < draw(dice, a, TURN)));
    order[first] = select(swaps, b, a);
    order[first + 1] = select(swaps, a, b);
    fate[a] = NEAR_PREY & -((kindA.preyBits >> speciesB) & 1);
    fate[b] = NEAR_PREY & -((kindB.preyBits >> speciesA) & 1);
    firstSeats[first] = first;
    firstSeats[first + 1] = first;
  }
}

/** Counts who comes before whom, which takes no branch on the outcome as a sort would. */
function orderFew(state: State, first: number, end: number): void {
  const { order, fate, now, next } = state.pool;
  const { kinds, turnsBySize } = state.rules;
  let present = 0;
  for (let i = 0; i < end - first; i++) {
    const row = order[first + i];
    const species = now.species[row];
    const kind = kinds[species];
    const size = (now.size === null ? kind.size : now.size[row]) & -turnsBySize;
    const lot = draw(state.dice, row, TURN);
    const rank = rankAmong(i, size, lot);
    rows[i] = row;
    sizes[i] = size;
    lots[i] = lot;
    ranks[i] = rank;
    appetites[i] = kind.preyBits;
    present |= 1 << species;
  }
  for (let i = 0; i < end - first; i++) {
    const row = rows[i];
    order[first + ranks[i]] = row;
    fate[row] = NEAR_PREY & -Number((appetites[i] & present) !== 0);
    next.age[first + i] = first;
  }
}

/** A newcomer's rank among the first `count`, whose own ranks it adjusts. */
function rankAmong(count: number, size: number, lot: number): number {
  let rank = count;
  for (let j = 0; j < count; j++) {
    const overtakes = Number(size - Number(lot < lots[j]) < sizes[j]);
    ranks[j] += overtakes;
    rank -= overtakes;
  }
  return rank;
}

function orderCrowd(state: State, first: number, end: number): void {
  const { order, fate, next } = state.pool;
  const count = end - first;
  const crowd = allocate(Int32Array, count);
  // These rows of `next` are free until the tick settles, and no other band touches them.
  const keys = next.energy.subarray(first, end);
  const scratch = next.age.subarray(first, end);
  for (let i = 0; i < count; i++) {
    crowd[i] = i;
    keys[i] = draw(state.dice, order[first + i], TURN);
    fate[order[first + i]] = NEAR_PREY & -state.rules.kinds[state.pool.now.species[order[first + i]]].hunts;
  }
  sortIds(crowd, 0, count, keys, scratch);
  if (state.rules.turnsBySize) {
    for (let i = 0; i < count; i++) keys[i] = sizeOf(state, order[first + i]);
    sortIds(crowd, 0, count, keys, scratch);
  }
  for (let i = 0; i < count; i++) crowd[i] = order[first + crowd[i]];
  order.set(crowd, first);
}

import { firstRowFrom } from '../cell-index.js';
import { placeOfGrazed } from '../plants/plants.js';
import { canEat } from '../species.js';
import type { Plants, State } from '../state.js';
import { bitFor } from './glance.js';

// Glances for worlds without bit planes or a dense store of plants, gathered from the lists that they have.

/** More neighbors than this are left to a scan, which can skip through a crowd. */
const MOST_NEIGHBORS = 64;
const neighbors = new Int32Array(MOST_NEIGHBORS + 2);
const neighborBits = new Int32Array(MOST_NEIGHBORS + 2);

const starts = new Int32Array(32);

export const gathered = { threats: 0, prey: 0 };

/** Fills `gathered` for a reach of 1 or 2 that stays clear of the edges, unless there are too many neighbors. */
export function gatherCreatures(state: State, row: number, reach: number): boolean {
  const { index, population } = state;
  const { width } = state.grid;
  const { cell: cells } = state.pool;
  const cell = cells[row];
  // All searches come first, so that the processor can work on them side by side.
  for (let dy = 0 - reach; dy <= reach; dy++) starts[dy + 2] = firstRowFrom(index, cell + dy * width - reach, dy);
  let count = 0;
  for (let dy = 0 - reach; dy <= reach; dy++) {
    const middle = cell + dy * width;
    for (let other = starts[dy + 2]; other < population; other++) {
      const dx = cells[other] - middle;
      if (dx > reach) break;
      if (count === MOST_NEIGHBORS) return false;
      neighbors[count] = other;
      neighborBits[count] = bitFor(dx | 0, dy);
      count += Number(other !== row);
    }
  }
  sizeUp(state, row, count);
  return true;
}

function sizeUp({ pool: { now }, rules: { kinds } }: State, row: number, count: number): void {
  const { species, size } = now;
  const own = species[row];
  const kind = kinds[own];
  const ownSize = size === null ? kind.size : size[row];
  let threats = 0;
  let prey = 0;
  for (let k = 0; k < count; k++) {
    const other = neighbors[k];
    const otherSpecies = species[other];
    const otherKind = kinds[otherSpecies];
    const otherSize = size === null ? otherKind.size : size[other];
    threats |= neighborBits[k] & -canEat(otherKind, otherSize, own, ownSize);
    prey |= neighborBits[k] & -canEat(kind, ownSize, otherSpecies, otherSize);
  }
  gathered.threats = threats;
  gathered.prey = prey;
}

/** The plants within one step, in a sparse world where every cell that is not on the list has one. */
export function gatherPlants(plants: Plants, cell: number, width: number, tick: number): number {
  const { cell: cells, backAt } = plants.grazed;
  for (let dy = -1; dy <= 1; dy++) starts[dy + 1] = placeOfGrazed(plants, cell + dy * width - 1, dy);
  let glance = 7 * (bitFor(-1, -1) | bitFor(-1, 0) | bitFor(-1, 1));
  for (let dy = -1; dy <= 1; dy++) {
    const middle = cell + dy * width;
    for (let place = starts[dy + 1], end = Math.min(place + 3, plants.grazedCount); place < end; place++) {
      const dx = cells[place] - middle;
      glance ^= bitFor(dx | 0, dy) & -(Number(dx <= 1) & Number(backAt[place] > tick));
    }
  }
  return glance;
}

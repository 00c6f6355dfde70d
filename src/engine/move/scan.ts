import { firstRowFrom } from '../cell-index.js';
import { cellAt, isInside, wrap } from '../grid.js';
import { sizeOf } from '../individual.js';
import { hasPlant } from '../plants/plants.js';
import { canEat } from '../species.js';
import type { Plants, State } from '../state.js';
import { distanceOf, Nearest, nextRow, toTarget } from './nearest.js';

// Sight for any world: any sizes, index, edge and distance.

export const threats = new Nearest();
export const prey = new Nearest();
const grown = new Nearest();

/** A cell with more creatures than this is seen through its witnesses, so that sight is not quadratic in a crowd. */
const CROWD = 16;

interface Crowd {
  end: number;
  witnesses: number[];
}

/** By first row, the crowds that have been looked at in this tick. */
const crowds = new Map<number, Crowd>();

export function forgetCrowds(): void {
  if (crowds.size > 0) crowds.clear();
}

/** If anyone in a crowd is a threat or prey, so is one of the two largest or smallest of its species. */
function crowdAt(state: State, first: number, limit: number): Crowd {
  const known = crowds.get(first);
  if (known) return known;
  const { cell, now } = state.pool;
  const bySize = (a: number, b: number): number => sizeOf(state, a) - sizeOf(state, b);
  const extremes: number[][] = [];
  let end = first;
  for (; end < limit && cell[end] === cell[first]; end++) {
    extremes[now.species[end]] ??= [];
    const rows = extremes[now.species[end]];
    if (rows.length === 4 && bySize(end, rows[1]) >= 0 && bySize(end, rows[2]) <= 0) continue;
    rows.push(end);
    rows.sort(bySize);
    if (rows.length > 4) rows.splice(2, 1);
  }
  const crowd = { end, witnesses: extremes.flat() };
  crowds.set(first, crowd);
  return crowd;
}

function sizeUp(state: State, row: number, other: number, dx: number, dy: number): void {
  if (other === row) return;
  const { kinds } = state.rules;
  const { species, size } = state.pool.now;
  const kind = kinds[species[row]];
  const otherKind = kinds[species[other]];
  const ownSize = size === null ? kind.size : size[row];
  const otherSize = size === null ? otherKind.size : size[other];
  if (canEat(otherKind, otherSize, species[row], ownSize)) {
    threats.note(toTarget(dx, dy), distanceOf(state.grid.neighbors, dx, dy));
  } else if (canEat(kind, ownSize, species[other], otherSize)) {
    prey.note(toTarget(dx, dy), distanceOf(state.grid.neighbors, dx, dy));
  }
}

/** Looks at rows `from` to `to` of the pool, which lie on one row of the grid, where `origin` is the cell at offset 0. */
function scanRows(state: State, row: number, from: number, to: number, origin: number, dy: number): void {
  const { cell } = state.pool;
  let other = from;
  while (other < to) {
    const dx = (cell[other] - origin) | 0;
    if (other + CROWD < to && cell[other + CROWD] === cell[other]) {
      const crowd = crowdAt(state, other, to);
      for (const witness of crowd.witnesses) sizeUp(state, row, witness, dx, dy);
      other = crowd.end;
    } else {
      sizeUp(state, row, other++, dx, dy);
    }
  }
}

/**
 * Fills `threats` and `prey`. It works outwards row by row, and stops at the distance of the nearest of `wanted`,
 * one of those two. The other is whole only if none of `wanted` is found.
 */
export function scanCreatures(state: State, row: number, x: number, y: number, sense: number, wanted: Nearest): void {
  const { index } = state;
  const { width, height, wraps, neighbors } = state.grid;
  threats.reset(sense);
  prey.reset(sense);
  for (let dy = 0; Math.abs(dy) <= wanted.distance; dy = nextRow(dy)) {
    if (!wraps && (y + dy < 0 || y + dy >= height)) continue;
    const rowStart = wrap(y + dy, height) * width;
    const reach = neighbors === 8 ? wanted.distance : wanted.distance - Math.abs(dy);
    let left = wraps ? x - reach : Math.max(0, x - reach);
    const right = wraps ? x + reach : Math.min(width - 1, x + reach);
    // One stretch of the row each time that the view crosses an edge.
    while (left <= right) {
      const start = wrap(left, width);
      const length = Math.min(right - left + 1, width - start);
      const from = firstRowFrom(index, rowStart + start, dy);
      const to = firstRowFrom(index, rowStart + start + length, dy);
      if (from < to) scanRows(state, row, from, to, rowStart + x + start - left, dy);
      left += length;
    }
  }
}

/** The nearest plant that is from `closest` to `sense` steps away, looking ring by ring. */
export function scanPlants(
  state: State,
  plants: Plants,
  row: number,
  x: number,
  y: number,
  closest: number,
  sense: number,
): number {
  const { grid } = state;
  grown.reset(sense);
  for (let ring = closest; ring <= grown.distance; ring++) {
    for (let dy = 0; Math.abs(dy) <= ring; dy = nextRow(dy)) {
      const reach = grid.neighbors === 8 ? ring : ring - Math.abs(dy);
      const stride = Math.abs(dy) === ring ? 1 : 2 * reach;
      for (let dx = 0 - reach; dx <= reach; dx += stride) {
        if (!grid.wraps && !isInside(grid, x + dx, y + dy)) continue;
        if (hasPlant(state, plants, cellAt(grid, x + dx, y + dy), dy)) {
          grown.note(toTarget(dx, dy), ring);
        }
      }
    }
  }
  return grown.choose(state.dice, row);
}

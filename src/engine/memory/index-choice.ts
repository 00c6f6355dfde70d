import type { Rules } from '../rules/rules.js';
import { freeBytes } from '../threads/limits.js';
import type { IndexKind } from './declare.js';

/** Cells of a dense index are numbered with 32-bit integers. */
export const MAX_DENSE_CELLS = 1_000_000_000;
/** Offsets, plants and marks. */
const MAX_BYTES_PER_CELL = 11;

// A dense tick pays for each cell. A sparse one pays as much for a creature, or a grazed cell, as for this many cells.
const CELLS_PER_CREATURE = 18;
const CELLS_PER_GRAZED = 3.5;
/** And this many more for one that looks around or needs room, since it has to search for its neighbors. */
const CELLS_PER_SEARCHER = 130;
/** Those cells take memory, and this is as many as are spent on saving searches. */
const MOST_FOR_SEARCHERS = 4_000_000;
/** How far past the break-even point a running world goes before it changes over, so that it does not go to and fro. */
const RELUCTANCE = 1.25;

/** The grazed cells that so many meals a tick come to. Slow regrowth counts only so far, since runs end. */
export function grazedBy(rules: Rules, meals: number): number {
  return meals * Math.min(100, rules.regrowth.wholes[0] || 20);
}

/** A guess, before there is a tick to go by. */
export function likelyGrazed(rules: Rules, creatures: number): number {
  return rules.kinds.some((kind) => kind.grazes) ? grazedBy(rules, creatures / 2) : 0;
}

function canBeDense(cells: number): boolean {
  return cells <= MAX_DENSE_CELLS && cells * MAX_BYTES_PER_CELL <= freeBytes() / 2;
}

/** The better index for a world, which has the `current` one if it is running. */
export function bestIndex(
  rules: Rules,
  cells: number,
  creatures: number,
  grazed: number,
  current?: IndexKind,
): IndexKind {
  const searches = rules.sight || rules.capacity > 0 ? Math.min(MOST_FOR_SEARCHERS, creatures * CELLS_PER_SEARCHER) : 0;
  const breakEven = (creatures + 16) * CELLS_PER_CREATURE + grazed * CELLS_PER_GRAZED + searches;
  let slack = 1;
  if (current) slack = current === 'dense' ? RELUCTANCE : 1 / RELUCTANCE;
  return cells <= breakEven * slack && canBeDense(cells) ? 'dense' : 'sparse';
}

export function reasonFor(index: IndexKind, cells: number, creatures: number): string {
  if (!canBeDense(cells)) return 'offsets for every cell would take too much memory';
  const kept = index === 'dense' ? 'every cell are faster' : 'occupied cells only cost less';
  return `at ${Number((cells / Math.max(1, creatures)).toPrecision(2))} cells to a creature, offsets for ${kept}`;
}

// Kernel.

import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { below, bit, either, least, magnitude, most, real, whole } from '../../../dialect/js/numbers.js';
import { hasPlant } from '../../regrow/plants.js';
import { canEat } from '../../rules/rules.js';
import { firstRowFrom } from '../../space/cell-index.js';
import { cellIn } from '../../space/cells.js';
import { distanceOf, isInside, wrap } from '../../space/grid.js';
import type { Batch } from '../../store/batch.js';
import { BATCH, MAX_SPECIES } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import { sizeOf } from '../../store/state.js';
import { lineStart } from '../../threads/band.js';
import { BY_SCAN, CHASE, FEARS, FLEE, GRAZE, HUNTS, nextLine, targetX, targetY, toTarget } from '../plan.js';
import { crowdEnds, startsCrowd, witnessCounts } from './witnesses.js';

// Sight for any world: any sizes, index, edge and distance.

// A rank says how much a cell matters, the lower the more. It is one of these plus the distance.
const THREAT = 0;
const PREY = 64;
const NOTHING = 128;

/** Within this reach, stopping early saves less than asking whether to. */
const NEAR = 2;

/** @inline */
function beginScan(batch: Batch, rank: i32): void {
  batch.targetRank = rank;
  batch.targetCount = 0;
  batch.lastTarget = -1;
}

/** Keeps the targets of the lowest rank. A cell may be shown several times running. @inline */
function note(batch: Batch, target: i32, rank: i32): void {
  const isBetter = bit(rank < batch.targetRank);
  const isNew = isBetter | (bit(rank === batch.targetRank) & bit(target !== batch.lastTarget));
  const count = either(isBetter, 0, batch.targetCount);
  batch.targets[count] = target;
  batch.targetCount = count + isNew;
  batch.targetRank = either(isBetter, rank, batch.targetRank);
  batch.lastTarget = either(isNew, target, batch.lastTarget);
}

/** If the scan has found anything, that becomes the plan of the `i`th of the batch. @inline */
function endScan(batch: Batch, i: i32, aim: i32): void {
  const finds = bit(batch.targetCount > 0);
  batch.plans[i] = either(finds, aim | batch.targets[below(batch.lots[i], batch.targetCount)], batch.plans[i]);
  batch.flags[i] = either(finds, 0, batch.flags[i]);
}

/** The first `count` of `batch.list` look for threats and prey. */
export function scanForCreatures(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  for (let k = 0; k < count; k++) {
    const i = batch.list[k];
    const wishes = batch.flags[i] >> BY_SCAN;
    const reach = batch.reaches[i];
    beginScan(batch, either(bit((wishes & HUNTS) !== 0), PREY, THREAT) + reach);
    scanLines(state, from + i, batch.xs[i], batch.ys[i], reach, (wishes & FEARS) !== 0 ? THREAT : PREY);
    endScan(batch, i, either(bit(batch.targetRank < PREY), FLEE, CHASE));
  }
}

/** Works outwards line by line. One who sees far goes no farther than the nearest of what is `foremost` to it. */
function scanLines(state: State, row: i32, x: i32, y: i32, reach: i32, foremost: i32): void {
  const grid = state.grid;
  const width = grid.width;
  let seen = 0;
  for (let dy = 0; magnitude(dy) <= reach; dy = nextLine(dy)) {
    if (!grid.wraps && !isInside(grid, x, y + dy)) continue;
    const line = lineStart(state, wrap(y + dy, grid.height));
    const span = grid.neighbors === 8 ? reach : reach - magnitude(dy);
    const right = grid.wraps ? x + span : least(width - 1, x + span);
    // One stretch of the line each time that the view crosses an edge.
    for (let left = grid.wraps ? x - span : most(0, x - span); left <= right; ) {
      const start = wrap(left, width);
      const length = least(right - left + 1, width - start);
      seen = listStretch(state, row, line + real(start), length, toTarget(left - x, dy), seen);
      left += length;
    }
    if (reach <= NEAR || seen === 0) continue;
    seen = sizeUpSeen(state, row, seen);
    reach = least(reach, state.batch.targetRank - foremost);
  }
  if (seen > 0) sizeUpSeen(state, row, seen);
}

/** Adds those in `length` cells from `first` on, which lies at `target`, to the `seen`. Returns their new number. @inline */
function listStretch(state: State, row: i32, first: f64, length: i32, target: i32, seen: i32): i32 {
  const cells = state.cell;
  const others = state.batch.otherList;
  const targets = state.batch.sightings;
  const end = first + real(length);
  for (let other = firstRowFrom(state, first, targetY(target)); other < state.population; ) {
    const cell = cellIn(cells, other);
    if (cell >= end) break;
    if (seen >= BATCH - 4 * MAX_SPECIES) seen = sizeUpSeen(state, row, seen);
    if (startsCrowd(state, other)) {
      seen = listCrowd(state, row, other, target + whole(cell - first), seen);
      other = crowdEnds(state)[other];
    } else {
      others[seen] = other;
      targets[seen] = target + whole(cell - first);
      seen += bit(other !== row);
      other++;
    }
  }
  return seen;
}

function listCrowd(state: State, row: i32, first: i32, target: i32, seen: i32): i32 {
  for (let k = 0; k < witnessCounts(state)[first]; k++) {
    state.batch.otherList[seen] = state.order[first + k];
    state.batch.sightings[seen] = target;
    seen += bit(state.order[first + k] !== row);
  }
  return seen;
}

/** Notes the threats and prey among the `seen`. Returns 0, for a list that starts anew. */
function sizeUpSeen(state: State, row: i32, seen: i32): i32 {
  const batch = state.batch;
  const rules = state.rules;
  const species = state.now.species[row];
  const size = sizeOf(state, row);
  for (let k = 0; k < seen; k++) {
    const otherSpecies = state.now.species[batch.otherList[k]];
    const otherSize = sizeOf(state, batch.otherList[k]);
    const unlessThreat = either(canEat(rules, species, size, otherSpecies, otherSize), PREY, NOTHING);
    const rank = either(canEat(rules, otherSpecies, otherSize, species, size), THREAT, unlessThreat);
    const target = batch.sightings[k];
    note(batch, target, rank + distanceOf(state.grid.neighbors, targetX(target), targetY(target)));
  }
  return 0;
}

/** The first `count` of `batch.list` look for the nearest plant, ring by ring. */
export function scanForPlants(state: State, count: i32): void {
  const batch = state.batch;
  for (let k = 0; k < count; k++) {
    const i = batch.list[k];
    beginScan(batch, batch.reaches[i]);
    for (let ring = 0; ring <= batch.targetRank; ring++) scanRing(state, batch.xs[i], batch.ys[i], ring);
    endScan(batch, i, GRAZE);
  }
}

function scanRing(state: State, x: i32, y: i32, ring: i32): void {
  const grid = state.grid;
  for (let dy = 0; magnitude(dy) <= ring; dy = nextLine(dy)) {
    const span = grid.neighbors === 8 ? ring : ring - magnitude(dy);
    const stride = magnitude(dy) === ring ? 1 : 2 * span;
    for (let dx = 0 - span; dx <= span; dx += stride) {
      if (!grid.wraps && !isInside(grid, x + dx, y + dy)) continue;
      const isGrown = bit(hasPlant(state, wrap(x + dx, grid.width), wrap(y + dy, grid.height), dy));
      note(state.batch, toTarget(dx, dy), either(isGrown, ring, NOTHING));
    }
  }
}

// Kernel.

import { add, all, countingFrom, LANES, read, write } from '../../../dialect/js/lanes.js';
import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { below, bit, either, imul, least, magnitude, most, real, whole } from '../../../dialect/js/numbers.js';
import { hasPlant } from '../../regrow/plants.js';
import { EATEN_BY_NAME, EATS_BY_NAME } from '../../rules/rules.js';
import { firstRowFrom } from '../../space/cell-index.js';
import { cellIn } from '../../space/cells.js';
import { distanceOf, isInside, wrap } from '../../space/grid.js';
import type { Batch } from '../../store/batch.js';
import { BATCH, FEW, MAX_SPECIES } from '../../store/batch.js';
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
/** Up to this reach, a list has room for all who are seen, unless there is a crowd. */
const FAR = 5;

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
    const x = batch.xs[i];
    const y = batch.ys[i];
    const isInland = isInside(state.grid, x - reach, y - reach) && isInside(state.grid, x + reach + 1, y + reach);
    const seen = state.isDense && isInland && reach <= FAR ? listInland(state, x, y, reach) : -1;
    if (seen >= 0) sizeUpSeen(state, from + i, seen);
    else scanLines(state, from + i, x, y, reach, (wishes & FEARS) !== 0 ? THREAT : PREY);
    endScan(batch, i, either(bit(batch.targetRank < PREY), FLEE, CHASE));
  }
}

/** Lists all within reach, in a dense world and away from its edges. Returns their number, or -1 if there may be a crowd. */
function listInland(state: State, x: i32, y: i32, reach: i32): i32 {
  const others = state.batch.otherList;
  const targets = state.batch.sightings;
  const offsets = state.offsets;
  const cells = state.cell.narrow;
  const width = state.grid.width;
  const narrowing = bit(state.grid.neighbors === 4);
  let seen = 0;
  for (let line = 0; line <= 2 * reach; line++) {
    // The order of `nextLine`.
    const dy = (line >> 1) ^ (0 - (line & 1));
    const span = reach - imul(narrowing, (line + 1) >> 1);
    const middle = x + imul(y + dy, width);
    const first = offsets[middle - span];
    const count = offsets[middle + span + 1] - first;
    if (count > FEW) return -1;
    // The first lanes are written in any case, since how many are there is anyone's guess.
    let k = 0;
    do {
      write(others, seen + k, countingFrom(first + k));
      write(targets, seen + k, add(read(cells, first + k), all(toTarget(0, dy) - middle)));
      k += LANES;
    } while (k < count);
    seen += count;
  }
  return seen;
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
      seen = listCrowd(state, other, target + whole(cell - first), seen);
      other = crowdEnds(state)[other];
    } else {
      others[seen] = other;
      targets[seen] = target + whole(cell - first);
      seen++;
      other++;
    }
  }
  return seen;
}

function listCrowd(state: State, first: i32, target: i32, seen: i32): i32 {
  for (let k = 0; k < witnessCounts(state)[first]; k++) {
    state.batch.otherList[seen] = state.order[first + k];
    state.batch.sightings[seen] = target;
    seen++;
  }
  return seen;
}

/** Notes the threats and prey among the `seen`. Returns 0, for a list that starts anew. */
function sizeUpSeen(state: State, row: i32, seen: i32): i32 {
  const batch = state.batch;
  const others = batch.otherList;
  const targets = batch.sightings;
  const species = state.now.species;
  const sizes = state.now.size;
  const fixedSizes = state.rules.size.fixed;
  const sizeVaries = state.rules.size.varies;
  const relations = state.rules.relations;
  const ratios = state.rules.preyRatios;
  const diet = imul(species[row], state.rules.speciesCount);
  const size = real(sizeOf(state, row));
  const preyLimit = size * ratios[species[row]];
  // Most are neither, so those who are get sorted out first, each with its rank in place of its row.
  let matters = 0;
  for (let k = 0; k < seen; k++) {
    const other = others[k];
    const otherSize = real(sizeVaries ? sizes[other] : fixedSizes[species[other]]);
    const relation = relations[diet + species[other]];
    const isThreat = bit((relation & EATEN_BY_NAME) !== 0) | bit(size < otherSize * ratios[species[other]]);
    const isPrey = (relation & EATS_BY_NAME) | bit(otherSize < preyLimit);
    others[matters] = either(isThreat, THREAT, PREY);
    targets[matters] = targets[k];
    matters += (isThreat | isPrey) & bit(other !== row);
  }
  for (let k = 0; k < matters; k++) {
    note(batch, targets[k], others[k] + distanceOf(state.grid.neighbors, targetX(targets[k]), targetY(targets[k])));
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

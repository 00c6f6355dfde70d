// Kernel.

import { fillBytes, listFlagged, listRepeats } from '../../dialect/js/columns.js';
import { LANES } from '../../dialect/js/lanes.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, imul } from '../../dialect/js/numbers.js';
import { draw, drawForList, TURN } from '../chance.js';
import { GROWTH_SHIFT, MAY_BE_EATEN, MAY_EAT } from '../rules/rules.js';
import { sortIds } from '../store/sort.js';
import type { State } from '../store/state.js';
import { NEAR_PREY, sizeOf } from '../store/state.js';
import { spotsOf } from './seat.js';

// The order of turns in a cell: smallest first unless turns are random, and then by lot. Hunters near prey are flagged.

/**
 * For a batch of whole cells, none a crowd. Every two in a cell are compared, in all cells side by side: first
 * neighbors, then those two seats apart, and so on. So no loop has a length that is a surprise.
 */
export function orderTurns(state: State, from: i32, to: i32): void {
  const batch = state.batch;
  const order = state.order;
  const list = batch.list;
  const rows = batch.rows;
  const shifts = batch.flags;
  fillBytes(shifts, 0, to - from, 0);
  let count = listRepeats(list, spotsOf(state), from, to - from, 1);
  if (count > 0) drawTurns(state, from, to - from, count);
  for (let gap = 1; count > 0; gap++) count = comparePairs(state, from, count, gap);
  const moving = listFlagged(list, shifts, 0, to - from, 0xff);
  for (let k = 0; k < moving; k++) rows[k] = order[from + list[k]];
  for (let k = 0; k < moving; k++) order[from + list[k] + ((shifts[list[k]] << 24) >> 24)] = rows[k];
}

/** Fills `batch.lots` for at least the `pairs` on the list. Lanes are quicker for all than one at a time for a few. */
function drawTurns(state: State, from: i32, count: i32, pairs: i32): void {
  const lots = state.batch.lots;
  const list = state.batch.list;
  const order = state.order;
  if (2 * LANES * pairs > count) drawForList(lots, order, from, count, state.dice, TURN);
  else {
    for (let k = 0; k < pairs; k++) {
      lots[list[k]] = draw(state.dice, order[from + list[k]], TURN);
      lots[list[k] + 1] = draw(state.dice, order[from + list[k] + 1], TURN);
    }
  }
}

/** Counts in `batch.flags` by how many seats each must move. Keeps on the list those with another after the pair. */
function comparePairs(state: State, from: i32, count: i32, gap: i32): i32 {
  const list = state.batch.list;
  const shifts = state.batch.flags;
  const relations = state.rules.relations;
  const speciesCount = state.rules.speciesCount;
  const bySize = state.rules.turnsBySize && state.rules.size.varies;
  const order = state.order;
  const fate = state.fate;
  const spots = spotsOf(state);
  const species = state.now.species;
  const sizes = state.now.size;
  const lots = state.batch.lots;
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const i = list[k];
    const seat = from + i;
    const a = order[seat];
    const b = order[seat + gap];
    const relation = relations[imul(species[a], speciesCount) + species[b]];
    const growth = bySize ? sizes[b] - sizes[a] : relation >> GROWTH_SHIFT;
    const overtakes = bit(growth < bit(lots[i + gap] < lots[i]));
    shifts[i] = (shifts[i] + overtakes) & 0xff;
    shifts[i + gap] = (shifts[i + gap] - overtakes) & 0xff;
    fate[a] |= relation & MAY_EAT;
    fate[b] |= (relation & MAY_BE_EATEN) >> 1;
    list[kept] = i;
    kept += bit(spots[seat + gap + 1] === spots[seat]);
  }
  return kept;
}

/** For one crowd, by sorting. Returns whether there is a hunter near prey in it. */
export function orderCrowd(state: State, first: i32, end: i32): boolean {
  const desk = state.desk;
  const ids = desk.crowdIds;
  const keys = desk.crowdKeys.narrow;
  const order = state.order;
  const count = end - first;
  for (let i = 0; i < count; i++) {
    ids[i] = i;
    keys[i] = draw(state.dice, order[first + i], TURN);
  }
  sortIds(state.batch, ids, 0, count, desk.crowdKeys, desk.crowdPlaces);
  if (state.rules.turnsBySize) {
    for (let i = 0; i < count; i++) keys[i] = sizeOf(state, order[first + i]);
    sortIds(state.batch, ids, 0, count, desk.crowdKeys, desk.crowdPlaces);
  }
  for (let i = 0; i < count; i++) ids[i] = order[first + ids[i]];
  let anyHunts = 0;
  for (let i = 0; i < count; i++) {
    const hunts = bit(state.rules.kinds[state.now.species[ids[i]]].preyCount > 0);
    order[first + i] = ids[i];
    state.fate[ids[i]] |= hunts * NEAR_PREY;
    anyHunts |= hunts;
  }
  return anyHunts !== 0;
}

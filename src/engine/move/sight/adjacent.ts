// Kernel.

import type { Ints } from '../../../dialect/js/columns.js';
import { viewOf, wordAt } from '../../../dialect/js/glance.js';
import {
  add,
  all,
  and,
  gatherBytes,
  LANES,
  less,
  lookUp,
  mul,
  or,
  pick,
  read,
  readBytes,
  shiftLeft,
  shiftRight,
  steady,
  write,
  writeBytes,
  xor,
} from '../../../dialect/js/lanes.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { belowInLanes } from '../../chance.js';
import type { State } from '../../store/state.js';
import { toTarget } from '../plan.js';

// The first ring of the marks, which everyone who sees looks at, and so in lanes. A pattern has a bit for each of the nine
// cells: `patternBit` says which.

/** In `batch.adjacent`, the aim is joined to a pattern. */
const PATTERN = 0x1ff;
const TOP_BITS = 0x808080;
/** Times this, the low three bits of three bytes come together from bit 16 on, the first highest. */
const FOLD = 0x400801;

export function patternBit(dx: i32, dy: i32): i32 {
  return 1 << (3 * (1 - dx) + dy + 1);
}

/** Reads, for each of a batch, the three lines round it on the page of its mark. */
export function readAdjacent(state: State, from: i32, count: i32, marksOf: Ints): void {
  const batch = state.batch;
  const marks = viewOf(state.marks);
  const species = state.now.species;
  const spots = batch.markSpots;
  const above = batch.above;
  const level = batch.level;
  const beneath = batch.beneath;
  const pitch = state.rules.marking.pitch;
  const hasPages = state.rules.marking.pages > 1;
  for (let i = 0; i < count; i++) {
    const at = spots[i] - 1 + (hasPages ? marksOf[species[from + i]] & ~7 : 0);
    above[i] = wordAt(marks, at - pitch);
    level[i] = wordAt(marks, at);
    beneath[i] = wordAt(marks, at + pitch);
  }
}

/**
 * Those who have a wish and see its mark next to them note the pattern and the aim, and wish for nothing more.
 * `scales` moves each species' bit to the top of a byte. Flags in `batch.steps` those who have to look farther.
 */
export function lookAdjacent(state: State, from: i32, count: i32, scales: Ints, wish: i32, aim: i32): void {
  const batch = state.batch;
  const species = state.now.species;
  const flags = batch.flags;
  const farther = batch.steps;
  const above = batch.above;
  const level = batch.level;
  const beneath = batch.beneath;
  const adjacent = batch.adjacent;
  const reaches = batch.reaches;
  const tops = steady(TOP_BITS);
  const fold = steady(FOLD);
  const cells = all(state.rules.marking.adjacentCells);
  const wished = all(wish);
  const aimed = all(aim);
  const none = all(0);
  const one = steady(1);
  for (let i = 0; i < count; i += LANES) {
    const scale = lookUp(scales, species, from + i);
    const upper = or(
      shiftRight(and(mul(read(above, i), scale), tops), 7),
      shiftRight(and(mul(read(level, i), scale), tops), 6),
    );
    const columns = or(upper, shiftRight(and(mul(read(beneath, i), scale), tops), 5));
    const pattern = and(shiftRight(mul(columns, fold), 16), cells);
    const wishes = readBytes(flags, i);
    const wants = less(none, and(wishes, wished));
    const finds = and(wants, less(none, pattern));
    write(adjacent, i, or(read(adjacent, i), and(finds, or(pattern, aimed))));
    writeBytes(flags, i, pick(finds, none, wishes));
    writeBytes(farther, i, and(and(xor(wants, finds), less(one, read(reaches, i))), one));
  }
}

/** Each who has noted a pattern picks one of its nearest cells. */
export function chooseAdjacent(state: State, count: i32): void {
  const batch = state.batch;
  const marking = state.rules.marking;
  const counts = marking.adjacentCounts;
  const choices = marking.adjacentChoices;
  const adjacent = batch.adjacent;
  const lots = batch.lots;
  const plans = batch.plans;
  const mask = steady(PATTERN);
  const three = steady(3);
  const corner = steady(toTarget(-1, -1));
  const none = all(0);
  for (let i = 0; i < count; i += LANES) {
    const noted = read(adjacent, i);
    const pattern = and(noted, mask);
    const rank = belowInLanes(read(lots, i), gatherBytes(counts, pattern));
    const step = gatherBytes(choices, add(shiftLeft(pattern, 3), rank));
    const target = add(corner, add(and(step, three), shiftLeft(shiftRight(step, 2), 8)));
    write(plans, i, pick(less(none, noted), or(xor(noted, pattern), target), read(plans, i)));
  }
}

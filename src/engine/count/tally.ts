// Kernel.

import type { i32 } from '../../dialect/js/numbers.js';
import { most } from '../../dialect/js/numbers.js';
import type { State } from '../store/state.js';

// What a band counts in a tick.
/** The most steps that anyone took. */
export const FURTHEST = 0;
export const ARRIVALS = 1;
/** The creatures in the fullest cell, if that is a crowd. */
export const LARGEST_CROWD = 2;
export const PLANTS_EATEN = 3;
/** Cells on the sparse list of grazed ones after this tick. */
export const STILL_GRAZED = 4;
export const EGGS_LANDED = 5;
export const HATCHED = 6;
export const SURVIVORS = 7;
/** The young among the survivors. */
export const NEWCOMERS = 8;
export const BARE = 9;
export const SOWN_BY = 10;
/** The number of a quantity whose formula has failed, counted from 1, and its key. */
export const FAILED = 11;
export const FAILED_KEY = 12;
/** Entries in the nursery. */
export const LAID = 13;
export const CLAIMS = 14;
export const REFUSALS = 15;
export const SAMPLE_START = 16;
export const SAMPLE_END = 17;
const FIRST_FLOW = 18;

// Then, for each species, what has befallen it.
export const BORN = 0;
export const EATEN = 1;
export const STARVED = 2;
export const EXPIRED = 3;
export const EGGS_LOST = 4;
export const ADDED = 5;
export const REMOVED = 6;
export const FLOW_COUNT = 7;
// These are not among the flows that every world has.
export const ENTERED = 7;
export const LEFT = 8;
/** Those who began Meet. */
export const MEMBERS = 9;
const PER_SPECIES = 10;

/** @inline */
export function flowSlot(species: i32, flow: i32): i32 {
  return FIRST_FLOW + species * PER_SPECIES + flow;
}

/** With 128 bytes to spare, so that no two threads write to one cache line. @inline */
export function tallyLength(speciesCount: i32): i32 {
  return flowSlot(speciesCount, 0) + 32;
}

/** The sum of one tally over the first `bands` bands. */
function sumOver(state: State, slot: i32, bands: i32): i32 {
  const length = tallyLength(state.rules.speciesCount);
  let sum = 0;
  for (let band = 0; band < bands; band++) sum += state.desks.tally[band * length + slot];
  return sum;
}

export function sumOf(state: State, slot: i32): i32 {
  return sumOver(state, slot, state.bands);
}

/** Where this band's entries start in a list that all bands write, each having tallied its own. */
export function sumBefore(state: State, slot: i32): i32 {
  return sumOver(state, slot, state.band.number);
}

export function maxOf(state: State, slot: i32): i32 {
  const length = tallyLength(state.rules.speciesCount);
  let max = 0;
  for (let band = 0; band < state.bands; band++) max = most(max, state.desks.tally[band * length + slot]);
  return max;
}

/** One flow in this band, over all species. */
export function sumFlow(state: State, flow: i32): i32 {
  let sum = 0;
  for (let species = 0; species < state.rules.speciesCount; species++) sum += state.desk.tally[flowSlot(species, flow)];
  return sum;
}

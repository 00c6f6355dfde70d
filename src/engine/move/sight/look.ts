// Kernel.

import type { Ints } from '../../../dialect/js/columns.js';
import { listFlagged } from '../../../dialect/js/columns.js';
import {
  all,
  and,
  anyOf,
  LANES,
  less,
  lookUp,
  or,
  pick,
  read,
  shiftRight,
  steady,
  write,
  writeBytes,
} from '../../../dialect/js/lanes.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { whole } from '../../../dialect/js/numbers.js';
import { drawForRows, SENSE, TARGET } from '../../chance.js';
import { MOVERS } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import type { Batch } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import { BY_SCAN, CHASE, FAR_SHIFT, FEARS, FLEE, GRAZE, GRAZES, HERE, HUNTS, WANDER } from '../plan.js';
import { roundTrait } from '../round-trait.js';
import { chooseAdjacent } from './adjacent.js';
import { findMarks, lookAtMarks, MARKS_REACH } from './marks.js';
import { scanForCreatures, scanForPlants } from './scan.js';

const HUNGRY_OR_NOT = FEARS | (FEARS << BY_SCAN);

/** Gives each of a batch the first plan that applies of fleeing, chasing, grazing and wandering. */
export function look(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const marking = state.rules.marking;
  roundTrait(state, state.rules.sense, state.now.sense, SENSE, batch.reaches, from, count);
  const wishes = makeWishes(state, from, count);
  drawForRows(batch.lots, from, count, state.dice, TARGET);
  const byMarks = (wishes & (FEARS | HUNTS | GRAZES)) !== 0;
  if (byMarks) findMarks(state, from, count);
  // Whoever finds something wishes for nothing more.
  if ((wishes & FEARS) !== 0) lookAtMarks(state, from, count, marking.threats, FEARS, FLEE);
  if ((wishes & HUNTS) !== 0) lookAtMarks(state, from, count, marking.prey, HUNTS, CHASE);
  const forCreatures = (FEARS | HUNTS) << BY_SCAN;
  if ((wishes & forCreatures) !== 0) scanForCreatures(state, from, listWishing(batch, count, forCreatures));
  if ((wishes & GRAZES) !== 0) lookAtMarks(state, from, count, marking.plants, GRAZES, GRAZE);
  if ((wishes & (GRAZES << BY_SCAN)) !== 0) scanForPlants(state, listWishing(batch, count, GRAZES << BY_SCAN));
  if (byMarks) chooseAdjacent(state, count);
}

/** @inline */
function listWishing(batch: Batch, count: i32, wish: i32): i32 {
  return listFlagged(batch.list, batch.flags, 0, count, wish);
}

/** Fills `flags` with each one's wishes and lets all wander for now. Returns the wishes that anyone may have. */
function makeWishes(state: State, from: i32, count: i32): i32 {
  const batch = state.batch;
  const flags = batch.flags;
  const plans = batch.plans;
  const reaches = batch.reaches;
  const fulls = batch.sightings;
  const species = state.now.species;
  const energy = state.now.energy;
  const table = state.rules.wishes;
  const marksReach = all(state.isDense ? MARKS_REACH : 0);
  const hungryOrNot = steady(HUNGRY_OR_NOT);
  const byte = steady(0xff);
  const wandering = steady(WANDER | HERE);
  const none = all(0);
  let anyone = none;
  workOutFull(state, fulls, from, count);
  for (let i = 0; i < count; i += LANES) {
    const reach = read(reaches, i);
    const nearAndFar = lookUp(table, species, from + i);
    const possible = pick(less(marksReach, reach), shiftRight(nearAndFar, FAR_SHIFT), and(nearAndFar, byte));
    const felt = or(less(read(energy, from + i), read(fulls, i)), hungryOrNot);
    const wishes = and(and(possible, felt), less(none, reach));
    writeBytes(flags, i, wishes);
    write(plans, i, wandering);
    anyone = or(anyone, wishes);
  }
  // The last lanes may hold rubbish, which must not send anyone to marks that are not there.
  const hasMarks = state.isDense && state.rules.marking.pages > 0;
  let wishes = 0;
  for (let wish = hasMarks ? 1 : 1 << BY_SCAN; wish < 1 << (2 * BY_SCAN); wish <<= 1)
    if (anyOf(and(anyone, all(wish)))) wishes |= wish;
  return wishes;
}

function workOutFull(state: State, fulls: Ints, from: i32, count: i32): void {
  const full = state.rules.full;
  if (full.programCount === 0) {
    const table = full.wholes;
    const species = state.now.species;
    for (let i = 0; i < count; i += LANES) write(fulls, i, lookUp(table, species, from + i));
    return;
  }
  for (let i = 0; i < count; i++) state.batch.rows[i] = from + i;
  const values = valuesFor(state, full, MOVERS, count);
  for (let i = 0; i < count; i++) fulls[i] = whole(values[i]);
}

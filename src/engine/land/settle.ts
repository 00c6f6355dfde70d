// Kernel.

import type { Ints, Reals } from '../../dialect/js/columns.js';
import {
  add,
  all,
  and,
  gather,
  gatherBytes,
  hasBit,
  LANES,
  or,
  pick,
  read,
  shiftRight,
  steady,
  sub,
  write,
  writeBytesUpTo,
  writeUpTo,
} from '../../dialect/js/lanes.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { either, least, real } from '../../dialect/js/numbers.js';
import { HATCHED, LAID, NEWCOMERS, SURVIVORS, sumBefore } from '../count/tally.js';
import { endSeatOf, firstSeatOf } from '../meet/seat.js';
import { cellIn, setCell } from '../space/cells.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { BRED, DEAD, YOUNG } from '../store/state.js';
import { adopt } from './nursery/hatch.js';
import { mutate, shareOf } from './young.js';

// The source of a new row is 4 times the old row, plus 1 if that has bred, or plus 3 for its young.
const HAS_BRED = 0;
const IS_YOUNG = 1;

/** Phase: writes the band's survivors and young in the order of cells. The dead are simply not copied. */
export function settle(state: State): void {
  const desk = state.desk;
  const sources = state.batch.sources;
  const hatched = desk.tally[HATCHED];
  const endSeat = endSeatOf(state);
  let seat = firstSeatOf(state);
  let place = sumBefore(state, SURVIVORS);
  let id = state.nextId[0] + real(sumBefore(state, NEWCOMERS));
  let entry = sumBefore(state, LAID);
  for (let hatchling = 0; seat < endSeat || hatchling < hatched; ) {
    const firstHatchling = hatchling;
    const lastHatchling = least(hatched, hatchling + BATCH);
    const stop = least(seat + BATCH, lastHatchling < hatched ? desk.eggSeats[lastHatchling] : endSeat);
    let count = 0;
    for (; hatchling < lastHatchling && desk.eggSeats[hatchling] <= stop; hatchling++) {
      count = listSurvivors(state, seat, desk.eggSeats[hatchling], count);
      seat = desk.eggSeats[hatchling];
      // Its seat is not needed any more, and makes way for its new row.
      desk.eggSeats[hatchling] = place + count;
      sources[count++] = (desk.eggParents[desk.eggOrder[hatchling]] << 2) | 3;
    }
    count = listSurvivors(state, seat, stop, count);
    seat = stop;
    write(sources, count, all(0));
    copyRows(state, place, count);
    for (let k = firstHatchling; k < hatchling; k++) {
      setCell(state.cell, desk.eggSeats[k], cellIn(desk.eggCells, desk.eggOrder[k]));
    }
    if (state.hasLineage) id = copyLineage(state, place, count, id);
    if (state.rules.hasNursery) {
      for (let k = firstHatchling; k < hatchling; k++)
        adopt(state, desk.eggSeats[k], desk.eggEntries[desk.eggOrder[k]]);
      entry = adoptBornAlive(state, place, count, entry);
    }
    place += count;
  }
}

/** They come in the nursery's own order, so the search goes on from `entry`, and that of the next is returned. */
function adoptBornAlive(state: State, first: i32, count: i32, entry: i32): i32 {
  const sources = state.batch.sources;
  for (let k = 0; k < count; k++) {
    if ((sources[k] & 3) !== 3 || (state.fate[sources[k] >>> 2] & YOUNG) === 0) continue;
    while (state.nursery.parent[entry] !== sources[k] >>> 2) entry++;
    adopt(state, first + k, entry);
  }
  return entry;
}

/** Adds to the first `count` sources, and returns the new count. @inline */
function listSurvivors(state: State, from: i32, to: i32, count: i32): i32 {
  const sources = state.batch.sources;
  const order = state.order;
  const fate = state.fate;
  for (let seat = from; seat < to; seat++) {
    const row = order[seat];
    const flags = fate[row];
    sources[count] = (row << 2) | ((flags & BRED) >> 1);
    count += ~flags & DEAD;
    sources[count] = (row << 2) | 3;
    count += (flags & YOUNG) >> 2;
  }
  return count;
}

function copyRows(state: State, first: i32, count: i32): void {
  const rules = state.rules;
  const now = state.now;
  const next = state.next;
  copyCommonColumns(state, first, count);
  if (!rules.sharesHalves && !rules.hasNursery) shareEnergy(state, first, count);
  for (let k = 0; state.cell.isWide && k < count; k++) {
    state.cell.wide[first + k] = state.toCell.wide[state.batch.sources[k] >>> 2];
  }
  if (rules.size.varies) copyTrait(state, 0, now.size, next.size, first, count);
  if (rules.speed.varies) copyTrait(state, 1, now.speed, next.speed, first, count);
  if (rules.sense.varies) copyTrait(state, 2, now.sense, next.sense, first, count);
  for (let column = 0; column < rules.traits.count; column++)
    copyOwn(state.batch.sources, now.own[column], next.own[column], first, count);
}

function copyOwn(sources: Ints, now: Reals, next: Reals, first: i32, count: i32): void {
  for (let k = 0; k < count; k++) next[first + k] = now[sources[k] >>> 2];
}

/** Takes it that a young one gets half of the energy. */
function copyCommonColumns(state: State, first: i32, count: i32): void {
  const sources = state.batch.sources;
  const isNarrow = !state.cell.isWide;
  const toCell = state.toCell.narrow;
  const cell = state.cell.narrow;
  const species = state.now.species;
  const energy = state.now.energy;
  const age = state.now.age;
  const nextSpecies = state.next.species;
  const nextEnergy = state.next.energy;
  const nextAge = state.next.age;
  const end = first + count;
  const one = steady(1);
  for (let k = 0; k < count; k += LANES) {
    const source = read(sources, k);
    const row = shiftRight(source, 2);
    const isYoung = hasBit(source, IS_YOUNG);
    const total = gather(energy, row);
    const given = and(shiftRight(add(total, one), 1), hasBit(source, HAS_BRED));
    writeUpTo(nextEnergy, first + k, end, pick(isYoung, given, sub(total, given)));
    writeUpTo(nextAge, first + k, end, add(or(gather(age, row), isYoung), one));
    writeBytesUpTo(nextSpecies, first + k, end, gatherBytes(species, row));
    if (isNarrow) writeUpTo(cell, first + k, end, gather(toCell, row));
  }
}

function shareEnergy(state: State, first: i32, count: i32): void {
  const sources = state.batch.sources;
  for (let k = 0; k < count; k++) {
    const row = sources[k] >>> 2;
    const given = either((sources[k] >> HAS_BRED) & 1, shareOf(state, row), 0);
    state.next.energy[first + k] = either((sources[k] >> IS_YOUNG) & 1, given, state.now.energy[row] - given);
  }
}

function copyTrait(state: State, trait: i32, now: Ints, next: Ints, first: i32, count: i32): void {
  const sources = state.batch.sources;
  const young = state.batch.young;
  let born = 0;
  for (let k = 0; k < count; k++) {
    next[first + k] = now[sources[k] >>> 2];
    young[born] = k;
    born += (sources[k] >> IS_YOUNG) & 1;
  }
  for (let i = 0; i < born && !state.rules.hasNursery; i++) {
    const parent = sources[young[i]] >>> 2;
    next[first + young[i]] = mutate(state, trait, parent, 0, now[parent]);
  }
}

/** `id` is that of the next young one, and so is the result. */
function copyLineage(state: State, first: i32, count: i32, id: f64): f64 {
  const now = state.now;
  const next = state.next;
  for (let k = 0; k < count; k++) {
    const row = state.batch.sources[k] >>> 2;
    const isYoung = (state.batch.sources[k] >> IS_YOUNG) & 1;
    next.id[first + k] = isYoung === 0 ? now.id[row] : id;
    next.parent[first + k] = isYoung === 0 ? now.parent[row] : now.id[row];
    next.generation[first + k] = now.generation[row] + isYoung;
    id += real(isYoung);
  }
  return id;
}

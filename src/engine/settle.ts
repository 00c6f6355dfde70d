import { TRAITS } from '../config/world.js';
import { NEWCOMERS, SURVIVORS, sumBefore, sumOf } from './band.js';
import { select } from './bits.js';
import { inherit, shareOf } from './individual.js';
import { recordGrazed } from './plants/grazed.js';
import { BRED, DEAD, swapColumns, YOUNG } from './pool.js';
import type { State } from './state.js';

const BATCH = 2048;

/** For each of a batch of new rows, the old row that it comes from, or `~row` for that row's young. */
const sources = new Int32Array(BATCH + 1);

/** How far a band has got: the next seat and hatchling to take, and the next row and id to give. */
interface Progress {
  seat: number;
  hatchling: number;
  place: number;
  id: number;
}

/** Phase: rewrites the pool in the order of cells, with the young and without the dead, whose room is reused. */
export function settle(state: State): void {
  const { plants, pool, band } = state;
  const id = state.nextId + sumBefore(state, NEWCOMERS);
  const at: Progress = { seat: band.firstSeat, hatchling: 0, place: sumBefore(state, SURVIVORS), id };
  while (at.seat < band.endSeat || at.hatchling < band.eggs.hatched) {
    const firstHatchling = at.hatchling;
    const count = listSources(state, at);
    copyRows(state, at.place, count);
    placeHatchlings(state, firstHatchling, at.hatchling);
    for (let trait = 0; trait < TRAITS.length; trait++) copyTrait(state, trait, at.place, count);
    copyLineage(state, at, count);
    at.place += count;
  }
  if (plants !== null && plants.backAt === null) recordGrazed(state, plants);
  swapColumns(pool);
  state.population = sumOf(state, SURVIVORS);
  state.nextId += sumOf(state, NEWCOMERS);
}

/** A hatchling's `seat` becomes its new row here, for `placeHatchlings`. */
function listSources({ pool: { order, fate }, band: { eggs, endSeat } }: State, at: Progress): number {
  let { seat, hatchling } = at;
  let nextHatch = hatchling < eggs.hatched ? eggs.seat[hatchling] : -1;
  let count = 0;
  while (count < BATCH) {
    if (seat === nextHatch) {
      eggs.seat[hatchling] = at.place + count;
      sources[count++] = ~eggs.parent[eggs.order[hatchling++]];
      nextHatch = hatchling < eggs.hatched ? eggs.seat[hatchling] : -1;
      continue;
    }
    if (seat === endSeat) break;
    const row = order[seat++];
    const flags = fate[row];
    sources[count] = row;
    count += Number((flags & DEAD) === 0);
    sources[count] = ~row;
    count += Number((flags & YOUNG) !== 0);
  }
  at.seat = seat;
  at.hatchling = hatchling;
  return count;
}

function copyRows({ pool, rules: { kinds, sharesHalves } }: State, first: number, count: number): void {
  const { cell, toCell, fate } = pool;
  const { species, energy, age } = pool.now;
  const { species: nextSpecies, energy: nextEnergy, age: nextAge } = pool.next;
  for (let i = 0; i < count; i++) {
    const source = sources[i];
    const isYoung = source >>> 31;
    const row = source ^ -isYoung;
    const place = (first + i) | 0;
    const own = species[row];
    const whole = energy[row];
    const share = sharesHalves ? (whole + 1) >>> 1 : shareOf(kinds[own], whole);
    const given = share & -Number((fate[row] & BRED) !== 0);
    nextSpecies[place] = own;
    nextEnergy[place] = select(isYoung, given, (whole - given) | 0);
    nextAge[place] = select(isYoung, 0, (age[row] + 1) | 0);
    cell[place] = toCell[row];
  }
}

function placeHatchlings({ pool: { cell }, band: { eggs } }: State, from: number, to: number): void {
  for (let hatchling = from; hatchling < to; hatchling++) cell[eggs.seat[hatchling]] = eggs.cell[eggs.order[hatchling]];
}

function copyTrait(state: State, trait: number, first: number, count: number): void {
  const { now, next } = state.pool;
  const values = now[TRAITS[trait]];
  const nextValues = next[TRAITS[trait]];
  if (values === null || nextValues === null) return;
  for (let i = 0; i < count; i++) {
    const source = sources[i];
    nextValues[first + i] = source < 0 ? inherit(state, ~source, trait, values[~source]) : values[source];
  }
}

function copyLineage({ pool: { now, next } }: State, at: Progress, count: number): void {
  if (!now.id || !now.parent || !now.generation || !next.id || !next.parent || !next.generation) return;
  for (let i = 0; i < count; i++) {
    const source = sources[i];
    next.id[at.place + i] = source < 0 ? at.id++ : now.id[source];
    next.parent[at.place + i] = source < 0 ? now.id[~source] : now.parent[source];
    next.generation[at.place + i] = source < 0 ? now.generation[~source] + 1 : now.generation[source];
  }
}

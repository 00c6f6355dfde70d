import { NEWCOMERS, SURVIVORS, sumBefore, sumOf } from './band.js';
import { inherit, shareOf } from './creature.js';
import { recordGrazed } from './grazed.js';
import { BRED, type Columns, DEAD, swapColumns, YOUNG } from './pool.js';
import type { State } from './state.js';

/** Phase: rewrites the pool in the order of cells, with the young and without the dead, whose room is reused. */
export function settle(state: State): void {
  const { plants } = state;
  rewrite(state);
  if (plants !== null && plants.backAt === null) recordGrazed(state, plants);
  swapColumns(state.pool);
  state.population = sumOf(state, SURVIVORS);
  state.nextId += sumOf(state, NEWCOMERS);
}

function rewrite(state: State): void {
  const { pool, band } = state;
  const { x, y, toX, toY, order, fate, now, next } = pool;
  const { species, energy, age } = now;
  const { species: nextSpecies, energy: nextEnergy, age: nextAge } = next;
  const { kinds } = state.rules;
  const { eggs, endSeat } = band;
  const extras = pool.layout.lineage || pool.layout.traits.length > 0;
  let id = state.nextId + sumBefore(state, NEWCOMERS);
  let place = sumBefore(state, SURVIVORS);
  let seat = band.firstSeat;

  for (let hatchling = 0; ; hatchling++) {
    const stop = hatchling < eggs.hatched ? eggs.seat[hatchling] : endSeat;
    for (; seat < stop; seat++) {
      const row = order[seat];
      const flags = fate[row];
      const given = flags & BRED ? shareOf(kinds[species[row]], energy[row]) : 0;
      fate[row] = 0;
      if ((flags & DEAD) === 0) {
        x[place] = toX[row];
        y[place] = toY[row];
        nextSpecies[place] = species[row];
        nextEnergy[place] = energy[row] - given;
        nextAge[place] = age[row];
        if (extras) copyExtras(now, next, row, place);
        place++;
      }
      if (flags & YOUNG) {
        x[place] = toX[row];
        y[place] = toY[row];
        nextSpecies[place] = species[row];
        nextEnergy[place] = given;
        nextAge[place] = 0;
        if (extras) inheritExtras(state, row, place, id++);
        place++;
      }
    }
    if (hatchling === eggs.hatched) return;
    const egg = eggs.order[hatchling];
    const parent = eggs.parent[egg];
    x[place] = eggs.x[egg];
    y[place] = eggs.y[egg];
    nextSpecies[place] = species[parent];
    nextEnergy[place] = shareOf(kinds[species[parent]], energy[parent]);
    nextAge[place] = 0;
    if (extras) inheritExtras(state, parent, place, id++);
    place++;
  }
}

/** The columns that only some worlds have. `next` has the same ones as `now`. */
function copyExtras(now: Columns, next: Columns, row: number, place: number): void {
  if (now.size && next.size) next.size[place] = now.size[row];
  if (now.speed && next.speed) next.speed[place] = now.speed[row];
  if (now.sense && next.sense) next.sense[place] = now.sense[row];
  if (now.id && next.id) next.id[place] = now.id[row];
  if (now.parent && next.parent) next.parent[place] = now.parent[row];
  if (now.generation && next.generation) next.generation[place] = now.generation[row];
}

function inheritExtras(state: State, parent: number, place: number, id: number): void {
  const { now, next } = state.pool;
  const kind = state.rules.kinds[now.species[parent]];
  if (now.size && next.size) next.size[place] = inherit(state, kind, parent, 0, now.size[parent]);
  if (now.speed && next.speed) next.speed[place] = inherit(state, kind, parent, 1, now.speed[parent]);
  if (now.sense && next.sense) next.sense[place] = inherit(state, kind, parent, 2, now.sense[parent]);
  if (next.id) next.id[place] = id;
  if (now.id && next.parent) next.parent[place] = now.id[parent];
  if (now.generation && next.generation) next.generation[place] = now.generation[parent] + 1;
}

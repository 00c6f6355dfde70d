// Kernel.

import { fillBytes, listFlagged } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, either, least } from '../../dialect/js/numbers.js';
import { again, BECOME, drawForRows, happensBy } from '../chance.js';
import { ENTERED, flowSlot, LEFT } from '../count/tally.js';
import type { Entry } from '../formulas/quantity.js';
import { MOVERS } from '../formulas/subjects.js';
import { valuesByKey } from '../formulas/work-out.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import { setTrait } from '../store/traits.js';
import { drawBody, startTraits } from './as-founder.js';

/** Phase: the Change step for the band's creatures. */
export function changeCreatures(state: State): void {
  const traits = state.rules.traits;
  for (let from = state.band.from, to = state.band.to; from < to; from += BATCH) {
    const count = least(BATCH, to - from);
    for (let place = 0; place < traits.nexts.count; place++) takeNext(state, traits.nexts.list[place], from, count);
    if (traits.becomes.count > 0) become(state, from, count);
  }
}

function takeNext(state: State, entry: Entry, from: i32, count: i32): void {
  const rows = state.batch.rows;
  const keys = state.batch.keys;
  fillBytes(state.batch.flags, 0, count, 0);
  const length = listConcerned(state, entry, from, count);
  const values = valuesByKey(state, entry.quantity, MOVERS, length);
  for (let k = 0; k < length; k++) setTrait(state.rules, state.now, entry.targets[keys[k]], rows[k], values[k]);
}

/** Lists in `rows` and `keys` those whose species has an entry, and who are not flagged. */
function listConcerned(state: State, entry: Entry, from: i32, count: i32): i32 {
  const rows = state.batch.rows;
  const keys = state.batch.keys;
  const flags = state.batch.flags;
  const species = state.now.species;
  const targets = entry.targets;
  let length = 0;
  for (let i = 0; i < count; i++) {
    const own = species[from + i];
    rows[length] = from + i;
    keys[length] = own;
    length += bit(targets[own] >= 0) & bit(flags[i] === 0);
  }
  return length;
}

/** The first chance that happens counts. Meanwhile `flags` has 1 more than the species that each will be. */
function become(state: State, from: i32, count: i32): void {
  const batch = state.batch;
  const becomes = state.rules.traits.becomes;
  fillBytes(batch.flags, 0, count, 0);
  for (let place = 0; place < becomes.count; place++) {
    const entry = becomes.list[place];
    tryToBecome(state, entry, again(BECOME, place), from, count);
  }
  const changing = listFlagged(batch.list, batch.flags, 0, count, 0xff);
  for (let k = 0; k < changing; k++) {
    const row = from + batch.list[k];
    const species = batch.flags[batch.list[k]] - 1;
    batch.founders[k] = row;
    batch.formers[k] = state.now.species[row];
    state.desk.tally[flowSlot(state.now.species[row], LEFT)] += 1;
    state.desk.tally[flowSlot(species, ENTERED)] += 1;
    state.now.species[row] = species;
    drawBody(state, state.now, row, row, 0);
  }
  startTraits(state, MOVERS, changing);
}

function tryToBecome(state: State, entry: Entry, purpose: i32, from: i32, span: i32): void {
  const count = listConcerned(state, entry, from, span);
  const rows = state.batch.rows;
  const keys = state.batch.keys;
  const flags = state.batch.flags;
  const targets = entry.targets;
  const dice = state.dice;
  const chances = valuesByKey(state, entry.quantity, MOVERS, count);
  const lots = state.batch.lots;
  drawForRows(lots, from, span, dice, purpose);
  for (let k = 0; k < count; k++) {
    const i = rows[k] - from;
    flags[i] = either(bit(happensBy(lots[i], dice, rows[k], purpose, chances[k])), targets[keys[k]] + 1, 0);
  }
}

// Kernel.

import type { f64, i32 } from '../../../dialect/js/numbers.js';
import { bit, least, most, real, whole } from '../../../dialect/js/numbers.js';
import { BREED, happens, LITTER } from '../../chance.js';
import { EXPIRED, FAILED, flowSlot, LAID } from '../../count/tally.js';
import { held } from '../../formulas/quantity.js';
import { ACTORS } from '../../formulas/subjects.js';
import { valuesFor } from '../../formulas/work-out.js';
import { passOnTraits } from '../../land/nursery/inherit.js';
import { shareOf } from '../../land/young.js';
import { BEHIND } from '../../rules/rules.js';
import { cellIn } from '../../space/cells.js';
import { BATCH } from '../../store/batch.js';
import type { State } from '../../store/state.js';
import { DEAD, YOUNG } from '../../store/state.js';
import { findMates } from './mates.js';

/** Beyond this the run is sure to fail for want of memory, and the count must not overflow before it does. */
const MOST_LAID = 1000000000;
const MAX_LITTER: f64 = 10000;

/** For the first `count` of `batch.rows`, who are alive. */
export function breed(state: State, count: i32): void {
  const rows = state.batch.rows;
  const now = state.now;
  const rules = state.rules;
  count = keepOfAge(state, count);
  const energies = now.energy;
  const needs = valuesFor(state, rules.breedEnergy, ACTORS, count);
  let able = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    rows[able] = row;
    able += bit(real(energies[row]) >= needs[k]);
  }
  const chances = valuesFor(state, rules.breedChance, ACTORS, able);
  let willing = 0;
  for (let k = 0; k < able; k++) {
    const row = rows[k];
    rows[willing] = row;
    willing += bit(happens(state.dice, row, BREED, chances[k]));
  }
  if (rules.broods.apply) willing = haveLitters(state, findMates(state, affordLitters(state, willing)));
  for (let k = 0; k < willing; k++) {
    const kind = rules.kinds[now.species[rows[k]]];
    state.fate[rows[k]] = kind.birthFate;
    state.desk.tally[flowSlot(kind.youngSpecies, kind.birthFlow)] += rules.broods.apply
      ? state.broods.litter[rows[k]]
      : 1;
    state.desk.tally[flowSlot(now.species[rows[k]], EXPIRED)] += kind.birthFate & DEAD;
  }
  if (rules.previewsYoung) previewYoung(state, willing);
}

function keepOfAge(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const ages = state.now.age;
  const species = state.now.species;
  const kinds = state.rules.kinds;
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    rows[kept] = row;
    kept += bit(ages[row] + 1 >= kinds[species[row]].breedAge);
  }
  return kept;
}

/** Keeps those who can pay, and who have a cell behind them if they need one. */
function affordLitters(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const costs = valuesFor(state, state.rules.broods.cost, ACTORS, count);
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    const kind = state.rules.kinds[state.now.species[row]];
    const cost = kind.hasCost ? most(0, whole(costs[k])) : shareOf(state, row);
    const isStuck = kind.into === BEHIND && cellIn(state.toCell, row) === cellIn(state.cell, row);
    state.broods.paid[row] = cost;
    rows[kept] = row;
    kept += bit(cost <= state.now.energy[row] && !isStuck);
  }
  return kept;
}

/** Keeps those who have any young. */
function haveLitters(state: State, count: i32): i32 {
  const rows = state.batch.rows;
  const broods = state.broods;
  const sizes = valuesFor(state, state.rules.broods.litter, ACTORS, count);
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    const size = held(sizes[k], 0, MAX_LITTER);
    const litter = whole(size) + bit(happens(state.dice, row, LITTER, size - Math.floor(size)));
    if (litter === 0) continue;
    broods.litter[row] = litter;
    if (!state.rules.kinds[state.now.species[row]].hasGift) broods.paid[row] -= broods.paid[row] % litter;
    state.desk.tally[LAID] = least(MOST_LAID, state.desk.tally[LAID] + litter);
    rows[kept++] = row;
  }
  return kept;
}

/** One born alive can be eaten at once, so its traits are written to its parent's row of `next`. */
function previewYoung(state: State, count: i32): void {
  const batch = state.batch;
  let bearers = 0;
  for (let k = 0; k < count; k++) {
    const row = batch.rows[k];
    batch.rows[bearers] = row;
    batch.slots[bearers] = row;
    batch.tries[bearers] = 0;
    bearers += bit((state.rules.kinds[state.now.species[row]].birthFate & YOUNG) !== 0);
  }
  passOnTraits(state, state.next, bearers);
}

/** A crowd's menu needs the sizes of young who are yet to be born. A formula that fails here has not come up yet. */
export function foreseeYoung(state: State, first: i32, end: i32): void {
  const failed = state.desk.tally[FAILED];
  for (let from = first; from < end && failed === 0; from += BATCH) {
    const count = least(BATCH, end - from);
    for (let k = 0; k < count; k++) state.batch.rows[k] = state.order[from + k];
    previewYoung(state, count);
  }
  state.desk.tally[FAILED] = failed;
}

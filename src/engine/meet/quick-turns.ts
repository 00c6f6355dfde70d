// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import { fillBytes, fillInts } from '../../dialect/js/columns.js';
import {
  all,
  anyOf,
  equal,
  LANES,
  less,
  lookUp,
  or,
  pick,
  read,
  readBytes,
  steady,
  writeBytesUpTo,
  xor,
} from '../../dialect/js/lanes.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, either, imul, least } from '../../dialect/js/numbers.js';
import { BREED, drawForRows, happens, MORTALITY, SIGN } from '../chance.js';
import { EXPIRED, flowSlot, PLANTS_EATEN, STARVED } from '../count/tally.js';
import type { Quantity } from '../formulas/quantity.js';
import { backAtBySpot, returnTickOf } from '../regrow/grazing.js';
import type { Kind } from '../rules/rules.js';
import type { State } from '../store/state.js';
import { BARREN, DEAD, DOOMED, FED, NEAR_PREY } from '../store/state.js';
import { kill, MAX_ENERGY, NO_MEAL, rowOf } from './eat/meal.js';
import { pickMeal } from './eat/pick-meal.js';
import { spotsOf } from './seat.js';

// The quick way to take turns. It handles the keys in `QUICK_KEYS`, where they are numbers and no gain is below 0.
//
// Whether a creature grazes, starves or breeds is as good as a coin toss, and a wrong guess at a branch costs as much
// as a turn. So a turn only collects such facts as the bits of an outcome, and a table says what follows from them.

// The other two bits of an outcome are DOOMED and BARREN.
const STARVES = 1;
const THRIVES = 2;
const GRAZED = 4;
export const OUTCOMES = 32;

export function fateOf(kind: Kind, outcome: i32): i32 {
  if ((outcome & (STARVES | DOOMED)) !== 0) return DEAD;
  return (outcome & (THRIVES | BARREN)) === THRIVES ? kind.birthFate : 0;
}

/** Starts the fates of a batch of rows: for quick turns, with what age and chance will do, which no meal can change. */
export function foresee(state: State, from: i32, count: i32): void {
  const rules = state.rules;
  const quick = rules.quick;
  fillBytes(state.fate, from, from + count, 0);
  if (!quick.apply) return;
  if (quick.breedsByChance) drawFates(state, from, count, BREED, quick.breedBounds, rules.breedChance, 0, BARREN);
  if (quick.mortal) drawFates(state, from, count, MORTALITY, quick.mortalityBounds, rules.mortality, DOOMED, 0);
  if (quick.ageMatters) checkAges(state, from, count);
}

function drawFates(
  state: State,
  from: i32,
  count: i32,
  purpose: i32,
  bounds: Ints,
  chance: Quantity,
  ifSo: i32,
  ifNot: i32,
): void {
  const lots = state.batch.lots;
  const species = state.now.species;
  const fate = state.fate;
  const sign = steady(SIGN);
  const so = all(ifSo);
  const not = all(ifNot);
  let ties = all(0);
  drawForRows(lots, from, count, state.dice, purpose);
  for (let i = 0; i < count; i += LANES) {
    const lot = xor(read(lots, i), sign);
    const bound = lookUp(bounds, species, from + i);
    writeBytesUpTo(fate, from + i, from + count, or(readBytes(fate, from + i), pick(less(lot, bound), so, not)));
    ties = or(ties, equal(lot, bound));
  }
  if (!anyOf(ties)) return;
  for (let row = from; row < from + count; row++) {
    const drawn = happens(state.dice, row, purpose, chance.fixed[species[row]]) ? ifSo : ifNot;
    fate[row] = (fate[row] & ~(ifSo | ifNot)) | drawn;
  }
}

function checkAges(state: State, from: i32, count: i32): void {
  const kinds = state.rules.kinds;
  const species = state.now.species;
  const ages = state.now.age;
  const fate = state.fate;
  for (let row = from; row < from + count; row++) {
    const kind = kinds[species[row]];
    fate[row] |= bit(ages[row] >= kind.lifespan) * DOOMED + bit(ages[row] + 1 < kind.breedAge) * BARREN;
  }
}

export function takeQuickTurns(state: State, from: i32, to: i32): void {
  for (let seat = takeUntilHunt(state, from, to); seat < to; seat = takeUntilHunt(state, seat, to)) hunt(state, seat);
}

/** Energy stops at its limit. Adding first could overflow. @inline */
function fed(energy: i32, gain: i32): i32 {
  return least(energy, MAX_ENERGY - gain) + gain;
}

/** Stops at the first who has to hunt before its turn, and returns its seat. A call in this loop would slow it. */
function takeUntilHunt(state: State, seat: i32, to: i32): i32 {
  const kinds = state.rules.kinds;
  const fates = state.rules.quick.fates;
  const hasPlants = state.rules.hasPlants;
  const counts = state.batch.outcomes;
  const order = state.order;
  const fate = state.fate;
  const species = state.now.species;
  const energies = state.now.energy;
  const spots = spotsOf(state);
  const backAt = backAtBySpot(state);
  const tick = state.tick;
  const returnTick = returnTickOf(state);
  for (; seat < to; seat++) {
    const row = order[seat];
    const flags = fate[row];
    if ((flags & (DEAD | NEAR_PREY)) !== 0) {
      if ((flags & DEAD) !== 0) continue;
      break;
    }
    const own = species[row];
    const kind = kinds[own];
    let energy = (energies[row] - kind.upkeep) | 0;
    let grazes = 0;
    if (hasPlants) {
      const spot = spots[seat];
      const due = backAt[spot];
      grazes = bit(energy < kind.grazesBelow) & bit(due <= tick) & bit(flags < FED);
      backAt[spot] = either(grazes, returnTick, due);
      energy = either(grazes, fed(energy, kind.plantMeal), energy);
    }
    energies[row] = energy;
    const facts = (energy >>> 31) * STARVES + bit(energy >= kind.breedEnergy) * THRIVES + grazes * GRAZED;
    const outcome = own * OUTCOMES + facts + (flags & (DOOMED | BARREN));
    fate[row] = fates[outcome];
    counts[outcome] += 1;
  }
  return seat;
}

/** A hungry hunter eats, if there is living prey. */
function hunt(state: State, seat: i32): void {
  const row = state.order[seat];
  const now = state.now;
  const kind = state.rules.kinds[now.species[row]];
  const energy = now.energy[row] - kind.upkeep;
  state.fate[row] ^= NEAR_PREY;
  const meal = energy < kind.full ? pickMeal(state, seat) : NO_MEAL;
  if (meal === NO_MEAL) return;
  const gain = state.rules.meal.wholes[imul(now.species[row], state.rules.speciesCount) + now.species[rowOf(meal)]];
  kill(state, meal);
  state.fate[row] |= FED;
  // The rest of its turn is still to come, and will take the upkeep.
  now.energy[row] = (fed(energy, gain) + kind.upkeep) | 0;
}

export function clearOutcomes(state: State): void {
  fillInts(state.batch.outcomes, 0, state.rules.speciesCount * OUTCOMES, 0);
}

export function tallyOutcomes(state: State): void {
  const tally = state.desk.tally;
  for (let slot = 0; slot < state.rules.speciesCount * OUTCOMES; slot++) {
    const count = state.batch.outcomes[slot];
    if (count === 0) continue;
    const species = (slot / OUTCOMES) | 0;
    if ((slot & GRAZED) !== 0) tally[PLANTS_EATEN] += count;
    if ((slot & STARVES) !== 0) tally[flowSlot(species, STARVED)] += count;
    else if ((slot & DOOMED) !== 0) tally[flowSlot(species, EXPIRED)] += count;
    else if (state.rules.quick.fates[slot] !== 0)
      tally[flowSlot(species, state.rules.kinds[species].birthFlow)] += count;
  }
}

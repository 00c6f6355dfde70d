// Kernel.

import type { Ints } from '../../dialect/js/columns.js';
import { countInSlot, fillBytes, slotOf } from '../../dialect/js/columns.js';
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
  write,
  writeBytesUpTo,
  xor,
} from '../../dialect/js/lanes.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, imul, least } from '../../dialect/js/numbers.js';
import { BREED, drawForRows, happens, MORTALITY, SIGN } from '../chance.js';
import { EXPIRED, flowSlot, PLANTS_EATEN, STARVED } from '../count/tally.js';
import type { Quantity } from '../formulas/quantity.js';
import { backAtBySpot, returnTickOf } from '../regrow/grazing.js';
import type { Kind } from '../rules/rules.js';
import { TURN_PAGE_SHIFT } from '../store/batch.js';
import type { State } from '../store/state.js';
import { BARREN, DEAD, DOOMED, NEAR_PREY } from '../store/state.js';
import { kill, MAX_ENERGY, NO_MEAL, rowOf } from './eat/meal.js';
import { pickMeal } from './eat/pick-meal.js';
import { spotsOf } from './seat.js';

// The quick way to take turns. It handles the keys in `QUICK_KEYS`, where they are numbers and no meal is below 0 or huge.
//
// Whether a creature grazes, starves or breeds is as good as a coin toss, and a wrong guess at a branch costs as much
// as a turn. So a turn only collects such facts as the bits of an outcome, and a table says what follows from them.

// The other two bits of an outcome are DOOMED and BARREN.
const STARVES = 1;
const THRIVES = 2;
const GRAZED = 4;
export const OUTCOMES = 32;

// A species' page of `batch.turns` has all that a turn reads or counts, so that the loop needs one address for it. By
// outcome it has the fate and how often that came about, and then the fixed values of its quantities.
export const FATES = 0;
const COUNTS = 32;
export const UPKEEP = 64;
export const FULL = 65;
/** `full`, or less than any energy if it eats no plants. */
export const GRAZES_BELOW = 66;
export const PLANT_MEAL = 67;
export const BREED_ENERGY = 68;
const RETURN_TICK = 69;
const NEXT_TICK = 70;

/** With no more than this from a meal, the sum cannot overflow. */
export const MAX_QUICK_MEAL = 100000000;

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
  if (rules.isMortal) drawFates(state, from, count, MORTALITY, quick.mortalityBounds, rules.mortality, DOOMED, 0);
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
  for (let seat = from; seat < to; ) {
    seat = state.rules.hasPlants ? grazeUntilHunt(state, seat, to) : fastUntilHunt(state, seat, to);
    if (seat < to) seat += hunt(state, seat);
  }
}

function grazeUntilHunt(state: State, from: i32, to: i32): i32 {
  return takeUntilHunt(state, from, to, true);
}

function fastUntilHunt(state: State, from: i32, to: i32): i32 {
  return takeUntilHunt(state, from, to, false);
}

/** Stops at the first who has to hunt before its turn, and returns its seat. A call in this loop would slow it. @inline */
function takeUntilHunt(state: State, seat: i32, to: i32, hasPlants: boolean): i32 {
  const turns = state.batch.turns;
  const order = state.order;
  const fate = state.fate;
  const species = state.now.species;
  const energies = state.now.energy;
  const spots = spotsOf(state);
  const backAt = backAtBySpot(state);
  for (; seat < to; seat++) {
    const row = order[seat];
    const flags = fate[row];
    if ((flags & (DEAD | NEAR_PREY)) !== 0) {
      if ((flags & DEAD) !== 0) continue;
      break;
    }
    const page = species[row] << TURN_PAGE_SHIFT;
    let energy = (energies[row] - slotOf(turns, page, UPKEEP)) | 0;
    let grazes = 0;
    if (hasPlants) {
      const spot = spots[seat];
      const due = backAt[spot];
      // All bits are set if it grazes.
      grazes = (0 - bit(energy < slotOf(turns, page, GRAZES_BELOW))) & ((due - slotOf(turns, page, NEXT_TICK)) >> 31);
      backAt[spot] = due ^ ((due ^ slotOf(turns, page, RETURN_TICK)) & grazes);
      energy = least(MAX_ENERGY, (energy + (slotOf(turns, page, PLANT_MEAL) & grazes)) | 0);
    }
    energies[row] = energy;
    fate[row] = conclude(turns, page, energy, flags + (grazes & GRAZED));
  }
  return seat;
}

/** Counts the outcome of a turn that ends with this energy and these facts, and returns the fate. @inline */
function conclude(turns: Ints, page: i32, energy: i32, facts: i32): i32 {
  const outcome = page + facts + (energy >>> 31) * STARVES + bit(energy >= slotOf(turns, page, BREED_ENERGY)) * THRIVES;
  countInSlot(turns, outcome, COUNTS);
  return slotOf(turns, outcome, FATES);
}

/** Returns 1 if a hungry hunter has found living prey, and so had its turn. */
function hunt(state: State, seat: i32): i32 {
  const turns = state.batch.turns;
  const row = state.order[seat];
  const now = state.now;
  const page = now.species[row] << TURN_PAGE_SHIFT;
  const energy = now.energy[row] - slotOf(turns, page, UPKEEP);
  state.fate[row] ^= NEAR_PREY;
  const meal = energy < slotOf(turns, page, FULL) ? pickMeal(state, seat) : NO_MEAL;
  if (meal === NO_MEAL) return 0;
  const gain = state.rules.meal.wholes[imul(now.species[row], state.rules.speciesCount) + now.species[rowOf(meal)]];
  kill(state, meal);
  now.energy[row] = least(MAX_ENERGY, energy + gain);
  state.fate[row] = conclude(turns, page, now.energy[row], state.fate[row]);
  return 1;
}

export function beginQuickTurns(state: State): void {
  const turns = state.batch.turns;
  const pages = state.rules.quick.pages;
  for (let page = 0; page < state.rules.speciesCount << TURN_PAGE_SHIFT; page += 1 << TURN_PAGE_SHIFT) {
    for (let slot = page; slot < page + RETURN_TICK; slot += LANES) write(turns, slot, read(pages, slot));
    turns[page + RETURN_TICK] = returnTickOf(state);
    turns[page + NEXT_TICK] = state.tick + 1;
  }
}

export function tallyOutcomes(state: State): void {
  const tally = state.desk.tally;
  const turns = state.batch.turns;
  const quick = state.rules.quick;
  // Without ages and chances, no outcome has their bits.
  const outcomes = quick.ageMatters || state.rules.isMortal || quick.breedsByChance ? OUTCOMES : 2 * GRAZED;
  for (let species = 0; species < state.rules.speciesCount; species++) {
    const page = species << TURN_PAGE_SHIFT;
    for (let outcome = 0; outcome < outcomes; outcome++) {
      const count = turns[page + COUNTS + outcome];
      if ((outcome & GRAZED) !== 0) tally[PLANTS_EATEN] += count;
      if ((outcome & STARVES) !== 0) tally[flowSlot(species, STARVED)] += count;
      else if ((outcome & DOOMED) !== 0) tally[flowSlot(species, EXPIRED)] += count;
      else if (turns[page + FATES + outcome] !== 0)
        tally[flowSlot(species, state.rules.kinds[species].birthFlow)] += count;
    }
  }
}

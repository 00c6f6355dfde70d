// Kernel.

import { cos, log } from '../config/formula/math.js';
import type { Ints } from '../dialect/js/columns.js';
import type { Lanes } from '../dialect/js/lanes.js';
import {
  add,
  all,
  countingFrom,
  LANES,
  mul,
  read,
  shiftLeft,
  shiftRight,
  steady,
  write,
  xor,
} from '../dialect/js/lanes.js';
import type { f64, i32 } from '../dialect/js/numbers.js';
import { imul, lowBits, real, unsigned, whole } from '../dialect/js/numbers.js';

// Chance is a hash of dice, subject and purpose, not a stream, so no result depends on the order of work.

/** 64 bits that stand for one seed, tick and stream. */
export class Dice {
  a: i32 = 0;
  b: i32 = 0;
}

// What a draw is for. A purpose that takes several draws owns the numbers up to the next.
export const SPEED = 0;
export const SENSE = 1;
export const TARGET = 2;
export const TURN = 3;
export const MEAL = 4;
export const HATCH = 5;
export const POUNCE = 6;
export const MORTALITY = 8;
export const BREED = 10;
export const THROW = 12;
export const COVER = 14;
export const SPROUT = 16;
export const REMOVE = 18;
export const ENERGY = 20;
export const AGE = 22;
/** Two draws for each of size, speed and sense. */
export const TRAIT = 24;
/** One draw for each step. */
export const STEP = 32;
/** Four draws for each try. */
export const PLACE = 64;
// These own two numbers each. A draw in a formula has a purpose that is a hash of where it is written.
export const BECOME = -2;
export const CHOICE = -4;
export const REBOUND = -6;
export const ENTRY = -8;
export const CATCH = -10;
export const LITTER = -12;
export const MATE = -14;
export const ACCEPT = -16;
export const FLIGHT = -18;
export const SURVIVE = -20;
export const FIRST_HEADING = -22;
export const OWN_NOISE = -24;
/** Two draws for each of size, speed and sense, from here down. */
export const NEW_BODY = -26;

const RANGE: f64 = 4294967296;
const SPREAD = 0x2c1b3c6d;
const MIX_1 = 0x21f0aaad;
const MIX_2 = 0x735a2d97;
const GOLDEN = -0x61c88647;

/** The two multiply-and-shift rounds of a good 32-bit hash; one to one. @inline */
function scramble(value: i32): i32 {
  const once = imul(value ^ (value >>> 16), MIX_1);
  const twice = imul(once ^ (once >>> 15), MIX_2);
  return twice ^ (twice >>> 15);
}

/** The purpose of the same draw for a later young one, try or round. Number 0 leaves it as it is. @inline */
export function again(purpose: i32, number: i32): i32 {
  return (purpose + scramble(number)) | 0;
}

/** Stream 0 is the tick's own. Each species at the start, and each event, has another. */
export function castDice(dice: Dice, seed: f64, tick: i32, stream: i32): void {
  let a = lowBits(seed);
  let b = whole(seed / RANGE);
  for (let round = 0; round < 3; round++) {
    a = (a + scramble((b + 0x6a09e667) | 0)) | 0;
    b = (b + scramble((a + 0x3c6ef372) | 0)) | 0;
    if (round === 0) {
      a ^= tick;
      b ^= stream;
    }
  }
  dice.a = a;
  dice.b = b;
}

/** New dice, which only the host can make. */
export function diceFor(seed: f64, tick: i32, stream: i32 = 0): Dice {
  const dice = new Dice();
  castDice(dice, seed, tick, stream);
  return dice;
}

/** A lot: 32 random bits. For one purpose no two subjects get the same, so ranking by lots has no ties. @inline */
export function draw(dice: Dice, subject: i32, purpose: i32): i32 {
  const spread = imul(subject ^ dice.a, SPREAD);
  return scramble(((spread ^ (spread >>> 15)) + dice.b + imul(purpose, GOLDEN)) | 0);
}

/** `lots[i] = draw(dice, first + i, purpose)`. */
export function drawForRows(lots: Ints, first: i32, count: i32, dice: Dice, purpose: i32): void {
  const a = all(dice.a);
  const salt = all((dice.b + imul(purpose, GOLDEN)) | 0);
  const spread = steady(SPREAD);
  const mix1 = steady(MIX_1);
  const mix2 = steady(MIX_2);
  const stride = steady(LANES);
  let rows = countingFrom(first);
  for (let i = 0; i < count; i += LANES) {
    write(lots, i, drawInLanes(mul(xor(rows, a), spread), salt, mix1, mix2));
    rows = add(rows, stride);
  }
}

/** `lots[i] = draw(dice, subjects[from + i], purpose)`. */
export function drawForList(lots: Ints, subjects: Ints, from: i32, count: i32, dice: Dice, purpose: i32): void {
  const a = all(dice.a);
  const salt = all((dice.b + imul(purpose, GOLDEN)) | 0);
  const spread = steady(SPREAD);
  const mix1 = steady(MIX_1);
  const mix2 = steady(MIX_2);
  for (let i = 0; i < count; i += LANES)
    write(lots, i, drawInLanes(mul(xor(read(subjects, from + i), a), spread), salt, mix1, mix2));
}

/** `lots[i] = draw(dice, subjects[i], purposes[i] + extra)`. */
export function drawForEach(lots: Ints, subjects: Ints, purposes: Ints, extra: i32, count: i32, dice: Dice): void {
  const a = all(dice.a);
  const salt = all((dice.b + imul(extra, GOLDEN)) | 0);
  const golden = steady(GOLDEN);
  const spread = steady(SPREAD);
  const mix1 = steady(MIX_1);
  const mix2 = steady(MIX_2);
  for (let i = 0; i < count; i += LANES) {
    write(
      lots,
      i,
      drawInLanes(mul(xor(read(subjects, i), a), spread), add(salt, mul(read(purposes, i), golden)), mix1, mix2),
    );
  }
}

/** @inline */
function drawInLanes(spread: Lanes, salt: Lanes, mix1: Lanes, mix2: Lanes): Lanes {
  const salted = add(xor(spread, shiftRight(spread, 15)), salt);
  const once = mul(xor(salted, shiftRight(salted, 16)), mix1);
  const twice = mul(xor(once, shiftRight(once, 15)), mix2);
  return xor(twice, shiftRight(twice, 15));
}

/** `below` by the halves of a lot. @inline */
export function belowInLanes(lot: Lanes, count: Lanes): Lanes {
  const low = shiftRight(mul(shiftRight(shiftLeft(lot, 16), 16), count), 16);
  return shiftRight(add(mul(shiftRight(lot, 16), count), low), 16);
}

/** One of 0 to `count` - 1, for counts far below 2^32. `below` is the same for counts under 2^15, and quicker. */
export function pickOne(dice: Dice, subject: i32, purpose: i32, count: i32): i32 {
  return whole((unsigned(draw(dice, subject, purpose)) / RANGE) * real(count));
}

/** From 0 to below 1, in 53 bits. Takes two draws. @inline */
export function uniform(dice: Dice, subject: i32, purpose: i32): f64 {
  return toUniform(draw(dice, subject, purpose), draw(dice, subject, purpose + 1));
}

/** @inline */
export function toUniform(high: i32, low: i32): f64 {
  return (unsigned(high) * 2097152 + real(low >>> 11)) / 9007199254740992;
}

/** As `pickOne`, from 53 bits, which keeps it even for counts in the billions. Takes two draws. @inline */
export function pickWide(dice: Dice, subject: i32, purpose: i32, count: f64): f64 {
  const picked = Math.floor(uniform(dice, subject, purpose) * count);
  return picked < count ? picked : count - 1;
}

/** True with the given chance. A second draw settles what 32 bits cannot, so tiny chances are exact too. @inline */
export function happens(dice: Dice, subject: i32, purpose: i32, chance: f64): boolean {
  return happensBy(draw(dice, subject, purpose), dice, subject, purpose, chance);
}

/** The same where the first lot has been drawn already. @inline */
export function happensBy(lot: i32, dice: Dice, subject: i32, purpose: i32, chance: f64): boolean {
  const margin = chance * RANGE - unsigned(lot);
  // One test that hardly ever holds, so that there is no branch on the outcome.
  if (Math.abs(margin - 0.5) <= 0.5) return unsigned(draw(dice, subject, purpose + 1)) / RANGE < margin;
  return margin > 0;
}

/** Flips a lot, so that it compares as a signed number. */
export const SIGN = 1 << 31;

/** A chance as the flipped lot below which it happens. For the bound itself, ask `happens`. */
export function boundOf(chance: f64): i32 {
  return lowBits(Math.min(RANGE - 1, Math.floor(chance * RANGE))) ^ SIGN;
}

/** A standard normal number, by Box and Muller's method. Takes two draws. */
export function normal(dice: Dice, subject: i32, purpose: i32): f64 {
  return toNormal(draw(dice, subject, purpose), draw(dice, subject, purpose + 1));
}

export function toNormal(first: i32, second: i32): f64 {
  const radius = Math.sqrt(-2 * log((unsigned(first) + 0.5) / RANGE));
  return radius * cos((2 * Math.PI * (unsigned(second) + 0.5)) / RANGE);
}

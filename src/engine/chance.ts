import { cos, log } from '../config/formula/math.js';
import type { Bit } from './bits.js';

// Chance is a hash of dice, subject and purpose, not a stream, so no result depends on the order of work.

/** 64 bits that stand for one seed, tick and stream. */
export interface Dice {
  a: number;
  b: number;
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

const RANGE = 2 ** 32;

/** The two multiply-and-shift rounds of a good 32-bit hash; one to one. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/** Stream 0 is the tick's own. Each species at the start, and each event, has another. */
export function diceFor(seed: number, tick: number, stream = 0): Dice {
  let a = (seed % RANGE) | 0;
  let b = Math.floor(seed / RANGE);
  for (let round = 0; round < 3; round++) {
    a = (a + scramble((b + 0x6a09e667) | 0)) | 0;
    b = (b + scramble((a + 0x3c6ef372) | 0)) | 0;
    if (round === 0) {
      a ^= tick;
      b ^= stream;
    }
  }
  return { a, b };
}

/** 32 random bits. For one purpose no two subjects get the same, so ranking by a draw has no ties. */
export function draw(dice: Dice, subject: number, purpose: number): number {
  const spread = Math.imul(subject ^ dice.a, 0x2c1b3c6d);
  return scramble(((spread ^ (spread >>> 15)) + dice.b + Math.imul(purpose, 0x9e3779b9 | 0)) | 0);
}

/** One of 0 to `count` - 1, for counts far below 2^32. */
export function pick(dice: Dice, subject: number, purpose: number, count: number): number {
  return ((draw(dice, subject, purpose) >>> 0) * (1 / RANGE) * (count | 0)) | 0;
}

/** The same as `pick` for counts below 2^15, in whole numbers, which the processor is done with sooner. */
export function pickFew(dice: Dice, subject: number, purpose: number, count: number): number {
  const bits = draw(dice, subject, purpose);
  return (Math.imul(bits >>> 16, count) + (Math.imul(bits & 0xffff, count) >>> 16)) >>> 16;
}

/** As `pick`, from 53 bits, which keeps it even for counts in the billions. Takes two draws. */
export function pickWide(dice: Dice, subject: number, purpose: number, count: number): number {
  const bits = (draw(dice, subject, purpose) >>> 0) * 2 ** 21 + (draw(dice, subject, purpose + 1) >>> 11);
  return Math.min(count - 1, Math.floor((bits / 2 ** 53) * count));
}

/** True with the given chance. A second draw settles what 32 bits cannot, so tiny chances are exact too. */
export function happens(dice: Dice, subject: number, purpose: number, chance: number): boolean {
  const margin = chance * RANGE - (draw(dice, subject, purpose) >>> 0);
  return margin >= 1 || (margin > 0 && (draw(dice, subject, purpose + 1) >>> 0) / RANGE < margin);
}

/** A chance as the draw below which it happens, moved into the range of signed numbers. */
export function boundOf(chance: number): number {
  return Math.min(RANGE - 1, Math.floor(chance * RANGE)) ^ (1 << 31);
}

/** The same as `happens`, as 0 or 1 and without a branch that can go either way. */
export function happensBelow(dice: Dice, subject: number, purpose: number, chance: number, bound: number): Bit {
  const bits = draw(dice, subject, purpose) ^ (1 << 31);
  return bits === bound ? Number(happens(dice, subject, purpose, chance)) : Number(bits < bound);
}

/** Of 1200 thousandths, 1, or 2 with chance 0.2. */
export function wholeOf(thousandths: number, dice: Dice, subject: number, purpose: number): number {
  const whole = (thousandths / 1000) | 0;
  const fraction = thousandths - whole * 1000;
  return fraction === 0 ? whole : whole + ((pickFew(dice, subject, purpose, 1000) - fraction) >>> 31);
}

/** A standard normal number, by Box and Muller's method. Takes two draws. */
export function normal(dice: Dice, subject: number, purpose: number): number {
  const radius = Math.sqrt(-2 * log(((draw(dice, subject, purpose) >>> 0) + 0.5) / RANGE));
  return radius * cos((2 * Math.PI * ((draw(dice, subject, purpose + 1) >>> 0) + 0.5)) / RANGE);
}

export type i32 = number;
export type f64 = number;
/** A yes or no in a field. It can be tested, and no more. */
export type Flag = boolean;

export const imul = (a: i32, b: i32): i32 => Math.imul(a, b);
/** 1 for true, 0 for false. */
export const bit = (condition: boolean): i32 => +condition;
/** `choice ? a : b` without a branch, for a choice of 0 or 1. */
export const either = (choice: i32, a: i32, b: i32): i32 => b ^ ((a ^ b) & (0 - choice));
export const least = (a: i32, b: i32): i32 => either(+(a < b), a, b);
export const most = (a: i32, b: i32): i32 => either(+(a > b), a, b);
export const magnitude = (value: i32): i32 => ((value ^ (value >> 31)) - (value >> 31)) | 0;
export const real = (value: i32): f64 => value;
export const unsigned = (bits: i32): f64 => bits >>> 0;
/** Drops the fraction of a number that fits in 32 bits. */
export const whole = (value: f64): i32 => value | 0;
/** The low 32 bits of the whole part of a number below 2^63. */
export const lowBits = (value: f64): i32 => value | 0;
export const leadingZeros = (bits: i32): i32 => Math.clz32(bits);

/** One of 0 to `count` - 1, from 32 random bits. `count` is below 2^15. */
export function below(lot: i32, count: i32): i32 {
  return (Math.imul(lot >>> 16, count) + (Math.imul(lot & 0xffff, count) >>> 16)) >>> 16;
}

/** In each byte of the result, how many bits are set in that byte and those below it. */
function runningCounts(bits: i32): i32 {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101);
}

/** From place `8 * byte`, which bits that byte has set. */
const PLACES = new Uint8Array(256 * 8);
for (let byte = 1; byte < 256; byte++) {
  const rest = byte & (byte - 1);
  PLACES[8 * byte] = 31 - Math.clz32(byte ^ rest);
  for (let k = 0; k < 7; k++) PLACES[8 * byte + k + 1] = PLACES[8 * rest + k];
}

/** The place of one of up to 24 low bits that are set, by lot. There must be one. */
export function chooseBit(bits: i32, lot: i32): i32 {
  const counts = runningCounts(bits);
  const rank = below(lot, counts >> 24);
  // A byte keeps its top bit through the subtraction if its running count is at most the rank.
  const passed = ((Math.imul(rank, 0x010101) | 0x808080) - (counts & 0xffffff)) & 0x808080;
  const shift = (Math.imul(passed, 0x010101) >> 20) & 0x18;
  return shift + PLACES[8 * ((bits >> shift) & 0xff) + rank - (((counts << 8) >> shift) & 0xff)];
}

const double = new DataView(new ArrayBuffer(8));

/** The sign, the exponent and the top 20 bits of the mantissa. */
export function highWord(value: f64): i32 {
  double.setFloat64(0, value);
  return double.getInt32(0);
}

export function withHighWord(value: f64, high: i32): f64 {
  double.setFloat64(0, value);
  double.setInt32(0, high);
  return double.getFloat64(0);
}

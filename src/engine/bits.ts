// Whether a creature is hungry, finds a plant or breeds is as good as random, and each branch that the processor
// guesses wrong costs about as much as a whole turn. So the hot loops hold such facts as 0 or 1, and compute with them.
// They build lists the same way: write the entry in any case, and add the 0 or 1 to the count.

/** 0 or 1. */
export type Bit = number;

/** `condition ? a : b` for whole numbers. */
export function select(condition: Bit, a: number, b: number): number {
  return b ^ ((a ^ b) & -condition);
}

/** For a number that is not negative. */
export function isZero(value: number): Bit {
  return (value - 1) >>> 31;
}

/** How many bits each byte has set, and from place `8 * byte` which they are. */
export const BIT_COUNTS = new Uint8Array(256);
export const BIT_PLACES = new Uint8Array(256 * 8);
for (let byte = 1; byte < 256; byte++) {
  const rest = byte & (byte - 1);
  BIT_COUNTS[byte] = BIT_COUNTS[rest] + 1;
  BIT_PLACES[8 * byte] = 31 - Math.clz32(byte ^ rest);
  BIT_PLACES.copyWithin(8 * byte + 1, 8 * rest, 8 * rest + 7);
}

/** In each byte of the result, how many bits are set in that byte of the word and those below it. */
export function runningCounts(word: number): number {
  const pairs = word - ((word >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101);
}

/** The place of the set bit that has `rank` others below it. */
export function placeOfBit(word: number, counts: number, rank: number): number {
  // A byte keeps its top bit through the subtraction if its running count is at most the rank.
  const passed = ((Math.imul(rank, 0x010101) | 0x808080) - (counts & 0xffffff)) & 0x808080;
  const shift = (Math.imul(passed, 0x010101) >> 20) & 0x18;
  return shift + BIT_PLACES[8 * ((word >> shift) & 0xff) + rank - (((counts << 8) >> shift) & 0xff)];
}

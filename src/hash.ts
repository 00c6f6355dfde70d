import { createHash } from 'node:crypto';

/** The SHA-256 of anything that JSON can hold. */
export function digest(...parts: unknown[]): Buffer {
  return createHash('sha256').update(JSON.stringify(parts)).digest();
}

/** 32 well-mixed bits from a key and a counter, each of 32 bits. */
export function mix(key: number, counter: number): number {
  return scramble(scramble(counter + 0x9e3779b9) ^ key);
}

/** From 0 up to 1. */
export function toUnit(bits: number): number {
  return (bits >>> 0) / 2 ** 32;
}

/** The last step of MurmurHash3. */
function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

import { expect, test } from 'vitest';
import { diceFor, draw, happens, normal, pickOne, pickWide } from '../../src/engine/chance.js';

const range = (length) => Array.from({ length }, (_, i) => i);

/** How many standard deviations a chi-squared test of 256 even bins is off. */
function unevenness(bins) {
  const counts = new Array(256).fill(0);
  for (const bin of bins) counts[bin]++;
  const expected = bins.length / 256;
  return Math.abs(counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0) - 255) / Math.sqrt(510);
}

test('neighboring seeds, ticks, streams, subjects and purposes give unrelated draws', () => {
  const base = [7, 7, 0, 7, 7];
  const at = ([seed, tick, stream, subject, purpose]) => pickOne(diceFor(seed, tick, stream), subject, purpose, 16);
  for (const along of range(5)) {
    for (const apart of range(5)) {
      const key = (i, nudge) => base.map((part, k) => part + (k === along ? 2 * i : 0) + (k === apart ? nudge : 0));
      expect(unevenness(range(10000).map((i) => 16 * at(key(i, 0)) + at(key(i, 1))))).toBeLessThan(4.5);
    }
  }
});

test('every bit of the seed counts', () => {
  const seeds = [0, ...range(53).map((bit) => 2 ** bit), Number.MAX_SAFE_INTEGER];
  expect(new Set(seeds.map((seed) => draw(diceFor(seed, 1), 0, 0))).size).toBe(55);
});

test('no two subjects share a draw', () => {
  const dice = diceFor(1, 1);
  expect(new Set(range(500000).map((subject) => draw(dice, subject, 3))).size).toBe(500000);
});

test('a chance below one in 2^32 neither always nor never happens on the lowest draw', () => {
  // Dice for which subject 0 draws exactly 0 for purpose p, since the hash maps 0 to 0.
  const lowest = (purpose) => ({ a: 0, b: -Math.imul(purpose, 0x9e3779b9) | 0 });
  expect(draw(lowest(5), 0, 5)).toBe(0);
  const second = (draw(lowest(5), 0, 6) >>> 0) / 2 ** 32;
  expect(happens(lowest(5), 0, 5, (second * 1.01) / 2 ** 32)).toBe(true);
  expect(happens(lowest(5), 0, 5, (second * 0.99) / 2 ** 32)).toBe(false);
  expect(happens(lowest(5), 0, 5, 0)).toBe(false);
});

test('wide picks are even, and normal draws have normal tails', () => {
  const dice = diceFor(1, 1);
  expect(unevenness(range(50000).map((i) => pickWide(dice, i, 0, 2 ** 40) % 256))).toBeLessThan(4);
  const beyondTwo = range(100000).filter((i) => Math.abs(normal(dice, i, 0)) > 2).length;
  expect(Math.abs(beyondTwo - 4550)).toBeLessThan(4 * 66);
});

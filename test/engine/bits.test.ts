import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerBound, seek } from '../../src/engine/arrays.js';
import { placeOfBit, runningCounts } from '../../src/engine/bits.js';
import { boundOf, diceFor, happens, happensBelow, pick, pickFew } from '../../src/engine/chance.js';
import { sortIds } from '../../src/engine/sort.js';

// Each quick way against the plain one.

const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 300 });

test('placeOfBit finds every set bit of a glance', () => {
  check(fc.nat(2 ** 25 - 1), (word) => {
    const places = [...Array(25).keys()].filter((place) => (word >> place) & 1);
    expect(places.map((_, rank) => placeOfBit(word, runningCounts(word), rank))).toEqual(places);
  });
});

test('seek finds the lower bound from any hint', () => {
  check(fc.uniqueArray(fc.nat(300), { maxLength: 120, size: 'max' }), fc.nat(140), (numbers, hint) => {
    const values = Float64Array.from(numbers).sort();
    const wanted = [...Array(302).keys()];
    expect(wanted.map((value) => seek(values, values.length, value, hint))).toEqual(
      wanted.map((value) => lowerBound(values, value, 0, values.length)),
    );
  });
});

test('sortIds is a stable sort of its range alone, for keys of any width', () => {
  const anyKeys = fc.constantFrom(3, 2 ** 20, 2.5e15).chain((max) => {
    return fc.array(fc.integer({ min: -max, max }), { minLength: 2, maxLength: 400, size: 'max' });
  });
  check(anyKeys, (keys) => {
    const ids = Int32Array.from(keys.keys());
    sortIds(ids, 1, ids.length, Float64Array.from(keys), new Int32Array(ids.length));
    expect([...ids]).toEqual([0, ...[...keys.keys()].slice(1).sort((a, b) => keys[a] - keys[b])]);
  });
});

test('draws in whole numbers equal those in doubles', () => {
  const anyChance = fc.oneof(
    fc.constantFrom(0, 1),
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.nat(100).map((n) => n / 100),
  );
  check(fc.maxSafeNat(), fc.nat(2 ** 15 - 1), anyChance, (seed, count, chance) => {
    const dice = diceFor(seed, 1);
    expect(pickFew(dice, 1, 2, count)).toBe(pick(dice, 1, 2, count));
    expect(happensBelow(dice, 1, 2, chance, boundOf(chance))).toBe(Number(happens(dice, 1, 2, chance)));
  });
});

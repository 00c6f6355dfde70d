import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { below, chooseBit } from '../../src/dialect/js/numbers.js';
import { boundOf, diceFor, draw, drawForRows, happens, pickOne, SIGN } from '../../src/engine/chance.js';
import { compileRules } from '../../src/engine/rules/compile-rules.js';
import { Cells, seek } from '../../src/engine/space/cells.js';
import { sortIds } from '../../src/engine/store/sort.js';
import { threadBatch } from '../../src/engine/threads/desk.js';

// Each quick way against the plain one.
const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 300 });
const cellsOf = (numbers) => Object.assign(new Cells(), { isWide: true, wide: Float64Array.from(numbers) });

test('chooseBit finds every set bit of a ring', () => {
  check(fc.integer({ min: 1, max: 2 ** 24 - 1 }), (bits) => {
    const places = [...Array(24).keys()].filter((place) => (bits >> place) & 1);
    const lotFor = (rank) => (((rank + 0.5) / places.length) * 2 ** 32) | 0;
    expect(places.map((_, rank) => chooseBit(bits, lotFor(rank)))).toEqual(places);
  });
});

test('seek finds the first place with a cell from any hint', () => {
  const anyCells = fc.array(fc.nat(300), { maxLength: 120, size: 'max' });
  check(anyCells, fc.integer({ min: -10, max: 140 }), (numbers, hint) => {
    const cells = cellsOf(numbers.toSorted((a, b) => a - b));
    const wanted = [...Array(302).keys()];
    expect(wanted.map((cell) => seek(cells, numbers.length, cell, hint))).toEqual(
      wanted.map((cell) => numbers.filter((number) => number < cell).length),
    );
  });
});

test('sortIds is a stable sort of its range alone, for keys of any width', () => {
  const anyKeys = fc.constantFrom(3, 2 ** 20, 2.5e15).chain((max) => {
    return fc.array(fc.integer({ min: -max, max }), { minLength: 2, maxLength: 400, size: 'max' });
  });
  check(anyKeys, (keys) => {
    const ids = Int32Array.from(keys.keys());
    sortIds(threadBatch(), ids, 1, ids.length, cellsOf(keys), new Int32Array(ids.length));
    expect([...ids]).toEqual([0, ...[...keys.keys()].slice(1).sort((a, b) => keys[a] - keys[b])]);
  });
});

test('draws in whole numbers and in lanes equal the plain ones', () => {
  const anyChance = fc.oneof(
    fc.constantFrom(0, 1),
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.nat(100).map((n) => n / 100),
  );
  check(fc.maxSafeNat(), fc.nat(2 ** 15 - 1), anyChance, (seed, count, chance) => {
    const dice = diceFor(seed, 1);
    const lots = new Int32Array(2);
    drawForRows(lots, 1, 2, dice, 2);
    expect([...lots]).toEqual([draw(dice, 1, 2), draw(dice, 2, 2)]);
    expect(below(lots[0], count)).toBe(pickOne(dice, 1, 2, count));
    expect((lots[0] ^ SIGN) < boundOf(chance)).toBe(happens(dice, 1, 2, chance));
  });
});

test('a key that quick turns do not name turns them off', () => {
  const world = checkWorld({ world: { width: 9, height: 9 }, species: { a: { count: 1, breed: {} } } });
  const isQuick = (a) => compileRules({ ...world, species: { a } }, world, []).rules.quick.apply;
  const { a } = world.species;
  expect([a, { ...a, novel: 1 }, { ...a, breed: { ...a.breed, novel: 1 } }].map(isQuick)).toEqual([true, false, false]);
});

test('in tests a kernel fails on an index out of range', () => {
  expect(() => drawForRows(new Int32Array(2), 0, 3, diceFor(1, 1), 0)).toThrow('A kernel used index 2 of 2.');
});

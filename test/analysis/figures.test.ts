import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Combinations } from '../../src/analysis/results/combinations.js';
import { Grouper } from '../../src/analysis/results/grouper.js';
import { figuresOf, studentT95 } from '../../src/analysis/summary/figures.js';

// From R: qt(0.975, degrees).
test.each([
  [1, 12.70620473617],
  [2, 4.30265272975],
  [3, 3.18244630528],
  [9, 2.2621571628],
  [30, 2.0422724563],
  [499, 1.96472939099],
  [500, 1.96471983747],
  [1e5, 1.95998770753],
])("Student's t for %i degrees of freedom is %f", (degrees, t) => {
  expect(studentT95(degrees)).toBeCloseTo(t, 9);
});

test('a worked example', () => {
  const { mean, sd, low, high, min, median, max } = figuresOf(Float64Array.of(9, 1, 4, 2));
  expect([mean, min, median, max]).toEqual([4, 1, 3, 9]);
  expect(sd).toBeCloseTo(Math.sqrt(38 / 3), 12);
  expect([low, high]).toEqual([expect.closeTo(4 - 5.663204, 4), expect.closeTo(4 + 5.663204, 4)]);
});

test('records are grouped alike in memory and on disk', () => {
  const records = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.integer()), { maxLength: 60 });
  const property = fc.property(records, fc.integer({ min: 1, max: 70 }), (given, held) => {
    const grouper = new Grouper(3, held * 24);
    for (const record of given) grouper.add(Float64Array.from(record));
    const found: number[][] = [];
    for (const { major, minor, field } of grouper.groups())
      found.push(...[...field(2)].map((value) => [major, minor, value]));
    grouper.close();
    expect(found).toEqual(given.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
  });
  fc.assert(property, { seed: 1 });
});

test('combinations are numbered as they first come, however many', () => {
  const combinations = new Combinations(2);
  const all = Array.from({ length: 3000 }, (_, i) => [i >> 1, i % 2 ? 'a' : null]);
  expect([...all, ...all].map((values) => combinations.numberOf(values))).toEqual([...all.keys(), ...all.keys()]);
  expect(combinations.numberOf(['1', 'a'])).toBe(3000);
});

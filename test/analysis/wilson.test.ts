import { expect, test } from 'vitest';
import { wilsonInterval } from '../../src/analysis/summary/wilson.js';

test.each([
  [81, 263],
  [1, 29],
  [5, 10],
])("Wilson's ends for %i of %i are the chances from which the share is 1.96 standard errors away", (hits, runs) => {
  const { low, high } = wilsonInterval(hits / runs, runs);
  const score = (chance: number) => (hits / runs - chance) / Math.sqrt((chance * (1 - chance)) / runs);
  expect([score(low), score(high)]).toEqual([expect.closeTo(1.959964, 6), expect.closeTo(-1.959964, 6)]);
});

test('none and all still have an interval, within 0 and 1', () => {
  expect(wilsonInterval(0, 20)).toEqual({ low: 0, high: expect.closeTo(0.1611, 4) });
  expect(wilsonInterval(1, 20)).toEqual({ low: expect.closeTo(0.8389, 4), high: 1 });
});

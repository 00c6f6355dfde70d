// The results that need many or long runs. The seeds are simply the first.
import { expect, test } from 'vitest';
import { expectMean, replicates } from '../engine/known-results.js';
import { mean } from '../reference/terms.js';

test("a fire at density 0.6 burns what NetLogo's does in 30 runs", () => {
  expectMean(replicates(30, 'fire', 'burned'), 0.647, 0.157 / Math.sqrt(30));
});

test('a fire crosses a square forest in half of the runs at the threshold of site percolation', () => {
  const square = { 'world.width': 51, 'world.height': 50, 'measures.crossed': 'max(ash > 0 where x == 50)' };
  const crossings = (density) => replicates(400, 'fire', 'crossed', { ...square, 'params.density': density });
  expectMean(crossings(0.5927), 0.5);
  // Four standard errors from a half.
  expect(mean(crossings(0.57))).toBeLessThan(0.4);
  expect(mean(crossings(0.615))).toBeGreaterThan(0.6);
});

test('Life settles near a density of 0.0287', () => {
  expectMean(replicates(20, 'life', 'cover', { ticks: 8000 }), 0.0287);
});

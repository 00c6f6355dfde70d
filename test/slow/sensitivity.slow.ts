import { expect, test } from 'vitest';
import { sensitivity } from '../../src/index.js';
import { EXACT, ISHIGAMI, ishigami, rowsOf } from '../analysis/designs.js';
import { listen } from '../results.js';

test("95% intervals hold Ishigami's indices at least as often as they claim", async () => {
  listen();
  const held = EXACT.map(() => 0);
  for (let seed = 1; seed <= 100; seed++) {
    const rows = await sensitivity(rowsOf({ ...ISHIGAMI, samples: 128 }, ishigami, seed));
    for (const [i, { ci_low, ci_high }] of rows.entries()) held[i] += Number(ci_low <= EXACT[i] && EXACT[i] <= ci_high);
  }
  console.log(`Ishigami: ${held.join(', ')} of 100 held`);
  // Fewer than this hold once in two thousand tries.
  for (const count of held) expect(count).toBeGreaterThanOrEqual(87);
});

test.each([400, 20_000])(
  'the prcc of a key without effect has the interval of theory, from %d points',
  async (samples) => {
    const [{ ci_low, ci_high }] = await sensitivity(
      rowsOf({ sample: 'random', samples, vary: { 'params.a': '0:1' } }, (_, draw) => draw),
    );
    expect(((ci_high - ci_low) * Math.sqrt(samples)) / 3.92).toBeCloseTo(1, 0.7);
  },
);

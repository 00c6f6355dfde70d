import { expect, test } from 'vitest';
import { sensitivity } from '../../src/index.js';
import { EXACT, ISHIGAMI, ishigami, rowsOf, spans } from '../analysis/designs.js';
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

test("4096 groups give Ishigami's indices to within 0.02", async () => {
  const warnings = listen();
  const rows = rowsOf({ ...ISHIGAMI, samples: 4096 }, (values) => 1e6 + ishigami(values));
  const found = await sensitivity(rows);
  for (const [i, { value, ci_low, ci_high }] of found.entries()) {
    expect(Math.abs(value - EXACT[i])).toBeLessThan(0.02);
    expect([ci_low < EXACT[i], EXACT[i] < ci_high, ci_high - ci_low < 0.1]).toEqual([true, true, true]);
  }
  expect(warnings).toEqual([]);
});

test("an interaction shows in Morris's sigma, and cancels in mu", async () => {
  const rows = rowsOf({ sample: 'morris', samples: 1000, vary: spans('-1:1') }, ([a, b]) => a * b);
  // The effect of a is 2b, with b evenly on -1, -1/3, 1/3 and 1.
  const [mu, ...rest] = (await sensitivity(rows)).slice(0, 3).map(({ value }) => value);
  expect(Math.abs(mu)).toBeLessThan(0.2);
  expect(rest).toEqual([4 / 3, 2 * Math.sqrt(5 / 9)].map((value) => expect.closeTo(value, 1)));
});

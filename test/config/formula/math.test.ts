import { expect, it } from 'vitest';
import { cos, exp, log, pow, sin } from '../../../src/config/formula/math.js';

/** The largest error over evenly spaced points, relative to the true value or to `floor` if that is more. */
function worstError(
  ours: (x: number) => number,
  theirs: (x: number) => number,
  [from, to]: number[],
  floor = 0,
): number {
  const points = Array.from({ length: 20_001 }, (_, i) => from + ((to - from) * i) / 20_000);
  return Math.max(...points.map((x) => Math.abs(ours(x) - theirs(x)) / Math.max(Math.abs(theirs(x)), floor)));
}

it('agrees with Math to the last few bits', () => {
  expect(worstError(exp, Math.exp, [-700, 700])).toBeLessThan(1e-15);
  expect(worstError(log, Math.log, [0.001, 3.1])).toBeLessThan(1e-15);
  expect(worstError(log, Math.log, [1e-310, 1e300])).toBeLessThan(1e-15);
  expect(worstError(sin, Math.sin, [-1e6, 1e6], 1)).toBeLessThan(1e-15);
  expect(worstError(cos, Math.cos, [-7, 7], 1)).toBeLessThan(1e-15);
  for (const exponent of [-3, -1.5, 0.25, 0.67, 0.75, 7]) {
    expect(
      worstError(
        (x) => pow(x, exponent),
        (x) => x ** exponent,
        [0.001, 2000],
      ),
    ).toBeLessThan(1e-14);
  }
});

it('is exact where people expect it, and not finite where Math is not', () => {
  expect([pow(10, 3), pow(2, 100), pow(-2, 3), pow(0, 0), pow(0, 1.5)]).toEqual([1000, 2 ** 100, -8, 1, 0]);
  expect([log(0), log(-1), exp(1000), exp(-1000), pow(-8, 0.3)]).toEqual([
    -Infinity,
    Number.NaN,
    Infinity,
    0,
    Number.NaN,
  ]);
});

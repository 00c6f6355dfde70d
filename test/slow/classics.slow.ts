// What the built-in classics need many or long runs to show. The seeds are simply the first.
import { describe, expect, test } from 'vitest';
import { loadWorld, simulate } from '../../src/index.js';
import { expectMean, lastRow, replicates } from '../engine/known-results.js';
import { mean } from '../reference/terms.js';

const rowsOf = (name, overrides) => [...simulate(loadWorld(name, overrides), { threads: 1 })];

test.each([
  [0.2, 155.23, 2.63],
  [0.6, 71.39, 1.43],
])("butterflies with a q of %f make NetLogo's corridors", (q, width, sd) => {
  expectMean(replicates(10, 'hilltopping', 'corridor', { 'params.q': q }), width, sd / Math.sqrt(20));
});

test.each([0.2, 0.9])('at a risk of %f, dispersal evolves to a little below 1 / (1 + risk)', (risk) => {
  const late = [1, 2, 3].flatMap((seed) => rowsOf('dispersal', { seed, 'params.risk': risk, ticks: 600 }).slice(301));
  expect(Math.abs(mean(late.map((row) => row.leaving)) - (1 / (1 + risk) - 0.02))).toBeLessThan(0.04);
});

test('ants empty the nearest pile first, and more slowly without their scent', () => {
  const left = (pile, mark) => mean(replicates(8, 'ants', pile, { ticks: 300, 'params.mark': mark }));
  const nearest = left('nearest', 60);
  expect(nearest).toBeLessThan(Math.min(left('middle', 60), left('farthest', 60), left('nearest', 0)) / 2);
});

describe.each([1, 2, 3])('with seed %i', (seed) => {
  test("checkers keeps all three fish, but not with the pond's pounce", () => {
    const { minnow, perch, pike } = lastRow('checkers', { seed });
    expect(Math.min(minnow, perch, pike)).toBeGreaterThan(50);
    expect(lastRow('checkers', { seed, 'species.pike.pounce': 0.3 }).pike).toBe(0);
  });

  test('in Wa-Tor the sharks rise while fish are many, and fall while they are few', () => {
    const rows = rowsOf('wa-tor', { seed }).slice(100);
    const usual = mean(rows.map((row) => row.fish));
    const steps = rows.slice(10).map((row, i) => ({ fish: rows[i].fish, growth: row.shark / rows[i].shark }));
    const growthWhen = (holds) => mean(steps.filter(({ fish }) => holds(fish)).map(({ growth }) => growth));
    expect(growthWhen((fish) => fish > usual)).toBeGreaterThan(1);
    expect(growthWhen((fish) => fish < usual)).toBeLessThan(1);
  });
});

import { expect, test } from 'vitest';
import { Draws } from '../../src/analysis/fit/search/draws.js';
import { runGenerations } from '../../src/analysis/fit/search/generations.js';
import type { Posterior } from '../../src/analysis/fit/search/posterior.js';
import { runnerOf } from '../../src/analysis/fit/workers/runner.js';
import { fit } from '../../src/index.js';
import { DEATH, exactQuantiles, fitModel, planOf, quantiles } from '../analysis/fit/known.js';
import { listen } from '../results.js';

const FITS = 100;
/** Of 100 intervals that hold 95% of the time, fewer than this hold once in two thousand tries. */
const LEAST_HELD = 87;

const intervalOf = ({ draws }: Posterior, key: number) =>
  quantiles(
    draws.map(({ values }) => values[key]),
    [0.025, 0.975],
  );

test('95% intervals of a death process hold the true risk as often as they claim, and are as wide as the exact ones', async () => {
  const vary = { 'params.risk': '0:0.5' };
  const survivorsAt = runnerOf(planOf({ vary, target: { vole: 0 } }));
  let [held, widths] = [0, 0];
  for (let seed = 1; seed <= FITS; seed++) {
    const risk = new Draws(seed, 'truth', 0).uniform() / 2;
    const [vole] = survivorsAt({ run: 0, seed, values: [risk] }) as number[];
    const plan = planOf({ vary, data: [{ tick: 5, vole }], runs: 3000 }, seed);
    const perform = runnerOf(plan);
    const [low, high] = intervalOf(await runGenerations(plan, async (orders) => orders.map(perform)), 0);
    const exact = exactQuantiles(vole, [0.025, 0.975]);
    held += Number(low <= risk && risk <= high);
    widths += (high - low) / (exact[1] - exact[0]) / FITS;
  }
  console.log(`death process: ${held} of ${FITS} held, at ${widths.toFixed(3)} times the exact width`);
  expect(held).toBeGreaterThanOrEqual(LEAST_HELD);
  expect(widths).toBeGreaterThan(0.95);
  expect(widths).toBeLessThan(1.25);
}, 900_000);

test('so do those of three keys that trade off, from counts with an error, after many generations', async () => {
  const vary = { 'params.a': '5:50', 'params.b': '0.1:2:log', 'params.c': '100:1000' };
  const ticks = [0, 1, 2, 4, 8, 16];
  const logistic = ([start, rate, most]: number[]) =>
    ticks.map((tick) => most / (1 + (most / start - 1) * Math.exp(-rate * tick)));
  const held = [0, 0, 0];
  for (let seed = 1; seed <= FITS; seed++) {
    const draws = new Draws(seed, 'truth', 0);
    const truth = [5 + 45 * draws.uniform(), 0.1 * 20 ** draws.uniform(), 100 + 900 * draws.uniform()];
    const counts = draws.observe(
      logistic(truth),
      ticks.map(() => ({ name: '', value: 0, error: 'poisson' })),
    );
    const data = ticks.map((tick, i) => ({ tick, vole: counts[i] }));
    const found = await fitModel({ vary, data, error: { vole: 'poisson' }, runs: 12_000 }, logistic, seed);
    for (const [key, value] of truth.entries()) {
      const [low, high] = intervalOf(found, key);
      held[key] += Number(low <= value && value <= high);
    }
  }
  console.log(`logistic growth: ${held.join(', ')} of ${FITS} held`);
  for (const count of held) expect(count).toBeGreaterThanOrEqual(LEAST_HELD);
}, 900_000);

test('a fit of a death process on worker threads has the known posterior', async () => {
  const warnings = listen();
  const rows = await fit(DEATH, { vary: { 'params.risk': '0:0.5' }, data: [{ tick: 5, vole: 60 }], runs: 3000 });
  expect(rows.map(({ draw }) => draw)).toEqual(rows.map((_, i) => i + 1));
  // The posterior's sd is 0.015, so with 200 draws its outer quantiles have a standard error of 0.003.
  expect(quantiles(rows.map((row) => row['params.risk']))).toEqual(
    exactQuantiles(60).map((value) => expect.closeTo(value, 1.7)),
  );
  expect(warnings).toEqual([]);
});

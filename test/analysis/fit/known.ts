import { type FitOptions, type FitPlan, prepareFit } from '../../../src/analysis/fit/plan/prepare.js';
import { Draws } from '../../../src/analysis/fit/search/draws.js';
import { runGenerations } from '../../../src/analysis/fit/search/generations.js';
import type { Result } from '../../../src/analysis/fit/workers/messages.js';
import { checkWorld } from '../../../src/config/check/check-world.js';
import { quantileOf } from '../../../src/statistics.js';

/** A pure death process: after t ticks, Binomial(100, (1 - risk)^t) are left. */
export const DEATH = {
  ticks: 5,
  params: { risk: 0.1, a: 0, b: 0, c: 0 },
  world: { width: 12, height: 12 },
  species: { vole: { count: 100, speed: 0, upkeep: 0, mortality: 'risk' } },
};

export const planOf = (options: FitOptions, seed = 1): FitPlan => prepareFit(checkWorld({ ...DEATH, seed }), options);

/** Fits with a function of the keys' values and the run's draws in place of the world. */
export function fitModel(options: FitOptions, model: (values: number[], draws: Draws) => Result, seed = 1) {
  return runGenerations(planOf(options, seed), async (orders) =>
    orders.map((order) => model(order.values, new Draws(order.seed, '', 0))),
  );
}

export const quantiles = (values: number[], shares = [0.025, 0.5, 0.975]) =>
  shares.map((share) => quantileOf(Float64Array.from(values).sort(), share));

/** The posterior of `risk` from 0 to 0.5, by summing the binomial likelihood over a fine grid. */
export function exactQuantiles(survivors: number, shares = [0.025, 0.5, 0.975]): number[] {
  const grid = Array.from({ length: 5000 }, (_, i) => (i + 0.5) / 10_000);
  let sum = 0;
  const sums = grid.map((risk) => {
    sum += (1 - risk) ** (5 * survivors) * (1 - (1 - risk) ** 5) ** (100 - survivors);
    return sum;
  });
  return shares.map((share) => grid[sums.findIndex((each) => each >= share * sum)]);
}

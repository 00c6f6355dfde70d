import { RunError } from '../../../errors.js';
import { hashedSeed } from '../../../sweep/plan/design.js';
import { counted } from '../../../text/words.js';
import { describe } from '../plan/evidence.js';
import type { FitPlan } from '../plan/prepare.js';
import { valueAt } from '../plan/priors.js';
import type { Order, Result } from '../workers/messages.js';
import { closest, distance, type Gate, passes, scaleOf, type Trial } from './distance.js';
import { Draws } from './draws.js';
import { Population } from './population.js';
import type { Generation, Posterior } from './posterior.js';

/** Gives the results of these runs, in their order. `earlier` is for showing. */
export type Perform = (orders: Order[], earlier: readonly Generation[]) => Promise<Result[]>;

/** Going on with such a fit would only fail again. */
export class HopelessFit extends RunError {}

/** A batch is held in memory whole. */
const LARGEST_BATCH = 20_000;

/**
 * Approximate Bayesian computation by sequential Monte Carlo, with Prangle's (2017) distances that adapt. A generation
 * runs until twice `samples` runs pass the gates of all before it, and keeps the closer half. The size of each batch
 * follows from earlier results alone, so the rows do not depend on the number of jobs.
 */
export async function runGenerations(plan: FitPlan, perform: Perform): Promise<Posterior> {
  const { priors, samples, world, experiment } = plan;
  const { observations } = plan.evidence;
  const observed = observations.map(({ value }) => value);
  const generations: Generation[] = [];
  const gates: Gate[] = [];
  const unusable = { count: 0, runs: 0, first: '' };
  const valuesOf = (shares: number[]): number[] => priors.map((prior, key) => valueAt(prior, shares[key]));
  const isExact = ({ values }: Trial): boolean => observed.every((value, i) => value === values[i]);
  let population: Population | undefined;
  let scales: number[] | undefined;

  async function runBatch(size: number): Promise<Trial[]> {
    const proposals = Array.from({ length: size }, (_, i) => {
      const run = unusable.runs + i;
      const draws = new Draws(world.seed, 'draws', run);
      const shares = population?.propose(draws) ?? priors.map(() => draws.uniform());
      return { draws, shares, order: { run, seed: hashedSeed(world.seed, 'fit', run), values: valuesOf(shares) } };
    });
    const results = await perform(
      proposals.map(({ order }) => order),
      generations,
    );
    unusable.runs += size;
    return proposals.map(({ draws, shares, order }, i) => {
      const result = results[i];
      const values = draws.observe(
        observed.map((_, at) => (typeof result === 'string' ? NaN : (result[at] ?? NaN))),
        observations,
      );
      const gap = values.findIndex(Number.isNaN);
      if (gap >= 0 && unusable.count++ === 0) {
        const settings = priors.map(({ name }, key) => `${name}=${order.values[key]}`).join(', ');
        const why =
          typeof result === 'string'
            ? `failed: ${result.replace(/\.$/, '')}`
            : `has no value for ${describe(observations[gap])}`;
        unusable.first = `the one with ${settings} and seed ${order.seed} ${why}`;
      }
      return { shares, values, lot: draws.uniform() };
    });
  }

  while (unusable.runs < plan.runs && !population?.members.every(isExact)) {
    const left = plan.runs - unusable.runs;
    const all: Float64Array[] = [];
    const passing: Trial[] = [];
    for (let size = Math.max(2 * samples, generations.at(-1)?.runs ?? 0); size > 0 && all.length < left; ) {
      for (const trial of await runBatch(Math.min(size, left - all.length, LARGEST_BATCH))) {
        all.push(trial.values);
        if (!trial.values.some(Number.isNaN) && gates.every((gate) => passes(trial, observed, gate)))
          passing.push(trial);
      }
      const isHopeless = !population && passing.length === 0 && all.length * samples >= 5 * plan.runs;
      size =
        isHopeless || passing.filter(isExact).length >= samples
          ? 0
          : nextBatch(all.length, passing.length, samples, left);
    }
    if (passing.length < samples) break;
    const own = observed.map((_, i) => scaleOf(Float64Array.from(all, (values) => values[i])));
    const judging = scales ?? own;
    const distances = Float64Array.from(passing, ({ values }) => distance(values, observed, judging));
    const { places, ...limit } = closest(
      distances,
      passing.map(({ lot }) => lot),
      samples,
    );
    population = new Population(
      places.map((i) => passing[i]),
      population,
    );
    gates.push({ scales: judging, ...limit });
    generations.push({ tolerance: limit.tolerance, runs: all.length });
    scales = own;
  }
  if (!population) {
    throw new HopelessFit(
      `${unusable.count} of ${counted(unusable.runs, 'run')} failed or lack an observation, which leaves too few to fit with; ${unusable.first}.`,
    );
  }
  return {
    keys: priors.map(({ name, low, high, log }, key) => ({
      name,
      low,
      high,
      log,
      type: experiment.design.varied[key].type,
    })),
    observations,
    generations,
    accepted: population.members,
    scales: gates[gates.length - 1].scales,
    draws: population
      .resample(new Draws(world.seed, 'resample', 0))
      .map(({ shares }) => ({ shares, values: valuesOf(shares) })),
    unusable,
  };
}

/** The runs to add to a generation that has had `runs` of the `left` that it could, of which `passed` are candidates. */
function nextBatch(runs: number, passed: number, samples: number, left: number): number {
  if (passed < 2 * samples)
    return Math.ceil(Math.min(2 * runs, Math.max(samples / 2, ((2 * samples - passed) * runs) / passed)));
  // The next generation would need about twice as many. If it could not be finished, this one makes use of them.
  return left - runs < 2 * runs ? left - runs : 0;
}

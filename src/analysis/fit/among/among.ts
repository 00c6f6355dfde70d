import type { World } from '../../../config/world.js';
import { InputError } from '../../../errors.js';
import { aggregate } from '../../../statistics.js';
import { entriesOf, typeOfValues } from '../../../sweep/plan/swept-keys.js';
import type { Value } from '../../../tables/row.js';
import { counted } from '../../../text/words.js';
import { type Input, withResults } from '../../results/open.js';
import { readRuns, type SweepRuns } from '../../results/runs.js';
import type { ShowStage } from '../../stages.js';
import { readObservations } from '../observations.js';
import { describe, evidenceOf, type Observation } from '../plan/evidence.js';
import { DEFAULT_SAMPLES, type FitOptions } from '../plan/prepare.js';
import { spanOf } from '../plan/priors.js';
import { closest, distance, scaleOf } from '../search/distance.js';
import { Draws } from '../search/draws.js';
import type { Posterior } from '../search/posterior.js';
import { SweptValues } from './values.js';

/** `sample` is a table without a meta file whose rows look like one of the others. */
const DESIGNS = ['lhs', 'sobol', 'random', 'sample'];

/** Rejection: the closest runs of a sweep whose points were drawn uniformly. Also gives that sweep's world, if that is known. */
export async function fitAmong(
  input: Input,
  options: FitOptions & { seed?: number },
  show: ShowStage,
): Promise<{ posterior: Posterior; world?: World }> {
  const { runs, observations } = await withResults(input, {}, async (results) => {
    const { name, columns, outcomes, design, claims } = results;
    checkDesign(name, design ?? claims?.sweep?.design ?? 'sample');
    if (claims?.sweep && (claims.ended === null || (claims.shard?.count ?? 1) > 1)) {
      throw new InputError(
        `--among ${name}: this is not a finished sweep. Finish it with --resume, or merge its shards.`,
      );
    }
    const data =
      options.data === undefined
        ? undefined
        : readObservations(
            options.data,
            columns.filter((each) => !outcomes.includes(each)),
          );
    const evidence = evidenceOf(data, options.target, options.error);
    const values = new SweptValues(results, evidence);
    const runs = await readRuns(results, evidence.observations.length, (moment) => values.reduce(moment), show);
    checkDesign(name, runs.design);
    if (data && runs.endings.averaged) {
      throw new InputError(
        `--among ${name}: this holds means over ticks, which --data does not. Sweep without --mean-from, or use --target.`,
      );
    }
    for (const tick of values.unseen) {
      throw new InputError(
        `--among ${name}: no run has a row for tick ${tick}, which the data have. Sweep to that tick, without --final, and with an --every that divides it.`,
      );
    }
    return { runs, observations: evidence.observations };
  });
  const { claims } = runs.endings;
  const world = claims && { ...claims.world, sweep: undefined };
  const keys = keysOf(runs, options.vary);
  return {
    world,
    posterior: closestRuns(runs, keys, observations, options.samples ?? DEFAULT_SAMPLES, options.seed ?? 1),
  };
}

function checkDesign(name: string, design: string): void {
  if (DESIGNS.includes(design)) return;
  throw new InputError(
    `--among ${name}: this sweep has the design ${design}, but a fit needs one from --sample lhs, sobol or random.`,
  );
}

/** The priors are the sweep's spans, which its meta file has. Without that they are those of `vary`, or what the rows reach. */
function keysOf({ name: table, keys, endings }: SweepRuns, vary: FitOptions['vary']): Posterior['keys'] {
  const planned = new Map(entriesOf(endings.claims?.world.sweep?.vary));
  const given = new Map(entriesOf(vary));
  const refuse = (why: string): never => {
    throw new InputError(`--among ${table}: ${why}`);
  };
  const found = keys.map(({ name, values }) => {
    const numbers = Float64Array.from<Value>(values, Number);
    const [least, most] = [aggregate('min', numbers), aggregate('max', numbers)];
    const text = planned.get(name) ?? given.get(name) ?? `${least}:${most}`;
    const isDrawn = endings.claims?.sweep?.sampled?.includes(name) ?? !Number.isNaN(least);
    if (!isDrawn) refuse(`${name} has a list or a range there, but a fit needs every key drawn from LOW:HIGH.`);
    const span = spanOf(name, text);
    const asked = given.has(name) ? spanOf(name, given.get(name)) : span;
    if (asked.log || asked.low !== span.low || asked.high !== span.high || least < span.low || most > span.high) {
      refuse(
        `its ${name} was not drawn from ${given.get(name)}. The sweep's spans are the priors, so leave out --vary.`,
      );
    }
    return { ...span, type: typeOfValues([...values]) };
  });
  for (const name of given.keys()) {
    if (!keys.some((key) => key.name === name))
      refuse(`it does not vary ${name}. The sweep's keys are the ones fitted, so leave out --vary.`);
  }
  return found;
}

function closestRuns(
  runs: SweepRuns,
  keys: Posterior['keys'],
  observations: Observation[],
  samples: number,
  seed: number,
): Posterior {
  const { name, values: columns, starts, settings, offsets, replicates } = runs;
  const valuesOf = (run: number): Float64Array => Float64Array.from(columns, (column) => column[run]);
  const lots = Float64Array.from(replicates, (_, run) => {
    const draws = new Draws(seed, 'draws', run);
    for (const [i, value] of draws.observe(valuesOf(run), observations).entries()) columns[i][run] = value;
    return draws.uniform();
  });
  const scales = columns.map(scaleOf);
  const observed = observations.map(({ value }) => value);
  const distances = lots.map((_, run) => distance(valuesOf(run), observed, scales));
  const usable = distances.filter((each) => !Number.isNaN(each)).length;
  if (usable < samples) {
    throw new InputError(
      `--among ${name}: it has ${counted(usable, 'run')} with every observation, too few for ${samples} rows. Give fewer --samples, or sweep many more runs.`,
    );
  }
  const combinations = new Uint32Array(lots.length);
  for (const i of settings.keys()) combinations.fill(i, starts[i], starts[i + 1]);
  const { places, tolerance } = closest(distances, lots, samples);
  const draws = places.map((run) => {
    const values = runs.keys.map((key) => Number(key.values[settings[combinations[run]]]));
    const within = new Draws(seed, 'shares', run);
    // A whole number has a stretch of the prior to itself.
    const shares = keys.map(({ low, high, type }, key) =>
      type === 'integer'
        ? (values[key] - low + within.uniform()) / (high - low + 1)
        : (values[key] - low) / (high - low),
    );
    return { shares, values };
  });
  const gap = distances.findIndex(Number.isNaN);
  const lacking = gap < 0 ? undefined : observations[valuesOf(gap).findIndex(Number.isNaN)];
  const first = !lacking
    ? ''
    : `run ${offsets[combinations[gap]] + replicates[gap]} has no value for ${describe(lacking)}, perhaps as it was stopped`;
  return {
    keys,
    observations,
    generations: [{ tolerance, runs: lots.length }],
    accepted: places.map((run, i) => ({ shares: draws[i].shares, values: valuesOf(run), lot: lots[run] })),
    scales,
    draws,
    unusable: { count: lots.length - usable, runs: lots.length, first },
  };
}

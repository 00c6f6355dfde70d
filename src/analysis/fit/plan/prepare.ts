import { amendWorld } from '../../../config/override/override.js';
import type { World } from '../../../config/world.js';
import { InputError } from '../../../errors.js';
import type { Asked } from '../../../sweep/outcomes/formulas.js';
import { askedIn, outcomesOfRuns, statsFlagFor, wideColumns } from '../../../sweep/outcomes/of-run.js';
import type { Experiment } from '../../../sweep/plan/experiment.js';
import { prepareExperiment } from '../../../sweep/plan/prepare.js';
import type { Row } from '../../../tables/row.js';
import { readObservations } from '../observations.js';
import { type Evidence, evidenceOf, type Pairs } from './evidence.js';
import { type Prior, priorsOf } from './priors.js';

export const DEFAULT_SAMPLES = 200;
const DEFAULT_RUNS = 20_000;
/** Weighing the draws takes time by the square of their number. */
const MAX_SAMPLES = 20_000;
/** Besides the ends of every span, this many points are checked before the first run. */
const PROBES = 50;

/** The keys are named after the flags of `trophic fit`. */
export interface FitOptions {
  /** For each path, `LOW:HIGH` or `LOW:HIGH:log`. */
  vary?: Record<string, unknown>;
  /** A file or rows, with `tick` and any of the run's columns. */
  data?: string | Iterable<Row>;
  /** For each formula, its observed value. */
  target?: Pairs<number>;
  /** For each observed column or target, the sd of its error. */
  error?: Pairs<number | 'poisson'>;
  samples?: number;
  runs?: number;
  /** A finished sweep, as a file or rows, whose closest runs are taken in place of new ones. */
  among?: string | Iterable<Row> | AsyncIterable<Row>;
  jobs?: number;
  maxPopulation?: number;
}

/** Everything that decides a fit's rows, checked, as plain data that a worker can be sent. */
export interface FitPlan {
  /** As it was given. */
  world: World;
  /** Makes the world of a run from the keys' values. */
  experiment: Experiment;
  priors: Prior[];
  evidence: Evidence;
  /** The world's own outcomes if a target names one, and then the targets. */
  formulas: Asked[];
  samples: number;
  runs: number;
}

export function prepareFit({ sweep, ...world }: World, options: FitOptions): FitPlan {
  const { samples = DEFAULT_SAMPLES, runs = DEFAULT_RUNS, maxPopulation } = options;
  if (samples > MAX_SAMPLES)
    throw new InputError(`--samples ${samples}: the most is ${MAX_SAMPLES}, except with --among.`);
  if (runs < samples)
    throw new InputError(
      `--runs ${runs}: this is fewer than the ${samples} rows of --samples, and a fit needs many times more.`,
    );
  const priors = priorsOf(world, options.vary);
  const data =
    options.data === undefined
      ? undefined
      : readObservations(options.data, wideColumns(world), (name) => statsFlagFor(world, name));
  const evidence = evidenceOf(data, options.target, options.error);
  const words = evidence.targets.flatMap(({ formula }) => formula.toLowerCase().split(/[^\p{L}\p{M}\p{N}_]+/u));
  const namesOutcome = Object.keys(sweep?.outcomes ?? {}).some((name) => words.includes(name.toLowerCase()));
  const formulas = [...(namesOutcome ? askedIn(world, sweep?.outcomes) : []), ...evidence.targets];
  outcomesOfRuns(world, formulas);
  const lastTick = evidence.ticks.at(-1) ?? 0;
  const running = { ...(lastTick > world.ticks ? amendWorld(world, { ticks: lastTick }) : world), stop: {} };
  const vary = Object.fromEntries(priors.map(({ name, low, high }) => [name, `${low}:${high}`]));
  const experiment = prepareExperiment(running, { vary, sample: 'sobol', samples: PROBES }, { maxPopulation });
  return { world, experiment, priors, evidence, formulas, samples, runs };
}

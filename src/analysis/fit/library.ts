import { checkWorld } from '../../config/check/check-world.js';
import { isMapping } from '../../config/problem.js';
import type { World } from '../../config/world.js';
import { type Row, toRow } from '../../tables/row.js';
import { checkOptions, type Rule, TABLE, wholeFrom } from '../options.js';
import { UNSHOWN } from '../stages.js';
import { fitAmong } from './among/among.js';
import { checkAmong, findPosterior, tableOf } from './find.js';
import { type FitOptions, prepareFit } from './plan/prepare.js';
import { doubtFit } from './search/doubts.js';
import type { Posterior } from './search/posterior.js';

export type { FitOptions };

const pairs = (what: string): Rule => [
  (value) => isMapping(value) || (Array.isArray(value) && value.every((text) => typeof text === 'string')),
  `a mapping from ${what}`,
];

const RULES: Record<keyof FitOptions, Rule> = {
  vary: [isMapping, 'a mapping from paths to "LOW:HIGH"'],
  data: [(value) => Symbol.iterator in Object(value), TABLE[1]],
  target: pairs('formulas to numbers'),
  error: pairs('columns to an sd or "poisson"'),
  samples: wholeFrom(2),
  runs: wholeFrom(1),
  among: TABLE,
  jobs: wholeFrom(1),
  maxPopulation: wholeFrom(1),
};

/** The rows that `trophic fit` writes. With `among`, the world is that of the sweep, whichever is given. */
export async function fit(world: World, options: FitOptions = {}): Promise<Row[]> {
  checkOptions('fit', options, RULES);
  const checked = checkWorld(world);
  const { among, jobs } = options;
  if (among !== undefined) checkAmong(options);
  const posterior =
    among === undefined
      ? ((await findPosterior(prepareFit(checked, options), { jobs, show: UNSHOWN })) as Posterior)
      : (await fitAmong(among, options, UNSHOWN)).posterior;
  doubtFit(posterior, among !== undefined);
  const { columns, rows } = tableOf(posterior, undefined);
  return Array.from(rows, (values) => toRow(columns, values));
}

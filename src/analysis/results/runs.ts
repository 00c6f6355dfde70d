import { giveBack } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import { Series } from '../../series.js';
import { Endings } from '../endings/endings.js';
import type { ShowStage } from '../stages.js';
import { looksLikeGrid, type SweptKey, sweptKeys } from './design.js';
import { ENDING } from './records.js';
import type { Moment, Results } from './results.js';

/** V8 lets the text that has been read pile up in step with what is kept. */
const RUNS_TO_A_COLLECTION = 50_000;

/** A whole sweep in memory, with a few numbers for each run. */
export interface SweepRuns {
  name: string;
  keys: SweptKey[];
  /** That of the meta file, or else what the rows show: `saltelli`, `morris`, `grid` or `sample`. */
  design: string;
  endings: Pick<Endings, 'claims' | 'averaged'>;
  /** For each combination, in order: its setting, the runs that the sweep has before it, and its first run here. */
  settings: Uint32Array;
  offsets: Float64Array;
  /** It has one more, for the end. */
  starts: Uint32Array;
  /** For each run. */
  replicates: Uint32Array;
  /** For each number, its value in each run. That is NaN if it is empty, or if the run failed. */
  values: Float64Array[];
}

/** `reduce` sees every row, and at the last of a run gives its `width` numbers. */
export async function readRuns(
  results: Results,
  width: number,
  reduce: (moment: Moment) => ArrayLike<number> | undefined,
  show: ShowStage,
): Promise<SweepRuns> {
  const { name } = results;
  if (!results.swept || results.grouping.swept.length === 0) {
    throw new InputError(`${name}: this table varies no key. Name one from \`trophic sweep --vary PATH=VALUES\`.`);
  }
  const endings = new Endings(results);
  const [settings, starts, replicates] = [0, 1, 2].map(() => new Series(Uint32Array));
  const [offsets, numbers] = [0, 1].map(() => new Series(Float64Array));
  const values = Array.from({ length: width }, () => new Series(Float64Array));
  const last = { run: 0, setting: -1, offset: NaN, firstSeed: NaN };
  let sharesSeeds = true;
  const progress = results.claims?.sweep && show(results.claims.sweep.runs, 'runs read');
  const visit = (moment: Moment): void => {
    endings.add(moment);
    const reduced = reduce(moment);
    if (!reduced) return;
    const { run, setting, seed } = moment;
    if (run <= last.run) throw new InputError(`${name}: run ${run} comes twice. Name the table of one sweep.`);
    const guess = setting === last.setting ? run - last.offset : 1;
    const replicate = moment.replicate >= 1 ? moment.replicate : guess;
    if (setting !== last.setting || run - replicate !== last.offset) {
      settings.push(setting);
      offsets.push(run - replicate);
      starts.push(endings.runs - 1);
    }
    if (endings.runs === 1) last.firstSeed = seed - replicate;
    sharesSeeds &&= seed - replicate === last.firstSeed;
    [last.run, last.setting, last.offset] = [run, setting, run - replicate];
    replicates.push(replicate);
    for (let i = 0; i < width; i++) values[i].push(moment.ending === ENDING.failed ? NaN : reduced[i]);
    if (endings.runs % 64 === 0) progress?.update(endings.runs);
    if (endings.runs % RUNS_TO_A_COLLECTION === 0) giveBack(Infinity);
    if (!results.final) numbers.push(run);
  };
  await results.read(visit).finally(() => progress?.stop());
  endings.settle();
  starts.push(endings.runs);
  // In a table of ticks, who failed is known only now.
  for (const [i, run] of numbers.values.entries()) {
    if (endings.brokeOff(run)) for (const column of values) column.values[i] = NaN;
  }
  const keys = sweptKeys(results);
  const signs = { sharesSeeds, repeats: results.grouping.settings.count < settings.values.length };
  return {
    name,
    keys,
    design: results.design ?? endings.claims?.sweep?.design ?? (looksLikeGrid(keys, signs) ? 'grid' : 'sample'),
    // The whole would keep the table's reader alive.
    endings: { claims: endings.claims, averaged: endings.averaged },
    settings: settings.values,
    offsets: offsets.values,
    starts: starts.values,
    replicates: replicates.values,
    values: values.map((column) => column.values),
  };
}

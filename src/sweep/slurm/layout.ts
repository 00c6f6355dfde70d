import { join, resolve } from 'node:path';
import type { SweepPlan } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { extensionOf, isText, textFormOf } from '../../tables/formats/formats.js';
import { shellWords } from '../../text/shell.js';
import type { Claim } from '../output/publish.js';
import type { SweepRecord } from '../output/record.js';
import { FROZEN_CHECKPOINT } from '../outset.js';
import type { PreparedSweep } from '../request.js';
import { arrayLimit } from './client.js';

/** A sweep to be run as Slurm jobs. */
export interface Batch extends Claim {
  plan: SweepPlan;
  shards: number;
  /** The most shards that may run at a time. */
  atOnce?: number;
  /** More shards than this take several arrays. */
  arrayLimit: number;
  /** The user's own words for sbatch. */
  sbatch: string[];
  /** Flags of `trophic sweep` for each shard, beyond the world and the plan. */
  flags: string[];
  /** The checkpoint to branch from. */
  from?: string;
  /** The maps and tables that varied values name. */
  named: string[];
}

export interface Submission {
  options: string[];
  /** The script and its arguments. */
  script: string[];
}

/** `flags` are further ones for each shard, by their names in camel case. */
export function batchOf(sweep: PreparedSweep, slurm: Pick<Batch, 'shards' | 'atOnce'>, flags: object): Batch {
  const { request, plan, experiment, record, source } = sweep;
  const { output = '', resume, force, jobs, engine } = request;
  const passed = Object.entries({ jobs, ...engine, maxPopulation: experiment.maxPopulation, ...flags });
  const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  return {
    ...{ file: output, record, resume, force, plan },
    from: experiment.trunk && source,
    shards: Math.min(slurm.shards, record.sweep.runs),
    sbatch: parseSbatch(request.sbatch ?? []),
    atOnce: slurm.atOnce,
    arrayLimit: arrayLimit(),
    flags: passed.flatMap(([name, value]) => (value === undefined ? [] : [flagOf(name), `${value}`])),
    named: Object.keys(experiment.files),
  };
}

/** The folder that holds the frozen sweep, its shards and the logs, and what is in it. */
export function jobFiles(file: string) {
  const folder = resolve(`${file}.slurm`);
  return {
    folder,
    /** Has no table, only the meta file that would go with it. */
    world: join(folder, 'world'),
    table: join(folder, 'table'),
    checkpoint: join(folder, FROZEN_CHECKPOINT),
    jobs: join(folder, 'jobs.json'),
    shardScript: join(folder, 'shard.sh'),
    mergeScript: join(folder, 'merge.sh'),
  };
}

/** The record from which the jobs take their world and their plan. */
export function frozenRecord({ file, plan, record, shards }: Batch): SweepRecord {
  const sweep = plan.table === undefined ? plan : { ...plan, table: jobFiles(file).table };
  const planned = record.from ? { from: { ...record.from, plan: sweep } } : { world: { ...record.world, sweep } };
  return { ...record, ...planned, shard: { index: 1, count: shards } };
}

/** Merging reads every shard at once, and a thousand row groups of Parquet would not fit in memory. */
export function shardExtension({ record: { table } }: Batch): string {
  return extensionOf(isText(table.format) ? table : { format: textFormOf(table.format), gzip: true });
}

export function allShards({ shards }: Batch): number[] {
  return Array.from({ length: shards }, (_, i) => i + 1);
}

export function shardFile(batch: Batch, index: number): string {
  return join(jobFiles(batch.file).folder, `shard-${index}${shardExtension(batch)}`);
}

function parseSbatch(texts: readonly string[]): string[] {
  const words = texts.flatMap(shellWords);
  const ours = words.find((word) => /^(--(array|wait|wrap|test-only)(=|$)|-[aW])/.test(word));
  if (ours)
    throw new InputError(
      `--sbatch: leave out ${ours}. Trophic lays out the array, as in --slurm 50%10, and has its own --wait.`,
    );
  return words;
}

/** In a log's name `%` starts a pattern. A backslash turns all patterns off, and then the shards share one log. */
function options({ file, sbatch }: Batch, log: string): string[] {
  const { folder } = jobFiles(file);
  const output = folder.includes('\\')
    ? `${folder.replaceAll('\\', '\\\\')}/${log.replace('%A_%a', 'all')}`
    : `${folder.replaceAll('%', '%%')}/${log}`;
  return [`--output=${output}`, '--open-mode=append', ...sbatch];
}

export function arraySubmissions(batch: Batch, indices: readonly number[]): Submission[] {
  const submissions: Submission[] = [];
  for (let offset = 0; offset < batch.shards; offset += batch.arrayLimit) {
    const tasks = indices.map((index) => index - offset).filter((task) => task >= 1 && task <= batch.arrayLimit);
    if (tasks.length === 0) continue;
    submissions.push({
      options: [
        ...options(batch, 'job-%A_%a.log'),
        `--array=${asRanges(tasks)}${batch.atOnce ? `%${batch.atOnce}` : ''}`,
      ],
      script: [jobFiles(batch.file).shardScript, ...(offset > 0 ? [`${offset}`] : [])],
    });
  }
  return submissions;
}

export function mergeSubmission(batch: Batch, after: readonly string[]): Submission {
  return following(after, { options: options(batch, 'merge.log'), script: [jobFiles(batch.file).mergeScript] });
}

/** Slurm throttles each array by itself, so throttled ones take turns. */
export function inTurn({ atOnce }: Batch, earlier: readonly string[], array: Submission): Submission {
  return following(atOnce ? earlier.slice(-1) : [], array);
}

/** With `afterok`, a failed shard would leave the merge waiting for ever. This way it runs, and names the shard. */
function following(jobs: readonly string[], { options, script }: Submission): Submission {
  return { options: jobs.length > 0 ? [...options, `--dependency=afterany:${jobs.join(':')}`] : options, script };
}

/** `1-3,7` from 1, 2, 3 and 7. */
function asRanges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(',');
}

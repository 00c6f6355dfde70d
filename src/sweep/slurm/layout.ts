import { join, resolve } from 'node:path';
import type { SweepPlan } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { extensionOf, isText, textFormOf } from '../../tables/formats/formats.js';
import { shellWords } from '../../text/shell.js';
import type { Claim } from '../output/publish.js';
import type { SweepRecord } from '../output/record.js';
import { FROZEN_CHECKPOINT } from '../outset.js';
import type { PreparedSweep } from '../request.js';

/** Unless a site has raised it, this is the highest index of an array. More shards than that take several. */
const ARRAY_LIMIT = 1000;

/** A sweep to be run as Slurm jobs. */
export interface Batch extends Claim {
  plan: SweepPlan;
  shards: number;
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
export function batchOf(sweep: PreparedSweep, slurm: { shards: number }, flags: object): Batch {
  const { request, plan, experiment, record, source } = sweep;
  const { output = '', resume, force, jobs, engine } = request;
  const passed = Object.entries({ jobs, ...engine, maxPopulation: experiment.maxPopulation, ...flags });
  const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  return {
    ...{ file: output, record, resume, force, plan },
    from: experiment.trunk && source,
    shards: Math.min(slurm.shards, record.sweep.runs),
    sbatch: parseSbatch(request.sbatch ?? []),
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

export function parseSbatch(texts: readonly string[]): string[] {
  const words = texts.flatMap(shellWords);
  const ours = words.find((word) => /^(--(array|wait|wrap|test-only)(=|$)|-[aW])/.test(word));
  if (ours) throw new InputError(`--sbatch: leave out ${ours}. Trophic lays out the array, and has its own --wait.`);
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
  for (let offset = 0; offset < batch.shards; offset += ARRAY_LIMIT) {
    const tasks = indices.map((index) => index - offset).filter((task) => task >= 1 && task <= ARRAY_LIMIT);
    if (tasks.length === 0) continue;
    submissions.push({
      options: [...options(batch, 'job-%A_%a.log'), `--array=${asRanges(tasks)}`],
      script: [jobFiles(batch.file).shardScript, ...(offset > 0 ? [`${offset}`] : [])],
    });
  }
  return submissions;
}

/** With `afterok`, a failed shard would leave the merge waiting for ever. This way it runs, and names the shard. */
export function mergeSubmission(batch: Batch, after: readonly string[]): Submission {
  const dependency = after.length > 0 ? [`--dependency=afterany:${after.join(':')}`] : [];
  return { options: [...options(batch, 'merge.log'), ...dependency], script: [jobFiles(batch.file).mergeScript] };
}

/** `1-3,7` from 1, 2, 3 and 7. */
function asRanges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(',');
}

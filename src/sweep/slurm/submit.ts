import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import { InputError, RunError } from '../../errors.js';
import { followLinks, replaceFile, statOf, writeFailure } from '../../tables/files/files.js';
import { type LockOptions, lockOutput } from '../../tables/files/lock.js';
import { inspectOutput, removeLeftovers } from '../output/publish.js';
import { isWhole, otherTable, readRecord, type SweepRecord, writeRecord } from '../output/record.js';
import { WHOLE } from '../plan/shard.js';
import { frozenFile } from '../plan/world-of-run.js';
import { cancelJobs, type Job, liveJobs, submitJob, tryJob } from './client.js';
import {
  allShards,
  arraySubmissions,
  type Batch,
  frozenRecord,
  inTurn,
  jobFiles,
  mergeSubmission,
  type Submission,
  shardFile,
} from './layout.js';
import { mergeScript, shardScript } from './scripts.js';

/** What a submission and its jobs put in the folder. */
const OURS =
  /^(shard-\d+\.|job-\w+\.log$|merge\.log$|world\.meta\.json$|jobs\.json$|file-[0-9a-f]{16}$|table$|checkpoint$)/;

const jobsShape = z.object({ jobs: z.array(z.object({ id: z.string(), cluster: z.optional(z.string()) })) });

/** Submits the shards that are not finished, and their merge, which is the last job. None if the file is complete. */
export async function submitBatch(batch: Batch, options: LockOptions): Promise<Job[]> {
  const files = jobFiles(batch.file);
  // The output's own lock is for the merge job, which may start at once.
  const lock = await lockOutput(files.folder, options);
  try {
    const live = liveJobs(submittedJobs(files.jobs));
    if (live.length > 0) {
      throw new InputError(
        `${batch.file}: its jobs are still in Slurm's queue. Wait, or run: scancel ${live.join(' ')}`,
      );
    }
    const found = await inspectOutput(batch);
    if (found?.ended) return [];
    if (found && !statOf(files.folder)) {
      throw new InputError(`${batch.file}: this was begun without --slurm. Finish it that way, or use --force.`);
    }
    const resuming = canResume(batch);
    const missing = resuming ? await missingShards(batch) : allShards(batch);
    const arrays = arraySubmissions(batch, missing);
    tryJob((arrays[0] ?? mergeSubmission(batch, [])).options, shardScript(batch));
    if (resuming) removeDamaged(batch, missing);
    else await freeze(batch, options);
    // Also on resuming, since the scripts and this record have to come from one release.
    writeRecord(files.world, frozenRecord(batch));
    replaceFile(files.shardScript, [shardScript(batch)]);
    replaceFile(files.mergeScript, [mergeScript(batch)]);

    const jobs: Job[] = [];
    const submit = ({ options, script }: Submission): void => {
      jobs.push(submitJob([...options, ...script]));
      replaceFile(files.jobs, [`${JSON.stringify({ formatVersion: 1, jobs })}\n`]);
    };
    try {
      const ids = (): string[] => jobs.map(({ id }) => id);
      for (const array of arrays) submit(inTurn(batch, ids(), array));
      submit(mergeSubmission(batch, ids()));
    } catch (error) {
      cancelJobs(jobs);
      throw error;
    }
    return jobs;
  } finally {
    lock.release();
  }
}

function submittedJobs(file: string): Job[] {
  if (!statOf(file)) return [];
  try {
    return jobsShape.parse(JSON.parse(readFileSync(file, 'utf8'))).jobs;
  } catch {
    throw new InputError(`${file}: this file is damaged. Remove it once squeue shows none of this sweep's jobs.`);
  }
}

function canResume({ file, record, shards, resume, force }: Batch): boolean {
  const { folder, world } = jobFiles(file);
  const frozen = force ? undefined : readRecord(world);
  if (!frozen) return false;
  if (!resume) {
    throw new InputError(
      `${folder}: this sweep was submitted before. Add --resume to finish it, or --force to start again.`,
    );
  }
  const other =
    otherTable({ ...frozen, shard: WHOLE }, record) ??
    (frozen.shard.count === shards ? undefined : `it was submitted with --slurm ${frozen.shard.count}`);
  if (other) throw new InputError(`${folder}: cannot resume: ${other}. Choose another file, or use --force.`);
  return true;
}

async function missingShards(batch: Batch): Promise<number[]> {
  const missing: number[] = [];
  for (const index of allShards(batch)) {
    const record = readRecord(shardFile(batch, index));
    if (!record || !(await isWhole(shardFile(batch, index), record))) missing.push(index);
  }
  return missing;
}

/** A job would refuse to resume a shard that was finished and then damaged, or that has lost its meta file. */
function removeDamaged(batch: Batch, missing: readonly number[]): void {
  for (const file of missing.map((index) => shardFile(batch, index))) {
    if (readRecord(file)?.ended !== null) rmSync(file, { force: true });
  }
}

/** Clears the way, and copies everything that the jobs read, since they may start days from now. */
async function freeze(batch: Batch, options: LockOptions): Promise<void> {
  const { file, plan, from } = batch;
  const files = jobFiles(file);
  const originals = [
    [files.table, plan.table],
    [files.checkpoint, from],
    ...batch.named.map((name) => [frozenFile(files.folder, name), name]),
  ].filter((pair): pair is string[] => pair[1] !== undefined);
  // They are read first, since they may be the copies of an earlier submission.
  const copies = originals.map(([copy, original]) => {
    if (statOf(original)?.isFile()) return { copy, bytes: readFileSync(original) };
    throw new InputError(`${original}: --slurm has to copy this for its jobs, so it must be a file, not a pipe.`);
  });
  const lock = await lockOutput(file, options);
  try {
    mkdirSync(files.folder, { recursive: true });
    for (const old of [followLinks(file), `${file}.meta.json`, `${files.world}.meta.json`])
      rmSync(old, { force: true });
    removeLeftovers(file);
    for (const name of readdirSync(files.folder)) {
      if (OURS.test(name)) rmSync(join(files.folder, name), { recursive: true });
    }
  } catch (error) {
    throw writeFailure(files.folder, error);
  } finally {
    lock.release();
  }
  for (const { copy, bytes } of copies) replaceFile(copy, [bytes]);
}

/** Asks less and less often, to spare a busy controller, and outlasts one that is down for a while. */
export async function waitForJobs(jobs: Job[], signal: AbortSignal, onTrouble: (error: Error) => void): Promise<void> {
  const began = performance.now();
  for (let troubles = 0; !signal.aborted; ) {
    try {
      if (liveJobs(jobs).length === 0) return;
      troubles = 0;
    } catch (error) {
      if (++troubles > 100) throw error;
      if (troubles === 1) onTrouble(error as Error);
    }
    await sleep(Math.min(30_000, 500 + (performance.now() - began) / 10), undefined, { signal }).catch(() => {});
  }
}

/** The record of the output, which has to be the whole of this sweep. Slurm's exit codes are no proof of that. */
export async function mergedResult(batch: Batch): Promise<SweepRecord> {
  const { file, record, shards } = batch;
  const found = readRecord(file);
  if (found && !otherTable(found, record) && (await isWhole(file, found))) return found;
  const missing = (await missingShards(batch)).map((index) => `${index}/${shards}`);
  const cause = missing.length > 0 ? `these shards did not finish: ${missing.join(', ')}` : 'the merge did not finish';
  throw new RunError(
    `${file} was not written: ${cause}. See the logs in ${jobFiles(file).folder}, and submit again with --resume.`,
  );
}

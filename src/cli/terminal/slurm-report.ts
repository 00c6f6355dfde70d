import { unlessInterrupted } from '../../run/output/audience.js';
import type { PreparedSweep, SweepRequest } from '../../sweep/request.js';
import { batchOf, jobFiles } from '../../sweep/slurm/layout.js';
import { describeBatch } from '../../sweep/slurm/scripts.js';
import { mergedResult, submitBatch, waitForJobs } from '../../sweep/slurm/submit.js';
import { counted } from '../../text/words.js';
import type { LogFlags } from '../flags.js';
import { watchSignals } from '../signals.js';
import { log } from './log.js';
import { failIfAny, reportFailedRun, tell } from './sweep-report.js';

/** Submits a sweep to Slurm, prints its jobs' ids, and says how they ended if asked to wait. */
export async function showSubmission(
  sweep: PreparedSweep,
  slurm: NonNullable<SweepRequest['slurm']>,
  flags: LogFlags & { dryRun?: boolean; wait?: boolean },
): Promise<void> {
  const batch = batchOf(sweep, slurm, { logLevel: flags.logLevel });
  if (flags.dryRun) {
    process.stdout.write(`# ${counted(batch.record.sweep.runs, 'run')} in ${counted(batch.shards, 'shard')}\n`);
    process.stdout.write(describeBatch(batch));
    return;
  }

  const interrupt = watchSignals();
  const { signal } = interrupt;
  const { folder } = jobFiles(batch.file);
  const jobs = await submitBatch(batch, interrupt).catch(unlessInterrupted(signal));
  if (!jobs) return;
  if (jobs.length > 0) {
    process.stdout.write(jobs.map(({ id }) => `${id}\n`).join(''));
    tell(flags, `Submitted. The last job merges the shards into ${batch.file}. The logs are in ${folder}.`);
    if (!flags.wait) return;
    await waitForJobs(jobs, signal, ({ message }) => log.warn(`${message}\nTrying again.`));
    if (signal.aborted) {
      tell(flags, `The jobs go on. To stop them: scancel ${jobs.map(({ id }) => id).join(' ')}`);
      return;
    }
  }

  const result = await mergedResult(batch);
  tell(flags, `${batch.file} is complete.`);
  result.failed.runs.forEach(reportFailedRun);
  failIfAny(result.failed);
}

import { RunError } from '../../errors.js';
import type { Request } from '../../sweep/request.js';
import { type Batch, jobFiles, parseSbatch } from '../../sweep/slurm/layout.js';
import { describeBatch } from '../../sweep/slurm/scripts.js';
import { mergedResult, missingShards, submitBatch, waitForJobs } from '../../sweep/slurm/submit.js';
import { counted } from '../../text/words.js';
import { watchSignals } from '../signals.js';
import { log } from './log.js';
import { failIfAny, lockOptions, reportFailedRun, tell, unlessInterrupted } from './sweep-report.js';

/** `trophic sweep --slurm`. */
export async function sweepOnSlurm(request: Request, shards: number): Promise<void> {
  const { flags } = request;
  const batch = batchOf(request, shards);
  if (flags.dryRun) {
    process.stdout.write(`# ${counted(batch.record.sweep.runs, 'run')} in ${counted(batch.shards, 'shard')}\n`);
    process.stdout.write(describeBatch(batch));
    return;
  }

  const { signal } = watchSignals();
  const { folder } = jobFiles(batch.file);
  const jobs = await submitBatch(batch, lockOptions(signal)).catch(unlessInterrupted(signal));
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
  if (!result) {
    const missing = (await missingShards(batch)).map((index) => `${index}/${batch.shards}`);
    const cause =
      missing.length > 0 ? `these shards did not finish: ${missing.join(', ')}` : 'the merge did not finish';
    throw new RunError(
      `${batch.file} was not written: ${cause}. See the logs in ${folder}, and submit again with --resume.`,
    );
  }
  tell(flags, `${batch.file} is complete.`);
  result.failed.runs.forEach(reportFailedRun);
  failIfAny(result.failed);
}

function batchOf({ flags, plan, experiment, record, settings }: Request, shards: number): Batch {
  const { output = '', resume, force, from, jobs, threads, index, logLevel } = flags;
  const passed = { jobs, threads, index, 'max-population': experiment.maxPopulation, 'log-level': logLevel };
  return {
    ...{ file: output, record, resume, force, plan, from, settings },
    shards: Math.min(shards, record.sweep.runs),
    sbatch: parseSbatch(flags.sbatch ?? []),
    flags: Object.entries(passed).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, `${value}`])),
    named: Object.keys(experiment.files),
  };
}

import { RunError } from '../../errors.js';
import { metaFileOf } from '../../run/meta/meta-file.js';
import type { Failure, Failures } from '../../sweep/output/facts.js';
import { type PreparedMerge, performMerge } from '../../sweep/output/merge.js';
import { performSweep } from '../../sweep/perform.js';
import { combinationCount } from '../../sweep/plan/design.js';
import { shardSize } from '../../sweep/plan/shard.js';
import type { PreparedSweep } from '../../sweep/request.js';
import { shareCpus } from '../../sweep/workers/jobs.js';
import { isPlainFile } from '../../tables/files/files.js';
import { counted, listed } from '../../text/words.js';
import type { LogFlags } from '../flags.js';
import { watchSignals } from '../signals.js';
import { fitted, log } from './log.js';
import { duration, type Progress, startProgress, stderrIsTerminal } from './progress.js';

/** A closing word for someone at a terminal. Off one, it is there only for those who ask for the log. */
export function tell(flags: LogFlags, message: string): void {
  if (stderrIsTerminal() && !flags.quiet) process.stderr.write(`\r${fitted(message)}\n`);
  else log.info(message);
}

export function reportFailedRun({ run, message, replay }: Failure): void {
  // Set here too, in case a reader that leaves ends the sweep before its tally.
  process.exitCode ||= 1;
  log.error(`Run ${run} failed: ${message} Replay it with: ${replay}`, { run, replay });
}

export function failIfAny({ count, runs }: Failures): void {
  if (count === 0 || Number(process.exitCode) > 128) return;
  const numbers = runs.slice(0, 20).map(({ run }) => run);
  throw new RunError(`${counted(count, 'run')} failed: ${listed(numbers, count)}${count > numbers.length ? '' : '.'}`);
}

/** What `--dry-run` prints. */
export function showPlan({ request, experiment, record }: PreparedSweep): void {
  const { design, columns, runBytes } = experiment;
  const { index, count } = record.shard;
  const own = shardSize(record.shard, record.sweep.runs);
  const lines = [
    `${counted(record.sweep.runs, 'run')}: ${counted(combinationCount(design), 'combination')} x ${counted(design.replicates, 'replicate')}, with ${design.seeds} seeds`,
    ...(count > 1 ? [`Shard ${index}/${count}: ${counted(own, 'run')}`] : []),
    `Jobs: ${shareCpus({ runs: own, runBytes, jobs: request.jobs }).jobs}`,
    `Columns: ${columns.map(({ name }) => name).join(',')}`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** Runs a sweep here, with a progress bar and a closing word. */
export async function showSweep(sweep: PreparedSweep, flags: LogFlags): Promise<void> {
  const { output, engine } = sweep.request;
  const interrupt = watchSignals();
  const began = performance.now();
  const total = shardSize(sweep.record.shard, sweep.record.sweep.runs);
  let progress: Progress | undefined;
  let before: number | undefined;
  const result = await performSweep(sweep, interrupt, {
    onFailure: reportFailedRun,
    onProgress: (done) => progress?.update(done),
    onStart(state) {
      before = state.done;
      log.info(`${counted(total - state.done, 'run')} to do, ${state.jobs} at a time.`, state);
      if (typeof engine.threads === 'number' && engine.threads > state.threads) {
        log.warn(
          `--threads ${engine.threads}: ${counted(state.jobs, 'job')} leave ${state.threads} for each. Fewer --jobs leave more.`,
        );
      }
      progress = startProgress(flags, { total, unit: 'runs', start: state.done, output });
    },
  }).finally(() => progress?.stop());
  if (interrupt.signal.aborted && !result.ended) {
    tell(flags, `Interrupted.${isPlainFile(output) ? ' The same command with --resume finishes the file.' : ''}`);
  } else if (before === undefined) {
    tell(flags, `${output} is complete already.`);
  } else {
    const earlier = before > 0 ? `, after ${before} done earlier` : '';
    const time = duration((performance.now() - began) / 1000);
    tell(flags, `Finished ${counted(total - before, 'run')} in ${time}${earlier}.`);
    if (isPlainFile(output) && stderrIsTerminal()) tell(flags, `Wrote ${output}, ${metaFileOf(output)}`);
  }
  failIfAny(result.failed);
}

export async function showMerge(merge: PreparedMerge, flags: LogFlags): Promise<void> {
  const { request, record, shards } = merge;
  const interrupt = watchSignals();
  const progress = startProgress(flags, { total: record.sweep.runs, unit: 'runs', output: request.output });
  await performMerge(merge, interrupt, progress.update).finally(progress.stop);
  if (interrupt.signal.aborted) return;
  tell(flags, `Merged ${counted(record.sweep.runs, 'run')} from ${counted(shards.length, 'shard')}.`);
  record.failed.runs.forEach(reportFailedRun);
  failIfAny(record.failed);
}

import { inspectOutput } from '../../sweep/output/publish.js';
import { sweepToFile } from '../../sweep/output/to-file.js';
import { sweepToStream } from '../../sweep/output/to-stream.js';
import { combinationCount } from '../../sweep/plan/design.js';
import { shardSize } from '../../sweep/plan/shard.js';
import { replayCommand } from '../../sweep/replay.js';
import { type Request, readRequest } from '../../sweep/request.js';
import type { Reported } from '../../sweep/workers/execution.js';
import { shareCpus } from '../../sweep/workers/jobs.js';
import { isPlainFile } from '../../tables/files/files.js';
import { counted } from '../../text/words.js';
import { watchSignals } from '../signals.js';
import { log } from '../terminal/log.js';
import { duration, type Progress, startProgress } from '../terminal/progress.js';
import { failIfAny, lockOptions, reportFailedRun, tell, unlessInterrupted } from '../terminal/sweep-report.js';
import type { SweepFlags } from './flags.js';

/** `trophic sweep`. */
export async function startSweep(world: string | undefined, flags: SweepFlags): Promise<void> {
  const request = await readRequest(world, flags);
  if (flags.slurm !== undefined) await (await import('../terminal/slurm-report.js')).sweepOnSlurm(request, flags.slurm);
  else if (flags.dryRun) await dryRun(request);
  else await sweepHere(request);
}

async function dryRun({ flags, experiment, record }: Request): Promise<void> {
  const { design, columns, runBytes } = experiment;
  const { index, count } = record.shard;
  const own = shardSize(record.shard, record.sweep.runs);
  const lines = [
    `${counted(record.sweep.runs, 'run')}: ${counted(combinationCount(design), 'combination')} x ${counted(design.replicates, 'replicate')}, with ${design.seeds} seeds`,
    ...(count > 1 ? [`Shard ${index}/${count}: ${counted(own, 'run')}`] : []),
    `Jobs: ${shareCpus({ runs: own, runBytes, jobs: flags.jobs }).jobs}`,
    `Columns: ${columns.map(({ name }) => name).join(',')}`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
  if (isPlainFile(flags.output)) await inspectOutput({ ...flags, file: flags.output, record });
}

async function sweepHere({ flags, experiment, record, source, settings }: Request): Promise<void> {
  const { output, resume, force, jobs, index, threads } = flags;
  const { signal, wait } = watchSignals();
  const began = performance.now();
  const total = shardSize(record.shard, record.sweep.runs);
  let progress: Progress | undefined;
  let before: number | undefined;
  const execution: Reported = {
    shard: record.shard,
    jobs,
    engine: { index, threads },
    ...lockOptions(signal),
    replay: (run) => replayCommand(experiment, source, settings, run),
    onFailure: reportFailedRun,
    onProgress: (done) => progress?.update(done),
    onStart(state) {
      before = state.done;
      log.info(`${counted(total - state.done, 'run')} to do, ${state.jobs} at a time.`, state);
      if (typeof threads === 'number' && threads > state.threads) {
        log.warn(
          `--threads ${threads}: ${counted(state.jobs, 'job')} leave ${state.threads} for each. Fewer --jobs leave more.`,
        );
      }
      progress = startProgress(flags, { total, unit: 'runs', start: state.done, output });
    },
  };

  let result = record;
  try {
    if (isPlainFile(output)) {
      const work = sweepToFile(experiment, { file: output, record, resume, force }, execution);
      result = (await work.catch(unlessInterrupted(signal))) ?? record;
    } else {
      await wait(sweepToStream(experiment, output, record, execution));
    }
  } finally {
    progress?.stop();
  }
  if (signal.aborted && !result.ended) {
    tell(flags, `Interrupted.${isPlainFile(output) ? ' The same command with --resume finishes the file.' : ''}`);
  } else if (before === undefined) {
    tell(flags, `${output} is complete already.`);
  } else {
    const earlier = before > 0 ? `, after ${before} done earlier` : '';
    tell(
      flags,
      `Finished ${counted(total - before, 'run')} in ${duration((performance.now() - began) / 1000)}${earlier}.`,
    );
  }
  failIfAny(result.failed);
}

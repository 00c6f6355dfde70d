import { InputError } from '../../errors.js';
import { checkShards, mergedRecord, mergedRows } from '../../sweep/output/merge.js';
import { copyRows, inspectOutput, publish } from '../../sweep/output/publish.js';
import { checkOutput } from '../../sweep/request.js';
import { isPlainFile, statOf } from '../../tables/files/files.js';
import { lockOutput } from '../../tables/files/lock.js';
import { chooseFormat } from '../../tables/formats/formats.js';
import { counted } from '../../text/words.js';
import { watchSignals } from '../signals.js';
import { startProgress } from '../terminal/progress.js';
import { failIfAny, lockOptions, reportFailedRun, tell, unlessInterrupted } from '../terminal/sweep-report.js';
import type { MergeFlags } from './flags.js';

/** `trophic merge`. */
export async function startMerge(files: string[], flags: MergeFlags): Promise<void> {
  const { output, resume, force } = flags;
  const shards = await checkShards(files);
  checkOutput(
    flags,
    shards.flatMap(({ file }) => [file, `${file}.meta.json`]),
  );
  const record = mergedRecord(shards, chooseFormat(output, flags.format, shards[0].record.table.format));
  if (isPlainFile(output) && statOf(output) && !resume && !force) {
    throw new InputError(`${output}: this file exists. Add --force to replace it.`);
  }

  const { signal, wait } = watchSignals();
  const progress = startProgress(flags, { total: record.sweep.runs, unit: 'runs', output });
  const rows = mergedRows(shards, record, progress.update);
  async function intoFile(file: string): Promise<void> {
    const lock = await lockOutput(file, lockOptions(signal));
    try {
      const found = await inspectOutput({ file, record, resume, force });
      if (!found?.ended) await publish(file, record, rows, lock, signal);
    } finally {
      lock.release();
    }
  }
  try {
    if (isPlainFile(output)) await intoFile(output).catch(unlessInterrupted(signal));
    else await wait(copyRows(output, record, rows, signal));
  } finally {
    progress.stop();
  }
  if (signal.aborted) return;
  tell(flags, `Merged ${counted(record.sweep.runs, 'run')} from ${counted(shards.length, 'shard')}.`);
  record.failed.runs.forEach(reportFailedRun);
  failIfAny(record.failed);
}

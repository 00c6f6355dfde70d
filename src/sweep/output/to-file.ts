import { rmSync } from 'node:fs';
import { InputError, RunError } from '../../errors.js';
import { statOf } from '../../tables/files/files.js';
import { type LockOptions, lockOutput } from '../../tables/files/lock.js';
import { isText, type TextFormatName, textFormOf } from '../../tables/formats/formats.js';
import { holdsMark, type Mark } from '../../tables/write/mark.js';
import { openTextTable } from '../../tables/write/text-table.js';
import { asBegun, type Experiment, factsOf } from '../plan/experiment.js';
import { shardSize } from '../plan/shard.js';
import { noteFailures, type Reported, startRuns } from '../workers/execution.js';
import { Journal, journalOf, type Progress, readProgress } from './progress-file.js';
import { type Claim, inspectOutput, publish, removeLeftovers, spoolOf } from './publish.js';
import { readBack } from './read-back.js';
import { type SweepRecord, sealed, syncFile, writeRecord } from './record.js';

/**
 * Sweeps into a file, and returns its record, which has no `ended` if a signal came. A kill may come between any two
 * steps here, so each leaves files from which `--resume` gets to the same bytes.
 */
export async function sweepToFile(
  planned: Experiment,
  claim: Claim,
  execution: Reported & LockOptions,
): Promise<SweepRecord> {
  const { file } = claim;
  const lock = await lockOutput(file, execution);
  try {
    const found = await inspectOutput(claim);
    if (found?.ended) {
      removeLeftovers(file);
      found.failed.runs.forEach(execution.onFailure);
      return found;
    }

    const experiment = found ? asBegun(planned, found.sweep) : planned;
    const record = { ...claim.record, sweep: factsOf(experiment) };
    const { format } = record.table;
    // Only text can be carried on once cut off, so rows gather as text and are converted at the end.
    const spooled = !isText(format);
    const text = spooled ? spoolOf(file) : file;
    const table = { ...record.table, format: textFormOf(format) };
    const earlier = found && statOf(text) ? readProgress(file) : undefined;
    // NDJSON has no header, so until its first run is done there is nothing in the file to keep.
    if ((earlier?.mark.bytes || earlier?.mark.tail) && !holdsMark(text, earlier.mark)) {
      throw new InputError(`${text}: this file has changed since the sweep stopped. Use --force to start again.`);
    }
    if (!earlier) {
      rmSync(journalOf(file), { force: true });
      writeRecord(file, record);
      rmSync(spooled ? file : spoolOf(file), { force: true });
    }

    const { done, failed, mark } = await writeRuns({ experiment, execution, file, text, table, earlier }, lock.confirm);
    const written = { ...record, failed };
    if (done < shardSize(record.shard, record.sweep.runs)) return written;
    // The checksum is taken from the disk, so it would vouch for whatever another program has written there.
    if (!(await endsAt(text, mark))) {
      throw new RunError(
        `${text}: another program has changed this file during the sweep. Try --resume, or else --force.`,
      );
    }
    if (spooled) return await publish(file, written, readBack(text, table, format), lock, execution.signal);
    const complete = await sealed(written, file);
    lock.confirm();
    writeRecord(file, complete);
    removeLeftovers(file);
    return complete;
  } finally {
    lock.release();
  }
}

/** Whether a table that was closed at this mark holds what was written, and no more. */
async function endsAt(file: string, mark: Mark): Promise<boolean> {
  const { bytes, tail } = mark;
  const hasLastMember = tail !== undefined && (tail !== '' || bytes === 0);
  const last = hasLastMember ? (await import('../../tables/write/gzip.js')).gzipMember(Buffer.from(tail)).length : 0;
  return statOf(file)?.size === bytes + last && ((bytes === 0 && !tail) || holdsMark(file, mark));
}

interface Writing {
  experiment: Experiment;
  execution: Reported;
  file: string;
  /** The file that takes the lines, and its format. */
  text: string;
  table: SweepRecord['table'] & { format: TextFormatName };
  earlier: Progress | undefined;
}

async function writeRuns(
  writing: Writing,
  confirmLock: () => void,
): Promise<Pick<Progress, 'done' | 'failed' | 'mark'>> {
  const { experiment, execution, file, text, earlier } = writing;
  const table = await openTextTable(text, writing.table, experiment.columns, earlier?.mark);
  try {
    await table.flush();
    const { ahead, ...progress } = earlier ?? {
      done: 0,
      mark: table.mark(),
      failed: { count: 0, runs: [] },
      ahead: [],
    };
    progress.failed.runs.forEach(execution.onFailure);

    const journal = new Journal(file, () => {
      confirmLock();
      syncFile(text);
      return { ...progress, ahead: runs.ahead() };
    });
    let lastDone: number | undefined;
    const onProgress = (done: number): void => {
      if (done !== lastDone) journal.changed();
      lastDone = done;
      execution.onProgress?.(done);
    };
    const { format } = writing.table;
    const runs = startRuns(experiment, { ...execution, onProgress }, format, { done: progress.done, ahead });
    try {
      for await (const piece of runs) {
        journal.check();
        confirmLock();
        table.writeLines(piece.text);
        await table.flush();
        if (piece.to === piece.from) continue;
        Object.assign(progress, { done: piece.to, mark: table.mark() });
        noteFailures(piece, experiment, progress, execution);
      }
    } finally {
      journal.save();
    }
    journal.check();
    return progress;
  } finally {
    confirmLock();
    await table.close();
  }
}

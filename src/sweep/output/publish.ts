import { renameSync, rmSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { checkTargets, followLinks, isPlainFile, statOf, whyIrreplaceable } from '../../tables/files/files.js';
import type { Lock } from '../../tables/files/lock.js';
import { type FormatName, isText } from '../../tables/formats/formats.js';
import { openTable } from '../../tables/write/table-writer.js';
import { openTextTable } from '../../tables/write/text-table.js';
import { journalOf } from './progress-file.js';
import type { StoredRow } from './read-back.js';
import { isWhole, otherTable, readRecord, type SweepRecord, sealed, writeRecord } from './record.js';

/** Where a sweep or a merge is asked to write. The keys are named after the flags. */
export interface Destination {
  output?: string;
  format?: FormatName;
  resume?: boolean;
  force?: boolean;
}

/** A file that a sweep or a merge means to write, and what to do if it is there. */
export interface Claim {
  file: string;
  record: SweepRecord;
  resume?: boolean;
  force?: boolean;
}

/** Where the rows of a Parquet file gather while its sweep is under way. */
export function spoolOf(file: string): string {
  return `${file}.spool`;
}

/** Every file that writing this output may replace. */
export function filesOf(file: string): string[] {
  return [file, `${file}.meta.json`, journalOf(file), spoolOf(file), draftOf(file)];
}

export function removeLeftovers(file: string): void {
  for (const leftover of filesOf(file).slice(2)) rmSync(leftover, { force: true });
}

function draftOf(file: string): string {
  return `${followLinks(file)}.draft`;
}

/** Refuses an output that may not be written. Returns the record of the work to go on with, if there is any. */
export async function inspectOutput({ file, record, resume, force }: Claim): Promise<SweepRecord | undefined> {
  const present = [file, spoolOf(file)].find(statOf);
  if (force || present === undefined) return undefined;
  if (!resume) {
    throw new InputError(`${present}: this file exists. Add --resume to finish it, or --force to replace it.`);
  }
  const refusal = (why: string): InputError =>
    new InputError(`${file}: cannot resume: ${why}. Choose another file, or use --force to replace it.`);
  const found = readRecord(file);
  if (!found && statOf(present)?.size === 0) return undefined;
  if (!found) throw refusal(`there is no ${file}.meta.json to say that a sweep wrote it`);
  const other = otherTable(found, record);
  if (other) throw refusal(other);
  if (!found.ended || (await isWhole(file, found))) return found;
  if (!statOf(file)) return { ...found, ended: null };
  throw refusal('it has changed since the sweep finished');
}

/** Writes a table. A row may also be text of whole lines in the table's format, without the last line end. */
export async function copyRows(
  file: string | undefined,
  record: SweepRecord,
  batches: AsyncIterable<readonly StoredRow[]>,
  signal?: AbortSignal,
): Promise<void> {
  const { format, columns } = record.table;
  // A plan and a replay command name files, which would make Parquet's bytes depend on where those lie.
  const world = { ...record.world, sweep: undefined };
  const facts = (): object => {
    const { sweep, shard, failed } = record;
    return {
      sweep,
      shard,
      failed: { count: failed.count, runs: failed.runs.map(({ run, values }) => ({ run, values })) },
    };
  };
  const text = isText(format) ? await openTextTable(file, record.table, columns) : undefined;
  const table = text ?? (await openTable(file, record.table, columns, world, facts));
  try {
    for await (const batch of batches) {
      if (signal?.aborted) break;
      for (const row of batch) {
        if (typeof row === 'string') text?.writeLines(`${row}\n`);
        else table.write(row);
      }
      await table.flush();
    }
  } finally {
    await table.close();
  }
}

/** Writes a whole table beside `file` and then puts it in its place, so that `file` is never a shorter table. */
export async function publish(
  file: string,
  record: SweepRecord,
  batches: AsyncIterable<readonly StoredRow[]>,
  lock: Lock,
  signal?: AbortSignal,
): Promise<SweepRecord> {
  const draft = draftOf(file);
  try {
    await copyRows(draft, record, batches, signal);
    if (signal?.aborted) return record;
    const complete = await sealed(record, draft);
    lock.confirm();
    rmSync(followLinks(file), { force: true });
    writeRecord(file, complete);
    renameSync(draft, followLinks(file));
    removeLeftovers(file);
    return complete;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Refuses an output that cannot be written, or that would overwrite one of `inputs`. */
export function checkOutput({ output, resume }: Destination, inputs: readonly string[]): void {
  checkTargets([{ flag: output === undefined ? 'stdout' : '-o', file: output ?? '-' }], inputs);
  if (!isPlainFile(output)) {
    if (resume)
      throw new InputError('--resume needs -o FILE: rows that go into a pipe or a terminal cannot be resumed.');
    return;
  }
  const why = whyIrreplaceable(output);
  if (why) throw new InputError(`-o ${output}: ${why}.`);
  checkTargets(
    filesOf(output).map((file) => ({ flag: '-o', file })),
    inputs,
  );
}

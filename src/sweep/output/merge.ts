import { InputError, RunError } from '../../errors.js';
import { type Interrupt, unlessInterrupted } from '../../run/output/audience.js';
import { isPlainFile, statOf } from '../../tables/files/files.js';
import { lockOutput } from '../../tables/files/lock.js';
import { chooseFormat, type FormatChoice } from '../../tables/formats/formats.js';
import { shardOfRun, WHOLE } from '../plan/shard.js';
import { checkOutput, copyRows, type Destination, inspectOutput, publish } from './publish.js';
import { failuresOf, readShard, runOf, type StoredRow } from './read-back.js';
import { inFormat, joinFailures, type SweepRecord } from './record.js';
import { checkShards, type ShardFile } from './shard-files.js';

const BATCH_ROWS = 2000;

/** Everything that `merge` has settled before a file is touched. */
export interface PreparedMerge {
  request: Destination;
  shards: ShardFile[];
  record: SweepRecord;
}

export async function prepareMerge(files: readonly string[], request: Destination): Promise<PreparedMerge> {
  const { output, resume, force } = request;
  const shards = await checkShards(files);
  checkOutput(
    request,
    shards.flatMap(({ file }) => [file, `${file}.meta.json`]),
  );
  const record = mergedRecord(shards, chooseFormat(output, request.format, shards[0].record.table.format));
  if (isPlainFile(output) && statOf(output) && !resume && !force) {
    throw new InputError(`${output}: this file exists. Add --force to replace it.`);
  }
  return { request, shards, record };
}

export async function performMerge(
  { request, shards, record }: PreparedMerge,
  interrupt: Interrupt,
  onProgress: (runs: number) => void,
): Promise<void> {
  const { output: file, resume, force } = request;
  const rows = mergedRows(shards, record, onProgress);
  if (!isPlainFile(file)) {
    await interrupt.wait(copyRows(file, record, rows, interrupt.signal));
    return;
  }
  const lock = await lockOutput(file, interrupt).catch(unlessInterrupted(interrupt.signal));
  if (!lock) return;
  try {
    const found = await inspectOutput({ file, record, resume, force });
    if (!found?.ended) await publish(file, record, rows, lock, interrupt.signal);
  } finally {
    lock.release();
  }
}

function mergedRecord(shards: ShardFile[], choice: FormatChoice): SweepRecord {
  const { sweep } = (shards.find(({ record }) => record.sweep.inert) ?? shards[0]).record;
  const { world, plan, from, maxPopulation, table } = shards[0].record;
  return {
    world: inFormat(world, choice),
    ended: null,
    sweep,
    plan,
    from,
    maxPopulation,
    shard: WHOLE,
    table: { ...choice, columns: table.columns },
    failed: joinFailures(shards.map(({ record }) => failuresOf(record, sweep))),
  };
}

/** The rows of all shards in run order. */
async function* mergedRows(
  shards: ShardFile[],
  { sweep, table }: SweepRecord,
  onProgress: (runs: number) => void,
): AsyncGenerator<StoredRow[]> {
  const cursors = shards.map(({ file, record }) => ({
    batches: readShard(file, record, table.format, sweep),
    rows: [] as StoredRow[],
    next: 0,
  }));
  try {
    let merged: StoredRow[] = [];
    for (let run = 1; run <= sweep.runs; run++) {
      const cursor = cursors[shardOfRun(shards.length, run) - 1];
      for (;;) {
        if (cursor.next === cursor.rows.length) {
          Object.assign(cursor, { rows: (await cursor.batches.next()).value ?? [], next: 0 });
        }
        if (cursor.rows.length === 0 || runOf(cursor.rows[cursor.next]) !== run) break;
        if (merged.push(cursor.rows[cursor.next++]) < BATCH_ROWS) continue;
        yield merged;
        merged = [];
        onProgress(run - 1);
      }
    }
    yield merged;
    onProgress(sweep.runs);
    const stray = cursors.findIndex(({ rows }) => rows.length > 0);
    if (stray >= 0)
      throw new RunError(`${shards[stray].file}: it has rows that are out of order, or of another shard.`);
  } finally {
    await Promise.all(cursors.map(({ batches }) => batches.return(undefined)));
  }
}

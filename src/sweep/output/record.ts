import { createReadStream, fsyncSync } from 'node:fs';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { crc32 } from 'node:zlib';
import * as z from 'zod/mini';
import { checkRulesInForce } from '../../config/check/check-world.js';
import { isMapping, own } from '../../config/problem.js';
import { withoutSources } from '../../config/read/series.js';
import type { SweepPlan, World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { between } from '../../run/meta/history.js';
import { readMeta, writeMeta } from '../../run/meta/meta-file.js';
import { statOf, withFile, writeFailure } from '../../tables/files/files.js';
import { FORMAT_NAMES, type FormatChoice } from '../../tables/formats/formats.js';
import type { Column } from '../../tables/row.js';
import { type Provenance, provenanceShape } from '../outset.js';
import { type Experiment, factsOf, planDigest } from '../plan/experiment.js';
import type { Shard } from '../plan/shard.js';
import type { Failure, Failures, SweepFacts } from './facts.js';

const LISTED_FAILURES = 1000;

/** What a sweep's meta file holds. The world with its `sweep` key, or else `from`, repeats the sweep. */
export type SweepRecord = {
  world: World;
  ended: 'complete' | null;
  sweep: SweepFacts;
  plan: string;
  from?: Provenance;
  maxPopulation?: number;
  extent?: Experiment['extent'];
  shard: Shard;
  table: FormatChoice & { columns: Column[] };
  /** Of the complete file. */
  checksum?: Checksum;
  failed: Failures;
};

export interface Checksum {
  bytes: number;
  crc: number;
}

export const failuresShape = z.object({
  count: z.int(),
  runs: z.array(
    z.object({
      run: z.int(),
      values: z.optional(z.array(z.union([z.number(), z.string(), z.null()]))),
      message: z.string(),
      replay: z.string(),
    }),
  ),
});

const recordShape = z.object({
  world: z.unknown(),
  ended: z.nullable(z.literal('complete')),
  sweep: z.looseObject({ runs: between(1), rows: z.string() }),
  plan: z.string(),
  from: z.optional(provenanceShape),
  maxPopulation: z.optional(z.int()),
  shard: z.object({ index: between(1), count: between(1) }),
  table: z.object({
    format: z.enum(FORMAT_NAMES),
    gzip: z.boolean(),
    columns: z.array(z.object({ name: z.string(), type: z.string(), role: z.string() })),
  }),
  checksum: z.optional(z.object({ bytes: z.int(), crc: z.int() })),
  failed: failuresShape,
});

/** `checkpoint` is the file of the experiment's trunk, if it has one. */
export function newRecord(
  experiment: Experiment,
  plan: SweepPlan,
  shard: Shard,
  choice: FormatChoice,
  checkpoint = '',
): SweepRecord {
  const { trunk } = experiment;
  const sweep = { ...plan, table: plan.table && resolve(plan.table) };
  return {
    // A branch's world does not repeat the sweep without its checkpoint, so its plan goes with that.
    world: inFormat({ ...experiment.world, sweep: trunk ? undefined : sweep }, choice),
    ended: null,
    sweep: factsOf(experiment),
    plan: planDigest(experiment),
    from: trunk && { file: resolve(checkpoint), checksum: trunk.checksum, set: trunk.settings, plan: sweep },
    maxPopulation: experiment.maxPopulation,
    extent: Object.keys(experiment.files).length > 0 ? experiment.extent : undefined,
    shard,
    table: { ...choice, columns: experiment.columns },
    failed: { count: 0, runs: [] },
  };
}

export function inFormat(world: World, { format }: FormatChoice): World {
  return { ...world, output: { ...world.output, format } };
}

/** Gives `undefined` if the table has no meta file, or one that no sweep wrote. */
export function readRecord(file: string): SweepRecord | undefined {
  const meta = readMeta(`${file}.meta.json`);
  if (meta?.sweep === undefined) return undefined;
  const { data, error } = recordShape.safeParse(meta);
  if (error) throw new InputError(`${file}.meta.json: this file is damaged, at ${error.issues[0].path.join('.')}.`);
  return { ...data, sweep: meta.sweep } as SweepRecord;
}

export function writeRecord(file: string, record: SweepRecord): void {
  writeMeta(`${file}.meta.json`, record);
  syncFile(`${file}.meta.json`);
}

/** Makes a file outlast a power cut. */
export function syncFile(file: string): void {
  try {
    withFile(file, 'r+', fsyncSync);
  } catch (error) {
    throw writeFailure(file, error);
  }
}

/** The record of a table that has just been completed, which for now lies at `file`. */
export async function sealed(record: SweepRecord, file: string): Promise<SweepRecord> {
  const { failed, checksum: _, ...rest } = record;
  syncFile(file);
  return { ...rest, ended: 'complete', checksum: await checksumOf(file), failed };
}

/** Whether the file is the complete table that its record describes. */
export async function isWhole(file: string, { checksum }: Pick<SweepRecord, 'checksum'>): Promise<boolean> {
  if (!checksum || statOf(file)?.size !== checksum.bytes) return false;
  return (await checksumOf(file)).crc === checksum.crc;
}

export async function checksumOf(file: string): Promise<Checksum> {
  const checksum = { bytes: 0, crc: 0 };
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    checksum.bytes += chunk.length;
    checksum.crc = crc32(chunk, checksum.crc);
  }
  return checksum;
}

export function addFailure(failed: Failures, failure: Failure): void {
  if (failed.count++ < LISTED_FAILURES) failed.runs.push(failure);
}

export function joinFailures(parts: Failures[]): Failures {
  const runs = parts.flatMap((part) => part.runs).sort((a, b) => a.run - b.run);
  return { count: parts.reduce((sum, part) => sum + part.count, 0), runs: runs.slice(0, LISTED_FAILURES) };
}

/** What makes `found` another sweep than `wanted`, to follow "it was made from". */
export function otherSweep(found: SweepRecord, wanted: SweepRecord): string | undefined {
  const world = firstDifference(rulesOf(found.world), rulesOf(wanted.world), []);
  if (world) return `another world (${world})`;
  if (found.plan === wanted.plan) return undefined;
  const plan = firstDifference(found.sweep, wanted.sweep, []);
  return `another plan (${plan ?? 'its values, their files, the checkpoint or --max-population differ'})`;
}

/** The same, but also asks for the same share of the runs in the same format. */
export function otherTable(found: SweepRecord, wanted: SweepRecord): string | undefined {
  const share = ({ shard }: SweepRecord): string => (shard.count > 1 ? `shard ${shard.index}/${shard.count}` : 'all');
  const format = ({ table }: SweepRecord): string => `${table.format}${table.gzip ? '.gz' : ''}`;
  const sweep = otherSweep(found, wanted);
  if (sweep) return `it was made from ${sweep}`;
  if (share(found) !== share(wanted)) return `it holds ${share(found)} of the runs, not ${share(wanted)}`;
  return format(found) === format(wanted) ? undefined : `it is ${format(found)}, not ${format(wanted)}`;
}

/** What decides the rows. Checking it again fills in any default that a later release has added. */
function rulesOf(stored: World): unknown {
  const { description: _, output, ...rules } = withoutSources(checkRulesInForce({ ...stored, sweep: undefined }));
  const order = { 'order of species': Object.keys(rules.species).join(', ') };
  return JSON.parse(JSON.stringify({ ...rules, output: { ...output, format: undefined }, ...order }));
}

function firstDifference(found: unknown, wanted: unknown, path: string[]): string | undefined {
  if (isDeepStrictEqual(found, wanted)) return undefined;
  if (isMapping(found) && isMapping(wanted)) {
    for (const key of Object.keys({ ...found, ...wanted })) {
      const difference = firstDifference(own(found, key), own(wanted, key), [...path, key]);
      if (difference) return difference;
    }
    return undefined;
  }
  const [was, is] = [found, wanted].map((value) => JSON.stringify(value) ?? 'unset');
  return was.length + is.length > 120 ? `${path.join('.')} differs` : `${path.join('.')} is ${was}, not ${is}`;
}

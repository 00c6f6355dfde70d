import { existsSync } from 'node:fs';
import * as z from 'zod';
import { checkWorld } from '../../config/check/check-world.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { metaFileOf, readMeta } from '../../run/meta/meta-file.js';
import type { Source } from '../../tables/read/source.js';
import { warn } from '../../warn.js';

const FAILURE = z.object({ run: z.number(), values: z.array(z.union([z.number(), z.string(), z.null()])).optional() });

const FACTS = z.object({
  world: z.unknown(),
  /** Null while the work is under way, and after a kill. The metadata of a Parquet file does not say. */
  ended: z.string().nullish(),
  /** The last tick of a single run. */
  tick: z.number().optional(),
  error: z.string().optional(),
  sweep: z
    .object({
      varied: z.array(z.string()),
      design: z.string(),
      sampled: z.array(z.string()).optional(),
      rows: z.string(),
      meanFrom: z.number().optional(),
      outcomes: z.record(z.string(), z.string()).optional(),
      runs: z.number(),
      replicates: z.number(),
      seeds: z.string(),
    })
    .optional(),
  shard: z.object({ index: z.number(), count: z.number() }).optional(),
  failed: z.object({ count: z.number(), runs: z.array(FAILURE) }).optional(),
});

/** What a meta file says. It may be left over from another table, so it counts only as long as the rows agree. */
export interface Claims extends Omit<z.infer<typeof FACTS>, 'world' | 'failed'> {
  file: string;
  world: World;
  failed: {
    /** The runs of a sweep that failed, with their cells in the varied columns. */
    runs: z.infer<typeof FAILURE>[];
    /** Whether none was left off for the length of the list. */
    listed: boolean;
    /** Whether no other run can have been cut short. */
    all: boolean;
  };
}

/** What the meta file beside a table says, if there is one that can be read. */
export function claimsBeside(table: string): Claims | undefined {
  // Zipping or unzipping a table leaves its meta file with the old name.
  const other = table.endsWith('.gz') ? table.slice(0, -3) : `${table}.gz`;
  const names = existsSync(other) || !metaFileOf(table) ? [table] : [table, other];
  const file = names.map(metaFileOf).find((name) => name !== undefined && existsSync(name));
  if (file === undefined) return undefined;
  const claims = toClaims(() => readMeta(file), file);
  if (!claims) warn(`${file} is not a meta file that this release can read, so it is ignored.`);
  return claims;
}

/** What a table says about itself. Other programs pass that on, whatever rows they have dropped. */
export function claimsWithin({ about, name, rewritten }: Source): Claims | undefined {
  return about === undefined ? undefined : toClaims(() => JSON.parse(about), `the metadata of ${name}`, rewritten);
}

function toClaims(read: () => unknown, file: string, rewritten = false): Claims | undefined {
  try {
    const facts = FACTS.safeParse(read()).data;
    if (!facts) return undefined;
    const runs = facts.failed?.runs ?? [];
    const listed = runs.length === (facts.failed?.count ?? 0);
    const all = listed && (facts.ended === 'complete' || rewritten);
    return { ...facts, file, world: checkWorld(facts.world), failed: { runs, listed, all } };
  } catch (error) {
    if (error instanceof InputError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

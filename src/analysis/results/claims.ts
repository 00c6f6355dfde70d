import { existsSync } from 'node:fs';
import * as z from 'zod';
import { checkWorld } from '../../config/check/check-world.js';
import { InputError } from '../../errors.js';
import { metaFileOf, readMeta } from '../../run/meta/meta-file.js';
import type { Claims, Warn } from './source.js';

const FAILURE = z.object({ run: z.number(), values: z.array(z.union([z.number(), z.string(), z.null()])).optional() });

const FACTS = z.object({
  world: z.unknown(),
  ended: z.string().nullish(),
  tick: z.number().optional(),
  sweep: z
    .object({
      varied: z.array(z.string()),
      design: z.string(),
      rows: z.string(),
      meanFrom: z.number().optional(),
      runs: z.number(),
      replicates: z.number(),
      seeds: z.string(),
    })
    .optional(),
  shard: z.object({ index: z.number(), count: z.number() }).optional(),
  failed: z.object({ count: z.number(), runs: z.array(FAILURE) }).optional(),
});

/** What the meta file beside a table says, if there is one that can be read. */
export function claimsBeside(table: string, warn: Warn): Claims | undefined {
  // Zipping or unzipping a table leaves its meta file with the old name.
  const other = table.endsWith('.gz') ? table.slice(0, -3) : `${table}.gz`;
  const names = existsSync(other) || !metaFileOf(table) ? [table] : [table, other];
  const file = names.map(metaFileOf).find((name) => name !== undefined && existsSync(name));
  if (file === undefined) return undefined;
  const claims = toClaims(() => readMeta(file), file);
  if (!claims) warn(`${file} is not a meta file that this release can read, so it is left aside.`);
  return claims;
}

/** What a Parquet file says about itself. */
export function claimsWithin(json: string | undefined, name: string): Claims | undefined {
  return json === undefined ? undefined : toClaims(() => JSON.parse(json), `the metadata of ${name}`);
}

function toClaims(read: () => unknown, file: string): Claims | undefined {
  try {
    const facts = FACTS.safeParse(read()).data;
    if (!facts) return undefined;
    const runs = facts.failed?.runs ?? [];
    const all = facts.ended === 'complete' && runs.length === (facts.failed?.count ?? 0);
    return { ...facts, file, world: checkWorld(facts.world), failed: { runs, all } };
  } catch (error) {
    if (error instanceof InputError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

import * as z from 'zod';
import { metaFileOf, readMeta } from '../../../run/meta/meta-file.js';
import { warn } from '../../../warn.js';
import type { Rows } from './rows.js';

const PRIOR = z.object({ name: z.string(), low: z.number(), high: z.number(), log: z.boolean() });
const META = z.object({ fit: z.object({ priors: z.array(PRIOR) }) });

export type Prior = z.infer<typeof PRIOR>;

/** The ranges that a fit was given, from its meta file or else from the table itself, as long as the draws agree. */
export function priorsOf({ name, file, about }: Rows, draws: Map<string, number[]>): Map<string, Prior> {
  const metaFile = metaFileOf(file);
  const meta = (metaFile && readMeta(metaFile)) ?? parsed(about);
  const priors = META.safeParse(meta).data?.fit.priors ?? [];
  const odd = priors.find(({ name, low, high }) => draws.get(name)?.some((value) => value < low || value > high));
  if (odd) warn(`${name}: ${odd.name} leaves the range in the meta file, so that is ignored.`);
  return new Map(odd ? [] : priors.filter((prior) => draws.has(prior.name)).map((prior) => [prior.name, prior]));
}

function parsed(json = ''): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

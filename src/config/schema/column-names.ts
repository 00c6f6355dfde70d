import { TRAITS } from '../world.js';

/** The events that are counted for each species. */
export const FLOWS = ['born', 'eaten', 'starved', 'expired', 'eggs_lost'] as const;

/** Columns and foods, which no species may be named after. */
export const RESERVED_NAMES: readonly string[] = [
  ...['tick', 'population', 'plants', ...FLOWS, 'added', 'removed'],
  ...['run', 'runs', 'replicate', 'seed', 'ended', 'species', 'count', 'smaller'],
];

/** What `--stats` adds to a species' name, after a `_`, for each group. */
export const STATS_SUFFIXES = {
  flows: FLOWS,
  energy: ['energy_mean', 'age_mean'],
  traits: TRAITS.flatMap((trait) => [`${trait}_mean`, `${trait}_sd`]),
  space: ['cells'],
} as const;

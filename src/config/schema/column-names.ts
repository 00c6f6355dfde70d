import { hasBecomes, hasHeadings, ownTraits } from '../numbers.js';
import { TRAITS, type World } from '../world.js';

/** The births and deaths that are counted for each species. */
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
  traits: TRAITS.flatMap(traitSuffixes),
  space: ['cells'],
} as const;

/** The flows that only a world with `becomes` has, and only for each species. */
export const CHANGES = ['entered', 'left'] as const;

export function changesOf(world: World): string[] {
  return hasBecomes(world) ? [...CHANGES] : [];
}

/** What the tables show of a creature besides the columns that every world has. */
export function shownTraits(world: World): string[] {
  return [...ownTraits(world), ...(hasHeadings(world) ? ['heading'] : [])];
}

export function traitSuffixes(trait: string): string[] {
  return [`${trait}_mean`, `${trait}_sd`];
}

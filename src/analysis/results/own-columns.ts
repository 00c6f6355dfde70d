import { shownTraits, traitSuffixes } from '../../config/schema/column-names.js';
import type { World } from '../../config/world.js';
import { isMissing, type NumberReader } from '../../tables/read/cells.js';
import { toMeasure, toSixDecimals, type Value } from '../../tables/row.js';

/** What is known of a column that a world's own measures or traits may have added. */
export interface Own {
  /** It is one of the whole world, which a long table repeats on each species' row. */
  isRepeated?: boolean;
  /** Its figures keep six significant digits. */
  isFine?: boolean;
  /** It is empty so far, and may yet turn out to hold somebody's notes. */
  isUnseen?: boolean;
}

export interface Evidence {
  /** From a meta file. */
  world: World | undefined;
  names: readonly string[];
  sample: readonly Value[][];
  numbers: NumberReader;
}

function asTheWorldSays(world: World, name: string): Own | undefined {
  if (Object.hasOwn(world.measures ?? {}, name)) return { isRepeated: true, isFine: true };
  const suffixes = shownTraits(world).flatMap(traitSuffixes);
  return suffixes.some((suffix) => `_${name}`.endsWith(`_${suffix}`)) ? { isFine: true } : undefined;
}

/** Whether each run's rows of one tick agree in this column. */
function isRepeatedIn({ names, sample }: Evidence, at: number): boolean {
  const moment = ['run', 'tick'].map((name) => names.indexOf(name));
  const seen = new Map<string, Value>();
  return sample.every((row) => {
    const key = `${moment.map((label) => row[label])}`;
    if (!seen.has(key)) seen.set(key, row[at]);
    return seen.get(key) === row[at];
  });
}

function asItLooks(evidence: Evidence, name: string, at: number): Own | undefined {
  const { names, sample, numbers } = evidence;
  const cells = sample.map((row) => row[at]).filter((cell) => !isMissing(cell));
  const values = cells.map((cell) => numbers.read(cell, false) ?? Number.NaN);
  if (!/^\p{L}[\p{L}\p{M}\p{N}_ -]*$/u.test(name) || values.some((value) => toMeasure(value) !== value))
    return undefined;
  const stem = name.replace(/_(mean|sd)$/, '');
  const isOfTrait = stem !== name && traitSuffixes(stem).every((other) => names.includes(other));
  const isOfSpecies =
    isOfTrait || (['entered', 'left'].includes(name) && names.includes('entered') && names.includes('left'));
  return {
    isRepeated: !isOfSpecies && isRepeatedIn(evidence, at),
    // Nobody adds a column before `ended`.
    isFine: isOfTrait || names.indexOf('ended') > at || values.some((value) => toSixDecimals(value) !== value),
    isUnseen: values.length === 0,
  };
}

/** For a column after the usual ones. Without a meta file it goes by the first rows, since anybody may have added it. */
export function ownColumn(evidence: Evidence, name: string, at: number): Own | undefined {
  return evidence.world ? asTheWorldSays(evidence.world, name) : asItLooks(evidence, name, at);
}

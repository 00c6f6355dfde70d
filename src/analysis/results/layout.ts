import { CHANGES, FLOWS, STATS_SUFFIXES } from '../../config/schema/column-names.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { GROUP_COLUMNS } from '../../sweep/plan/design.js';
import { type GroupedMethod, isGrouped } from '../../sweep/plan/sample.js';
import { isAmbiguous, isMissing, type NumberReader } from '../../tables/read/cells.js';
import type { Value } from '../../tables/row.js';
import { type Own, ownColumn } from './own-columns.js';

export const ALL_FLOWS: readonly string[] = [...FLOWS, 'added', 'removed'];
export const SUFFIX_GROUPS: readonly (readonly string[])[] = Object.values({ ...STATS_SUFFIXES, flows: ALL_FLOWS });
const TOTALS = ['population', 'plants', 'count', ...ALL_FLOWS];
const LABELS = ['run', 'replicate', 'seed', 'tick', 'ended', 'species'] as const;
const KNOWN: readonly string[] = [...LABELS, ...TOTALS];
const PATH = /^(world|layers|plants|species|params|measures|stop|terrain|events|output)[.[]/i;

type Labels = Record<(typeof LABELS)[number], number>;

export interface Field {
  name: string;
  /** Its place in the header. */
  at: number;
}

export interface Measure extends Field, Own {
  /** A `count` is that of a species. It and a `total` are whole and never missing, unless they are averages. */
  kind: 'count' | 'total' | 'outcome' | 'other';
}

/** What each column of a table is. A label that the table lacks is at -1. */
export interface Layout extends Labels {
  /** The swept keys. */
  keys: Field[];
  /** What somebody added, and might mark groups. */
  added: Field[];
  measures: Measure[];
  long: boolean;
  /** What the column `design` says, in a sweep of groups. */
  design: GroupedMethod | undefined;
}

/** Whether a column of the wide form counts what happened since the row before. */
export function isEvent(column: string, species: readonly string[]): boolean {
  return (
    ALL_FLOWS.includes(column) ||
    [...ALL_FLOWS, ...CHANGES].some((event) => species.some((name) => column === `${name}_${event}`))
  );
}

/** The names in a header, with ours in their own spelling. Refuses a table that is not ours. */
export function namesOf(file: string, header: string[]): string[] {
  const names = header.map((text) => KNOWN.find((name) => name === text.trim().toLowerCase()) ?? text.trim());
  checkHeader(file, names);
  return names;
}

/** The columns that runs can be grouped by: all but those that change from one row of a run to the next. */
export function groupable(names: string[]): string[] {
  return names.filter((name) => ![...TOTALS, 'tick', 'species', ''].includes(name));
}

/**
 * Works out the columns from their names and places, allowing for those that were moved, dropped or added. One that is
 * grouped `by` gets no figures. Unless a meta file names the `outcomes`, they are the numbers that follow `ended`.
 */
export function layoutOf(
  names: string[],
  sample: Value[][],
  numbers: NumberReader,
  by: string[] = [],
  outcomes?: string[],
  world?: World,
): Layout {
  const labels = Object.fromEntries(LABELS.map((name) => [name, names.indexOf(name)])) as Labels;
  const { tick } = labels;
  const long = names.includes('species') && names.includes('count');
  const word = sample[0]?.[names.indexOf('design')];
  const design = isGrouped(word) ? word : undefined;
  const isIdle = (name: string): boolean =>
    /^(|Unnamed: \d+)$/.test(name) || (design !== undefined && GROUP_COLUMNS.some((label) => label === name));
  const fields = names.map((name, at) => ({ name, at })).filter(({ name }) => !isIdle(name));

  // As written, swept keys lie between `seed` and `tick`, and species between `plants` and `born`.
  const leading = [labels.run, labels.replicate, labels.seed].filter((at) => at >= 0);
  const asWritten = [...TOTALS, 'species'].every((name) => !names.includes(name) || names.indexOf(name) > tick);
  const isKey = ({ name, at }: Field): boolean =>
    PATH.test(name) || (at < tick && (name === 'ticks' || (asWritten && at > Math.min(...leading))));
  const keys = fields.filter((field) => !KNOWN.includes(field.name) && isKey(field));

  const isStat = (name: string): boolean =>
    SUFFIX_GROUPS.flat().some((end) => (long ? name === end : names.some((other) => name === `${other}_${end}`)));
  const isNumeric = (at: number): boolean =>
    sample.some(({ [at]: cell }) => !isMissing(cell) && (isAmbiguous(cell) || numbers.read(cell, false) !== undefined));
  const firstFlow = names.findIndex((name) => ALL_FLOWS.includes(name));
  const free = fields.filter((field) => !keys.includes(field) && !by.includes(field.name));
  const isBlank = (at: number): boolean => sample.every((row) => isMissing(row[at]));
  const endsLast = labels.ended > Math.max(tick, ...TOTALS.map((name) => names.indexOf(name)));
  const isOutcome = ({ name, at }: Field): boolean =>
    outcomes?.includes(name) ?? (endsLast && at > labels.ended && (isNumeric(at) || isBlank(at)));
  const rest = free.filter((field) => !KNOWN.includes(field.name) && !isStat(field.name) && !isOutcome(field));
  const between = asWritten ? rest.filter(({ at }) => at > tick && at < firstFlow) : [];
  const populationAt = names.indexOf('population');
  const isLifeless = asWritten && firstFlow >= 0 && sample.every((row) => numbers.read(row[populationAt], true) === 0);
  const species =
    between.length > 0 || isLifeless
      ? between.filter(({ at }) => isNumeric(at) || (isBlank(at) && !between.some((other) => isNumeric(other.at))))
      : rest.filter(({ at }) => isNumeric(at) && (at > tick || !asWritten));

  const measures = fields.flatMap((field): Measure[] => {
    if (by.includes(field.name)) return [];
    if (long ? field.name === 'count' : species.includes(field)) return [{ ...field, kind: 'count' }];
    if (TOTALS.includes(field.name)) return [{ ...field, kind: 'total' }];
    if (free.includes(field) && isOutcome(field)) return [{ ...field, kind: 'outcome' }];
    const isLate = rest.includes(field) && field.at > (world ? tick : Math.max(tick, firstFlow));
    const own = isLate && ownColumn({ world, names, sample, numbers }, field.name, field.at);
    if (own) return [{ ...field, ...own, kind: 'other' }];
    const isAdded = rest.includes(field) && field.at > tick && isNumeric(field.at);
    return isStat(field.name) || isAdded ? [{ ...field, kind: 'other' }] : [];
  });
  // Without the events, a column of numbers at the end passes for a species, but the population does not include it.
  const valueAt = (at: number): number => numbers.read(sample[0]?.[at], true) ?? NaN;
  const excess = species.reduce((sum, { at }) => sum + valueAt(at), 0) - valueAt(populationAt);
  const foreign = rest.filter(({ at }) => !measures.some((measure) => measure.at === at && measure.isFine));
  const added = foreign.filter((field) => !species.includes(field) || (excess > 0 && valueAt(field.at) === excess));
  return { ...labels, keys, added, measures, long, design };
}

function checkHeader(file: string, names: string[]): void {
  const has = (name: string): boolean => names.includes(name);
  const refuse = (why: string): never => {
    throw new InputError(`${file}: ${why}`);
  };
  if (has('runs') && has('runs_stopped')) refuse('this is a summary already. Name the table that it was made from.');
  if (has('species') && has('x') && has('y') && !has('count')) {
    refuse('this lists creatures, and has no column "population" or "count". Name the table that -o wrote.');
  }
  const missing = has('tick') ? [] : ['"tick"'];
  if (has('species') ? !has('count') : ![...TOTALS, 'run'].some(has))
    missing.push(has('species') ? '"count"' : '"population"');
  if (missing.length > 0) {
    const found = names.slice(0, 8).map((name) => JSON.stringify(name.slice(0, 30)));
    refuse(
      `this is not a table from \`trophic run\` or \`trophic sweep\`: it has no column ${missing.join(' and no ')}. ` +
        `Its header starts ${found.join(', ')}.`,
    );
  }
  const twice = names.find((name, at) => name !== '' && names.indexOf(name) < at);
  if (twice) refuse(`there are two columns named "${twice}".`);
}

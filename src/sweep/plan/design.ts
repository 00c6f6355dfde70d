import type { Overrides } from '../../config/world.js';
import { digest } from '../../hash.js';
import type { Column, Value } from '../../tables/row.js';
import { inertLabel, inertValue, isActive } from './inert.js';
import { type Levels, levelAt, levelCount } from './levels.js';
import { groupSize, isGrouped, type Sample, samplePoint } from './sample.js';

/** One varied column: its name as typed, and the keys of the world that it sets. A label has none. */
export interface Varied {
  name: string;
  paths: string[];
  type: Column['type'];
}

/** Something that a design crosses with everything else. `columns` says which varied columns it fills. */
export type Factor = { columns: number[] } & ({ levels: Levels } | { sample: Sample } | { rows: unknown[][] });

/** Which runs a sweep has. Any run is worked out from its number, so the list of them never exists. */
export interface Design {
  varied: Varied[];
  /** The last one changes fastest. */
  factors: Factor[];
  replicates: number;
  seed: number;
  seeds: 'shared' | 'distinct';
  /** Values are written as they were typed, even if a spreadsheet takes them for formulas. */
  bare?: boolean;
}

export interface Run {
  run: number;
  replicate: number;
  seed: number;
  /** One for each varied column. */
  values: unknown[];
  /** In a design of groups: its cells in `GROUP_COLUMNS`. */
  group?: [design: string, group: number];
}

export const GROUP_COLUMNS = ['design', 'group'] as const;

/** The sample of a design of groups, which has no other factor. */
export function groupedSample({ factors: [first] }: Pick<Design, 'factors'>): Sample | undefined {
  return first && 'sample' in first && isGrouped(first.sample.method) ? first.sample : undefined;
}

export function factorSize(factor: Factor): number {
  if ('levels' in factor) return levelCount(factor.levels);
  if ('rows' in factor) return factor.rows.length;
  const { count, method, scales } = factor.sample;
  return count * groupSize(method, scales.length);
}

function factorValues(factor: Factor, index: number): unknown[] {
  if ('levels' in factor) return [levelAt(factor.levels, index)];
  return 'rows' in factor ? factor.rows[index] : samplePoint(factor.sample, index);
}

export function combinationCount(design: Design): number {
  return design.factors.reduce((count, factor) => count * factorSize(factor), 1);
}

export function runCount(design: Design): number {
  return combinationCount(design) * design.replicates;
}

/** Which of its values each factor has in a combination. */
export function choicesAt(design: Design, combination: number): number[] {
  const choices: number[] = [];
  let rest = combination;
  for (const factor of design.factors.toReversed()) {
    choices.unshift(rest % factorSize(factor));
    rest = Math.floor(rest / factorSize(factor));
  }
  return choices;
}

export function valuesAt(design: Design, choices: readonly number[]): unknown[] {
  const values: unknown[] = [];
  for (const [i, factor] of design.factors.entries()) {
    for (const [j, value] of factorValues(factor, choices[i]).entries()) values[factor.columns[j]] = value;
  }
  return values;
}

/** `run` counts from 1. */
export function runAt(design: Design, run: number): Run {
  const replicate = ((run - 1) % design.replicates) + 1;
  const combination = (run - replicate) / design.replicates;
  const values = valuesAt(design, choicesAt(design, combination));
  const sample = groupedSample(design);
  const group: Run['group'] = sample && [
    sample.method,
    Math.floor(combination / groupSize(sample.method, values.length)) + 1,
  ];
  if (design.seeds === 'shared') return { run, replicate, seed: design.seed + (replicate - 1), values, group };
  // The runs of a group share their seeds, so that they differ only by what their keys do.
  return {
    run,
    replicate,
    seed: hashedSeed(design.seed, replicate, group ?? settingsOf(design, values)),
    values,
    group,
  };
}

export function overridesOf(design: Design, values: unknown[]): Overrides {
  return Object.fromEntries(design.varied.flatMap(({ paths }, i) => paths.map((path) => [path, values[i]])));
}

/** The cells that each of a run's rows starts with. */
export function leadingCells(design: Design, { run, replicate, seed, values, group }: Run): Value[] {
  return [run, replicate, seed, ...(group ?? []), ...variedCells(design, values)];
}

export function variedCells(design: Design, values: unknown[]): Value[] {
  return design.varied.map(({ name, paths, type }, i) => {
    const cell = toCell(values[i], type);
    return paths.length === 0 ? inertLabel(cell) : design.bare ? cell : inertValue(name, cell);
  });
}

export function hasActiveValues({ factors }: Design): boolean {
  return factors.some((factor) => {
    if ('rows' in factor) return factor.rows.some((row) => row.some(isActive));
    return 'levels' in factor && factor.levels.kind === 'list' && factor.levels.values.some(isActive);
  });
}

function toCell(value: unknown, type: Column['type']): Value {
  if (value === null || typeof value === 'string') return value || null;
  return type === 'text' ? JSON.stringify(value) : (value as number);
}

/** Nothing about a run's place goes in, so it keeps its seed when the design around it grows or is reordered. */
function settingsOf(design: Design, values: unknown[]): unknown {
  const labels = design.varied.flatMap(({ name, paths }, i) =>
    paths.length === 0 ? [[name, values[i]] as const] : [],
  );
  return [...Object.entries(overridesOf(design, values)), ...labels].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function hashedSeed(...parts: unknown[]): number {
  // 48 bits are at most 15 digits, which is all that R prints and a spreadsheet keeps.
  return digest(...parts).readUIntBE(0, 6);
}

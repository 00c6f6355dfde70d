import * as z from 'zod/mini';
import type { Mapping } from '../../problem.js';
import { LIMITS, TRAITS } from '../../world.js';
import {
  type Key,
  key,
  type Leaf,
  leaf,
  list,
  named,
  pairsOf,
  quiet,
  real,
  required,
  type Section,
  section,
  span,
  switched,
  text,
  yesOrNo,
} from '../fields.js';
import { fileName, formula, notNegative, sense, size, speed, tick } from './values.js';

// Numbers of your own: on the world, on cells and on creatures.

const FILE_NAME = /^[^\n(]*\w\.(tiff?|asc|csv|tsv|txt|parquet|ndjson|jsonl)(\.gz)?$/i;

function fileAdvice(value: unknown): string | undefined {
  return FILE_NAME.test(`${value}`) ? `To read a file, write { file: ${JSON.stringify(value)} }.` : undefined;
}

function next(whose: string): Key {
  return key(formula, `${whose} value in each next tick. It stays as it is if left out.`);
}

const number = real();

function paramAdvice(value: unknown): string {
  const advice = number.advice?.(value);
  if (typeof value !== 'string' || value === '' || (advice && !value.includes('('))) return advice ?? '';
  return ` ${fileAdvice(value) ?? `For a formula, write { start: ${JSON.stringify(value)} }.`}`;
}

function asConstant(given: Mapping): unknown {
  const { start = 0, ...rest } = given;
  return typeof start === 'number' && Object.keys(rest).length === 0 ? start : given;
}

const table = {
  file: key(fileName, 'A table with a time series, relative to the world file.'),
  column: key(text("a column's name"), 'The column of that table, if it has several.'),
};

const param: Section = {
  ...section(
    {
      start: quiet(formula, 'Its value at tick 0.', 0),
      next: next('Its'),
      ...table,
      values: key(list(number, 'a list of numbers'), 'A time series from tick 0, in place of a file.'),
      ticks: key(list(tick, 'a list of ticks'), 'The tick from which each of those values holds.'),
      repeat: quiet(yesOrNo, 'Whether a time series without ticks starts again after its last value.', false),
      source: key(section(table), 'Where the values were read. Trophic writes this.'),
    },
    'start',
  ),
  allowed: 'a number, { start, next } or { file, column }',
  bare: { ...number, advice: paramAdvice },
  rivals: pairsOf(['start', 'next'], ['file', 'column', 'values', 'ticks', 'repeat', 'source']),
  finish: asConstant,
};

export const params = named(param, 'a mapping from names to numbers');

const rows = leaf(z.union([z.string(), z.array(z.unknown())]), 'rows of numbers after "|", or a list of rows');

function startFault(value: unknown): string | undefined {
  const advice = fileAdvice(value);
  return advice && `must be ${formula.allowed}. ${advice}`;
}

const layer: Section = {
  ...section(
    {
      start: quiet({ ...formula, fault: startFault }, "Each cell's value at tick 0.", 0),
      file: key(fileName, 'A GeoTIFF, an ESRI ASCII raster or a CSV grid, in place of start.'),
      map: key(rows, 'Rows of numbers, in place of start.'),
      missing: key(number, 'The value of a cell without data.'),
      next: next("Each cell's"),
    },
    'start',
  ),
  allowed: 'a number, a formula, or a mapping with start, file or map, and next',
  rivals: [
    ['start', 'file'],
    ['start', 'map'],
    ['file', 'map'],
  ],
};

export const layers = named(layer, 'a mapping such as { forest: noise(10) < 0.3 }');

export const measures = named(formula, 'a mapping such as { age: mean(rabbit.age) }');

const range = span(number);
const traitStart: Leaf = {
  ...range,
  schema: z.union([formula.schema, range.schema]),
  allowed: 'a number, a formula, or two numbers as [low, high]',
  tidy: (value) => (Array.isArray(value) ? range : formula).tidy?.(value),
  fault: (value) => (Array.isArray(value) ? range.fault?.(value) : undefined),
};

const changes = { next: next('Its'), young: key(formula, "A newborn's value. Its parent's if left out.") };

const ownTrait: Section = {
  ...section(
    { start: quiet(traitStart, "A founder's value, or [low, high] for a uniform draw.", 0), ...changes },
    'start',
  ),
  tidy: (value) => (Array.isArray(value) ? { start: value } : value),
};

function builtInTrait(name: string): [string, Key] {
  const field = { ...section(changes), allowed: `a mapping with next or young (it starts from the species' ${name})` };
  return [name, quiet(field, `How its ${name} changes.`, {})];
}

export const traits: Section = {
  ...section(Object.fromEntries(TRAITS.map(builtInTrait))),
  allowed: 'a mapping such as { bold: [0, 1] }',
  others: key(ownTrait, 'A trait of your own.'),
  inFileOrder: true,
};

function mutation(trait: Leaf, sd: Leaf, min?: number, max?: number): Key {
  const keys = {
    sd: required(sd, 'The standard deviation of the step from parent to young.'),
    min: key(trait, 'The least that a young one can have.', min),
    max: key(trait, 'The most that a young one can have.', max),
  };
  const field = { ...section(keys, 'sd'), allowed: 'a standard deviation, or { sd, min, max }' };
  return switched(field, "A young one's trait is its parent's plus a normal draw with this standard deviation.");
}

export const mutations: Section = {
  ...section({
    size: mutation(size, real(0, LIMITS.size), 0.001, LIMITS.size),
    speed: mutation(speed, real(0, LIMITS.speed), 0, LIMITS.speed),
    sense: mutation(sense, real(0, LIMITS.sense), 0, LIMITS.sense),
  }),
  allowed: 'a mapping from traits to standard deviations, such as { size: 0.05 }',
  others: mutation(number, notNegative),
};

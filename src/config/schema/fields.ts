import { createRequire } from 'node:module';
import * as z from 'zod/mini';
import { toThousandths } from '../../rounding.js';
import { parseNumber } from '../../text/number.js';
import { didYouMean, looseKey } from '../../text/suggest.js';
import { isMapping, listOf, type Mapping, own } from '../problem.js';

interface Common {
  /** What it takes, to follow "must be". */
  allowed: string;
  /** Turns other ways of writing a value into the usual one, and leaves alone what it does not understand. */
  tidy?: (value: unknown) => unknown;
}

export interface Leaf extends Common {
  kind: 'leaf';
  schema: z.ZodMiniType;
  numbers?: 'whole' | 'any';
  mayBeEmpty?: boolean;
  /** What is wrong with a value that fits the schema, if anything. */
  fault?: (value: unknown) => string | undefined;
  /** A sentence to add when a value does not fit, with the space before it. */
  advice?: (value: unknown) => string;
}

export interface Section extends Common {
  kind: 'section';
  keys: Record<string, Key>;
  /** The key that a bare value stands for, as `0.1` does for `{ sd: 0.1 }`. */
  short?: string;
  /** What a bare value has to be, if it stays bare in the checked world. */
  bare?: Leaf;
  /** Stands for any further key, whose name the user chooses. */
  others?: Key;
  /** The checked world keeps the file's order of keys, since that has a meaning. */
  inFileOrder?: boolean;
  /** Pairs of keys that say one thing in two ways. Both are an error, and setting one takes the other out. */
  rivals?: [string, string][];
  /** Gives the tidied mapping in its one usual form. */
  finish?: (value: Mapping) => unknown;
}

/** A list, or a mapping whose keys the user chooses. */
export interface Collection extends Common {
  kind: 'list' | 'named';
  item: Field;
}

export type Field = Leaf | Section | Collection;

export interface Key {
  field: Field;
  about: string;
  fallback?: unknown;
  /** A default that is not filled in, and is taken out if it is given. Worlds without the key thus keep their bytes. */
  usual?: unknown;
  required?: boolean;
  /** Being there at all turns something on, so `never`, `none` or `false` is the same as leaving it out. */
  switched?: boolean;
}

export function key(field: Field, about: string, fallback?: unknown): Key {
  return { field, about, fallback };
}

export function quiet(field: Field, about: string, usual: unknown): Key {
  return { field, about, usual };
}

export function required(field: Field, about: string): Key {
  return { field, about, required: true };
}

export function switched(field: Field, about: string): Key {
  return { field, about, switched: true };
}

export function section(keys: Record<string, Key>, short?: string): Section {
  return { kind: 'section', keys, short, allowed: `a mapping with the keys ${listOf(Object.keys(keys), 'and')}` };
}

export function named(item: Field, allowed: string): Collection {
  return { kind: 'named', item, allowed };
}

export function list(item: Field, allowed: string, tidy?: Collection['tidy']): Collection {
  return { kind: 'list', item, allowed, tidy };
}

export function pairsOf(some: readonly string[], others: readonly string[]): [string, string][] {
  return some.flatMap((one) => others.map((other): [string, string] => [one, other]));
}

export function rivalsIn({ rivals = [] }: Section, name: string | number): string[] {
  return rivals.flatMap(([one, other]) => (one === name ? [other] : other === name ? [one] : []));
}

export function keyIn(field: Section, name: string | number): Key {
  return own(field.keys, name) ?? (field.others as Key);
}

export function fieldBelow(field: Field, name: string | number): Field {
  if (field.kind === 'section') return keyIn(field, name).field;
  return field.kind === 'leaf' ? field : field.item;
}

/** What a single value for this field has to be, if it takes one. */
export function leafOf(field: Field): Leaf | undefined {
  if (field.kind === 'section' && field.short) return field.bare ?? leafOf(field.keys[field.short].field);
  return field.kind === 'leaf' ? field : undefined;
}

export function leaf(schema: z.ZodMiniType, allowed: string, rest?: Partial<Leaf>): Leaf {
  return { ...rest, kind: 'leaf', schema, allowed };
}

function asNumber(value: unknown): unknown {
  if (typeof value === 'string') return parseNumber(value) ?? value;
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) + 0 : value;
}

function numberAdvice(value: unknown): string {
  if ([value].flat().some((item) => typeof item === 'string' && /\w\(/.test(item))) return ' It takes no formula.';
  if (typeof value === 'string' && /^[a-z]\w*$/i.test(value)) return ' It takes no param or formula.';
  const hasComma = [value].flat().some((item) => typeof item === 'string' && /\d,\d/.test(item));
  return hasComma ? ' A comma is ambiguous in a number: write 0.5 for a half, and 1000 for a thousand.' : '';
}

export function figure(value: number): string {
  return value < 10_000 ? String(value) : String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function whole(min: number, max: number): Leaf {
  return leaf(z.int().check(z.gte(min), z.lte(max)), `a whole number from ${min} to ${figure(max)}`, {
    numbers: 'whole',
    tidy: (value) => (typeof value === 'string' && value.includes('%') ? value : asNumber(value)),
    advice: numberAdvice,
  });
}

export function real(min?: number, max = Number.MAX_VALUE): Leaf {
  const rest = { numbers: 'any', tidy: asNumber, advice: numberAdvice } as const;
  if (min === undefined) return leaf(z.number(), 'a number', rest);
  return leaf(z.number().check(z.gte(min), z.lte(max)), `a number from ${min} to ${figure(max)}`, rest);
}

/** An energy or a trait, which the engine holds to 0.001. */
export function amount(max: number, aboveZero = false): Leaf {
  const fault = (value: unknown): string | undefined =>
    value !== 0 && toThousandths(value as number) === 0
      ? `${value} would round to 0, since energy and traits are exact to 0.001. Use larger units.`
      : undefined;
  if (!aboveZero) return { ...real(0, max), fault };
  const schema = z.number().check(z.gt(0), z.lte(max));
  return { ...real(0, max), schema, allowed: `a number above 0 and up to ${figure(max)}`, fault };
}

export function span(one: Leaf): Leaf {
  const tidyOne = one.tidy ?? asNumber;
  return leaf(z.union([one.schema, z.tuple([one.schema, one.schema])]), `${one.allowed}, or two as [low, high]`, {
    ...one,
    tidy: (value) => (Array.isArray(value) ? value.map(tidyOne) : tidyOne(value)),
    fault(value) {
      const [low, high = low] = [value].flat() as number[];
      if (low > high) return `[${low}, ${high}] is the wrong way round. Write [${high}, ${low}].`;
      return one.fault?.(low) ?? one.fault?.(high);
    },
  });
}

/** A number, or a formula. Its names are checked later, once the params are known. */
export function quantity(one: Leaf): Leaf {
  return leaf(z.union([one.schema, z.string()]), `${one.allowed}, or a formula`, {
    ...one,
    tidy: asNumber,
    fault: (value) => (typeof value === 'number' ? one.fault?.(value) : undefined),
  });
}

export function choice(words: string[], others: ReadonlyMap<string, string> = new Map()): Leaf {
  const meanings = new Map([...words.map((word) => [word, word] as const), ...others]);
  return leaf(z.enum(words), listOf(words), {
    tidy: (value) => (typeof value === 'string' ? (meanings.get(looseKey(value)) ?? value) : value),
    advice: (value) => (typeof value === 'string' ? didYouMean(value, words) : ''),
  });
}

export function asBoolean(value: unknown): unknown {
  if (typeof value === 'object') return value;
  if (/^\s*(true|yes|on|y|t|1)\s*$/i.test(String(value))) return true;
  return /^\s*(false|no|off|n|f|0)\s*$/i.test(String(value)) ? false : value;
}

export const yesOrNo = leaf(z.boolean(), 'true or false', { tidy: asBoolean });

function asText(value: unknown): unknown {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : value;
}

export function text(allowed: string): Leaf {
  return leaf(z.string(), allowed, { tidy: asText });
}

/** Takes `a, b` for `[a, b]`. */
export function asWords(value: unknown): unknown {
  const items: unknown = typeof value === 'string' ? value.split(',') : value;
  return Array.isArray(items) ? items.map(asText) : items;
}

export function pair(one: Leaf, allowed: string): Leaf {
  return leaf(z.tuple([one.schema, one.schema]), allowed, {
    numbers: one.numbers,
    tidy(value) {
      const items = isMapping(value) && Object.keys(value).sort().join() === 'x,y' ? [value.x, value.y] : value;
      return Array.isArray(items) ? items.map(asNumber) : value;
    },
  });
}

function namedColors(): Record<string, number[]> {
  return createRequire(import.meta.url)('color-name');
}

function asColor(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const word = looseKey(value);
  if (/^#[\da-f]{3}$/.test(word)) return word.replace(/\w/g, '$&$&');
  if (word.startsWith('#')) return word;
  return Object.hasOwn(namedColors(), word) ? `#${Buffer.from(namedColors()[word]).toString('hex')}` : value;
}

export const color: Leaf = leaf(z.string(), 'a CSS color name, or "#rrggbb" in quotes', {
  tidy: asColor,
  fault(value) {
    if (/^#[\da-f]{6}$/.test(value as string)) return undefined;
    const advice = didYouMean(value as string, Object.keys(namedColors()));
    return `must be ${color.allowed}, but is ${JSON.stringify(value)}.${advice}`;
  },
});

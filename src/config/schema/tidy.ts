import { isDeepStrictEqual } from 'node:util';
import { plainText } from '../../text/decode.js';
import { suggest } from '../../text/suggest.js';
import { isMapping, isTroubled, type Mapping, MOST_PROBLEMS, own, type Path, type Problem, show } from '../problem.js';
import {
  asBoolean,
  type Collection,
  type Field,
  type Key,
  keyIn,
  type Leaf,
  rivalsIn,
  type Section,
} from './fields.js';
import { findKey, unknownKey } from './spelling.js';

const OFF = /^\s*(never|none|endless|false|no|off|\.?inf|infinity)\s*$/i;

/** What is wrong with a tidied value, if anything. */
export function faultOf(field: Leaf, value: unknown): string | undefined {
  return field.schema.safeParse(value).success ? field.fault?.(value) : misfit(field, value);
}

/**
 * The same for a long column of numbers, whose field takes one unbroken range above 0. A number between two that have
 * passed needs no look at the schema.
 */
export function faultFinder(field: Leaf): (value: unknown) => string | undefined {
  let [low, high] = [Infinity, -Infinity];
  return (value) => {
    const isPlain = typeof value === 'number' && value > 0 && (field.numbers !== 'whole' || Number.isInteger(value));
    if (isPlain && value >= low && value <= high) return undefined;
    const fault = faultOf(field, value);
    if (isPlain && !fault) [low, high] = [Math.min(low, value), Math.max(high, value)];
    return fault;
  };
}

/** A column of founders may have a million numbers, so it is not copied if they are all in order. */
function isSoundColumn({ item }: Collection, values: readonly unknown[]): boolean {
  if (item.kind !== 'leaf' || values.length < 1000) return false;
  const findFault = faultFinder(item);
  for (let i = 0; i < values.length; i++) {
    if (typeof values[i] !== 'number' || Object.is(values[i], -0) || findFault(values[i])) return false;
  }
  return true;
}

function misfit(field: Field, value: unknown): string {
  const advice = field.kind === 'leaf' ? (field.advice?.(value) ?? '') : '';
  return `must be ${field.allowed}, but is ${value === '' ? 'empty' : show(value)}.${advice}`;
}

export function isLeftOut(key: Pick<Key, 'switched'> | undefined, value: unknown): boolean {
  if (value === undefined || value === null || value === '~') return true;
  return key?.switched === true && typeof value !== 'object' && OFF.test(String(value));
}

function tidyKey(key: Key, value: unknown, path: Path, problems: Problem[], trusted: unknown): unknown {
  const { field, fallback } = key;
  if (value === trusted && value !== undefined) return value;
  if (isLeftOut(key, value)) return fallback === undefined ? undefined : tidy(field, fallback, path, problems);
  if (key.switched && field.kind === 'section' && !field.short) {
    if (asBoolean(value) === true && value !== 1) return tidy(field, {}, path, problems);
    if (value === '' && ['plants', 'breed', 'mate'].includes(`${path.at(-1)}`)) {
      problems.push({ path, inKey: true, message: 'is empty. Write {} for the defaults, or leave the key out.' });
    }
  }
  const tidied = tidy(field, value, path, problems, trusted) ?? fallback;
  return key.usual !== undefined && isDeepStrictEqual(tidied, key.usual) ? undefined : tidied;
}

function tidySection(field: Section, data: Mapping, path: Path, problems: Problem[], trusted?: Mapping): unknown {
  const given = new Map<string, string>();
  const misspelt = new Set<string | undefined>();
  for (const typed of Object.keys(data)) {
    if (problems.length > MOST_PROBLEMS) break;
    const name = findKey(field, typed) ?? (field.others && plainText(typed).trim());
    if (name !== undefined && !given.has(name)) {
      given.set(name, typed);
      continue;
    }
    const message = name ? `${show(name)} is given twice, as ${show(given.get(name))} and ${show(typed)}.` : undefined;
    problems.push({ path: [...path, typed], inKey: true, message: message ?? unknownKey(field, typed) });
    misspelt.add(suggest(typed, Object.keys(field.keys)));
  }
  const isGiven = (name: string): boolean =>
    given.has(name) && !isLeftOut(field.keys[name], data[given.get(name) as string]);
  for (const [one, other] of field.rivals ?? []) {
    if (!isGiven(one) || !isGiven(other) || isTroubled(problems, [...path, other])) continue;
    problems.push({ path: [...path, other], inKey: true, message: `cannot go with ${one}. Give one of the two.` });
  }
  const entries: [string, unknown][] = [];
  for (const name of namesOf(field, given)) {
    if (field.rivals && !isGiven(name) && rivalsIn(field, name).some(isGiven)) continue;
    const key = keyIn(field, name);
    const typed = given.get(name);
    const at = [...path, name];
    let value = tidyKey(key, typed === undefined ? undefined : data[typed], at, problems, own(trusted, name));
    // A name with a bad value is still a name, which formulas may use.
    if (value === undefined && key === field.others && isTroubled(problems, at)) value = {};
    if (value !== undefined) entries.push([name, value]);
    else if (key.required && !misspelt.has(name) && !isTroubled(problems, at)) {
      problems.push({ path: at, message: `is missing. It must be ${key.field.allowed}.` });
    }
  }
  const result = Object.fromEntries(entries);
  return field.finish ? field.finish(result) : result;
}

/** A section's keys, in the order that the checked world has them in. */
function namesOf(field: Section, given: ReadonlyMap<string, string>): Iterable<string> {
  if (field.inFileOrder) return given.keys();
  return field.others ? new Set([...Object.keys(field.keys), ...given.keys()]) : Object.keys(field.keys);
}

function tidyNamed(field: Collection, data: Mapping, path: Path, problems: Problem[], trusted?: Mapping): Mapping {
  const entries = new Map<string, unknown>();
  for (const [typed, item] of Object.entries(data)) {
    const name = own(trusted, typed) === undefined ? plainText(typed).trim() : typed;
    const at = [...path, name];
    if (entries.has(name)) problems.push({ path: at, inKey: true, message: `${show(name)} is given twice.` });
    const value = tidy(field.item, item, at, problems, own(trusted, name));
    // A name with a bad value is still a name, which formulas and diets may use.
    const takesOne = field.item.kind === 'leaf' || 'bare' in field.item;
    entries.set(name, value !== undefined ? value : takesOne ? 1 : tidy(field.item, {}, at, []));
  }
  return Object.fromEntries(entries);
}

/**
 * Gives a copy of `given` in the schema's own spelling, with defaults filled in, and adds what is wrong to `problems`.
 * A bad value becomes its default or is left out, so that later checks can go on.
 * Parts that it shares with `trusted`, a value checked before, are neither checked nor copied.
 */
export function tidy(field: Field, given: unknown, path: Path, problems: Problem[], trusted?: unknown): unknown {
  if (given === trusted && given !== undefined) return given;
  let value = field.tidy ? field.tidy(given) : given;
  if (field.kind === 'leaf') {
    const message = value === '' && !field.mayBeEmpty ? misfit(field, value) : faultOf(field, value);
    if (message === undefined) return value;
    problems.push({ path, message });
    return undefined;
  }
  if (field.kind === 'section' && field.bare && (typeof value !== 'object' || value === null)) {
    return tidy(field.bare, value, path, problems);
  }
  if (value === '' || value === null) value = field.kind === 'list' ? [] : {};
  if (field.kind === 'section' && field.short && typeof value !== 'object') {
    const bare = tidy(field.keys[field.short].field, value, path, problems);
    if (bare === undefined) return undefined;
    value = { [field.short]: bare };
  }
  const known = trusted as Mapping | undefined;
  if (field.kind === 'section' && isMapping(value)) return tidySection(field, value, path, problems, known);
  if (field.kind === 'named' && isMapping(value)) return tidyNamed(field, value, path, problems, known);
  if (field.kind === 'list' && Array.isArray(value)) {
    if (isSoundColumn(field, value)) return value;
    return Array.from(value, (item, i) =>
      problems.length > MOST_PROBLEMS ? undefined : tidy(field.item, item, [...path, i], problems, known?.[i]),
    );
  }
  problems.push({ path, message: misfit(field, value) });
  return field.kind === 'section' && path.length === 1 ? tidy(field, {}, path, []) : undefined;
}

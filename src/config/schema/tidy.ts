import { plainText } from '../../text/decode.js';
import { suggest } from '../../text/suggest.js';
import { isMapping, isTroubled, type Mapping, MOST_PROBLEMS, own, type Path, type Problem, show } from '../problem.js';
import { asBoolean, type Collection, type Field, type Key, type Leaf, type Section } from './fields.js';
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

export function isLeftOut(key: Key | undefined, value: unknown): boolean {
  if (value === undefined || value === null || value === '~') return true;
  return key?.switched === true && typeof value !== 'object' && OFF.test(String(value));
}

function tidyKey(key: Key, value: unknown, path: Path, problems: Problem[], trusted: unknown): unknown {
  const { field, fallback } = key;
  if (value === trusted && value !== undefined) return value;
  if (isLeftOut(key, value)) return fallback === undefined ? undefined : tidy(field, fallback, path, problems);
  if (key.switched && field.kind === 'section' && !field.short) {
    if (asBoolean(value) === true && value !== 1) return tidy(field, {}, path, problems);
    if (value === '' && ['plants', 'breed'].includes(`${path.at(-1)}`)) {
      problems.push({ path, inKey: true, message: 'is empty. Write {} for the defaults, or leave the key out.' });
    }
  }
  return tidy(field, value, path, problems, trusted) ?? fallback;
}

function tidySection(field: Section, data: Mapping, path: Path, problems: Problem[], trusted?: Mapping): Mapping {
  const given = new Map<string, string>();
  const misspelt = new Set<string | undefined>();
  for (const typed of Object.keys(data)) {
    if (problems.length > MOST_PROBLEMS) break;
    const name = findKey(field, typed);
    if (name !== undefined && !given.has(name)) {
      given.set(name, typed);
      continue;
    }
    const message = name ? `${show(name)} is given twice, as ${show(given.get(name))} and ${show(typed)}.` : undefined;
    problems.push({ path: [...path, typed], inKey: true, message: message ?? unknownKey(field, typed) });
    misspelt.add(suggest(typed, Object.keys(field.keys)));
  }
  const result: Mapping = {};
  for (const name in field.keys) {
    const key = field.keys[name];
    const typed = given.get(name);
    const value = tidyKey(key, typed && data[typed], [...path, name], problems, trusted?.[name]);
    if (value !== undefined) result[name] = value;
    else if (key.required && !misspelt.has(name) && !isTroubled(problems, [...path, name])) {
      problems.push({ path: [...path, name], message: `is missing. It must be ${key.field.allowed}.` });
    }
  }
  return result;
}

function tidyNamed(field: Collection, data: Mapping, path: Path, problems: Problem[], trusted?: Mapping): Mapping {
  const entries = new Map<string, unknown>();
  for (const [typed, item] of Object.entries(data)) {
    const name = own(trusted, typed) === undefined ? plainText(typed).trim() : typed;
    const at = [...path, name];
    if (entries.has(name)) problems.push({ path: at, inKey: true, message: `${show(name)} is given twice.` });
    const value = tidy(field.item, item, at, problems, own(trusted, name));
    // A name with a bad value is still a name, which formulas and diets may use.
    entries.set(name, value !== undefined ? value : field.item.kind === 'leaf' ? 1 : tidy(field.item, {}, at, []));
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

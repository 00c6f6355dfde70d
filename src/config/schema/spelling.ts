import { plainText } from '../../text/decode.js';
import { didYouMean, looseKey } from '../../text/suggest.js';
import { listOf, show } from '../problem.js';
import type { Field, Section } from './fields.js';
import { WORLD_FIELD } from './keys.js';

const BRITISH = new Map([
  ['neighbours', 'neighbors'],
  ['colour', 'color'],
]);

/** The key or name that was meant, whatever its letter case and separators. One that only just differs comes first. */
export function findName(typed: string, names: readonly string[]): string | undefined {
  if (names.includes(typed)) return typed;
  const plain = plainText(typed).trim().toLowerCase();
  const alike = names.filter((name) => looseKey(name) === looseKey(plain));
  return alike.length === 1 ? alike[0] : alike.find((name) => name.toLowerCase() === plain);
}

export function findKey(section: Section, typed: string): string | undefined {
  if (Object.hasOwn(section.keys, typed)) return typed;
  return findName(BRITISH.get(looseKey(typed)) ?? typed, Object.keys(section.keys));
}

/** The keys of `data` that are this key of the schema, however they are written. */
export function spellingsOf(name: string, data: object): string[] {
  return Object.keys(data).filter((typed) => (BRITISH.get(looseKey(typed)) ?? looseKey(typed)) === looseKey(name));
}

/** The paths at which the schema has a key of this name. */
function homesOf(typed: string, field: Field, path: string): string[] {
  if (field.kind === 'leaf') return [];
  if (field.kind !== 'section') return homesOf(typed, field.item, `${path}${field.kind === 'list' ? 'N' : 'NAME'}.`);
  const name = findKey(field, typed);
  const below = Object.entries(field.keys).flatMap(([key, entry]) => homesOf(typed, entry.field, `${path}${key}.`));
  return name ? [path + name, ...below] : below;
}

/** `meant` are paths that are likelier than any of the schema's. */
export function unknownKey(section: Section, typed: string, meant: readonly string[] = []): string {
  const keys = Object.keys(section.keys).filter((name) => !name.startsWith('$'));
  const [home] = homesOf(typed, WORLD_FIELD, '').sort((a, b) => a.split('.').length - b.split('.').length);
  let advice = didYouMean(typed, keys);
  if (meant.length > 0) advice = ` Did you mean ${listOf(meant)}?`;
  else if (/^\w+\.\w/.test(typed)) advice = ' In a file, nest keys instead of joining them with dots.';
  else if (/\w[:=]\S/.test(typed)) advice = ' A key is followed by a colon and a space.';
  else if (home) advice = ` Did you mean ${home}?`;
  return `there is no key ${show(typed)} here.${advice} The keys are ${listOf(keys, 'and')}.`;
}

/** `kind` is what the names are of, such as "species". */
export function unknownName(kind: string, typed: string, names: readonly string[]): string {
  const known = names.length > 0 ? ` It can be ${listOf(names)}.` : ' The world has none.';
  return `there is no ${kind} ${show(typed)}.${didYouMean(typed, names)}${known}`;
}

import { plainText } from '../../text/decode.js';
import { editDistance } from '../../text/suggest.js';
import { formatPath, isMapping, type Mapping, own, type Path, type Problem, show } from '../problem.js';
import { type Field, fieldBelow, type Section } from '../schema/fields.js';
import { WORLD_FIELD } from '../schema/keys.js';
import { findKey, findName, spellingsOf, unknownKey, unknownName } from '../schema/spelling.js';
import { TRAITS } from '../world.js';

/** A key that a path names, and what it takes. */
export interface Target {
  path: Path;
  field: Field;
}

interface Step {
  key: string;
  quoted: boolean;
}

// A key is in quotes, in brackets, the terrain symbol "." or plain.
const STEP = /(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|\[\s*["']?([^\]]*?)["']?\s*\]|(\.(?=\.|$)|[^.[]+))(?:\.(?!$)|(?=\[)|$)/y;

function splitPath(text: string): Step[] | undefined {
  const plain = plainText(text).trim();
  const steps: Step[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < plain.length; ) {
    const match = STEP.exec(plain);
    if (!match) return undefined;
    const key = match[1]?.replace(/\\(.)/g, '$1') ?? match[2] ?? match[3] ?? match[4].trim();
    steps.push({ key, quoted: match[1] !== undefined || match[2] !== undefined });
  }
  return steps.length > 0 ? steps : undefined;
}

/** The value under a key of the schema or a chosen name, in data that may not have been tidied yet. */
export function childOf(data: unknown, key: string | number): unknown {
  if (typeof data !== 'object' || data === null) return undefined;
  if (Object.hasOwn(data, key) || typeof key === 'number') return own(data as Mapping, key);
  return own(data as Mapping, spellingsOf(key, data)[0] ?? key);
}

function namesIn(data: unknown): string[] {
  return isMapping(data) ? Object.keys(data) : [];
}

const KINDS: Record<string, string> = {
  species: 'species',
  params: 'param',
  terrain: 'terrain',
  layers: 'layer',
  measures: 'measure',
};

/** For a key of a species whose own keys name other parts of the world: what those are, and their names. */
function referredTo(world: unknown, path: Path): [kind: string, names: string[]] | undefined {
  if (path[0] !== 'species' || path.length !== 3) return undefined;
  const all = childOf(world, 'species');
  const layers = namesIn(childOf(world, 'layers'));
  const traits = [...new Set([...TRAITS, ...namesIn(childOf(childOf(all, path[1]), 'traits'))])];
  const choices: Record<string, [string, string[]]> = {
    eats: ['food or species', ['plants', 'smaller', ...namesIn(all), ...layers]],
    becomes: ['species', namesIn(all)],
    deposits: ['layer', layers],
    mutation: ['trait', traits],
    traits: ['trait', traits],
  };
  return choices[path[2]];
}

/** Where this world has what a path starts with, as `params.cost` for `cost`. */
function pathsEndingIn(world: unknown, typed: string): string[] {
  const homes = (find: typeof findName): string[] =>
    Object.keys(KINDS).flatMap((kind) => {
      const name = find(typed, namesIn(childOf(world, kind)));
      return name === undefined ? [] : [formatPath([kind, name])];
    });
  const exact = homes(findName);
  const isOneEdit = (name: string): boolean => name.length > 3 && editDistance(typed, name) === 1;
  return exact.length > 0 ? exact : homes((_, names) => names.find(isOneEdit));
}

/** Likely paths for a key that is none of the schema's at `path`, where the world has `data`. */
function meantBy(world: unknown, path: Path, data: unknown, typed: string): string[] {
  if (path.length === 0) return pathsEndingIn(world, typed);
  const trait = findName(typed, namesIn(childOf(data, 'traits')));
  return trait === undefined ? [] : [formatPath([...path, 'traits', trait])];
}

/** The keys that one step of a path stands for, or why there are none. */
function stepKeys(world: unknown, { path, field }: Target, data: unknown, step: Step, isNew: boolean): Path | string {
  if (field.kind === 'section') {
    const name = findKey(field, step.key);
    if (name) return [name];
    if (!field.others) return unknownKey(field, step.key, meantBy(world, path, data, step.key));
  }
  const isAll = step.key === '*' && !step.quoted;
  if (field.kind === 'named' || field.kind === 'section') {
    const names = namesIn(data);
    if (isAll && !names.includes('*')) return names.length > 0 ? names : 'there is nothing here for "*" to reach.';
    const [kind, choices] = referredTo(world, path) ?? [path.length === 1 ? KINDS[path[0]] : 'trait', names];
    // Symbols of one letter differ by its case.
    const isSymbol = path[0] === 'terrain' && step.key.length < 2;
    const name = isSymbol
      ? names.find((other) => other === step.key)
      : (findName(step.key, names) ?? findName(step.key, choices));
    const mayBeNew = choices === names || path[2] === 'traits';
    if (name || (isNew && mayBeNew)) return [name ?? step.key];
    const isOwnNumber = mayBeNew && (kind === 'layer' || kind === 'trait');
    return unknownName(kind, step.key, choices) + (isOwnNumber ? ' To add one, set it to { start: VALUE }.' : '');
  }
  if (!Array.isArray(data)) {
    const holds = data === undefined ? 'is not set' : `holds ${show(data)}`;
    return `${formatPath(path)} ${holds}, and has no part ${show(step.key)}. Give it whole.`;
  }
  if (isAll && data.length > 0) return [...data.keys()];
  const places = data.length + Number(isNew && field.kind === 'list');
  if (/^\d+$/.test(step.key) && Number(step.key) < places) return [Number(step.key)];
  return `there is no item ${show(step.key)}. The list has ${data.length}, counted from 0.`;
}

/** The key that a bare value at this path stands for. */
export function shortKey(world: unknown, path: Path, { short }: Section): string | undefined {
  const isLayerMeal = path[2] === 'eats' && findName(`${path[3]}`, namesIn(childOf(world, 'layers'))) !== undefined;
  return isLayerMeal ? 'take' : short;
}

/**
 * The keys of `world` that a path names: several if it has a `*`. With `mayAdd`, its last step may be a new name.
 * Gives none, and adds to `problems`, if it names nothing.
 */
export function resolvePath(world: unknown, text: string, problems: Problem[], mayAdd = false): Target[] {
  const steps = splitPath(text);
  const before = problems.length;
  const targets: Target[] = [];
  const follow = (target: Target, data: unknown, rest: Step[]): void => {
    const { path, field } = target;
    if (rest.length === 0) targets.push(target);
    else if (field.kind === 'named' && ['set', 'vary'].includes(`${path.at(-1)}`)) {
      // These keys are paths themselves.
      const key = rest.length === 1 ? rest[0].key : formatPath(rest.map((step) => step.key)).replaceAll('"*"', '*');
      targets.push({ path: [...path, findName(key, namesIn(data)) ?? key], field: field.item });
    } else if (formatPath(path) === 'world.map' && rest.length === 1 && findName(rest[0].key, ['file'])) {
      targets.push({ path: [...path, 'file'], field });
    } else {
      const keys = stepKeys(world, target, data, rest[0], mayAdd && rest.length === 1);
      if (typeof keys === 'string') problems.push({ path: [...path, rest[0].key], inKey: true, message: keys });
      for (const key of typeof keys === 'string' ? [] : keys) {
        follow({ path: [...path, key], field: fieldBelow(field, key) }, childOf(data, key), rest.slice(1));
        if (problems.length > before) break;
      }
    }
  };
  if (steps) follow({ path: [], field: WORLD_FIELD }, world, steps);
  else problems.push({ path: [], message: `${show(text)} is not a path, such as species.pike.count.` });
  return problems.length > before ? [] : targets;
}

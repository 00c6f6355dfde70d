import { formatPath, isMapping, type Mapping, own, type Path, type Problem } from '../problem.js';
import type { Field } from '../schema/fields.js';
import { WORLD_FIELD } from '../schema/keys.js';
import { spellingsOf } from '../schema/spelling.js';
import { isLeftOut } from '../schema/tidy.js';
import type { Overrides } from '../world.js';
import { childOf, resolvePath, type Target } from './path.js';

/** One key that an override has set. */
export interface Change {
  /** The override's path, as it was given. */
  typed: string;
  path: Path;
}

/** Keys that say the same thing in another way, and so make way for the one that is set. */
const RIVALS: Record<string, string[]> = {
  count: ['density', 'from', 'share'],
  density: ['count', 'at', 'from'],
  share: ['count'],
  area: ['at'],
  at: ['density', 'area', 'from'],
  from: ['count', 'density', 'area', 'at'],
};

/** Copies only what lies on the path, so a part that is shared (through a YAML anchor, say) changes in one place. */
function withValue(data: unknown, field: Field, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (field.kind === 'leaf' && key === 'file') return value === undefined ? data : { file: value };
  const below = field.kind === 'section' ? field.keys[key].field : field.kind === 'leaf' ? field : field.item;
  let parent = data;
  if (field.kind === 'section' && field.short && !isLeftOut(undefined, data) && !isMapping(data)) {
    parent = { [field.short]: data };
  }
  const old = field.kind === 'named' && isMapping(parent) ? own(parent, key) : childOf(parent, key);
  if (value === undefined && old === undefined) return data;
  const child = withValue(old, below, rest, value);
  if (typeof key === 'number') return (parent as unknown[]).toSpliced(key, 1, ...(child === undefined ? [] : [child]));
  const copy: Mapping = isMapping(parent) ? { ...parent, [key]: child } : { [key]: child };
  if (field.kind === 'section' && isMapping(parent) && !Object.hasOwn(parent, key)) {
    for (const typed of spellingsOf(key, parent)) delete copy[typed];
  }
  if (child === undefined) delete copy[key];
  return copy;
}

export function withKey(world: unknown, path: Path, value: unknown): unknown {
  return withValue(world, WORLD_FIELD, path, value);
}

function rivalsOf(path: Path): Path[] {
  const depth = path[0] === 'species' ? 2 : path[0] === 'events' && path[2] !== 'set' ? 3 : 0;
  if (depth === 0) return [];
  const keys =
    path[0] === 'species' ? 'count density area at from' : path[2] === 'add' ? 'count density area at' : 'count share';
  const rivals = own(RIVALS, path[depth])?.filter((rival) => keys.split(' ').includes(rival)) ?? [];
  return rivals.map((rival) => [...path.slice(0, depth), rival]);
}

function assignOne(world: unknown, { path, field }: Target, value: unknown, changes: readonly Change[]): unknown {
  const isPathKey = ['set', 'vary'].includes(`${path.at(-2)}`) && path[0] !== 'species';
  if (isLeftOut(undefined, value) && !isPathKey) return withKey(world, path, undefined);
  let result = world;
  for (const rival of rivalsOf(path)) {
    // Two rivals that are both overridden stay, and are refused together.
    const isOverridden = changes.some((change) => formatPath(change.path) === formatPath(rival));
    if (!isOverridden) result = withKey(result, rival, undefined);
  }
  if (path[2] === 'from' && path[3] === 'file') return withKey(result, path.slice(0, 3), value);
  // A bare standard deviation leaves the bounds of a mutation as they are.
  const isBare = field.kind === 'section' && field.short === 'sd' && /^\s*[\d.]/.test(String(value));
  return withKey(result, isBare && !Array.isArray(value) ? [...path, 'sd'] : path, value);
}

/** Puts overrides into a world, in their order, and leaves the values to be checked. `null` takes a key out. */
export function assign(
  world: unknown,
  overrides: Overrides,
  problems: Problem[],
): { data: unknown; changes: Change[] } {
  let data = world;
  const changes: Change[] = [];
  for (const [typed, value] of Object.entries(overrides)) {
    if (value === undefined) continue;
    const before = problems.length;
    const mayAdd = isMapping(value) || (/^\s*params\b/i.test(typed) && value !== null);
    const targets = resolvePath(data, typed, problems, mayAdd);
    // From the back, so that taking an item out of a list does not move the ones still to come.
    for (const target of targets.toReversed()) data = assignOne(data, target, value, changes);
    for (const { path } of [...targets, ...problems.slice(before)]) changes.push({ typed, path });
  }
  return { data, changes };
}

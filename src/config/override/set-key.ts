import { formatPath, isMapping, type Mapping, own, type Path, type Problem } from '../problem.js';
import { type Field, fieldBelow, rivalsIn } from '../schema/fields.js';
import { WORLD_FIELD } from '../schema/keys.js';
import { spellingsOf } from '../schema/spelling.js';
import { isLeftOut } from '../schema/tidy.js';
import type { Overrides } from '../world.js';
import { childOf, resolvePath, shortKey, type Target } from './path.js';

/** One key that an override has set. */
export interface Change {
  /** The override's path, as it was given. */
  typed: string;
  path: Path;
  /** The key below `path` that a bare value went to, which left the others there as they were. */
  short?: string;
}

/** Keys that say the same thing in another way, and so make way for the one that is set. */
const RIVALS: Record<string, string[]> = {
  count: ['density', 'from', 'share'],
  density: ['count', 'at', 'from'],
  share: ['count'],
  area: ['at'],
  where: ['at'],
  at: ['density', 'area', 'where', 'from'],
  from: ['count', 'density', 'area', 'where', 'at'],
};

/** Copies only what lies on the path, so a part that is shared (through a YAML anchor, say) changes in one place. */
function withValue(world: unknown, data: unknown, above: Target, [key, ...rest]: Path, value: unknown): unknown {
  const { field, path } = above;
  if (key === undefined) return value;
  if (field.kind === 'leaf' && key === 'file') return value === undefined ? data : { file: value };
  const short = field.kind === 'section' ? shortKey(world, path, field) : undefined;
  const parent = short && !isLeftOut(undefined, data) && data !== '' && !isMapping(data) ? { [short]: data } : data;
  const old = field.kind === 'named' && isMapping(parent) ? own(parent, key) : childOf(parent, key);
  if (value === undefined && old === undefined) return data;
  const child = withValue(world, old, { field: fieldBelow(field, key), path: [...path, key] }, rest, value);
  if (typeof key === 'number') return (parent as unknown[]).toSpliced(key, 1, ...(child === undefined ? [] : [child]));
  const copy: Mapping = isMapping(parent) ? { ...parent, [key]: child } : { [key]: child };
  if (field.kind === 'section' && isMapping(parent) && !Object.hasOwn(parent, key)) {
    for (const typed of spellingsOf(key, parent)) delete copy[typed];
  }
  if (child === undefined) delete copy[key];
  return copy;
}

export function withKey(world: unknown, path: Path, value: unknown): unknown {
  return withValue(world, world, { field: WORLD_FIELD, path: [] }, path, value);
}

function placementRivals(path: Path): Path[] {
  const depth = path[0] === 'species' ? 2 : path[0] === 'events' && path[2] !== 'set' ? 3 : 0;
  if (depth === 0) return [];
  const keys =
    path[0] === 'species'
      ? 'count density area where at from'
      : path[2] === 'add'
        ? 'count density area where at'
        : 'count share';
  const rivals = own(RIVALS, path[depth])?.filter((rival) => keys.split(' ').includes(rival)) ?? [];
  return rivals.map((rival) => [...path.slice(0, depth), rival]);
}

function rivalsOf(path: Path): Path[] {
  const rivals = placementRivals(path);
  let field: Field = WORLD_FIELD;
  for (const [depth, key] of path.entries()) {
    if (field.kind === 'section')
      for (const rival of rivalsIn(field, key)) rivals.push([...path.slice(0, depth), rival]);
    field = fieldBelow(field, key);
  }
  return rivals;
}

/** A bare value sets the key that it stands for, and so leaves a mutation's bounds or a layer's `next` as they are. */
function shortFor(world: unknown, { path, field }: Target, value: unknown): string | undefined {
  if (field.kind !== 'section' || isMapping(value) || isLeftOut(undefined, value)) return undefined;
  if (field.short === 'sd') return /^\s*[\d.]/.test(String(value)) && !Array.isArray(value) ? 'sd' : undefined;
  // A number makes a param constant, and a table replaces the founders.
  if (path[0] === 'params' || field.short === 'file') return undefined;
  return isMapping(path.reduce(childOf, world)) ? shortKey(world, path, field) : undefined;
}

function assignOne(world: unknown, path: Path, value: unknown, changes: readonly Change[]): unknown {
  const isPathKey = ['set', 'vary'].includes(`${path.at(-2)}`) && ['events', 'sweep'].includes(`${path[0]}`);
  if (isLeftOut(undefined, value) && !isPathKey) return withKey(world, path, undefined);
  let result = world;
  for (const rival of rivalsOf(path)) {
    // Two rivals that are both overridden stay, and are refused together.
    const isOverridden = changes.some((change) => formatPath(change.path) === formatPath(rival));
    if (!isOverridden) result = withKey(result, rival, undefined);
  }
  if (path[2] === 'from' && path[3] === 'file') return withKey(result, path.slice(0, 3), value);
  return withKey(result, path, value);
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
    const mayAdd = isMapping(value) || (/^\s*(params|measures)\b/i.test(typed) && value !== null);
    const targets = resolvePath(data, typed, problems, mayAdd);
    const made = targets.map((target): Change => ({ typed, path: target.path, short: shortFor(data, target, value) }));
    // From the back, so that taking an item out of a list does not move the ones still to come.
    for (const { path, short } of made.toReversed())
      data = assignOne(data, short ? [...path, short] : path, value, changes);
    changes.push(...made, ...problems.slice(before).map(({ path }) => ({ typed, path })));
  }
  return { data, changes };
}

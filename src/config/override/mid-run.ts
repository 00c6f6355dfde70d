import { isDeepStrictEqual } from 'node:util';
import { settleRules } from '../check/rules.js';
import { forEachFormula } from '../formula/sites.js';
import { hasBecomes, hasTrait, ownTraitsOf } from '../numbers.js';
import { formatPath, own, type Path, type Problem, startsWith } from '../problem.js';
import { WORLD_FIELD } from '../schema/keys.js';
import { unknownName } from '../schema/spelling.js';
import { tidy } from '../schema/tidy.js';
import type { Overrides, World } from '../world.js';
import { assign, type Change } from './set-key.js';

const SHAPE = "is part of the world's shape, which cannot change once a run has begun.";
const START = 'counts only at the start, so it cannot change once a run has begun.';
const START_KEYS = ['count', 'density', 'area', 'where', 'at', 'from', 'energy', 'age'] as const;

function keysOf(mapping: object | undefined): string[] {
  return Object.keys(mapping ?? {});
}

function checkShapeKept(before: World, after: World, changes: readonly Change[], problems: Problem[]): void {
  const keep = (old: unknown, now: unknown, path: Path, message: string): boolean => {
    const isKept = old === now || isDeepStrictEqual(old, now);
    if (!isKept) problems.push({ path, inKey: true, message });
    return isKept;
  };
  for (const key of ['width', 'height', 'edges', 'map'] as const) {
    keep(before.world[key], after.world[key], ['world', key], SHAPE);
  }
  if (keep(!before.plants, !after.plants, ['plants'], `whether there are plants at all ${SHAPE}`)) {
    keep(before.plants?.cover, after.plants?.cover, ['plants', 'cover'], START);
  }
  for (const [symbol, old] of Object.entries(before.terrain)) {
    const now = own(after.terrain, symbol);
    if (!keep(true, now !== undefined, ['terrain', symbol], SHAPE)) continue;
    for (const key of ['wall', 'plants'] as const) keep(old[key], now?.[key], ['terrain', symbol, key], SHAPE);
  }
  keep(!before.world.capacity, !after.world.capacity, ['world', 'capacity'], `whether there is a capacity ${SHAPE}`);
  for (const symbol of Object.keys(after.terrain)) {
    keep(own(before.terrain, symbol)?.where, after.terrain[symbol].where, ['terrain', symbol, 'where'], SHAPE);
  }
  keep(keysOf(before.measures), keysOf(after.measures), ['measures'], `the list of measures ${SHAPE}`);
  if (keep(keysOf(before.layers), keysOf(after.layers), ['layers'], `the list of layers ${SHAPE}`)) {
    for (const [name, old] of Object.entries(before.layers ?? {})) {
      const { next: _, ...start } = old;
      const { next: __, ...now } = after.layers?.[name] ?? {};
      keep(start, now, ['layers', name], `how a layer starts ${START} Its next can.`);
    }
  }
  const names = Object.keys(before.species);
  if (!keep(names, Object.keys(after.species ?? {}), ['species'], `the list of species ${SHAPE}`)) return;
  const becomes = changes.findLast(({ path }) => path[2] === 'becomes')?.path ?? ['species'];
  const always = ' Give becomes a chance of 0 for the time in which nobody is to change.';
  keep(hasBecomes(before), hasBecomes(after), becomes, `whether any species becomes another ${SHAPE}${always}`);
  for (const name of names) {
    const [old, now] = [before.species[name], after.species[name]];
    if (old === now) continue;
    keep(ownTraitsOf(old), ownTraitsOf(now), ['species', name, 'traits'], `the list of its own traits ${SHAPE}`);
    const [turned, turns] = [old, now].map((species) => hasTrait(species, 'heading'));
    keep(turned, turns, ['species', name, 'wander'], `whether it wanders by turn, and so has a heading, ${SHAPE}`);
    // Setting one of these keys takes its rivals out, and only the one that was set is worth naming.
    const set = START_KEYS.filter((key) => changes.some(({ path }) => startsWith(path, ['species', name, key])));
    for (const key of set.length > 0 ? set : START_KEYS) {
      const advice = key === 'count' || key === 'density' ? ' An add or remove event changes numbers.' : '';
      keep(old[key], now[key], ['species', name, key], START + advice);
    }
  }
}

/** A param that an override brings in and no formula uses is a misspelling, which must not pass unseen. */
export function checkNewParams(before: World, after: World, changes: readonly Change[], problems: Problem[]): void {
  for (const { path } of changes) {
    const name = `${path[1]}`;
    if (path[0] !== 'params' || path.length !== 2 || Object.hasOwn(before.params, name)) continue;
    const texts = after.events.map((event) => JSON.stringify(event?.set ?? ''));
    forEachFormula(after, (formula) => texts.push(formula));
    if (texts.some((text) => text.split(/[^\p{L}\p{M}\p{N}_]/u).includes(name))) continue;
    if (problems.some((problem) => formatPath(problem.path) === formatPath(path))) continue;
    problems.push({ path, inKey: true, message: unknownName('param', name, Object.keys(before.params)) });
  }
}

/** The rules after a change in the course of a run. If there are problems, it gives the rules as they were. */
export function applyRules(
  before: World,
  overrides: Overrides,
  problems: Problem[],
): { world: World; changes: Change[] } {
  const known = problems.length;
  const { data, changes } = assign(before, overrides, problems);
  let world = tidy(WORLD_FIELD, data, [], problems, before) as World;
  if (problems.length === known) checkShapeKept(before, world, changes, problems);
  if (world.species) {
    world = settleRules(world, problems);
    checkNewParams(before, world, changes, problems);
  }
  return { world: problems.length === known ? world : before, changes };
}

/** The override that a problem stems from, if it is about a key that one has set. */
export function causeOf({ path }: Problem, changes: readonly Change[]): Change | undefined {
  return (
    changes.findLast((change) => startsWith(path, change.path) && (change.path.length > 0 || path.length === 0)) ??
    changes.findLast((change) => path.length > 0 && startsWith(change.path, path))
  );
}

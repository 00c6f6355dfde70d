import { applyRules, causeOf } from '../override/mid-run.js';
import { childOf, resolvePath } from '../override/path.js';
import { withSeriesValues } from '../override/series-files.js';
import type { Change } from '../override/set-key.js';
import {
  describeProblem,
  formatPath,
  isMapping,
  isTroubled,
  listOf,
  own,
  type Path,
  type Problem,
} from '../problem.js';
import type { Files } from '../read/named-files.js';
import { isLeftOut } from '../schema/tidy.js';
import type { Overrides, World, WorldEvent } from '../world.js';
import { checkArea, checkPlacement } from './placement.js';
import { speciesNamed } from './references.js';

const ACTIONS = ['add', 'remove', 'set'] as const;
const NOT_RULES = ['$schema', '$comment', 'version', 'description', 'seed', 'ticks', 'output', 'events', 'sweep'];

/** `{ plants: { regrowth: 60 } }` means that one key. Replacing a whole section would change the world's shape. */
function flatten(world: World, typed: string, value: unknown): [string, unknown][] {
  const [target] = isMapping(value) ? resolvePath(world, typed, []) : [];
  const depth = ['species', 'terrain', 'layers'].includes(`${target?.path[0]}`) ? 2 : 1;
  if (!target || target.path.length > depth) return [[typed, value]];
  return Object.entries(value as Overrides).flatMap(([key, item]) => {
    const isSymbol = formatPath(target.path) === 'terrain';
    return flatten(world, `${typed}.${isSymbol ? formatPath([key]) : key}`, item);
  });
}

/** What was given, in the checked world's spelling where that has the same effect. */
function settledValue(world: World, { path, short }: Change, given: unknown): unknown {
  // A bare value stays bare, since the keys beside it may have changed by then.
  const value = (short ? [...path, short] : path).reduce(childOf, world);
  // The checked world leaves out keys at their defaults, and has a bare value for a mapping that says no more.
  if (value === undefined) return !short && isLeftOut({ switched: true }, given) ? null : given;
  return isMapping(given) && !isMapping(value) ? given : value;
}

function settleSet(rules: World, given: Overrides, files: Files, path: Path, problems: Problem[]): [Overrides, World] {
  const sources = new Map<string, string>();
  const overrides = new Map<string, unknown>();
  for (const [key, item] of Object.entries(given)) {
    for (const [typed, value] of flatten(rules, key, item)) {
      const top = resolvePath(rules, typed, [])[0]?.path[0];
      if (NOT_RULES.includes(`${top}`)) {
        const message = `an event changes rules, and cannot set ${top}.`;
        problems.push({ path: [...path, key], inKey: true, message });
      } else overrides.set(typed, value);
      sources.set(typed, key);
    }
  }
  const found: Problem[] = [];
  const whole = withSeriesValues(rules, Object.fromEntries(overrides), files, found);
  const { world, changes } = applyRules(rules, whole, found);
  for (const problem of found) {
    const key = sources.get(causeOf(problem, changes)?.typed ?? '');
    const message = key === formatPath(problem.path) ? problem.message : describeProblem(problem);
    problems.push({ ...problem, path: key === undefined ? path : [...path, key], message });
  }
  const settled = changes.map((change) => [
    formatPath(change.path),
    settledValue(world, change, own(whole, change.typed)),
  ]);
  return [Object.fromEntries(settled), world];
}

function checkOutline(event: WorldEvent, path: Path, problems: Problem[]): void {
  const actions = ACTIONS.filter((action) => event[action] !== undefined);
  if (actions.length > 1 || (actions.length === 0 && !isTroubled(problems, path))) {
    const found = listOf(actions, 'and') || 'none';
    problems.push({ path, message: `an event has one of add, remove and set, but this has ${found}.` });
  }
  if (event.until === undefined) return;
  if (event.until < event.at) {
    problems.push({ path: [...path, 'until'], message: `must not be before at (${event.at}), but is ${event.until}.` });
  } else if (event.every === undefined && !isTroubled(problems, [...path, 'every'])) {
    problems.push({ path: [...path, 'until'], message: 'needs every, to say how often the event comes again.' });
  }
}

function settleRemove(
  rules: World,
  remove: Required<WorldEvent>['remove'],
  path: Path,
  problems: Problem[],
): typeof remove {
  if ((remove.share === undefined) === (remove.count === undefined) && !isTroubled(problems, path)) {
    problems.push({ path, inKey: true, message: 'needs either share or count, to say how many are taken.' });
  }
  checkArea(rules, remove.area, [...path, 'area'], problems);
  if (remove.species === undefined) return remove;
  return { ...remove, species: speciesNamed(rules, remove.species, [...path, 'species'], problems) };
}

/**
 * Checks each event against the rules that the ones before it leave, and spells its names and paths exactly.
 * Without `fromStart`, the world is one in mid-run, whose rules are no longer those that past events met.
 */
export function settleEvents(world: World, files: Files, problems: Problem[], fromStart: boolean): WorldEvent[] {
  const events = [...world.events];
  const order = [...events.keys()].filter((i) => events[i]).sort((a, b) => events[a].at - events[b].at);
  // A fault in the rules would show again in every change to them.
  const canChange = problems.every(({ path }) => path[0] === 'events');
  let rules: World = { ...world, events: [] };
  for (const i of order) {
    const event = { ...events[i] };
    const path = ['events', i];
    checkOutline(event, path, problems);
    if (event.add?.species !== undefined) {
      event.add = {
        ...event.add,
        species: speciesNamed(rules, event.add.species, [...path, 'add', 'species'], problems),
      };
      const species = own(rules.species, event.add.species);
      if (species)
        checkPlacement(rules, event.add, fromStart ? species : { ...species, size: 0 }, [...path, 'add'], problems);
    }
    if (event.remove) event.remove = settleRemove(rules, event.remove, [...path, 'remove'], problems);
    if (event.set && canChange) [event.set, rules] = settleSet(rules, event.set, files, [...path, 'set'], problems);
    for (const [key, value] of canChange ? [] : Object.entries(event.set ?? {})) {
      const found: Problem[] = [];
      resolvePath(rules, key, found, isMapping(value));
      for (const problem of found) problems.push({ ...problem, path: [...path, 'set', key] });
    }
    events[i] = event;
  }
  return events;
}

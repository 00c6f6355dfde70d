import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../errors.js';
import { DATA_LIMIT, MEGABYTE } from '../tables/read/bytes.js';
import { decodeText } from '../text/decode.js';
import { didYouMean, suggest } from '../text/suggest.js';
import { holdingWarnings } from '../warn.js';
import { builtinWorlds } from './builtins.js';
import { settleWorld } from './check/check-world.js';
import { shortSeries } from './check/series.js';
import { causeOf } from './override/mid-run.js';
import { amend } from './override/override.js';
import { assign, type Change } from './override/set-key.js';
import {
  describeProblem,
  formatPath,
  isMapping,
  listOf,
  type Path,
  type Problem,
  refusal,
  show,
  startsWith,
} from './problem.js';
import { type Document, parseDocument, placeOf } from './read/document.js';
import { filesIn, readBytes, textOf } from './read/named-files.js';
import { WORLD_FIELD } from './schema/keys.js';
import { findKey, findName } from './schema/spelling.js';
import type { Overrides, World } from './world.js';

const WORLD_LIMIT = 10 * MEGABYTE;
const META = { format: 'trophic-meta', version: 1 };

export interface LoadedWorld {
  world: World;
  /** The world file and the maps and tables that it names, none of which an output may replace. */
  inputs: string[];
  /** All that the file holds, if it is a meta file. */
  meta?: unknown;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** A file comes before a built-in world of the same name. */
function findWorld(name: string): string {
  const stats = name === '-' ? undefined : attempt(() => statSync(name));
  if (name === '-' || (stats && !stats.isDirectory())) return name;
  const builtins = builtinWorlds();
  const names = [...builtins.keys()];
  const builtin = builtins.get(findName(name, names) ?? '');
  if (builtin || stats) return builtin ?? name;
  const beside = attempt(() => readdirSync(dirname(name)))?.filter((file) => /\.(ya?ml|json)$/i.test(file));
  const near = suggest(basename(name), beside ?? []);
  const advice = near ? ` Did you mean "${join(dirname(name), near)}"?` : didYouMean(name, names);
  throw new InputError(
    `${name || '""'}: there is no such file or built-in world.${advice} The built-in ones are ${listOf(names, 'and')}.`,
  );
}

function limitOf(start: Buffer): number {
  // A meta file holds its world's maps and tables, so it is as large as they are.
  return decodeText(start).includes(`"${META.format}"`) ? DATA_LIMIT : WORLD_LIMIT;
}

/** The world in a document, and the path that leads to it. */
function unwrap({ data, templates }: Document, name: string): [unknown, Path] {
  if (!isMapping(data)) return [data, []];
  if (data.format === META.format) {
    if (Number(data.formatVersion) <= META.version) return [data.world, ['world']];
    throw new InputError(`${name}: this meta file is from a newer Trophic (${data.version}). Upgrade to read it.`);
  }
  // A key of the user's own that only holds an anchor is read wherever the anchor is used.
  const entries = Object.entries(data).filter(([key]) => !templates.includes(key) || findKey(WORLD_FIELD, key));
  return [Object.fromEntries(entries), []];
}

function setting(overrides: Overrides, typed: string): string {
  const value = overrides[typed];
  return `--set ${typed}=${typeof value === 'string' && /^.{0,60}$/.test(value) ? value : show(value)}`;
}

/** The same as `loadWorld`, with the files that were read. */
export function openWorld(fileOrName: string, overrides: Overrides = {}): LoadedWorld {
  const file = findWorld(fileOrName);
  const name = file === '-' ? 'stdin' : fileOrName;
  const bytes = readBytes(file, limitOf, ' A large map or table can go in a file of its own.');
  const document = parseDocument(textOf(bytes, name), name);
  const [data, root] = unwrap(document, name);
  const folder = file === '-' || (/^\/(dev|proc)\//.test(file) && !file.startsWith('/dev/shm/')) ? '.' : dirname(file);

  let problems: Problem[] = [];
  let changes: Change[] = [];
  const isOverridden = (path: Path): boolean =>
    changes.some((change) => startsWith(path, change.path) || startsWith(change.path, path));
  const files = filesIn(folder, isOverridden);
  const ownFiles = filesIn('.');
  const [asWritten, release] = holdingWarnings(() => settleWorld(data, { problems, files }));
  let world = asWritten;
  const isSound = problems.length === 0;
  if (isMapping(data) && Object.keys(overrides).length > 0) {
    problems = [];
    // A sweep amends the checked world, so this does too, and gives the same. But overrides may also mend a file.
    if (isSound) ({ world, changes } = amend(world, overrides, ownFiles, problems));
    else {
      const assigned = assign(data, overrides, problems);
      changes = assigned.changes;
      world = settleWorld(assigned.data, { problems, files });
    }
  }
  // An override may have replaced the very file or value that was in doubt.
  const replaced = [...files.keys].filter(([, paths]) => paths.every(isOverridden)).map(([named]) => named);
  const moot = [
    ...replaced.filter((named) => !ownFiles.found.includes(named) && isSound),
    ...changes.map(({ path }) => formatPath(path)),
  ];
  release((message) => moot.some((place) => message.startsWith(`${place}:`)));
  // A meta file's branches may replace a series before it runs out.
  if (problems.length === 0 && root.length === 0) problems = shortSeries(world, 0, world.ticks);
  if (problems.length === 0) {
    const inputs = [...new Set([...(file === '-' ? [] : [file]), ...files.found, ...ownFiles.found])];
    return { world, inputs, meta: root.length > 0 ? document.data : undefined };
  }

  const positions = new Map(
    problems
      .slice(0, 101)
      .map((problem) => [
        problem,
        bytes.length > WORLD_LIMIT ? undefined : document.locate({ ...problem, path: [...root, ...problem.path] }),
      ]),
  );
  const order = (problem: Problem): number => {
    const { line, column } = positions.get(problem) ?? { line: WORLD_LIMIT, column: 0 };
    return line * WORLD_LIMIT + column;
  };
  throw refusal(
    problems.toSorted((a, b) => order(a) - order(b)),
    (problem) => {
      const cause = causeOf(problem, changes);
      if (cause) return `${setting(overrides, cause.typed)}: ${describeProblem(problem)}`;
      const position = positions.get(problem);
      const all = isSound ? [...new Set(changes.map(({ typed }) => setting(overrides, typed)))] : [];
      return (
        describeProblem(problem, position ? placeOf(name, position) : name) +
        (all.length > 0 ? ` (After ${all.join(' ')})` : '')
      );
    },
  );
}

/**
 * Reads and checks a world: a JSON or YAML file, a meta file, `-` for stdin, or the name of a built-in one.
 * `overrides` changes keys by their paths, as `--set` does: `{ 'species.pike.count': 20 }`.
 * Throws an InputError that lists every problem.
 */
export function loadWorld(fileOrName: string, overrides?: Overrides): World {
  return openWorld(fileOrName, overrides ?? {}).world;
}

import { describePath } from '../../config/override/key-facts.js';
import { resolvePath } from '../../config/override/path.js';
import { isMapping } from '../../config/problem.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import type { Column } from '../../tables/row.js';

/** Energies and traits, which the engine holds to 0.001. */
const THOUSANDTHS =
  /species\..+\.(energy|(size|speed|sense)(\.min|\.max)?|upkeep|full|eats\.[^.]+|breed\.(cost|gift))(\.\d)?"?$|\.maxSize"?$/;

const FIXED: [RegExp, string][] = [
  [/^seed$/, 'the seed cannot be varied. Use --replicates N, and --seed for the first.'],
  [/^output(?!\.every$)/, 'all runs share one table, so its columns and format cannot vary.'],
  [/^(sweep|version|\$schema|\$comment)\b/, 'this is no part of the model, so it cannot vary.'],
];

/** The keys that one varied column sets. */
export interface Keys {
  paths: string[];
  numeric: boolean;
  /** How many decimals they can hold, if they have such a limit. */
  decimals?: number;
  /** Gives `wrap` for `WRAP`, so that one choice has one seed and one group in a summary. */
  spell(value: unknown): unknown;
}

/** `name` is a path, or several joined by `+`. */
export function keysOf(world: World, name: string): Keys {
  // A "+" between dots or quotes is a terrain symbol.
  const facts = name.split(/(?<![."'[])\+/).map((part) => describePath(world, part));
  const paths = [...new Set(facts.flatMap((fact) => fact.paths))];
  const fixed = FIXED.find(([pattern]) => paths.some((path) => pattern.test(path)));
  if (fixed) throw new InputError(fixed[1]);
  const decimals = facts.some(({ whole }) => whole) ? 0 : paths.some((path) => THOUSANDTHS.test(path)) ? 3 : undefined;
  return { paths, numeric: facts.every(({ numeric }) => numeric), decimals, spell: speller(world, paths[0]) };
}

function speller(world: World, path: string): Keys['spell'] {
  const [target] = resolvePath(world, path, []);
  return (value) => {
    if (typeof value !== 'string') return value;
    const word = target?.field.tidy?.(value);
    return word === value.normalize('NFKC').toLowerCase() ? word : value;
  };
}

export function keysOrNone(world: World, name: string): Keys | undefined {
  try {
    return keysOf(world, name);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The entries of `vary`. In a file, `{ plants: { regrowth: [5, 10] } }` is another way to write the path. */
export function entriesOf(vary: Record<string, unknown> = {}, prefix = ''): [string, unknown][] {
  return Object.entries(vary).flatMap(([key, values]): [string, unknown][] =>
    isMapping(values) && Object.keys(values).length > 0
      ? entriesOf(values, `${prefix}${key}.`)
      : [[prefix + key, values]],
  );
}

/** A plan's `vary` with the texts of `--vary` added. One for the same keys takes the place of the plan's own. */
export function addVary(world: World, vary: Record<string, unknown> | undefined, texts: readonly string[]) {
  const entries = entriesOf(vary);
  const identity = (name: string): string => `${keysOrNone(world, name)?.paths.toSorted() ?? name}`;
  const given = new Set<string>();
  for (const text of texts) {
    const [name, values] =
      /^((?:"[^"]*"|[^=])+)=(.*)$/s
        .exec(text)
        ?.slice(1)
        .map((part) => part.trim()) ?? [];
    if (!name) throw new InputError(`--vary ${text}: must be PATH=VALUES, such as plants.regrowth=10,20,40.`);
    const keys = identity(name);
    if (given.has(keys))
      throw new InputError(`--vary ${text}: this path is varied twice. Give all its values at once.`);
    given.add(keys);
    const place = entries.findIndex(([other]) => identity(other) === keys);
    entries[place < 0 ? entries.length : place] = [name, values];
  }
  return Object.fromEntries(entries);
}

export function typeOfValues(values: readonly unknown[]): Column['type'] {
  const present = values.filter((value) => value !== null);
  if (present.some((value) => typeof value !== 'number')) return 'text';
  return present.every(Number.isSafeInteger) ? 'integer' : 'exact';
}

/** Puts `place` before each problem that `read` finds, and adds them to `problems`. */
export function collecting<Result>(problems: string[], place: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems.map((problem) => `${place}: ${problem}`));
    return undefined;
  }
}

import { InputError } from '../errors.js';

/** The keys and list places that lead from the top of a world to a value. */
export type Path = readonly (string | number)[];

export interface Problem {
  path: Path;
  message: string;
  /** The fault is in the key, not in its value. */
  inKey?: boolean;
  /** Where in a text value the fault is, from 0. */
  offset?: number;
  /** `file:line:column`, if the fault is in a file that the world names. */
  place?: string;
}

/** Beyond this many, more problems help nobody. */
export const MOST_PROBLEMS = 100;

export type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads a key that a user chose, which may be `constructor` or the like. */
export function own<Value>(mapping: Record<string, Value> | undefined, key: string | number): Value | undefined {
  return mapping && Object.hasOwn(mapping, key) ? mapping[key] : undefined;
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, i) => key === path[i]);
}

/** A path as `--set` takes it. */
export function formatPath(path: Path): string {
  const isPlain = (key: string | number, i: number): boolean =>
    !/^$|[."'[\]*+=]/.test(`${key}`) || (path[i - 1] === 'set' && i === 3) || (path[i - 1] === 'vary' && i === 2);
  return path.map((key, i) => (isPlain(key, i) ? key : JSON.stringify(key))).join('.');
}

/** A value as a message quotes it: on one line, and cut short. */
export function show(value: unknown, depth = 0): string {
  let text: string;
  if (typeof value === 'string') text = JSON.stringify(value.slice(0, 80));
  else if (typeof value !== 'object' || value === null) text = typeof value === 'function' ? 'code' : String(value);
  else if (depth > 2) text = '...';
  else if (Array.isArray(value))
    text = `[${value
      .slice(0, 20)
      .map((item) => show(item, depth + 1))
      .join(', ')}]`;
  else {
    const entries = Object.entries(value).slice(0, 10);
    text = `{${entries.map(([key, item]) => `${key}: ${show(item, depth + 1)}`).join(', ')}}`;
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** `a, b or c`. */
export function listOf(words: readonly string[], last = 'or'): string {
  if (words.length > 70) return `${words.slice(0, 70).join(', ')}, ...`;
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${last} ${words.at(-1)}`;
}

/** Whether something at or below `path` has been reported, so that a further complaint may only be its echo. */
export function isTroubled(problems: readonly Problem[], path: Path): boolean {
  return problems.some((problem) => startsWith(problem.path, path));
}

export function describeProblem({ path, message, place }: Problem, fallbackPlace?: string): string {
  return [place ?? fallbackPlace, formatPath(path), message].filter(Boolean).join(': ');
}

export function refusal(
  problems: readonly Problem[],
  describe: (problem: Problem) => string = describeProblem,
): InputError {
  const lines = new Set(problems.slice(0, MOST_PROBLEMS).map((problem) => describe(problem)));
  if (problems.length > MOST_PROBLEMS) lines.add(`There are more problems than these ${MOST_PROBLEMS}.`);
  return new InputError([...lines]);
}

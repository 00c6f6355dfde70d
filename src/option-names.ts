import { InputError, RunError } from './errors.js';

/*
 * Messages are written once, with the command's flags. The library's options are those flags in camel case, so its
 * edge can translate any message, whichever file has made it.
 */

/** A user's text or a whole command in quotes, which stays as it is; or a flag, and any `PATH=` that follows it. */
const FLAG = /"(?:[^"\\\n]|\\.)*"|`[^`\n]*`|(?<![^\s(])--([a-z]{2,}(?:-[a-z]+)*)(?: ([^\s=]+)=)?/g;

const RENAMED = new Map([
  ['set', 'overrides'],
  ['outcome', 'outcomes'],
]);

/** `meanFrom 5` for `--mean-from 5`, and `overrides['plants.cover']=2` for `--set plants.cover=2`. */
export function withOptionNames(message: string): string {
  return message.replace(FLAG, (quoted, flag: string | undefined, path: string | undefined) => {
    if (flag === undefined) return quoted;
    const name = RENAMED.get(flag) ?? flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return path === undefined ? name : `${name}['${path}']=`;
  });
}

function rethrow(error: unknown): never {
  if (error instanceof InputError) throw new InputError(error.problems.map(withOptionNames));
  throw error instanceof RunError ? new RunError(withOptionNames(error.message)) : error;
}

function* translating(items: Generator): Generator {
  try {
    yield* items;
  } catch (error) {
    rethrow(error);
  }
}

async function* translatingAsync(items: AsyncGenerator): AsyncGenerator {
  try {
    yield* items;
  } catch (error) {
    rethrow(error);
  }
}

/** The same function, but its errors name options: also those that come later, from a promise or a generator. */
export function namingOptions<Work extends (...args: never[]) => unknown>(work: Work): Work {
  return ((...args) => {
    try {
      const result = work(...args);
      if (result instanceof Promise) return result.catch(rethrow);
      const kind = (result as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
      if (kind === 'Generator') return translating(result as Generator);
      return kind === 'AsyncGenerator' ? translatingAsync(result as AsyncGenerator) : result;
    } catch (error) {
      return rethrow(error);
    }
  }) as Work;
}

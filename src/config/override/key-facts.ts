import { formatPath, type Problem, refusal } from '../problem.js';
import { leafOf } from '../schema/fields.js';
import type { World } from '../world.js';
import { resolvePath } from './path.js';

export interface PathFacts {
  /** In the schema's own spelling. There are several if the path has a `*`. */
  paths: string[];
  /** Whether the key takes a number at all. */
  numeric: boolean;
  /** Whether a number for it has to be whole. */
  whole: boolean;
}

/** What a path names. Throws an InputError, with the likely spelling, if it names nothing. */
export function describePath(world: World, path: string): PathFacts {
  const problems: Problem[] = [];
  const targets = resolvePath(world, path, problems);
  if (problems.length > 0) throw refusal(problems);
  const paths = targets.map((target) => formatPath(target.path));
  const [first] = targets;
  if (first.path[0] === 'events' && first.path[2] === 'set' && first.path.length === 4) {
    return { ...describePath(world, `${first.path[3]}`), paths };
  }
  const numbers = leafOf(first.field)?.numbers;
  return { paths, numeric: numbers !== undefined, whole: numbers === 'whole' };
}

import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { packageFile } from '../package.js';

/** The file of each built-in world, by its name, in alphabetical order. */
export function builtinWorlds(): Map<string, string> {
  const files = readdirSync(packageFile('configs')).filter((file) => /\.(yaml|json)$/.test(file));
  const entries = files.map((file) => [parse(file).name, packageFile('configs', file)] as const);
  return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadWorld } from '../../src/config/load.js';
import type { Overrides, World } from '../../src/config/world.js';
import { InputError } from '../../src/errors.js';
import { tempDir } from '../command.js';

export const GRID = 'world: { width: 6, height: 4 }\n';
export const FISH = 'species: { fish: { count: 3 } }\n';

type Files = Record<string, string | Uint8Array>;

/** Writes files into a new folder, and gives its name. */
export function folderWith(files: Files): string {
  const folder = tempDir();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Loads `w.yaml`, with other files beside it. */
export function load(text: string | Uint8Array, overrides?: Overrides, beside: Files = {}): World {
  return loadWorld(join(folderWith({ 'w.yaml': text, ...beside }), 'w.yaml'), overrides);
}

/** The messages with which an action is refused, without the names of temporary folders. */
export function problemsOf(action: () => unknown): string[] {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map((problem) => problem.replace(/[^\s"]*trophic-\w{6}[/\\]/g, ''));
  }
  throw new Error('It was accepted.');
}

/** The message, where there must be exactly one. */
export function problemOf(action: () => unknown): string {
  const problems = problemsOf(action);
  if (problems.length > 1) throw new Error(`There is more than one problem:\n${problems.join('\n')}`);
  return problems[0];
}

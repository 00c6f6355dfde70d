import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';
import { packageFile } from '../../src/package.js';
import { type Outcome, startTrophic, tempDir, trophic } from '../command.js';

export const TINY = {
  ticks: 12,
  params: { cost: 0.5 },
  world: { width: 8, height: 8 },
  plants: { cover: 0.5, regrowth: 5 },
  species: {
    hare: { count: 14, energy: [2, 8], upkeep: 'cost', eats: { plants: 3 }, breed: { energy: 6, chance: 0.4 } },
    fox: { count: 4, size: 2, eats: { hare: 8 }, breed: { energy: 15 } },
  },
};

/** Makes `world.json`'s runs fail at tick 5 where `params.cost` is 5. */
export const FRAGILE = ['--set', 'species.hare.upkeep=abs(1 / (tick - cost))'];

/** What test/sweep/saboteur.cjs does to a worker that comes to a run. */
export interface Sabotage {
  die?: number;
  stall?: number;
  trace?: string;
  heap?: string;
}

/** A temporary folder that holds `world.json`, and the command run in it. */
export function lab(world: object = TINY) {
  const cwd = tempDir();
  const path = (name: string): string => join(cwd, name);
  writeFileSync(path('world.json'), JSON.stringify(world));
  const options = (sabotage?: Sabotage) => ({
    cwd,
    env: sabotage && {
      ...process.env,
      NODE_OPTIONS: `--require ${JSON.stringify(packageFile('test', 'sweep', 'saboteur.cjs'))}`,
      SABOTAGE: JSON.stringify(sabotage),
    },
  });
  const run = (args: string[], sabotage?: Sabotage): Outcome => trophic(args, options(sabotage));
  return {
    cwd,
    path,
    run,
    start: (args: string[], sabotage?: Sabotage) => startTrophic(args, options(sabotage)),
    /** Its stdout, after checking that it succeeded in silence. */
    ok(args: string[], sabotage?: Sabotage): string {
      const { status, stdout, stderr } = run(args, sabotage);
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      return stdout;
    },
    text: (name: string): string => readFileSync(path(name), 'utf8'),
    /** In a form that compares quickly. */
    bytes: (name: string): string => readFileSync(path(name), 'latin1'),
    write: (name: string, data: string | Buffer): void => writeFileSync(path(name), data),
  };
}

export function records(csv: string): Record<string, string>[] {
  return parse(csv, { columns: true });
}

/** The failed runs that a command logged. */
export function logged(stderr: string): { run: number; replay: string; msg: string }[] {
  return stderr
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
}

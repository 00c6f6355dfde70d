import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { amendWorld } from '../../src/config/override/override.js';
import type { Overrides, SweepPlan } from '../../src/config/world.js';
import { packageFile } from '../../src/package.js';
import { newRecord } from '../../src/sweep/output/record.js';
import { sweepToFile } from '../../src/sweep/output/to-file.js';
import { prepareExperiment } from '../../src/sweep/plan/prepare.js';
import { type Shard, WHOLE } from '../../src/sweep/plan/shard.js';
import { chooseFormat } from '../../src/tables/formats/formats.js';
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
export const FRAGILE_SET = { 'species.hare.upkeep': 'abs(1 / (tick - cost))' };
export const FRAGILE = ['--set', Object.entries(FRAGILE_SET)[0].join('=')];

/** Pads every row, so that a few runs fill many gzip members and slices. */
export const PADDING = Array.from({ length: 300 }, (_, i) => `w${(i * 7919) % 1000}`).join(' ');

/** What test/sweep/saboteur.cjs does to a worker that comes to a run. */
export interface Sabotage {
  die?: number;
  stall?: number;
  trace?: string;
  heap?: string;
}

interface Extras {
  set?: Overrides;
  shard?: Shard;
  resume?: boolean;
  force?: boolean;
  onProgress?(): void;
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
    /** What the command does with `-o`, without the cost of a process. */
    async sweepTo(file: string, plan: SweepPlan, { set = {}, shard = WHOLE, onProgress, ...flags }: Extras = {}) {
      const experiment = prepareExperiment(amendWorld(checkWorld(world), set), plan);
      const record = newRecord(experiment, plan, shard, chooseFormat(file, undefined, 'csv'));
      const execution = {
        shard,
        jobs: 1,
        engine: {},
        replay: (run: number) => `replay ${run}`,
        onFailure() {},
        onProgress,
      };
      await sweepToFile(experiment, { file: path(file), record, ...flags }, execution);
      return readFileSync(path(file), 'latin1');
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

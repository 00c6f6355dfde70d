import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { HERE, namesOf, outcomeOf } from './observe.js';

interface Promised {
  names: Record<string, string[]>;
  outcomes: { script: string; status: number; bytes: number; sha256: string }[];
}

const today = packageFile();

describe.each(readdirSync(join(HERE, 'releases')))('release %s', (release) => {
  const folder = join(HERE, 'releases', release);
  const { names, outcomes }: Promised = JSON.parse(readFileSync(join(folder, 'promised.json'), 'utf8'));

  test('every command, flag, built-in world, key and export is still there', () => {
    const now: Promised['names'] = namesOf(today);
    const gone = Object.entries(names).flatMap(([kind, list]) => list.filter((name) => !now[kind].includes(name)));
    expect(gone).toEqual([]);
  });

  for (const { script, ...promised } of outcomes) {
    test(script, () => {
      const { outcome, stderr } = outcomeOf(today, script, join(folder, 'files'));
      expect(outcome, stderr).toEqual(promised);
    });
  }
});

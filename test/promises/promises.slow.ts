import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { scripts } from './cases.js';
import { HERE, namesOf, outcomeOf, untriedFlags } from './observe.js';

interface Promised {
  names: Record<string, string[]>;
  outcomes: { script: string; status: number; bytes: number; sha256: string }[];
}

const today = packageFile();
const now: Promised['names'] = namesOf(today);
const releases = readdirSync(join(HERE, 'releases')).map((release) => {
  const folder = join(HERE, 'releases', release);
  const promised: Promised = JSON.parse(readFileSync(join(folder, 'promised.json'), 'utf8'));
  return { release, files: join(folder, 'files'), ...promised };
});

describe.each(releases)('release $release', ({ names, outcomes, files }) => {
  test('every command, flag, built-in world, key and export is still there', () => {
    const gone = Object.entries(names).flatMap(([kind, list]) => list.filter((name) => !now[kind].includes(name)));
    expect(gone).toEqual([]);
  });

  for (const { script, ...promised } of outcomes) {
    test(script, () => {
      const { outcome, stderr } = outcomeOf(today, script, files);
      expect(outcome, stderr).toEqual(promised);
    });
  }
});

// These have no bytes to keep yet. They only have to work, so that the next release can be recorded.
describe('what no release has', () => {
  test('every flag has a script', () => {
    expect(untriedFlags(now, scripts(now.worlds))).toEqual([]);
  });

  const recorded = releases.flatMap(({ outcomes }) => outcomes.map(({ script }) => script));
  for (const script of scripts(now.worlds).filter((script) => !recorded.includes(script))) {
    test(script, () => {
      const { outcome, stderr } = outcomeOf(today, script, ...releases.map(({ files }) => files), join(HERE, 'inputs'));
      expect(outcome.status, stderr).toBe(0);
    });
  }
});

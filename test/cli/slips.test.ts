import { expect, test } from 'vitest';
import { doubtSeed } from '../../src/run/source.js';
import { sendWarningsTo } from '../../src/warn.js';
import { folderWithWorld } from './small-world.js';

test.each([
  [1.34558e14, 1],
  [2.714159e13, 1],
  [4.5e11, 1],
  [134558123456789, 0],
  [20240131000000, 0],
  [1e12, 0],
  [1.5e6, 0],
])('the seed %i gets %i warnings', (seed, count) => {
  const warnings: string[] = [];
  sendWarningsTo((message) => warnings.push(message));
  doubtSeed(seed);
  expect(warnings).toHaveLength(count);
});

test('a shortened seed and a table under the name of a picture are doubted, and still run', () => {
  const { attempt, read } = folderWithWorld();
  const { status, stderr } = attempt('run w.yaml --ticks 1 --seed 2.71416E+13 -o a.png');
  expect([status, stderr.trimEnd().split('\n').length]).toEqual([0, 2]);
  expect(stderr).toMatch(/27141600000000 .*spreadsheet.*\n.*a\.png: .*trophic plot.*--picture/);
  expect(read('a.png')).toMatch(/^tick,/);
});

test("a sweep's flag on `run` points to `sweep`", () => {
  const { status, stderr } = folderWithWorld().attempt('run w.yaml --vary=ticks=1,2');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/unknown option '--vary'\n.*trophic sweep.*\n$/)]);
});

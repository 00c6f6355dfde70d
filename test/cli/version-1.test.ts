import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { column, folderWithWorld } from './small-world.js';

function folderWithFixtures(): ReturnType<typeof folderWithWorld> {
  const folder = folderWithWorld();
  cpSync(packageFile('test', 'fixtures'), folder.cwd, { recursive: true });
  return folder;
}

test('a version 1 checkpoint holds everyone that it held, and knows its own table', () => {
  const { run, read } = folderWithFixtures();
  const rows = read('v1.csv');
  run('resume v1.ckpt -o v1.csv --creatures now.csv');
  expect(read('now.csv')).toBe(read('v1-creatures.csv'));
  expect(read('v1.csv')).toBe(rows);
  expect(column(rows, 'tick')).toEqual(['0', '5', '10', '12']);
});

test('a version 1 meta file repeats its run, and the checkpoint goes on as that run would', () => {
  const { run, read } = folderWithFixtures();
  expect(run('run v1.csv.meta.json')).toBe(read('v1.csv'));
  const longer = run('run v1.csv.meta.json --ticks 30');
  expect(run('resume v1.ckpt --ticks 30 -o v1.csv', 'v1.csv')).toBe(longer);
});

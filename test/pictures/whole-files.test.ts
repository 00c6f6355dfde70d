import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell, startTrophic, tempDir, until } from '../command.js';
import { csvOf } from '../results.js';

test.each([
  ['plot run.csv -o', 'old.svg'],
  ['summarize run.csv --by-tick -o', 'old.csv'],
  ['summarize run.csv --by-tick -o', 'old.csv.gz'],
  ['summarize run.csv --by-tick -o', 'old.parquet'],
  ['run --ticks 3 --picture', 'old.png'],
  ['run --ticks 3 --movie', 'old.gif'],
])('%s %s leaves the old file if the new one does not fit', (command, name) => {
  const cwd = tempDir();
  const rows = Array.from({ length: 900 }, (_, tick) => [tick, tick * tick, tick * tick]);
  writeFileSync(join(cwd, 'run.csv'), csvOf('tick,population,cod', rows));
  writeFileSync(join(cwd, name), 'old');
  expect(shell(`ulimit -f 2; trophic ${command} ${name}`, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${name}: cannot write`),
  });
  expect(readFileSync(join(cwd, name), 'utf8')).toBe('old');
  expect(readdirSync(cwd).sort()).toEqual([name, 'run.csv']);
});

test('Ctrl-C puts a whole movie in the place of the old one', async () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'a.gif'), 'old');
  const { child, seen, done } = startTrophic(['run', '--ticks', '1e9', '--movie', 'a.gif', '--movie-every', '1'], {
    cwd,
  });
  await until(() => seen.stdout.includes('\n3,'));
  expect(readFileSync(join(cwd, 'a.gif'), 'utf8')).toBe('old');
  child.kill('SIGINT');
  expect((await done).status).toBe(130);
  expect(readFileSync(join(cwd, 'a.gif'), 'latin1')).toMatch(/^GIF89a.{20000,}\0;$/s);
  expect(readdirSync(cwd)).toEqual(['a.gif']);
});

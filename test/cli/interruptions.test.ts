import { spawn } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readCheckpoint } from '../../src/run/checkpoint/read.js';
import { BIN, duckdb, shell, startTrophic, until } from '../command.js';
import { folderWithWorld } from './small-world.js';

const ENDLESS = 'run w.yaml --ticks 1e9';

test('a file that a run is writing is refused to others, until that run is dead', async () => {
  const { cwd, run, attempt, read } = folderWithWorld();
  const { child, done } = startTrophic(`${ENDLESS} --every 1e9 -o a.csv`.split(' '), { cwd });
  await until(() => statSync(join(cwd, 'a.csv'), { throwIfNoEntry: false })?.size);
  const before = read('a.csv');
  for (const line of [
    'run w.yaml -o a.csv',
    'run w.yaml -o b.csv --creatures a.csv',
    'sweep w.yaml --replicates 1 -o a.csv --force',
  ]) {
    expect(attempt(line), line).toMatchObject({ status: 2, stderr: expect.stringContaining(`process ${child.pid}`) });
  }
  expect(read('a.csv')).toBe(before);
  child.kill('SIGKILL');
  expect((await done).status).toBe(null);
  expect(run('run w.yaml -o a.csv', 'a.csv')).toBe(run('run w.yaml'));
  expect(readdirSync(cwd)).toEqual(['a.csv', 'a.csv.meta.json', 'w.yaml']);
});

test('a table that can have no lock beside it is written without one', () => {
  const name = `${'x'.repeat(250)}.csv`;
  expect(folderWithWorld().run(`run w.yaml --ticks 1 --creatures ${name}`, name)).toMatch(/^tick,species,/);
});

test('SIGHUP is exit 129, with a checkpoint and a whole Parquet file', async () => {
  const { cwd } = folderWithWorld();
  const { child, done } = startTrophic(`${ENDLESS} -o a.parquet --checkpoint a.ckpt`.split(' '), { cwd });
  await until(() => existsSync(join(cwd, 'a.parquet.meta.json')));
  child.kill('SIGHUP');
  expect(await done).toEqual({ status: 129, stdout: '', stderr: '' });
  const { tick } = readCheckpoint(join(cwd, 'a.ckpt')).snapshot;
  expect(await duckdb(`select count(*) n from '${join(cwd, 'a.parquet')}'`)).toEqual([{ n: tick + 1 }]);
});

test.skipIf(shell('script --version').status !== 0)(
  'a terminal that hangs up under its rows leaves a checkpoint',
  async () => {
    const { cwd } = folderWithWorld();
    const command = `exec '${process.execPath}' '${BIN}' ${ENDLESS} --format csv --checkpoint a.ckpt --log-level info`;
    const terminal = spawn('script', ['-qc', command, '/dev/null'], { cwd });
    onTestFinished(() => void terminal.kill('SIGKILL'));
    let shown = '';
    terminal.stdout.on('data', (text) => {
      shown += text;
    });
    await until(() => /^50,/m.test(shown));
    terminal.kill('SIGKILL');
    await until(() => existsSync(join(cwd, 'a.ckpt')));
    expect(readCheckpoint(join(cwd, 'a.ckpt')).snapshot.tick).toBeGreaterThanOrEqual(50);
  },
);

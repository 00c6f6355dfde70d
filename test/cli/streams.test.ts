import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { sparkline } from '../../src/cli/terminal/sparklines.js';
import { BIN, shell, startTrophic, until } from '../command.js';
import { column, folderWithWorld } from './small-world.js';

const ENDLESS = ['run', 'w.yaml', '--ticks', '1e9'];

test('a closed pipe ends the run, with exit 0 and nothing on stderr', () => {
  const { status, stdout, stderr } = shell('trophic run --ticks 1e9 | head -3');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(column(stdout, 'tick')).toEqual(['0', '1']);
});

test('a slow reader holds the run back, and then gets every byte', async () => {
  const { cwd, run } = folderWithWorld();
  const tiny = '--set world.width=2 --set world.height=2 --set species.hare.count=0 --set species.lynx.count=0';
  const line = `run w.yaml ${tiny} --ticks 5000 --stats all --format ndjson --checkpoint end.ckpt`;
  const { child, done } = startTrophic(line.split(' '), { cwd });
  child.stdout.pause();
  await until(() => child.stdout.readableLength > 0);
  // By the time that a later, unhindered run is over, this one would be too if it kept its rows in memory.
  const rows = run(line.replace('end.ckpt', 'other.ckpt'));
  expect(rows.length).toBeGreaterThan(3e6);
  expect(existsSync(join(cwd, 'end.ckpt'))).toBe(false);
  child.stdout.resume();
  expect((await done).stdout === rows).toBe(true);
});

test('a row is not kept waiting for the next one', async () => {
  const { seen } = startTrophic([...ENDLESS, '--every', '1e9'], { cwd: folderWithWorld().cwd });
  await until(() => seen.stdout);
  expect(column(seen.stdout, 'tick')).toEqual(['0']);
});

describe('a signal', () => {
  test('SIGINT is exit 130, with a whole gzip file and a meta file that says so', async () => {
    const { cwd, run, bytes, json } = folderWithWorld();
    const { child, done } = startTrophic([...ENDLESS, '-o', 'a.csv.gz'], { cwd });
    await until(() => statSync(join(cwd, 'a.csv.gz'), { throwIfNoEntry: false })?.size);
    child.kill('SIGINT');
    expect(await done).toEqual({ status: 130, stdout: '', stderr: '' });
    const { ended, tick } = json('a.csv.gz.meta.json');
    expect(ended).toBe('interrupted');
    expect(gunzipSync(bytes('a.csv.gz')).toString()).toBe(run(`run w.yaml --ticks ${tick}`));
  });

  test('SIGTERM is exit 143 with whole rows, even behind a reader that has stalled', async () => {
    const { cwd, run } = folderWithWorld();
    const { child, done } = startTrophic([...ENDLESS, '--stats', 'all', '--format', 'ndjson'], { cwd });
    child.stdout.pause();
    await until(() => child.stdout.readableLength >= child.stdout.readableHighWaterMark);
    await sleep(300);
    child.kill('SIGTERM');
    await until(() => child.exitCode !== null);
    child.stdout.resume();
    const { status, stdout } = await done;
    expect(status).toBe(143);
    const last = stdout.split('\n').length - 2;
    expect(stdout === run(`run w.yaml --stats all --format ndjson --ticks ${last}`)).toBe(true);
  });
});

describe.skipIf(shell('script --version').status !== 0)('on a terminal', () => {
  /** The lines left on the screen, after each return and erasure has had its effect. */
  function screen(raw: string): string[] {
    return raw.split('\r\n').map((line) => line.slice(line.lastIndexOf('\r') + 1).replace('\x1b[K', ''));
  }

  test("a world's warnings show, and only there", () => {
    const { cwd, run } = folderWithWorld();
    const line = 'run w.yaml --ticks 1 --set plants=null';
    expect(shell(`script -qc "'${process.execPath}' '${BIN}' ${line}" /dev/null`, { cwd }).stdout).toContain(
      'the world has no plants',
    );
    run(line);
  });

  test('the bar comes and goes between whole rows, and a summary closes', () => {
    const { cwd } = folderWithWorld();
    const command = `timeout --foreground -s INT 2 '${process.execPath}' '${BIN}' ${ENDLESS.join(' ')} --every 50 --format csv`;
    const { stdout } = shell(`script -qc "${command}" /dev/null`, { cwd, env: { ...process.env, TERM: 'xterm' } });
    expect(stdout).toMatch(/░ 0% \| [\d,]+\/1,000,000,000 ticks \| [\d,.]+\/s \| .* left/);
    const lines = screen(stdout.trimEnd());
    const summary = lines.splice(lines.at(-1)?.startsWith('Died out: lynx') ? -4 : -3);
    expect(summary.join('\n')).toMatch(/^Interrupted at tick .*\n {2}hare +[▁-█]+.*\n {2}lynx +[▁-█]+/);
    expect(lines.length).toBeGreaterThan(2);
    expect(lines.slice(1).map((line) => line.replace(/(,\d+){9}$/, ''))).toEqual(
      lines.slice(1).map((_, i) => `${i * 50}`),
    );
  });
});

test('a sparkline keeps peaks, and is blank only where nobody lives', () => {
  expect(sparkline([1, 4, 8, 0], 40)).toBe('▁▄█ ');
  expect(sparkline([0, 800, 0, 1, 0, 0], 3)).toBe('█▁ ');
});

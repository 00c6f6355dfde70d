import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { BIN, shell, tempDir, trophic } from '../../command.js';

const tooWide = (text) => text.split('\n').filter((line) => [...line].length > 80);

test('the help fits one screen, and no line of any help is wider than 80 columns', () => {
  const { stdout } = trophic(['--help']);
  expect(stdout.split('\n').length).toBeLessThanOrEqual(24);
  const commands = stdout
    .split('Commands:')[1]
    .split('\n\n')[0]
    .match(/(?<=^ {2})\w+/gm);
  const helps = shell(commands.map((command) => `trophic help ${command}`).join(' && '));
  expect(helps.stdout.match(/^Usage/gm)).toHaveLength(commands.length);
  expect(tooWide(stdout + helps.stdout)).toEqual([]);
  expect(helps.stdout).toMatch(
    /Usage: trophic run (.*\n){5,7}Common:\n {2}--ticks.*\n {2}--seed.*\n {2}--set.*\n {2}-o/,
  );
});

const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');

describe.skipIf(!hasScript)('on a terminal of 80 x 24', () => {
  function screenOf(commands) {
    const script = `stty cols 80 rows 24; trophic() { "$NODE" "$BIN" "$@"; }; ${commands}`;
    const env = { ...process.env, SHELL: 'bash', NODE: process.execPath, BIN, TERM: 'dumb' };
    const { stdout, status } = spawnSync('script', ['-qec', script, '/dev/null'], { cwd: tempDir(), env });
    expect(status, String(stdout)).toBe(0);
    return String(stdout).replaceAll('\r', '');
  }

  test('run shows its first and last rows, who died out, and its files', () => {
    const args = 'run --ticks 60 --set species.pike.mortality=0.2'.split(' ');
    const rows = trophic(args).stdout.trim().split('\n');
    const lost = rows.findIndex((row) => row.split(',')[5] === '0') - 1;
    const screen = screenOf(`trophic ${args.join(' ')} --creatures 'a b.csv' --checkpoint a.ckpt`);
    const lines = screen.split('\n').map((line) => line.trim().split(/ +/).join());
    expect([...lines.slice(0, 6), ...lines.slice(7, 12)]).toEqual([...rows.slice(0, 6), ...rows.slice(-5)]);
    expect(screen).toContain('Not shown: 51 rows.');
    expect(screen).toContain(`\nDied out: pike at tick ${lost}\nWrote a.ckpt, a b.csv\n`);
    expect(lines.length).toBeLessThanOrEqual(23);
    expect(tooWide(screen)).toEqual([]);
  });

  test('--format and pipes get the plain rows', () => {
    const { stdout } = trophic(['run', '--ticks', '30']);
    expect(screenOf('trophic run --ticks 30 -q --format csv; trophic run --ticks 30 -q | cat')).toBe(stdout + stdout);
  });

  test('warnings and errors are broken between words', () => {
    const args = 'validate pond --set species.pike.cuont=3';
    const screen = screenOf(`trophic run --ticks 0 --set world.neighbors=4 -o /dev/null; ! trophic ${args}`);
    expect(screen).toContain('checkerboard');
    expect(screen.replaceAll('\n', ' ')).toContain(trophic(args.split(' ')).stderr.trim());
    expect(tooWide(screen)).toEqual([]);
  });

  test('summarize and list fit', () => {
    const screen = screenOf(
      'trophic sweep --ticks 2 --vary plants.cover=0,1 -j 1 -q | trophic summarize; trophic list',
    );
    expect(screen).toMatch(/^ +plants.cover +mean +sd +ci_low/);
    expect(screen).toMatch(/^wolf-sheep +Wolf/m);
    expect(tooWide(screen)).toEqual([]);
  });
});

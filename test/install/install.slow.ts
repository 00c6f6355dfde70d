import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { tempDir } from '../command.js';

/** As from a user's shell: without the settings and the tools that npm hands to its scripts. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry$)/.test(name)));
env.PATH = env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, '');

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** A repository of the working tree as it is now, with nothing built or installed. */
function freshCheckout(): string {
  const folder = tempDir();
  const files = run(packageFile(), 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(packageFile(name)))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    copyFileSync(packageFile(file), join(folder, file));
  }
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'test');
  return folder;
}

function install(...args: string[]): string {
  const folder = tempDir();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);
  return folder;
}

/** Touches everything that is loaded on demand: built-in worlds, workers, gzip, Parquet, charts and their font. */
function expectCommand(bin: string): string {
  const cwd = tempDir();
  const rows = run(cwd, bin, 'run', '--ticks', '5');
  expect(rows).toMatch(/^tick,population,plants,minnow,perch,pike,.*\n0,1700,(.*\n){5}5,.*\n$/);
  expect(run(cwd, bin, 'run', '--ticks', '5', '--threads', '2', '--log-level', 'info', '--progress')).toBe(rows);
  run(cwd, bin, 'run', '--ticks', '3', '-o', 'a.csv.gz', '--checkpoint', 'a.ckpt', '--creatures', 'a.parquet');
  run(cwd, bin, 'resume', 'a.ckpt', '--ticks', '5', '-o', 'a.csv.gz');
  expect(run(cwd, 'gzip', '-dc', 'a.csv.gz')).toBe(rows);
  run(cwd, bin, 'sweep', '--ticks', '5', '--vary', 'plants.regrowth=10,20', '--jobs', '2', '-o', 'sweep.csv');
  expect(run(cwd, bin, 'summarize', 'sweep.csv').trimEnd().split('\n')).toHaveLength(3);
  run(cwd, bin, 'plot', 'sweep.csv', '-o', 'sweep.png');
  expect(readFileSync(join(cwd, 'sweep.png')).toString('latin1', 1, 4)).toBe('PNG');
  return rows;
}

const PROGRAM = `
import { createSimulation, loadCheckpoint, loadWorld, type Row, simulate, type World } from 'trophic';

const world: World = loadWorld('pond', { ticks: 5 });
const rows: Row[] = [...simulate(world)];
console.log([Object.keys(rows[0]), ...rows.map((row) => Object.values(row))].join('\\n'));

const simulation = createSimulation(world);
simulation.step();
simulation.at(0, 0);
simulation.save('a.ckpt');
createSimulation(loadCheckpoint('a.ckpt')).step();
// @ts-expect-error: were the types missing or loose, this would pass.
export const misuse = () => simulation.at('left', world.nothing);
`;

function expectPackage(folder: string): void {
  const rows = expectCommand(join(folder, 'node_modules', '.bin', 'trophic'));
  writeFileSync(join(folder, 'use.ts'), PROGRAM);
  const tsc = packageFile('node_modules', '.bin', 'tsc');
  run(folder, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts');
  expect(run(folder, process.execPath, 'use.js')).toBe(rows);
}

test('a fresh clone runs with npx, and its tarball installs', () => {
  const checkout = freshCheckout();
  run(checkout, 'npm', 'ci', '--prefer-offline', '--no-audit', '--no-fund');
  expect(run(checkout, 'npx', 'trophic', 'run', '--ticks', '0')).toMatch(/^tick,.*\n0,1700,.*\n$/);
  const tarball = run(checkout, 'npm', 'pack', '--silent').trim();
  expectPackage(install(join(checkout, tarball)));
});

test('it installs from a git URL', () => {
  expectPackage(install('--allow-git=all', `git+${pathToFileURL(freshCheckout())}`));
});

/** `.ci/run` names npm 10 and 12 here. They run on the last of its Nodes, which is new enough for both. */
const npms = process.env.TROPHIC_TEST_NPMS?.split(delimiter) ?? ['npm'];
const newestNode = process.env.TROPHIC_TEST_NODES?.split(delimiter).at(-1) ?? process.execPath;

test.each(npms)("the README's command installs it globally from a git URL, with %s", (npm) => {
  const [, words] = /npm (install .*) git\+URL/.exec(readFileSync(packageFile('README.md'), 'utf8')) ?? [];
  const prefix = tempDir();
  const args = [...words.split(' '), '--prefix', prefix, '--prefer-offline', `git+${pathToFileURL(freshCheckout())}`];
  const PATH = [...(npm === 'npm' ? [] : [dirname(npm)]), dirname(newestNode), env.PATH].join(delimiter);
  execFileSync(npm, args, { cwd: tempDir(), env: { ...env, PATH }, stdio: 'pipe' });
  expectCommand(join(prefix, 'bin', 'trophic'));
});

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { lockOutput } from '../../src/tables/files/lock.js';
import { tempDir } from '../command.js';

test.runIf(process.platform === 'linux')(
  "a dead holder's claim lapses when another user's process has its id",
  async () => {
    const folder = tempDir();
    const file = join(folder, 'a.csv');
    const lock = await lockOutput(file);
    const [own] = readdirSync(`${file}.lock`);
    lock.release();

    // Root may signal anyone, so as root the claimant gives up its rights, and a child of ours is the stranger.
    const isRoot = process.getuid?.() === 0;
    const stranger = spawn('sleep', ['100']);
    onTestFinished(() => void stranger.kill());
    await once(stranger, 'spawn');
    mkdirSync(`${file}.lock`);
    writeFileSync(join(`${file}.lock`, own.replace(`-${process.pid}-`, `-${isRoot ? stranger.pid : 1}-`)), '');
    for (const path of [folder, `${file}.lock`]) chmodSync(path, 0o777);
    const contents = `import { lockOutput } from './src/tables/files/lock.ts';
    if (${isRoot}) process.setuid(65534);
    (await lockOutput(${JSON.stringify(file)})).release();`;
    const stdin = { contents, resolveDir: packageFile() };
    const input = buildSync({ stdin, bundle: true, write: false, platform: 'node', format: 'esm' }).outputFiles[0].text;
    const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' });
    expect({ status, stderr, left: readdirSync(folder) }).toEqual({ status: 0, stderr: '', left: [] });
  },
);

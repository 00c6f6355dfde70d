import { cpSync, existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { readProgress } from '../../src/sweep/journal.js';
import { lockOutput } from '../../src/sweep/lock.js';
import { shell, until } from '../command.js';
import { FRAGILE, lab, logged, TINY } from './setup.js';

const SWEEP = ['sweep', 'world.json', '--jobs', '2'];

test.each([
  ['out.csv', 8],
  ['out.ndjson.gz', 6],
  ['out.parquet', 6],
])('%s, killed at %i random moments, ends with the bytes of an unbroken sweep', async (file, kills) => {
  const { ok, start, path, bytes, cwd } = lab();
  const args = [...SWEEP, '--vary', 'ticks=3,400,30', '--replicates', '60', '--resume', '-o'];
  const begin = async (output: string) => {
    const running = start([...args, output]);
    const claimed = () => existsSync(path(`${output}.lock`)) && claims(output).includes(`-${running.child.pid}-`);
    await until(() => running.child.exitCode !== null || claimed());
    return running;
  };
  const claims = (output: string) => shell(`ls ${output}.lock`, { cwd }).stdout;
  const unbroken = await begin(`whole-${file}`);
  const began = performance.now();
  expect((await unbroken.done).status).toBe(0);
  const lasts = performance.now() - began;

  // The moments span the whole of a sweep, from its lock to its last file. One that gets through starts over.
  for (const share of fc.sample(fc.noBias(fc.nat(100)), { seed: file.length, numRuns: kills })) {
    const { child, done } = await begin(file);
    await sleep((lasts * share) / 100);
    child.kill('SIGKILL');
    if ((await done).status === null) continue;
    expect(await done).toMatchObject({ status: 0, stderr: '' });
    expect(bytes(file) === bytes(`whole-${file}`)).toBe(true);
    shell(`rm ${file}`, { cwd });
  }
  ok([...args, file]);
  expect(bytes(file) === bytes(`whole-${file}`)).toBe(true);
  expect(
    readdirSync(cwd)
      .filter((name) => name.startsWith('out'))
      .sort(),
  ).toEqual([file, `${file}.meta.json`]);
});

test.each([
  ['SIGKILL', null],
  ['SIGINT', 130],
] as const)('after %s while runs finish out of order, only the unfinished one is redone', async (signal, status) => {
  const { run, start, path, text } = lab();
  const args = [...SWEEP, ...FRAGILE, '--vary', 'params.cost=5,20,30,5,40'];
  const whole = run(args);
  const { child, done } = start([...args, '-o', 'out.csv'], { stall: 2 });
  await until(() => readProgress(path('out.csv'))?.ahead.at(-1)?.to === 5);

  const rival = run([...args, '-o', 'out.csv', '--force']);
  expect(rival).toMatchObject({ status: 2, stderr: expect.stringContaining(`process ${child.pid}`) });

  child.kill(signal);
  expect((await done).status).toBe(status);
  const resumed = run([...args, '-o', 'out.csv', '--resume'], { trace: 'trace' });
  expect(text('trace')).toBe('2\n');
  expect(text('out.csv')).toBe(whole.stdout);
  // One failure was in the table already, and one was waiting its turn.
  expect([resumed.status, ...logged(resumed.stderr).map(({ run }) => run)]).toEqual([1, 1, 4]);
});

test.each(['out.csv', 'out.csv.gz'])('a full disk stops %s with a message, and --resume finishes it', (file) => {
  const { ok, cwd, bytes } = lab();
  const args = [...SWEEP, '--replicates', '500', '--stats', 'all', '-o'];
  const full = shell(`ulimit -f 40; trophic ${args.join(' ')} ${file}`, { cwd });
  expect(full).toMatchObject({ status: 1, stderr: expect.stringMatching(/^out.*: cannot write: file too large/) });
  ok([...args, file, '--resume']);
  ok([...args, `whole-${file}`]);
  expect(bytes(file) === bytes(`whole-${file}`)).toBe(true);
});

test('a finished file is left alone by --resume, and replaced only with --force', () => {
  const { ok, run, path, text, write } = lab();
  const args = [...SWEEP, '-o', 'out.csv', '--replicates'];
  const refusal = (more: string[]): string => {
    const { status, stderr } = run([...args, ...more]);
    expect(status).toBe(2);
    return stderr;
  };
  ok([...args, '2', '--resume']);
  const { mtimeMs } = statSync(path('out.csv'));
  ok([...args, '2', '--resume']);
  expect(refusal(['2'])).toMatch(/exists. Add --resume .* or --force/);
  expect(refusal(['3', '--resume'])).toMatch(/another plan \(runs is 2, not 3\)/);
  expect(refusal(['2', '--resume', '--set', 'plants.regrowth=6'])).toMatch(
    /another world \(plants.regrowth is 5, not 6\)/,
  );
  expect(refusal(['2', '--resume', '--shard', '1/2'])).toMatch(/holds all of the runs, not shard 1\/2/);
  expect(statSync(path('out.csv')).mtimeMs).toBe(mtimeMs);

  write('out.csv', text('out.csv').replace('\n1,1,', '\n1,7,'));
  expect(refusal(['2', '--resume'])).toMatch(/changed since/);
  write('out.csv.meta.json', '');
  expect(refusal(['2', '--resume'])).toMatch(/no out.csv.meta.json/);
  ok([...args, '1', '--force']);
  expect(text('out.csv').split('\n')).toHaveLength(TINY.ticks + 3);
});

test('a map that a value names is part of the plan', () => {
  const { ok, run, write } = lab();
  const args = [...SWEEP, '--vary', 'world.map.file=lake.txt', '-o', 'out.csv', '--resume'];
  write('lake.txt', '..\n.#\n');
  ok(args);
  write('lake.txt', '#.\n..\n');
  expect(run(args).stderr).toMatch(/another plan/);
});

test('a version 1 sweep that was killed can be finished, unless its file was edited', () => {
  const { run, cwd, text, write } = lab();
  cpSync(packageFile('test', 'sweep', 'v1'), cwd, { recursive: true });
  const unfinished = text('out.csv');
  const args = ['sweep', 'still.yaml', '-o', 'out.csv', '--resume'];
  write('out.csv', unfinished.replace('tick', 'tock'));
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('has changed since') });
  write('out.csv', `${unfinished}3,1,1,a torn row`);
  expect(logged(run(args, { trace: 'trace' }).stderr).map(({ run }) => run)).toEqual([2]);
  expect(text('trace')).toBe('3\n');
  // Nothing in this world is left to chance: it starves in the tick after its upkeep has used up 6.
  expect(text('out.csv').split('\n').slice(1, -1)).toEqual([
    '1,1,1,1,7,0,0,0,0,0,1,0,0,extinct',
    '2,1,1,0,,,,,,,,,,error',
    '3,1,1,2,10,1,0,1,0,0,0,0,0,ticks',
    '4,1,1,0.5,4,0,0,0,0,0,1,0,0,extinct',
  ]);
});

test('a claim from another machine holds while it beats, and lapses when it stops', async () => {
  const { path } = lab();
  const claim = path('out.csv.lock/0123abcd-4242-1-00ff@node7');
  mkdirSync(path('out.csv.lock'));
  writeFileSync(claim, '');
  const beating = setInterval(() => utimesSync(claim, new Date(), new Date()), 20);
  await expect(lockOutput(path('out.csv'), { silenceMs: 5000 })).rejects.toThrow(/process 4242 on node7/);
  clearInterval(beating);
  (await lockOutput(path('out.csv'), { silenceMs: 200 })).release();
  expect(existsSync(path('out.csv.lock'))).toBe(false);
});

test('a holder whose lock was taken over stops writing', async () => {
  const { path, cwd } = lab();
  const lock = await lockOutput(path('out.csv'));
  lock.confirm();
  shell('rm -r out.csv.lock', { cwd });
  await sleep(1100);
  expect(() => lock.confirm()).toThrow(/taken over/);
  lock.release();
});

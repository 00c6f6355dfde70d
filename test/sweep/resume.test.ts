import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { readProgress } from '../../src/sweep/output/progress-file.js';
import { readRecord } from '../../src/sweep/output/record.js';
import { lockOutput } from '../../src/tables/files/lock.js';
import { shell, until } from '../command.js';
import { FRAGILE, FRAGILE_SET, lab, logged, PADDING, TINY } from './setup.js';

const SWEEP = ['sweep', 'world.json', '--jobs', '2'];

// TROPHIC_TEST_KILLS=100 makes a stress test of this.
const KILLS = Number(process.env.TROPHIC_TEST_KILLS ?? 4);

test.each(['out.csv', 'out.ndjson.gz', 'out.parquet'])('%s, killed at random moments, ends unbroken', async (file) => {
  const { start, path, bytes, cwd } = lab();
  const args = [
    ...SWEEP,
    '--vary',
    `description=${PADDING}`,
    '--vary',
    'ticks=3,40,9',
    '--replicates',
    '8',
    '--resume',
  ];
  /** Says how long it held the file, and whether it died holding it. One that is not killed has to succeed. */
  async function attempt(output: string, killAfter?: number) {
    const { child, done } = start([...args, '-o', output]);
    const holdsFile = (): boolean => {
      try {
        return readdirSync(path(`${output}.lock`)).some((claim) => claim.includes(`-${child.pid}-`));
      } catch {
        return false;
      }
    };
    await until(() => child.exitCode !== null || holdsFile());
    const began = performance.now();
    if (killAfter !== undefined) setTimeout(() => child.kill('SIGKILL'), killAfter);
    const { status, stderr } = await done;
    if (killAfter === undefined || status !== null) {
      expect([status, stderr, bytes(output) === bytes(`whole-${file}`)]).toEqual([0, '', true]);
    }
    return { lasted: performance.now() - began, landed: child.signalCode === 'SIGKILL' && holdsFile() };
  }

  const { lasted } = await attempt(`whole-${file}`);
  for (const share of fc.sample(fc.noBias(fc.integer({ min: 0, max: 100 })), { seed: file.length, numRuns: KILLS })) {
    // A kill that comes too late is tried again on a fresh file, sooner.
    for (let misses = 0; !(await attempt(file, (lasted * share) / 100 / 2 ** misses)).landed; misses++) {
      expect(misses, 'kills that did not land').toBeLessThan(8);
      await attempt(file);
      rmSync(path(file));
    }
  }
  await attempt(file);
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
  const { run, start, path, text, sweepTo } = lab();
  const args = [...SWEEP, ...FRAGILE, '--vary', 'params.cost=5,20,30,5,40'];
  const plan = { vary: { 'params.cost': '5,20,30,5,40' } };
  const whole = await sweepTo('whole.csv', plan, { set: FRAGILE_SET });
  const { child, done } = start([...args, '-o', 'out.csv'], { stall: 2 });
  await until(() => readProgress(path('out.csv'))?.ahead.at(-1)?.to === 5);

  await expect(sweepTo('out.csv', plan, { force: true })).rejects.toThrow(`process ${child.pid}`);

  child.kill(signal);
  expect((await done).status).toBe(status);
  const resumed = run([...args, '-o', 'out.csv', '--resume'], { trace: 'trace' });
  expect(text('trace')).toBe('2\n');
  expect(text('out.csv')).toBe(whole);
  // One failure was in the table already, and one was waiting its turn.
  expect([resumed.status, ...logged(resumed.stderr).map(({ run }) => run)]).toEqual([1, 1, 4]);
});

test.each(['out.csv', 'out.csv.gz'])('a full disk stops %s with a message, and resuming finishes it', async (file) => {
  const plan = { vary: { description: PADDING }, replicates: 60 };
  const { cwd, sweepTo } = lab({ ...TINY, sweep: plan });
  const full = shell(`ulimit -f ${file.endsWith('.gz') ? 12 : 500}; trophic sweep world.json --jobs 1 -o ${file}`, {
    cwd,
  });
  expect(full).toMatchObject({ status: 1, stderr: expect.stringMatching(/^out.*: cannot write: file too large/) });
  expect((await sweepTo(file, plan, { resume: true })) === (await sweepTo(`whole-${file}`, plan))).toBe(true);
});

test.each([
  ['out.csv', 'a', 1],
  ['out.csv', 'r+', 60],
  ['out.csv.gz', 'r+', 60],
])('%s is not called finished if another program wrote into it (%s)', async (file, flag, replicates) => {
  const { path, sweepTo } = lab();
  const plan = { vary: { description: PADDING }, replicates };
  const whole = await sweepTo(`whole-${file}`, plan);
  const onProgress = (): void => writeFileSync(path(file), 'not ours\n'.repeat(flag === 'a' ? 10_000 : 1), { flag });
  await expect(sweepTo(file, plan, { onProgress })).rejects.toThrow('another program has changed this file');
  expect(readRecord(path(file))?.ended).toBe(null);
  expect(await sweepTo(file, plan, { force: true })).toBe(whole);
});

test('a finished file is left alone by --resume, and replaced only with --force', async () => {
  const { sweepTo, path, write } = lab();
  const resume = true;
  const again = (extras: object, replicates = 2) => sweepTo('out.csv', { replicates }, extras);
  const whole = await again({ resume });
  const { mtimeMs } = statSync(path('out.csv'));
  await again({ resume });
  await expect(again({})).rejects.toThrow(/exists. Add --resume .* or --force/);
  await expect(again({ resume }, 3)).rejects.toThrow('another plan (runs is 2, not 3)');
  await expect(again({ resume, set: { 'plants.regrowth': 6 } })).rejects.toThrow('world (plants.regrowth is 5, not 6)');
  await expect(again({ resume, shard: { index: 1, count: 2 } })).rejects.toThrow('all of the runs, not shard 1/2');
  expect(statSync(path('out.csv')).mtimeMs).toBe(mtimeMs);

  write('out.csv', whole.replace('\n1,1,', '\n1,7,'));
  await expect(again({ resume })).rejects.toThrow(/changed since/);
  write('out.csv.meta.json', '');
  await expect(again({ resume })).rejects.toThrow(/no .*out.csv.meta.json/);
  expect(await again({ force: true })).toBe(whole);
});

test('NDJSON that was killed in the middle of its first run can be finished', async () => {
  const { sweepTo, text, write } = lab();
  const whole = await sweepTo('out.ndjson', {});
  const progress = { done: 0, mark: { bytes: 0, crc: 0 }, failed: { count: 0, runs: [] } };
  write('out.ndjson', whole.slice(0, 300));
  write('out.ndjson.meta.json', text('out.ndjson.meta.json').replace('"complete"', 'null'));
  write('out.ndjson.progress', JSON.stringify({ format: 'trophic-sweep-progress', formatVersion: 1, ...progress }));
  expect(await sweepTo('out.ndjson', {}, { resume: true })).toBe(whole);
});

test('a map that a value names is part of the plan', async () => {
  const { sweepTo, path, write } = lab();
  const plan = { vary: { 'world.map.file': [path('lake.txt')] } };
  write('lake.txt', '..\n.#\n');
  await sweepTo('out.csv', plan);
  write('lake.txt', '#.\n..\n');
  await expect(sweepTo('out.csv', plan, { resume: true })).rejects.toThrow(/another plan/);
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
  const { path } = lab();
  const lock = await lockOutput(path('out.csv'));
  lock.confirm();
  rmSync(path('out.csv.lock'), { recursive: true });
  await sleep(1100);
  expect(() => lock.confirm()).toThrow(/taken over/);
  lock.release();
});

import { existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readCheckpoint } from '../../src/run/checkpoint/read.js';
import { shell, startTrophic, until } from '../command.js';
import { column, folderWithWorld } from './small-world.js';

function rowsAfter(csv: string, tick: number): string {
  return csv.replace(/^(\d+),.*\n/gm, (line, at) => (Number(at) > tick ? line : ''));
}

describe('resuming between two rows', () => {
  test('to stdout or a new file gives the later rows of an unbroken run, which the meta file repeats', () => {
    const { run } = folderWithWorld();
    const later = rowsAfter(run('run w.yaml --every 5 --stats flows'), 12);
    run('run w.yaml --every 5 --stats flows --ticks 12 --checkpoint a.ckpt');
    expect(column(later, 'tick')[0]).toBe('15');
    expect(run('resume a.ckpt --ticks 40 --threads 2 --index sparse')).toBe(later);
    expect(run('resume a.ckpt --ticks 40 -o new.csv', 'new.csv')).toBe(later);
    expect(run('run new.csv.meta.json')).toBe(later);
  });

  test.each([
    ['csv', '--creatures-every 10'],
    ['ndjson.gz', '--lineage'],
    ['jsonl', '--long'],
    ['parquet', '--lineage --creatures-every 4'],
  ])("in the run's own .%s files gives the bytes of an unbroken run", (type, more) => {
    const { cwd, run, bytes } = folderWithWorld();
    const files = (name: string) => `-o ${name}.${type} --creatures ${name}-all.${type}`;
    run(`run w.yaml --every 5 ${more} ${files('whole')}`);
    run(`run w.yaml --every 5 ${more} ${files('part')} --ticks 12 --checkpoint a.ckpt`);
    run(`resume a.ckpt ${files('part')} --ticks 40`);
    for (const end of [`.${type}`, `-all.${type}`, `.${type}.meta.json`]) {
      expect(bytes(`part${end}`).equals(bytes(`whole${end}`)), end).toBe(true);
    }
    expect(readdirSync(cwd).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});

describe('a slip', () => {
  test('does not cost a finished run its later rows', () => {
    const { run, attempt, read } = folderWithWorld();
    run('run w.yaml --ticks 10 --checkpoint a.ckpt -o a.csv');
    const whole = run('resume a.ckpt --ticks 30 -o a.csv', 'a.csv');
    for (const [flags, cause] of [
      ['', 'would be cut back to tick 10'],
      [' --ticks 30 --seed 2', 'the branch would replace its rows after tick 10'],
    ]) {
      expect(attempt(`resume a.ckpt -o a.csv${flags}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(cause),
      });
      expect(read('a.csv')).toBe(whole);
    }
    expect(run('resume a.ckpt --ticks 20 -o a.csv', 'a.csv')).toBe(run('run w.yaml --ticks 20'));
    expect(column(run('resume a.ckpt --ticks 15 --seed 2 --force -o a.csv', 'a.csv'), 'tick')).toHaveLength(16);
  });

  test('that changes an event which is over is refused, since nothing would come of it', () => {
    const { run, attempt } = folderWithWorld();
    run('run w.yaml --ticks 10 --checkpoint a.ckpt --set events=[{"at":2,"every":4,"until":13,"remove":{"count":1}}]');
    const resume = 'resume a.ckpt --ticks 14 --set';
    expect(attempt(`${resume} events.0.remove.count=5`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no effect'),
    });
    expect(column(run(`${resume} events.0.until=14`), 'removed')).toEqual(['0', '0', '0', '1']);
  });
});

describe('a run that is stopped again and again', () => {
  test.each(['csv.gz', 'parquet'])('ends with the .%s of an unbroken one', async (type) => {
    const { cwd, run, bytes } = folderWithWorld();
    const checkpoint = join(cwd, 'a.ckpt');
    const savedAt = () => statSync(checkpoint, { throwIfNoEntry: false })?.mtimeMs;
    const files = `-o part.${type} --checkpoint a.ckpt`;
    let line = `run w.yaml --ticks 1e9 --every 3 --stats all --checkpoint-every 70 ${files}`;
    for (const signal of ['SIGKILL', 'SIGTERM', 'SIGKILL'] as const) {
      const before = savedAt();
      const { child, done } = startTrophic(line.split(' '), { cwd });
      await until(() => savedAt() !== before || child.exitCode !== null);
      child.kill(signal);
      expect(await done).toMatchObject({ status: signal === 'SIGTERM' ? 143 : null, stderr: '' });
      line = `resume a.ckpt ${files}`;
    }
    const ticks = readCheckpoint(checkpoint).snapshot.tick + 20;
    run(`${line} --ticks ${ticks}`);
    run(`run w.yaml --ticks ${ticks} --every 3 --stats all -o whole.${type}`);
    expect(bytes(`part.${type}`).equals(bytes(`whole.${type}`))).toBe(true);
  });
});

test('SIGINT saves the tick that was reached', async () => {
  const { cwd } = folderWithWorld();
  const { child, seen, done } = startTrophic('run w.yaml --ticks 1e9 --checkpoint a.ckpt'.split(' '), { cwd });
  await until(() => seen.stdout);
  child.kill('SIGINT');
  const { status, stdout } = await done;
  expect(status).toBe(130);
  expect(`${readCheckpoint(join(cwd, 'a.ckpt')).snapshot.tick}`).toBe(column(stdout, 'tick').at(-1));
});

test('a disk that fills during a save leaves the previous checkpoint', () => {
  const { cwd, run, bytes } = folderWithWorld();
  run('run w.yaml --checkpoint a.ckpt');
  const before = bytes('a.ckpt');
  const { status, stderr } = shell('ulimit -f 1; trophic resume a.ckpt --ticks 50 --checkpoint a.ckpt', { cwd });
  expect({ status, stderr }).toEqual({ status: 1, stderr: 'a.ckpt: cannot write: file too large.\n' });
  expect(bytes('a.ckpt')).toEqual(before);
  expect(readdirSync(cwd)).toEqual(['a.ckpt', 'w.yaml']);
});

test('branches act as an event would, and their meta file needs no checkpoint', () => {
  const { run, read, json } = folderWithWorld();
  run('run w.yaml --ticks 12 --every 5 -o a.csv --checkpoint a.ckpt');
  run('resume a.ckpt --ticks 23 --set species.hare.upkeep=0.5 -o a.csv --checkpoint a.ckpt');
  const event = run('run w.yaml --ticks 23 --every 5 --set events=[{"at":13,"set":{"species.hare.upkeep":0.5}}]');
  expect(column(read('a.csv'), 'hare')).toEqual(column(event, 'hare'));
  expect(run('run a.csv.meta.json')).toBe(read('a.csv'));

  const branch = run('resume a.ckpt --ticks 40 --seed 5 --every 4 --stats space -o b.csv', 'b.csv');
  expect(branch).not.toBe(run('resume a.ckpt --ticks 40 --every 4 --stats space'));
  expect(json('b.csv.meta.json')).toMatchObject({ rowsAfter: 23, branches: [{ tick: 12 }, { tick: 23 }] });
  expect(run('run b.csv.meta.json')).toBe(branch);
});

test("only the run's own file is carried on, under any name; another takes --force", () => {
  const { cwd, run, attempt, read } = folderWithWorld();
  run('run w.yaml --ticks 12 -o a.csv --checkpoint a.ckpt');
  writeFileSync(join(cwd, 'notes.csv'), 'my notes');
  // Up to the checkpoint, this one has the same rows.
  run('run w.yaml --set species.lynx.lifespan=20 -o twin.csv');
  for (const args of ['notes.csv', 'twin.csv', 'a.csv --long']) {
    const [file] = args.split(' ');
    const before = read(file);
    const refusal = attempt(`resume a.ckpt --ticks 40 -o ${args}`);
    expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
    expect(read(file)).toBe(before);
  }
  renameSync(join(cwd, 'a.csv'), join(cwd, 'moved.txt'));
  const whole = run('resume a.ckpt --ticks 40 -o moved.txt', 'moved.txt');
  expect(whole).toBe(run('run w.yaml'));
  expect(run('resume a.ckpt --ticks 40 -o notes.csv --force', 'notes.csv')).toBe(rowsAfter(whole, 12));
});

test("a checkpoint of the same run is saved over, and another run's takes --force", () => {
  const { cwd, run, attempt, bytes } = folderWithWorld();
  run('run w.yaml --ticks 12 --checkpoint a.ckpt');
  run('run w.yaml --ticks 12 --seed 2 --checkpoint b.ckpt');
  const before = bytes('b.ckpt');
  const refusal = attempt('resume a.ckpt --ticks 20 --checkpoint b.ckpt');
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(bytes('b.ckpt')).toEqual(before);
  run('resume a.ckpt --ticks 20 --checkpoint b.ckpt --force');
  run('resume b.ckpt --ticks 30 --checkpoint a.ckpt');
  expect(readCheckpoint(join(cwd, 'a.ckpt')).snapshot).toMatchObject({ tick: 30, origin: { seed: 1 } });
});

test('what cannot be done with a checkpoint is refused, with the reason', () => {
  const { cwd, run, attempt } = folderWithWorld();
  run('run w.yaml --ticks 12 --checkpoint a.ckpt');
  for (const [line, cause] of [
    ['resume a.ckpt --ticks 5', 'tick 12'],
    ['resume a.ckpt --set world.width=30', 'world.width'],
    ['resume a.ckpt --creatures c.csv --lineage', 'not started with --lineage'],
    ['resume a.ckpt -o a.ckpt --checkpoint a.ckpt --force', 'would overwrite'],
    ['resume w.yaml', 'not a Trophic checkpoint'],
    ['run a.ckpt', 'trophic resume'],
    ['validate a.ckpt', 'trophic inspect'],
  ]) {
    expect(attempt(line), line).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  }
  expect(existsSync(join(cwd, 'c.csv'))).toBe(false);
});

import { mkdirSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lab } from './setup.js';

test('the meta file of a sweep from a checkpoint repeats it, as long as that checkpoint is to be found', () => {
  const { ok, run, text, path } = lab();
  ok(['run', 'world.json', '--every', '5', '--checkpoint', 'a.ckpt']);
  const changes = ['--ticks', '22', '--seed', '4', '--set', 'species.hare.size=[0.5,1.5]', '--stats', 'traits'];
  ok(['sweep', '--from', 'a.ckpt', ...changes, '--vary', 'plants.regrowth=2,9', '--jobs', '1', '-o', 'a.ndjson']);
  const rows = text('a.ndjson');
  ok(['sweep', 'a.ndjson.meta.json', '-o', 'a.ndjson', '--resume']);

  mkdirSync(path('moved'));
  for (const name of ['a.ckpt', 'a.ndjson.meta.json']) renameSync(path(name), path(`moved/${name}`));
  const again = ['sweep', 'moved/a.ndjson.meta.json', '--jobs', '1'];
  expect(ok(again)).toBe(rows);
  ok(['resume', 'moved/a.ckpt', '--ticks', '13', '--checkpoint', 'moved/a.ckpt']);
  expect(run(again)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.ckpt, which is gone or was saved over'),
  });
});

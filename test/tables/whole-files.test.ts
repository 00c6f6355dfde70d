import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openWhole, writeWhole } from '../../src/tables/files/open-sink.js';
import { shell, tempDir } from '../command.js';

test('the old file stays until the new one is closed, and passes on its mode', async () => {
  const folder = tempDir();
  const file = join(folder, 'a.svg');
  writeFileSync(file, 'old');
  chmodSync(file, 0o640);
  const sink = await openWhole(file);
  await sink.write(Buffer.from('new'));
  expect(readFileSync(file, 'utf8')).toBe('old');
  await sink.close();
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', 0o640]);
  expect(readdirSync(folder)).toEqual(['a.svg']);
});

test('a file that can have no draft beside it is written in place', async () => {
  const file = join(tempDir(), `${'x'.repeat(250)}.svg`);
  await writeWhole(file, Buffer.from('new'));
  expect(readFileSync(file, 'utf8')).toBe('new');
});

test('a picture that does not fit on the disk leaves the old one', () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'a.png'), 'old');
  const outcome = shell('ulimit -f 1; trophic run --ticks 0 -o /dev/null --picture a.png', { cwd });
  expect(outcome).toMatchObject({ status: 1, stderr: 'a.png: cannot write: file too large.\n' });
  expect([readFileSync(join(cwd, 'a.png'), 'utf8'), readdirSync(cwd)]).toEqual(['old', ['a.png']]);
});

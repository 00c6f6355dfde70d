import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkTargets, replaceFile } from '../../src/tables/files/files.js';
import { tempDir } from '../command.js';

test('an input is recognised under any of its names', () => {
  const folder = tempDir();
  const [input, soft, hard] = ['w.yaml', 'soft', 'hard'].map((name) => join(folder, name));
  writeFileSync(input, '');
  symlinkSync(input, soft);
  linkSync(input, hard);
  for (const file of [input, soft, hard, `${folder}/./w.yaml`]) {
    expect(() => checkTargets([{ flag: '-o', file }], [input])).toThrow(`would overwrite the input ${input}`);
  }
});

test('two outputs may share /dev/null, but no file, even one that is not there yet', () => {
  const folder = tempDir();
  symlinkSync('new.csv', join(folder, 'link'));
  const check = (...files: string[]) =>
    checkTargets(
      files.map((file) => ({ flag: '-o', file })),
      [],
    );
  expect(() => check('/dev/null', '/dev/null')).not.toThrow();
  expect(() => check(join(folder, 'new.csv'), join(folder, 'link'))).toThrow('would overwrite the output');
  expect(() => check(folder)).toThrow('that is a folder');
  expect(() => check(join(folder, 'no', 'a.csv'))).toThrow('there is no folder');
});

test('a replacement that fails half way leaves the old file, and nothing else', () => {
  const folder = tempDir();
  const file = join(folder, 'a');
  writeFileSync(file, 'old');
  function* parts() {
    yield 'new';
    throw new Error('half way');
  }
  expect(() => replaceFile(file, parts())).toThrow('half way');
  expect(readFileSync(file, 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['a']);
});

test('a replacement goes through a link, and keeps it', () => {
  const [link, file] = [join(tempDir(), 'link'), join(tempDir(), 'a')];
  symlinkSync(file, link);
  replaceFile(link, ['new']);
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

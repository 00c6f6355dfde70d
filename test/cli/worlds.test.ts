import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtinWorlds } from '../../src/config/builtins.js';
import { loadWorld } from '../../src/config/load.js';
import { jsonSchema } from '../../src/config/schema/json-schema.js';
import { starterWorld } from '../../src/config/starter.js';
import { tempDir, trophic } from '../command.js';
import { FISH, folderWith, GRID, load } from '../config/worlds.js';

const NAMES = [...builtinWorlds().keys()];

describe('validate', () => {
  it('passes every built-in world without a warning', () => {
    expect(trophic(['validate', ...NAMES])).toEqual({
      status: 0,
      stdout: NAMES.map((name) => `${name}: ok\n`).join(''),
      stderr: '',
    });
  });

  it('reports every problem of every file, and exits with 2', () => {
    const cwd = folderWith({ 'a.yaml': `${GRID + FISH}tiks: 1\nseed: -1`, 'b.yaml': GRID });
    const { status, stdout, stderr } = trophic(['validate', 'a.yaml', 'pond', 'b.yaml'], { cwd });
    expect([status, stdout]).toEqual([2, 'pond: ok\n']);
    expect(stderr.split('\n').map((line) => line.split(': ')[0])).toEqual([
      'a.yaml:3:1',
      'a.yaml:4:7',
      'b.yaml:1:1',
      '',
    ]);
  });

  it('refuses a world that cannot fit in memory, and a sweep that cannot run', () => {
    const cwd = folderWith({
      'huge.yaml': `${GRID}species: { ${[...'abcdefgh'].map((name) => `${name}: { count: 1e9 }`).join(', ')} }`,
      'plan.yaml': `${GRID + FISH}sweep: { vary: { world.widht: [1, 2] } }`,
    });
    const { status, stderr } = trophic(['validate', 'huge.yaml', 'plan.yaml'], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^huge.yaml: .*(memory|limit).*\nplan.yaml: sweep: .*Did you mean "width"/);
  });

  it('prints a world from stdin, and warns on stderr', () => {
    const { status, stdout, stderr } = trophic(['validate', '-', '--print', '--set', 'world.neighbors=4'], {
      input: GRID + FISH,
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual(load(GRID + FISH, { 'world.neighbors': 4 }));
    expect(stderr).toMatch(/^stdin: warning: .*checkerboard/);
  });
});

describe('init', () => {
  it('writes a commented pond, and never overwrites', () => {
    const cwd = tempDir();
    expect(trophic(['init', '-o', 'my.yaml'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
    const again = trophic(['init', 'wolf-sheep', '-o', 'my.yaml'], { cwd });
    expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining('never overwrites') });
    expect(loadWorld(join(cwd, 'my.yaml'))).toEqual(loadWorld('pond'));
    expect(readFileSync(join(cwd, 'my.yaml'), 'utf8')).toContain('# Energy spent each tick.\n    upkeep: 0.5');
  });

  it.each(NAMES)('gives %s unchanged, in YAML and in strict JSON', (name) => {
    expect(load(starterWorld(name, 'yaml'))).toEqual(loadWorld(name));
    expect(load(JSON.stringify(JSON.parse(starterWorld(name, 'json'))))).toEqual(loadWorld(name));
  });

  it('keeps the credit at the top of a world that is written in JSON', () => {
    expect(starterWorld('wolf-sheep', 'yaml')).toMatch(/^# .*Wilensky/);
  });

  it('says how to name the file', () => {
    expect(trophic(['init', 'my.yaml'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('use -o my.yaml'),
    });
  });
});

it('lists each built-in world with its description', () => {
  const rows = trophic(['list']).stdout.trimEnd().split('\n');
  expect(rows.map((row) => row.split(/ {2,}/))).toEqual(NAMES.map((name) => [name, loadWorld(name).description]));
});

it('prints the schema', () => {
  expect(JSON.parse(trophic(['schema']).stdout)).toEqual(jsonSchema());
});

it('init keeps a short diet on one line', () => {
  expect(starterWorld('pond', 'yaml')).toContain('eats: {plants: 5}');
});

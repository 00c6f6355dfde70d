import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld, openWorld } from '../../src/config/load.js';
import * as library from '../../src/index.js';
import { packageFile } from '../../src/package.js';
import { FISH, folderWith, GRID, load, problemOf, problemsOf } from './worlds.js';

const CLEAN = `description: Café – pond
ticks: 1000
world:
  width: 6
  height: 4
  neighbors: 4
  edges: wall
species:
  brème:
    count: 10000
    preySize: 0.8
    mortality: 0.07
output:
  long: false
`;

const JSON_TEXT = `{
\t// The pond's world
\t"description": "Café – pond", /* a, b */
\t"world": {"width": 6, "height": 4, "neighbors": 4, "edges": "wall",},
\t"species": {"brème": {"count": 1e4, "preySize": 0.8, "mortality": 0.07}},
}`;

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

describe('a world as people save it', () => {
  it.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16, big end first', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 without a mark', utf16(CLEAN)],
    ['Windows-1252', Buffer.from(CLEAN.replace('–', '\x96'), 'latin1')],
    ['a stray byte in UTF-8', Buffer.concat([Buffer.from(`${CLEAN}# `), Buffer.of(0xe9)])],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
    ['split accents', CLEAN.normalize('NFD')],
    ['Markdown fences', `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
    ['JSON with comments, tabs and trailing commas', JSON_TEXT],
    ['JSON with curled quotes', JSON_TEXT.replace(/"([^"]*)"/g, '“$1”')],
    ['other letter case', CLEAN.replace('world', 'WORLD').replace('wall', 'Wall').replace('count', 'Count')],
    ['prey_size', CLEAN.replace('preySize', 'prey_size')],
    ['neighbours', CLEAN.replace('neighbors', 'neighbours')],
    ['numbers in quotes', CLEAN.replace(/: ([\d.]+)/g, ': "$1"')],
    ['exponents', CLEAN.replace('1000\n', '1e3\n').replace('0.07', '7e-2')],
    ['10_000', CLEAN.replace('10000', '10_000')],
    ['leading zeros', CLEAN.replace('1000\n', '01000\n')],
    ['a percentage', CLEAN.replace('0.07', '7%')],
    ['no', CLEAN.replace('false', 'no')],
    ['off', CLEAN.replace('false', 'Off')],
    ['the words for leaving a key out', `${CLEAN}plants: none\nstop: { extinct: never, above: null }\nevents:\n`],
    ['$schema, $comment and version', `$schema: trophic.schema.json\n$comment: a remark\nversion: 1\n${CLEAN}`],
    ['a merge', `fish: &f { count: 5, preySize: 0.8 }\n${CLEAN.replace('preySize: 0.8', '<<: *f')}`],
  ])('reads %s', (_, text) => {
    expect(load(text)).toEqual(
      checkWorld({
        description: 'Café – pond',
        world: { width: 6, height: 4, neighbors: 4, edges: 'wall' },
        species: { brème: { count: 10000, preySize: 0.8, mortality: 0.07 } },
      }),
    );
  });

  it('goes by the contents, whatever the extension', () => {
    const folder = folderWith({ 'a.json': CLEAN, 'b.txt': JSON_TEXT });
    expect(loadWorld(join(folder, 'a.json'))).toEqual(loadWorld(join(folder, 'b.txt')));
  });

  it('keeps a formula whole inside braces, and reads {x:1}', () => {
    const text = 'species: { fish: { count: 1, upkeep: min(size, 2, age), area: {x:1,width:2,height:3} } }';
    expect(load(GRID + text).species.fish).toMatchObject({
      upkeep: 'min(size, 2, age)',
      area: { x: 1, y: 0, width: 2, height: 3 },
    });
  });
});

describe('a refusal names the place and the cause', () => {
  const fish = (keys: string): string => `${GRID}species:\n  fish:\n    count: 1\n    ${keys}\n`;
  it.each<[string | Buffer, string]>([
    [
      fish('mortality: 0,5'),
      'w.yaml:5:17: species.fish.mortality: in the formula "0,5", at character 2: a comma is no',
    ],
    [
      `${GRID + FISH}plants: { cover: 0,5 }`,
      'w.yaml:3:18: plants.cover: must be a number from 0 to 1 (or 0% to 100%), but is "0,5". A comma',
    ],
    [
      '{"world": {"width": 1,000, "height": 1}, "species": {"a": {"count": 1}}}',
      'w.yaml:1:21: world.width: must be a whole number from 1 to 50,000,000, but is "1,000". A comma',
    ],
    ['world:\n\twidth: 5', 'w.yaml:2:1: this line is indented with a tab'],
    [`${GRID + FISH}world: {}`, 'w.yaml:3:1: the key "world" is given twice, here and on line 1.'],
    ['{"seed": 1,\n "seed": 2}', 'w.yaml:2:2: the key "seed" is given twice'],
    [fish('preySize: 1\n    prey_size: 2'), 'w.yaml:6:5: species.fish.prey_size: "preySize" is given twice'],
    [
      fish('sped: 1'),
      'w.yaml:5:5: species.fish.sped: there is no key "sped" here. Did you mean "speed"? The keys are count,',
    ],
    [`${GRID + FISH}regrowth: 5`, 'Did you mean plants.regrowth?'],
    [
      fish('eats: { fihs: 1 }'),
      'w.yaml:5:13: species.fish.eats.fihs: there is no species "fihs". Did you mean "fish"?',
    ],
    [
      fish('upkeep: 2 * sise'),
      'w.yaml:5:17: species.fish.upkeep: in the formula "2 * sise", at character 5: there is no "sise" here. Did you mean "size"?',
    ],
    [fish('upkeep: size > 1 ? 2 : 3'), 'w.yaml:5:13: a value that holds ": "'],
    [
      fish('color: #ff0000'),
      'w.yaml:5:5: species.fish.color: must be a CSS color name, or "#rrggbb" in quotes, but is empty.',
    ],
    [fish('breed:'), 'w.yaml:5:5: species.fish.breed: is empty. Write {} for the defaults'],
    ['{\n "world": {"width": 0, "height": 1},\n "species": {"a": {"count": 1}}}', 'w.yaml:2:21: world.width: must be'],
    ['{"seed": 1 "ticks": 2}', 'a comma is missing'],
    [`${GRID + FISH}---\n${GRID}`, 'w.yaml:3:1: a second document'],
    [`${GRID + FISH}unused: &a { count: 1 }`, 'there is no key "unused"'],
    [`version: 2\n${GRID + FISH}`, 'upgrade Trophic'],
    ['', 'w.yaml:1:1: a world is a mapping with the keys "world" and "species", but this is empty.'],
    [Buffer.from('PK\x03\x04'), 'w.yaml: this is a spreadsheet'],
    [Buffer.from(`${GRID}species: { \xf0\xfb\xe1\xe0: { count: 1 } }`, 'latin1'), 'w.yaml:2: this is not UTF-8'],
  ])('%#', (text, message) => {
    expect(problemOf(() => load(text))).toContain(message);
  });

  it('lists every problem, of whatever kind, in file order and without echoes', () => {
    const text =
      'tiks: 5\nworld: { widht: 5, height: -1 }\nparams: { k: x }\nspecies:\n  a: { cuont: 1, upkeep: k + j }\n  b: { count: 1, eats: { c: 1 } }';
    expect(problemsOf(() => load(text)).map((problem) => problem.split(': ', 2).join(' '))).toEqual([
      'w.yaml:1:1 tiks',
      'w.yaml:2:10 world.widht',
      'w.yaml:2:28 world.height',
      'w.yaml:3:14 params.k',
      'w.yaml:5:8 species.a.cuont',
      'w.yaml:5:30 species.a.upkeep',
      'w.yaml:6:26 species.b.eats.c',
    ]);
  });

  it('suggests a built-in world or a file nearby', () => {
    expect(problemOf(() => loadWorld('wolfshep'))).toContain('Did you mean "wolf-sheep"?');
    const folder = folderWith({ 'lake.yaml': '' });
    expect(problemOf(() => loadWorld(join(folder, 'lake.yml')))).toContain('Did you mean "lake.yaml"?');
    expect(problemOf(() => loadWorld(folder))).toContain('it is a folder');
  });
});

describe('limits', () => {
  const bomb = Array.from({ length: 20 }, (_, i) => `a${i}: &a${i} [${Array(9).fill(i ? `*a${i - 1}` : 1)}]`);
  it.each([
    ['size', '#'.repeat(11 << 20), 'over the limit of 10 MB'],
    ['nesting in JSON', `${'{"a":'.repeat(1e5)}1${'}'.repeat(1e5)}`, 'nested more than 50 deep'],
    ['nesting in YAML', '- '.repeat(1e5), 'nested more than 50 deep'],
    ['nesting by one too many', `a: ${'['.repeat(50)}${']'.repeat(50)}`, 'w.yaml:1:53: this is nested more than 50'],
    ['aliases', bomb.join('\n'), 'the aliases expand to more than'],
    ['an alias within its anchor', 'a: &a [*a]', 'needs an anchor &a that ends before it'],
  ])('refuses %s', (_, text, message) => {
    expect(problemOf(() => load(text))).toContain(message);
  });

  it('stops listing after 100 problems', () => {
    const problems = problemsOf(() => load(Array.from({ length: 500 }, (_, i) => `k${i}: 1`).join('\n')));
    expect(problems.slice(100)).toEqual(['There are more problems than these 100.']);
  });
});

describe('stored worlds', () => {
  const file = packageFile('test', 'config', 'fixtures', 'world-v1.json');
  const world = JSON.parse(readFileSync(file, 'utf8'));
  const meta = (rest: object): string => JSON.stringify({ format: 'trophic-meta', formatVersion: 1, world, ...rest });

  it('reads version 1 unchanged', () => {
    expect(loadWorld(file)).toEqual(world);
  });

  it("reads a meta file's world, also beyond 10 MB", () => {
    expect(load(meta({ padding: ' '.repeat(11 << 20) }))).toEqual(world);
    expect(load(meta({}), { seed: 3 })).toEqual({ ...world, seed: 3 });
    expect(problemOf(() => load(meta({ formatVersion: 2, version: '9.0.0' })))).toContain('newer Trophic (9.0.0)');
  });

  it('finds files beside the world, lists them, and needs none of them afterwards', () => {
    const folder = folderWith({
      'sub/w.yaml': 'world: { map: { file: m.txt } }\nspecies: { fish: { from: ../f.csv } }\nsweep: { table: t.csv }',
      'sub/m.txt': '.#',
      'f.csv': 'x,y\n0,0',
    });
    const { world, inputs } = openWorld(join(folder, 'sub/w.yaml'));
    expect(inputs).toEqual(['sub/w.yaml', 'sub/m.txt', 'f.csv', 'sub/t.csv'].map((name) => join(folder, name)));
    expect(load(JSON.stringify(world))).toEqual(world);
  });
});

it('reads every example in the manual', () => {
  const examples = [...readFileSync(packageFile('docs', 'world-file.md'), 'utf8').matchAll(/```yaml\n(.*?)```/gs)];
  expect(examples.map(([, text]) => Object.keys(load(text).species)[0])).toEqual([
    'rabbit',
    'finch',
    'vole',
    'blob',
    'blob',
    'vole',
    'perch',
  ]);
});

it('tells a caller without types what loadWorld takes', () => {
  const untyped = library.loadWorld as (...values: unknown[]) => unknown;
  for (const source of [undefined, { world: {} }, new URL('file:///pond.yaml')]) {
    expect(() => untyped(source)).toThrow('a built-in name as a string');
  }
  expect(() => untyped('pond', ['ticks=3'])).toThrow('an object of paths');
  expect(untyped('pond', null)).toEqual(loadWorld('pond'));
});

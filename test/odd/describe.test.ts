import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { builtinWorlds } from '../../src/config/builtins.js';
import { loadWorld } from '../../src/config/load.js';
import { describeWorld } from '../../src/odd/describe.js';
import { packageFile, packageVersion } from '../../src/package.js';
import { shell, tempDir } from '../command.js';
import { load } from '../config/worlds.js';

const markdown = new MarkdownIt({ html: true });
const describe = (world) => describeWorld(world, { source: 'w.yaml' });
const GRID = 'world: { width: 9, height: 9 }\n';

test.each([...builtinWorlds().keys(), packageFile('test/odd/open.yaml'), packageFile('test/odd/classic.yaml')])(
  '%s has the seven elements, and no holes',
  (name) => {
    const text = describe(loadWorld(name));
    expect(text.match(/(?<=^## \d\. ).*/gm)).toEqual([
      'Purpose and patterns',
      'Entities, state variables and scales',
      'Process overview and scheduling',
      'Design concepts',
      'Initialization',
      'Input data',
      'Submodels',
    ]);
    expect(text.replace(/`[^`]*`/g, 'code')).not.toMatch(
      /undefined|false|NaN|Infinity|\[object|\w {2}\w|\w [.,]( |$)/m,
    );
  },
);

test('it tells only of what the world uses', () => {
  const text = describe(load(`${GRID}species: { ant: { count: 1, upkeep: 0 } }`));
  expect(text).not.toMatch(
    /plant|egg|young|breed|flee|prey|pounce|terrain|capacity|starve|mutat|heading|event|formula/i,
  );
  const layers = describe(load(`${GRID}layers: { fire: { start: chance(0.1), next: "near(fire, 1) > 0" } }`));
  expect(layers).toContain('In every cell at once, `fire` becomes `near(fire, 1) > 0`.');
  expect(layers).not.toMatch(/energy|movement|founder|`highest/i);
});

test('who flees and chases whom follows from sizes and sight', () => {
  const text = describe(loadWorld('pond', { 'species.minnow.sense': 0, 'species.perch.preySize': 0.5 }));
  expect(text).toContain('**minnow.** It has 1 step in a tick. It takes each step to a neighboring cell');
  expect(text).toContain('It sees 2 steps far, and flees from any pike that could eat it. Otherwise');
  expect(text).toContain('chases any minnow or perch that it could eat');
});

test('a condition is told as one, and any other formula as a probability', () => {
  const text = describe(
    load(`${GRID}species: { a: { count: 1, mortality: age > 5 }, b: { count: 1, mortality: (age > 5) / 2 } }`),
  );
  expect(text).toContain('**a.** In each tick it dies if `age > 5`.');
  expect(text).toContain('**b.** In each tick it dies with probability `(age > 5) / 2`.');
});

test('a rule that an event or a branch brings in is told', () => {
  const world = load(
    `${GRID}species: { ant: { count: 1 } }\nevents: [{ at: 7, set: { species.ant.breed: { age: 3 } } }]`,
  );
  const text = describeWorld(world, { source: 'w', branches: [{ tick: 9, set: { 'species.ant.lifespan': 40 } }] });
  expect(text).toMatch(/tick 7, .*\n\n(- .*\n)*- Reproduction: \*\*ant.\*\* In each tick in which it is at least 3/);
  expect(text).toMatch(/tick 10, .*\n\n- Mortality: \*\*ant.\*\* It dies in the tick in which its age passes 40\.\n/);
  expect(text).toContain('**Dispersal.**');
});

test("a user's text stays text", () => {
  const words = '<b>x</b> *a* _b_ [c](d) ![e](f) `g` ~~h~~ &amp; | \\* $i$ # :tada:';
  const symbols = ['`', '|', '*', '<'];
  const world = load(
    JSON.stringify({
      description: `${words}\n\n# Heading\n- item`,
      world: { map: ['```|', '*<..'] },
      terrain: Object.fromEntries(symbols.map((symbol) => [symbol, { maxSize: 2 }])),
      species: { a_b_: { count: 1, upkeep: 'size *\n\n2 * age' } },
    }),
  );
  const text = describeWorld(world, { source: '*a*\n```\n<i>.yaml' });
  const html = markdown.render(text);
  expect(html).toContain(`<p>In short: ${markdown.utils.escapeHtml(words)} # Heading - item</p>`);
  expect(html).toContain('<h1>Model description: *a* ``` &lt;i&gt;</h1>');
  expect(html).toContain('<strong>a_b_.</strong> It spends <code>size * 2 * age</code> energy');
  expect(html).toContain('<code>`</code>, <code>|</code>, <code>*</code>, <code>&lt;</code> and <code>.</code>');
  expect(html).toContain('<td><code>terrain.|.maxSize</code></td>\n<td>2</td>');
  expect(html).toMatch(/run '\*a\*\n```\n&lt;i&gt;.yaml' --seed 1\n<\/code><\/pre>\n$/);
  expect(html).not.toMatch(/<(b|i|a|img|s)[ >]/);
});

test('the command at its end repeats the run, and a description is never overwritten', () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, "it's.yaml"), `${GRID}species: { ant: { count: 9, breed: { chance: 0.2 } } }`);
  const flags = `"it's.yaml" --ticks 8 --seed 5 --set 'species.ant.upkeep=age / 9' --set seed=3`;
  const made = shell(`trophic describe ${flags} -o odd.md && trophic run ${flags}`, { cwd });
  const text = readFileSync(join(cwd, 'odd.md'), 'utf8');
  expect(text).toContain(`Trophic ${packageVersion()}, with the seed 5.`);
  expect(shell(text.split('\n').at(-3), { cwd })).toEqual({ status: 0, stdout: made.stdout, stderr: '' });
  expect(made.stdout).toMatch(/^8,/m);
  expect(shell('trophic describe -o odd.md', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('never overwrites'),
  });
  expect(readFileSync(join(cwd, 'odd.md'), 'utf8')).toBe(text);
});

import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { builtinWorlds } from '../../src/config/builtins.js';
import { loadWorld } from '../../src/config/load.js';
import { packageFile } from '../../src/package.js';
import { duckdb } from '../command.js';
import { follow, PAGES, tokensOf } from './follow.js';

// test/slow/manual.slow.ts follows every page.

test("the README's commands work", async () => {
  expect((await follow('README.md')).blocks).toBeGreaterThan(3);
});

test("the tutorial's commands work, and give its finding", async () => {
  const { folder } = await follow('docs/tutorial.md', 'The finding');
  const summary = await duckdb(`from '${join(folder, 'summary.csv')}'`);
  const [unfished, fished] = [summary[0], summary[3]] as Record<string, number>[];
  const ranges = { pike: [0.05, 0.15], perch: [1.4, 1.7], minnow: [0.45, 0.6], plants: [2, 3] };
  for (const [name, [low, high]] of Object.entries(ranges)) {
    const ratio = fished[`${name}_mean`] / unfished[`${name}_mean`];
    expect(ratio, name).toBeGreaterThan(low);
    expect(ratio, name).toBeLessThan(high);
    const [less, more] = ratio > 1 ? [unfished, fished] : [fished, unfished];
    expect(less[`${name}_ci_high`], name).toBeLessThan(more[`${name}_ci_low`]);
  }
  expect(summary.map((row) => [row.runs, row.runs_stopped, row.runs_failed])).toEqual(Array(4).fill([5, 0, 0]));
});

test('the gallery has each built-in world, with its sentence and a small picture (`npm run gallery` makes it)', () => {
  const page = readFileSync(packageFile('docs/gallery.md'), 'utf8');
  const shown = [...page.matchAll(/^\| <img src="(.*?)".*?\*\*\[(.*?)\].*?<br>(.*?)<br>/gm)];
  expect(Object.fromEntries(shown.map(([, , name, sentence]) => [name, sentence]))).toEqual(
    Object.fromEntries([...builtinWorlds().keys()].map((name) => [name, loadWorld(name).description])),
  );
  for (const [, picture] of shown) expect(statSync(packageFile('docs', picture)).size, picture).toBeLessThan(100_000);
});

test('no command stands in an indented block, where it would not be run', () => {
  const blocks = PAGES.flatMap((page) => tokensOf(page).filter(({ type }) => type === 'code_block'));
  // A synopsis has brackets.
  expect(blocks.flatMap(({ content }) => content.match(/^[^[\n]*\btrophic [^[\n]*$/gm) ?? [])).toEqual([]);
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    tokensOf(page)
      .filter((_, i, tokens) => tokens[i - 1]?.type === 'heading_open')
      .map(({ content }) =>
        content
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const links = PAGES.flatMap((page) =>
    tokensOf(page)
      .flatMap(({ children }) => children ?? [])
      .map((token) => token.attrGet('href') ?? token.attrGet('src'))
      .flatMap((link) => (link && !link.startsWith('https:') ? { page, link } : [])),
  );
  const broken = links.filter(({ page, link }) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(packageFile(target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(50);
  expect(broken).toEqual([]);
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../src/package.js';
import { duckdb, shell, tempDir } from './command.js';

/**
 * Follows a page in an empty folder, as its reader would, and gives the folder. It runs each line of a `sh` block that
 * starts with `trophic` or `npx trophic`, and saves a `yaml` block whose first line is a comment with a file's name.
 */
function follow(page: string): string {
  const cwd = tempDir();
  mkdirSync(join(cwd, 'docs', 'images'), { recursive: true });
  const blocks = readFileSync(packageFile(page), 'utf8').matchAll(/^```(sh|yaml)\n(.*?)^```$/gms);
  let commands = 0;
  for (const [, language, text] of blocks) {
    if (language === 'yaml') {
      const name = /^# ([\w-]+\.yaml)\b/.exec(text)?.[1];
      if (name) writeFileSync(join(cwd, name), text);
      continue;
    }
    for (const line of text.replace(/\\\n|(?<=\|)\n/g, ' ').split('\n')) {
      const command = /(?:^|&& )(trophic .*)/.exec(line.replaceAll('npx trophic', 'trophic'))?.[1];
      if (!command) continue;
      const { status, stderr } = shell(command, { cwd });
      expect({ command, status, stderr }).toEqual({ command, status: 0, stderr: '' });
      commands++;
    }
  }
  expect(commands).toBeGreaterThan(0);
  return cwd;
}

test("the README's commands work", () => {
  follow('README.md');
});

test("the tutorial's commands work, and give its finding", async () => {
  const summary = await duckdb(`from '${join(follow('docs/tutorial.md'), 'summary.csv')}'`);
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

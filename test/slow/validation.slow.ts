// Each command in the tables of docs/validation.md gives the figures beside it.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { shell } from '../command.js';
import { follow } from '../manual/follow.js';

const PAGE = 'docs/validation.md';
const LONG = /sweep (hilltopping|dispersal|fire|life) /;
const ROWS = [...readFileSync(packageFile(PAGE), 'utf8').matchAll(/^\| (.*?) \|.*\| (.*?) \| `(trophic .*)` +\|$/gm)];

/** Each mean or index of a table, followed by the ends of its interval. */
function figuresIn(table: string): number[] {
  const columns = /(_mean|^value|ci_low|ci_high)$/;
  const cells = parse(table, { columns: true }).flatMap(Object.entries);
  return cells.filter(([name]) => columns.test(name)).map(([, value]) => Number(value));
}

test('no row is missed', () => {
  expect(ROWS.length).toBe(readFileSync(packageFile(PAGE), 'utf8').match(/<\(trophic sweep/g).length);
});

for (const [, result, ours, command] of ROWS) {
  test.skipIf(LONG.test(command) && !process.env.TROPHIC_TEST_FIGURES)(result.trim(), async () => {
    const { status, stdout, stderr } = shell(command, { cwd: (await follow(PAGE)).folder, timeout: 280_000 });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const quoted = ours.match(/-?[\d.]+/g);
    const decimals = quoted.map((figure) => figure.split('.')[1]?.length ?? 0);
    expect(figuresIn(stdout).map((figure, i) => figure.toFixed(decimals[i]))).toEqual(quoted);
  });
}

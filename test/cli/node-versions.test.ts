import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, shell, tempDir } from '../command.js';

/** `.ci/run` names Nodes here: the oldest that can run Trophic, and some that cannot. */
const nodesIn = (name: string): string[] => process.env[name]?.split(delimiter) ?? [];

const TOUR = `set -e
  trophic run --ticks 3 -o a.csv.gz --checkpoint a.ckpt --threads 2 --picture a.png
  trophic resume a.ckpt --ticks 5 -o a.csv.gz
  trophic summarize a.csv.gz
  trophic sweep --ticks 3 --vary plants.regrowth=10,20 -o s.parquet
  trophic summarize s.parquet
  trophic plot s.parquet -o s.png`;

test.each(nodesIn('TROPHIC_TEST_NODES'))('%s does what this Node does', (node) => {
  const { stdout } = shell(TOUR, { cwd: tempDir() });
  expect(stdout).toContain('pike_mean');
  const other = shell(`trophic() { '${node}' "$TROPHIC_BIN" "$@"; }\n${TOUR}`, { cwd: tempDir() });
  expect(other).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  [process.execPath, ['--import', 'data:text/javascript,delete process.getBuiltinModule']],
  ...nodesIn('TROPHIC_TEST_OLD_NODES').map((node): [string, string[]] => [node, []]),
])('%s %j is too old, and is told so plainly', (node, flags) => {
  const { status, stderr } = spawnSync(node, [...flags, BIN, 'run'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Trophic cannot run on Node [\d.]+\. Use Node .*\n$/)]);
});

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN } from '../command.js';

// A hash that changes means that users' results change. That is allowed only to correct a wrong result.
const UPKEEP = 'species.*.upkeep=exp(-age / 50) * log(2 + energy)^1.3 / 4 + cos(tick)^2 / 9';
const PINNED = [
  ['551aff9122c5bc2e', 'run pond --ticks 150'],
  ['9a53daf8dafe9ddf', 'run wolf-sheep --ticks 150 --seed 9007199254740991 --format ndjson'],
  ['6aa771618c3e85ad', 'run arms-race --ticks 150 --long'],
  ['9c217e09da70d8f8', 'run seasons --ticks 150'],
  ['7dad95a97fa0000f', 'run refuge --ticks 150'],
  ['46be52a01443e36f', 'run invasion --every 10'],
  ['67e4cf057271073f', 'run frontier --ticks 4 --threads 2'],
  ['7e05272fcde6b758', 'run pond --ticks 50 --set', UPKEEP],
  ['b275c2abf741eff2', 'sweep pond --ticks 10 --sample lhs --samples 4 --vary species.pike.pounce=0.1:0.9 --final'],
  ['848c6445d049dd28', 'run test/fixtures/open/heath.yaml'],
  ['917c8979d9c0a06d', 'run test/fixtures/open/lattice.yaml --threads 2'],
  ['48c200e39dc60e09', 'run test/fixtures/open/flock.yaml'],
];

/** `.ci/run` names Node 22 and 24 here. */
const otherNodes = process.env.TROPHIC_TEST_NODES?.split(delimiter) ?? [];

describe.each([process.execPath, ...otherNodes])('with %s', (node) => {
  test.each(PINNED)('%s is the hash of %s', (hash, line, ...rest) => {
    const { status, stdout, stderr } = spawnSync(node, [BIN, ...line.split(' '), ...rest, '--stats', 'all']);
    expect([status, `${stderr}`]).toEqual([0, '']);
    expect(createHash('sha256').update(stdout).digest('hex').slice(0, 16)).toBe(hash);
  });
});

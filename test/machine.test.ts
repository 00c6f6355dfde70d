import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { usableCpus, usableMemory } from '../src/machine.js';
import { tempDir } from './command.js';

function rootWith(files) {
  const root = tempDir();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return root;
}

test('a limit on a control group above ours binds too', () => {
  const root = rootWith({
    'proc/self/cgroup': '0::/job/step',
    'sys/fs/cgroup/job/step/cpu.max': 'max 100000',
    'sys/fs/cgroup/job/step/memory.max': 'max',
    'sys/fs/cgroup/job/cpu.max': '150000 100000',
    'sys/fs/cgroup/job/memory.max': '268435456',
  });
  expect([usableCpus(root), usableMemory(root)]).toEqual([1, 268435456]);
});

test('so do the limits of version 1 control groups', () => {
  const root = rootWith({
    'proc/self/cgroup': '5:memory:/docker/abc\n4:cpu,cpuacct:/docker/abc',
    'sys/fs/cgroup/cpu/cpu.cfs_quota_us': '50000',
    'sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000',
    'sys/fs/cgroup/memory/memory.limit_in_bytes': '134217728',
  });
  expect([usableCpus(root), usableMemory(root)]).toEqual([1, 134217728]);
});

test('without limits the whole machine is usable', () => {
  const root = rootWith({
    'proc/self/cgroup': '4:cpu:/',
    'sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1',
    'sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000',
  });
  expect(usableCpus(root)).toBe(availableParallelism());
  expect(usableMemory(root)).toBeGreaterThan(268435456);
});

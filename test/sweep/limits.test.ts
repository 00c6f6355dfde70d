import { afterEach, expect, test, vi } from 'vitest';
import { shareCpus } from '../../src/sweep/workers/jobs.js';
import { shell } from '../command.js';
import { lab } from './setup.js';

afterEach(() => void vi.unstubAllEnvs());

test.each([
  [{ SLURM_MEM_PER_NODE: '200' }, 6],
  [{ SLURM_MEM_PER_CPU: '20', SLURM_CPUS_PER_TASK: '8' }, 4],
  [{ SLURM_MEM_PER_CPU: '20', SLURM_CPUS_ON_NODE: '8' }, 4],
  [{ SLURM_MEM_PER_NODE: '0' }, 8],
])('with %j, small worlds run %i at a time on 8 CPUs', (env, jobs) => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  expect(shareCpus({ runs: 100, runBytes: 1e6 }, 8).jobs).toBe(jobs);
});

test("jobs and their threads' workers stay within what fits", () => {
  expect(shareCpus({ runs: 100, runBytes: 1e6, jobs: 5 }, 8, 1e10, 3)).toEqual({ jobs: 3, threads: 1 });
  expect(shareCpus({ runs: 2, runBytes: 1e6 }, 8, 1e10, 7)).toEqual({ jobs: 2, threads: 2 });
});

test.runIf(process.platform === 'linux').each([
  ['sweep world.json --replicates 24 --jobs', 4_000_000],
  ['run world.json --threads', 4_000_000],
])('%s 8 under ulimit -v %i gives the same rows', (line, limit) => {
  const { cwd, ok } = lab();
  const stdout = ok([...line.split(' '), '1']);
  expect(shell(`ulimit -v ${limit}; trophic ${line} 8`, { cwd })).toEqual({ status: 0, stdout, stderr: '' });
});

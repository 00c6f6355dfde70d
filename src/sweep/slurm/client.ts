import { spawnSync } from 'node:child_process';
import { InputError, RunError } from '../../errors.js';
import { errorCode, reasonOf } from '../../tables/files/files.js';

export interface Job {
  id: string;
  /** Only where the site has several. */
  cluster?: string;
}

interface Reply {
  ok: boolean;
  stdout: string;
  stderr: string;
}

function ask(program: string, args: string[], input?: string): Reply {
  // A user's own defaults for squeue could hide a waiting job, or list a finished one.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, env, encoding: 'utf8' });
  if (errorCode(error) === 'ENOENT') {
    throw new InputError(`--slurm: there is no ${program} here. Run this on the cluster, or use --shard I/N.`);
  }
  // A refusal may come before the script has been read.
  if (error && errorCode(error) !== 'EPIPE') throw new RunError(`${program}: ${reasonOf(error)}.`);
  return { ok: status === 0, stdout, stderr: stderr.trim() };
}

/** The most shards that one array may have, counted from 1. Where Slurm cannot be asked, it is the usual limit. */
export function arrayLimit(): number {
  const { stdout } = spawnSync('scontrol', ['show', 'config'], { encoding: 'utf8', timeout: 20_000 });
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(stdout ?? '')?.[1] ?? 1001);
  const tasks = Number(/\bmax_array_tasks=(\d+)/.exec(stdout ?? '')?.[1] ?? size);
  return Math.max(1, Math.min(size - 1, tasks));
}

/** Asks whether Slurm would take a job, without submitting it. */
export function tryJob(options: string[], script: string): void {
  const { ok, stderr } = ask('sbatch', ['--test-only', ...options], script);
  if (!ok) throw new InputError(`Slurm refuses these jobs, so nothing was submitted:\n${stderr}`);
}

export function submitJob(args: string[]): Job {
  const { ok, stdout, stderr } = ask('sbatch', ['--parsable', ...args]);
  const job = ok ? parseJob(stdout) : undefined;
  if (!job) throw new RunError(`sbatch did not submit a job:\n${stderr || stdout}`);
  return job;
}

/** `--parsable` prints `id` or `id;cluster`, and a site may add lines of its own. */
export function parseJob(printed: string): Job | undefined {
  const match = [...printed.matchAll(/^(\d+)(?:;(\S+))?\s*$/gm)].at(-1);
  return match && { id: match[1], ...(match[2] && { cluster: match[2] }) };
}

/** The ids of those jobs that wait or run. It asks `squeue`, since many clusters have no `sacct`. */
export function liveJobs(jobs: Job[]): string[] {
  if (jobs.length === 0) return [];
  const ids = jobs.map(({ id }) => id);
  const { ok, stdout, stderr } = ask('squeue', [...clusterOf(jobs), '--noheader', '--format=%F', `--jobs=${ids}`]);
  // Slurm forgets a job some minutes after its end.
  if (!ok && !/invalid job id/i.test(stderr)) throw new RunError(`squeue cannot say which jobs are live:\n${stderr}`);
  const listed = stdout.split(/\s+/);
  return ids.filter((id) => listed.includes(id));
}

export function cancelJobs(jobs: Job[]): void {
  if (jobs.length > 0) ask('scancel', [...clusterOf(jobs), ...jobs.map(({ id }) => id)]);
}

function clusterOf([{ cluster }]: Job[]): string[] {
  return cluster ? [`--clusters=${cluster}`] : [];
}

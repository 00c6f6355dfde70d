import { Worker } from 'node:worker_threads';
import { freeBytes } from '../../engine/index.js';
import { fittingWorkers, usableCpus } from '../../machine.js';
import { packageFile } from '../../package.js';

/** What a worker thread takes before it has a world, and what the main thread does. */
const WORKER_BYTES = 20e6;
const MAIN_BYTES = 80e6;

/** Slurm does not always fence a job in, so what it has allotted counts too. */
function allottedCpus(): number {
  const allotted = Number(process.env.SLURM_CPUS_PER_TASK ?? process.env.SLURM_CPUS_ON_NODE);
  return Number.isInteger(allotted) && allotted >= 1 ? Math.min(allotted, usableCpus()) : usableCpus();
}

/** The same for memory, which Slurm gives in MiB. `--mem 0` is all of the node's. */
function allottedBytes(): number {
  const { SLURM_MEM_PER_NODE, SLURM_MEM_PER_CPU, SLURM_CPUS_ON_NODE, SLURM_CPUS_PER_TASK } = process.env;
  const perCpu = Number(SLURM_MEM_PER_CPU) * Number(SLURM_CPUS_PER_TASK ?? SLURM_CPUS_ON_NODE ?? 1);
  const allotted = [Number(SLURM_MEM_PER_NODE), perCpu].filter((mebibytes) => mebibytes > 0);
  return Math.min(freeBytes(), ...allotted.map((mebibytes) => mebibytes * 2 ** 20 - MAIN_BYTES));
}

/** `script` is a file of `dist`. */
export function startWorker(script: string, workerData: unknown): Worker {
  // Where not even one worker fits under `ulimit -v`, one with little room for compiled code still may.
  const resourceLimits = fittingWorkers() === 0 ? { codeRangeSizeMb: 32 } : undefined;
  // The parent's own flags, such as --input-type, may not suit a worker.
  return new Worker(packageFile('dist', script), { workerData, execArgv: [], resourceLimits });
}

interface Demand {
  runs: number;
  runBytes: number;
  jobs?: number;
}

/** Jobs come first, since separate runs never wait for each other. `threads` is what that leaves for each of them. */
export function shareCpus(
  demand: Demand,
  cpus = allottedCpus(),
  bytes = allottedBytes(),
  workers = fittingWorkers(demand.runBytes),
): { jobs: number; threads: number } {
  const fitting = Math.floor(bytes / (demand.runBytes + WORKER_BYTES));
  const jobs = Math.max(1, Math.min(demand.jobs ?? Math.min(cpus, fitting), demand.runs, workers));
  // A job with several threads has a worker for each, besides its own.
  return { jobs, threads: Math.max(1, Math.min(Math.floor(cpus / jobs), Math.floor(workers / jobs) - 1)) };
}

import { freeBytes } from '../../engine/index.js';
import { usableCpus } from '../../machine.js';

/** Slurm does not always fence a job in, so what it has allotted counts too. */
function allottedCpus(): number {
  const allotted = Number(process.env.SLURM_CPUS_PER_TASK ?? process.env.SLURM_CPUS_ON_NODE);
  return Number.isInteger(allotted) && allotted >= 1 ? Math.min(allotted, usableCpus()) : usableCpus();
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
  bytes = freeBytes(),
): { jobs: number; threads: number } {
  const fitting = Math.floor(bytes / demand.runBytes);
  const jobs = Math.max(1, Math.min(demand.jobs ?? Math.min(cpus, fitting), demand.runs));
  return { jobs, threads: Math.max(1, Math.floor(cpus / jobs)) };
}

import { usableCpus } from '../machine.js';

/** Slurm does not always fence a job in, so what it has allotted counts too. */
function allottedCpus(): number {
  const allotted = Number(process.env.SLURM_CPUS_PER_TASK ?? process.env.SLURM_CPUS_ON_NODE);
  return Number.isInteger(allotted) && allotted >= 1 ? Math.min(allotted, usableCpus()) : usableCpus();
}

/** Jobs come first, since separate runs never wait for each other. `threads` is what that leaves for each of them. */
export function shareCpus(runs: number, wantedJobs?: number, cpus = allottedCpus()): { jobs: number; threads: number } {
  const jobs = Math.max(1, Math.min(wantedJobs ?? cpus, runs));
  return { jobs, threads: Math.max(1, Math.floor(cpus / jobs)) };
}

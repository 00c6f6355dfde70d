import { NORMAL_95 } from './figures.js';

/** Wilson's 95% interval for the share that was seen among `runs`. Unlike Student's, it has a width at 0 and at 1. */
export function wilsonInterval(share: number, runs: number): { low: number; high: number } {
  const weight = NORMAL_95 ** 2 / runs;
  const center = (share + weight / 2) / (1 + weight);
  const margin = Math.sqrt(weight * share * (1 - share) + weight ** 2 / 4) / (1 + weight);
  return { low: share === 0 ? 0 : center - margin, high: share === 1 ? 1 : center + margin };
}

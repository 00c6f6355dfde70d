import type { Estimator } from '../bootstrap.js';
import type { Sampled } from '../groups.js';

export const NOISE = { key: '(seed)', index: 'noise' } as const;

/** The mean variance within a combination, over the variance of all runs. */
export class NoiseShare {
  private within = 0;
  private combinations = 0;
  private runs = 0;
  private sum = 0;
  private squares = 0;

  /** The sums are of one combination's runs, measured from a value near the mean of all. */
  add(runs: number, sum: number, squares: number): void {
    this.runs += runs;
    this.sum += sum;
    this.squares += squares;
    if (runs < 2) return;
    this.within += Math.max(0, squares - (sum * sum) / runs) / (runs - 1);
    this.combinations++;
  }

  get value(): number {
    const variance = (this.squares - (this.sum * this.sum) / this.runs) / (this.runs - 1);
    return this.within / this.combinations / variance;
  }
}

export function noiseOfSample({ runs: { starts }, firsts, size, values, replicates }: Sampled): Estimator {
  const origin = values[starts[firsts[0]]];
  function estimate(picks: Uint32Array): number[] {
    const noise = new NoiseShare();
    for (const pick of picks) {
      for (let combination = firsts[pick]; combination < firsts[pick] + size; combination++) {
        let sum = 0;
        let squares = 0;
        for (let run = starts[combination]; run < starts[combination + 1]; run++) {
          sum += values[run] - origin;
          squares += (values[run] - origin) ** 2;
        }
        noise.add(replicates, sum, squares);
      }
    }
    return [noise.value];
  }
  return { units: firsts.length, cost: 4 * size * replicates, labels: [NOISE], estimate };
}

import { cos, log } from '../../../config/formula/math.js';
import { poisson } from '../../../config/formula/poisson.js';
import { mix, toUnit } from '../../../hash.js';
import { hashedSeed } from '../../../sweep/plan/design.js';
import type { Observation } from '../plan/evidence.js';

/** The random numbers of one purpose in one run. They follow from the seed, so the order of work cannot change them. */
export class Draws {
  private readonly key: number;
  private readonly otherKey: number;
  private count = 0;

  constructor(seed: number, purpose: string, run: number) {
    const bits = hashedSeed(seed, purpose, run);
    [this.key, this.otherKey] = [bits >>> 0, Math.floor(bits / 2 ** 32)];
  }

  /** From 0 up to 1. */
  uniform(): number {
    return toUnit(mix(this.key, mix(this.otherKey, this.count++)));
  }

  /** Box and Muller's. */
  normal(): number {
    return Math.sqrt(-2 * log(1 - this.uniform())) * cos(2 * Math.PI * this.uniform());
  }

  /** What someone might have noted who watched a run with these values. */
  observe(values: ArrayLike<number>, observations: readonly Observation[]): Float64Array {
    return Float64Array.from(observations, ({ error }, i) => {
      if (error === undefined) return values[i];
      return error === 'poisson' ? poisson(values[i], this.uniform()) : values[i] + error * this.normal();
    });
  }
}

import { exp } from '../../../config/formula/math.js';
import { cholesky, dot, type Matrix, solveLower } from '../../matrix.js';
import type { Trial } from './distance.js';
import type { Draws } from './draws.js';

/** Keeps a step from being nothing, where the accepted runs lie on a line or a point. */
const LEAST_VARIANCE = 1e-18;

/** The accepted runs of a generation, with the weights that make them a sample of the posterior. */
export class Population {
  private readonly weights: number[];
  private readonly cumulative: number[] = [];
  /** The root of the covariance of a step from a member to a proposal. */
  private readonly step: Matrix;

  /** `parents` proposed the members. Without them, the prior did. */
  constructor(
    readonly members: Trial[],
    parents?: Population,
  ) {
    // In shares the prior is flat, so a weight is only how unlikely the member was to be proposed.
    const weights = parents?.densitiesAt(members).map((density) => 1 / density) ?? members.map(() => 1);
    const total = weights.reduce((sum, weight) => sum + weight);
    this.weights = weights.map((weight) => weight / total);
    for (const weight of this.weights) this.cumulative.push((this.cumulative.at(-1) ?? 0) + weight);
    this.step = cholesky(this.stepCovariance());
  }

  /** A member by its weight, and a normal step. All is drawn again if that leaves the prior, which keeps the weights right. */
  propose(draws: Draws): number[] {
    for (;;) {
      const parent = this.memberAt(draws.uniform());
      const normals = this.step.map(() => draws.normal());
      const shares = parent.shares.map((share, key) => share + dot(this.step[key], normals));
      if (shares.every((share) => share >= 0 && share < 1)) return shares;
    }
  }

  /** As many draws of equal weight, by systematic resampling, which loses the fewest members. */
  resample(draws: Draws): Trial[] {
    const offset = draws.uniform();
    return this.members.map((_, i) => this.memberAt((i + offset) / this.members.length));
  }

  private memberAt(share: number): Trial {
    let low = 0;
    for (let high = this.members.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.cumulative[middle] <= share) low = middle + 1;
      else high = middle;
    }
    return this.members[low];
  }

  /** Twice the members' own, as Beaumont and others (2009) have it. With many keys most such steps would miss, so it is less. */
  private stepCovariance(): Matrix {
    const { members, weights } = this;
    const offsets = members[0].shares.map((_, key) => {
      const shares = members.map((member) => member.shares[key]);
      const mean = dot(shares, weights);
      return shares.map((share, i) => (share - mean) * Math.sqrt(weights[i]));
    });
    const factor = Math.min(2, Math.max(1, 6 / offsets.length));
    return offsets.map((a, i) =>
      offsets.map((b, j) => factor * dot(a, b) * (i === j ? 1 + 1e-6 : 1) + (i === j ? LEAST_VARIANCE : 0)),
    );
  }

  /** Of `propose`, but for a constant factor. */
  private densitiesAt(trials: Trial[]): number[] {
    const centers = this.members.map(({ shares }) => solveLower(this.step, shares));
    return trials.map(({ shares }) => {
      const point = solveLower(this.step, shares);
      let density = 0;
      for (let i = 0; i < centers.length; i++) {
        let squares = 0;
        for (let key = 0; key < point.length; key++)
          squares += (point[key] - centers[i][key]) * (point[key] - centers[i][key]);
        density += this.weights[i] * exp(-squares / 2);
      }
      return density;
    });
  }
}

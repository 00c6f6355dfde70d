// Kernel.
import type { f64 } from '../../dialect/js/numbers.js';
import { exp, log } from './math.js';

/** From here on Stirling's series is exact to the last bits. */
const LARGE: f64 = 30;
const MAX_MEAN: f64 = 1e9;

/** A Poisson number, from one that is uniform on 0 to 1. It has none for a mean below 0 or above a billion. */
export function poisson(mean: f64, share: f64): f64 {
  if (!(mean >= 0 && mean <= MAX_MEAN)) return NaN;
  if (mean >= LARGE) return fromTheMode(mean, share);
  let count: f64 = 0;
  for (let chance = exp(-mean); share >= chance && chance > 0; chance *= mean / count) {
    share -= chance;
    count += 1;
  }
  return count;
}

/** Deals the share out to the counts on either side of the mode in turn, which takes about the root of the mean. */
function fromTheMode(mean: f64, share: f64): f64 {
  const mode = Math.floor(mean);
  const inverse: f64 = 1 / (mode * mode);
  const stirling: f64 = (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse / 1680))) / mode;
  let above = exp(mode - mean + mode * log(mean / mode) - stirling) / Math.sqrt(2 * Math.PI * mode);
  let below = above;
  share -= above;
  for (let gap: f64 = 1; share >= 0 && above > 1e-20; gap += 1) {
    above *= mean / (mode + gap);
    share -= above;
    if (share < 0) return mode + gap;
    below *= (mode - gap + 1) / mean;
    share -= below;
    if (share < 0) return mode - gap;
  }
  return mode;
}

import type { State } from '../store/state.js';

type Cut = Pick<State, 'bands' | 'cuts'>;

export function cutEvenly({ bands, cuts }: Cut): void {
  for (let band = 0; band < bands; band++) cuts[band] = band / bands;
}

/** Moves the cuts part of the way to where all bands would have taken equally long: cores differ, and so do regions. */
export function cutByPace({ bands, cuts }: Cut, times: Float64Array): void {
  const shares = Array.from({ length: bands }, (_, band) => (band + 1 < bands ? cuts[band + 1] : 1) - cuts[band]);
  const mean = times.subarray(0, bands).reduce((sum, time) => sum + time) / bands;
  // One hiccup must not starve a band, and none may shrink to nothing.
  const wanted = shares.map((share, band) => {
    const pace = Math.max(0.7, Math.min(1.4, mean / times[band] || 1));
    return Math.max(0.1 / bands, share * Math.sqrt(pace));
  });
  const total = wanted.reduce((sum, share) => sum + share);
  for (let band = 1; band < bands; band++) cuts[band] = cuts[band - 1] + wanted[band - 1] / total;
}

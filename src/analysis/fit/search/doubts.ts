import { aggregate, quantileOf } from '../../../statistics.js';
import { counted, listed } from '../../../text/words.js';
import { warn } from '../../../warn.js';
import { describe } from '../plan/evidence.js';
import { distance, type Trial } from './distance.js';
import type { Posterior } from './posterior.js';

/** Enough accepted runs to tell how much replicates differ. */
const COMPARED = 200;

/** Warns of whatever makes a fit less than it seems. */
export function doubtFit(posterior: Posterior, isAmong: boolean): void {
  const more = isAmong ? 'sweep more runs' : 'give more --runs';
  const { unusable, draws } = posterior;
  if (unusable.count > 0) {
    warn(
      `${unusable.count} of ${counted(unusable.runs, 'run')} failed or lack an observation, and were never accepted; ${unusable.first}.`,
    );
  }
  for (const key of posterior.keys.keys()) doubtKey(posterior, key, more);
  const distinct = new Set(draws.map(({ values }) => values.join())).size;
  if (distinct < Math.max(20, draws.length / 4)) {
    warn(
      `Few distinct draws are left, ${distinct} of ${draws.length}, so the intervals are rough; unless the keys are whole numbers ` +
        `that the data have pinned down, raise --samples and ${more}.`,
    );
  }
  doubtReach(posterior);
  if (missesByFar(posterior)) {
    const hasError = posterior.observations.every(({ error }) => error !== undefined);
    warn(
      'The best runs miss the data by far more than replicates differ, so the intervals are too narrow; the model leaves something ' +
        `out, or the data have ${hasError ? 'more error than --error allows' : 'an error, which --error COLUMN=SD allows for'}.`,
    );
  }
}

function doubtKey({ keys, draws }: Posterior, key: number, more: string): void {
  const { name, low, high, log } = keys[key];
  const place = `--vary ${name}=${low}:${high}${log ? ':log' : ''}`;
  const shares = Float64Array.from(draws, (draw) => draw.shares[key]).sort();
  const bound = pilesUp(shares) ? low : pilesUp(shares.map((share) => 1 - share).reverse()) ? high : undefined;
  if (bound !== undefined) {
    warn(
      `${place}: the draws pile up at the bound ${bound}, so the best value may lie beyond it; widen the span if the key allows.`,
    );
  } else if (quantileOf(shares, 0.975) - quantileOf(shares, 0.025) > 0.8) {
    warn(
      `${place}: the data did not narrow this key; observe something that depends on it, fix it with --set, or ${more}.`,
    );
  }
}

/** Looks at the tenth of the draws' reach that is next to the bound. Draws that are spread evenly have a tenth there. */
function pilesUp(fromBound: Float64Array): boolean {
  const reach = quantileOf(fromBound, 0.975);
  const share = fromBound.filter((gap) => gap <= reach / 10).length / fromBound.length;
  return share > (reach < 0.6 ? 0.06 : 0.1 + 1.5 / Math.sqrt(fromBound.length));
}

function doubtReach({ observations, accepted }: Posterior): void {
  const missed = observations.flatMap((observation, i) => {
    const values = Float64Array.from(accepted, (trial) => trial.values[i]);
    const [least, most] = [aggregate('min', values), aggregate('max', values)];
    const gave = [least, most].map((value) => Number(value.toPrecision(4))).join(' to ');
    return observation.value < least || observation.value > most
      ? [`${describe(observation)} is ${observation.value} against ${gave}`]
      : [];
  });
  if (missed.length === 0) return;
  warn(
    `${counted(missed.length, 'observation')} ${missed.length === 1 ? 'lies' : 'lie'} outside all that the accepted runs gave ` +
      `(${listed(missed.slice(0, 3), missed.length)}), so the model or its spans miss something, or the data need an --error.`,
  );
}

/**
 * An accepted run and the one with the nearest settings stand in for two replicates, which costs no runs. A model that
 * holds has runs that come closer to the data than those do to each other, and some much closer than others.
 */
function missesByFar({ accepted, observations, scales, generations }: Posterior): boolean {
  const observed = observations.map(({ value }) => value);
  const best = aggregate(
    'min',
    Float64Array.from(accepted, ({ values }) => distance(values, observed, scales)),
  );
  const spreads = accepted[0].shares.map((_, key) =>
    aggregate(
      'sd',
      Float64Array.from(accepted, ({ shares }) => shares[key]),
    ),
  );
  const differences = Float64Array.from(accepted.slice(0, COMPARED), (trial) => {
    const gapTo = (other: Trial): number =>
      other === trial ? Infinity : distance(trial.shares, other.shares, spreads);
    const nearest = accepted.reduce((near, other) => (gapTo(other) < gapTo(near) ? other : near));
    return distance(trial.values, nearest.values, scales);
  });
  return best > 1.5 * aggregate('median', differences) && best > generations[generations.length - 1].tolerance / 2;
}

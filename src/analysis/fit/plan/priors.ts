import { exp, log } from '../../../config/formula/math.js';
import { show } from '../../../config/problem.js';
import type { World } from '../../../config/world.js';
import { InputError } from '../../../errors.js';
import { type Scale, scaleOf, scaleValue, valueAtShare } from '../../../sweep/plan/sample.js';
import { collecting, entriesOf, keysOf } from '../../../sweep/plan/swept-keys.js';
import { parseNumber } from '../../../text/number.js';

/** What is believed of a key before the data: it is uniform from `low` to `high`, or its logarithm is. */
export interface Span {
  name: string;
  low: number;
  high: number;
  log: boolean;
}

export interface Prior extends Span {
  scale: Scale;
  /** Whether the key holds only whole numbers or thousandths. */
  isCoarse: boolean;
}

export function spanOf(name: string, given: unknown): Span {
  const [low, high, ...rest] =
    typeof given === 'string' ? given.split(':').map((part) => parseNumber(part) ?? part) : [];
  const log = `${rest}`.trim().toLowerCase() === 'log';
  if (typeof low !== 'number' || typeof high !== 'number' || (rest.length > 0 && !log)) {
    throw new InputError(
      'a key to fit takes LOW:HIGH or LOW:HIGH:log, and no list or step. To give it one value, use --set.',
    );
  }
  if (log && low <= 0) throw new InputError('in LOW:HIGH:log, LOW must be above 0.');
  return { name, low, high, log };
}

export function priorsOf(world: World, vary: Record<string, unknown> | undefined): Prior[] {
  const problems: string[] = [];
  const priors = entriesOf(vary).flatMap(([name, given]) => {
    const read = (): Prior => {
      const { paths, decimals } = keysOf(world, name);
      if (paths.some((path) => /^(ticks$|stop\b|output\b)/.test(path))) {
        throw new InputError('the runs of a fit do not follow this key, so it cannot be fitted.');
      }
      const span = spanOf(name, given);
      return {
        ...span,
        scale: scaleOf({ ...span, kind: 'span' }, 0, paths, decimals),
        isCoarse: decimals !== undefined,
      };
    };
    return collecting(problems, `--vary ${name}=${typeof given === 'string' ? given : show(given)}`, read) ?? [];
  });
  if (problems.length > 0) throw new InputError(problems);
  if (priors.length === 0) throw new InputError('There is no key to fit. Add --vary PATH=LOW:HIGH.');
  return priors;
}

/** The value that has this share of the prior below it, in as many digits as the result shows. */
export function valueAt({ low, high, scale, isCoarse, log: isLog }: Prior, share: number): number {
  if (!isLog) return valueAtShare(scale, share);
  const between = (from: number, to: number): number => from * exp(share * log(to / from));
  if (!isCoarse) return Math.min(high, Math.max(low, Number(between(low, high).toPrecision(7))));
  const { first, steps } = scale;
  return scaleValue(scale, Math.min(steps, Math.round(between(first - 0.5, first + steps + 0.5)) - first));
}

import { createRequire } from 'node:module';
import type { SweepPlan } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { digest, mix, toUnit } from '../../hash.js';
import { Exact, type Span } from './levels.js';

export const MAX_SAMPLES = 2 ** 30;

/** The values that one sampled key can take: `first` to `first + steps`, counted in units of its last decimal. */
export interface Scale {
  first: number;
  steps: number;
  decimals: number;
  /** Follows from the seed and the key's path, so that keys are drawn independently. */
  key: number;
}

export interface Sample {
  method: NonNullable<SweepPlan['sample']>;
  /** Of points, or of groups of them. */
  count: number;
  scales: Scale[];
}

/** The designs whose points come in groups, which are compared with each other. */
export type GroupedMethod = 'saltelli' | 'morris';

export function isGrouped(method: unknown): method is GroupedMethod {
  return method === 'saltelli' || method === 'morris';
}

export function groupSize(method: Sample['method'], keys: number): number {
  return isGrouped(method) ? keys + (method === 'saltelli' ? 2 : 1) : 1;
}

/** `decimals` is how many the key can hold, if it has such a limit. */
export function scaleOf({ low, high }: Span, seed: number, paths: string[], decimals?: number): Scale {
  if (low >= high) throw new InputError(`in LOW:HIGH, ${low} must be below ${high}.`);
  const places = decimals ?? Math.max(6, 4 - new Exact(high).minus(low).e);
  const first = new Exact(low).times(`1e${places}`).ceil().toNumber();
  const steps = new Exact(high).times(`1e${places}`).floor().toNumber() - first;
  if (steps < 0) {
    throw new InputError(`this key takes ${places ? 'thousandths' : 'whole numbers'}, and none is in ${low}:${high}.`);
  }
  return { first, steps, decimals: places, key: digest(seed, paths).readUInt32BE() };
}

export function scaleValue({ first, decimals }: Scale, step: number): number {
  return Number(`${BigInt(first + step)}e-${decimals}`);
}

/** One point of a sample, without working out those before it. */
export function samplePoint({ method, count, scales }: Sample, index: number): number[] {
  const size = groupSize(method, scales.length);
  if (method === 'saltelli') return saltelliPoint(scales, Math.floor(index / size), index % size);
  if (method === 'morris') return morrisPoint(scales, Math.floor(index / size), index % size);
  return scales.map((scale, dimension) => {
    if (method === 'lhs') return scaleValue(scale, latinStep(scale, count, index));
    // A digital shift keeps the Sobol sequence's even spread, makes it depend on the seed, and moves it off the corner.
    const bits = method === 'sobol' ? sobolBits(scales.length, dimension, index) ^ scale.key : mix(scale.key, index);
    return valueAtShare(scale, toUnit(bits));
  });
}

/** `share` is from 0 up to 1, and every value has the same part of that. */
export function valueAtShare(scale: Scale, share: number): number {
  return scaleValue(scale, Math.floor(share * (scale.steps + 1)));
}

/** A group is a point A, then A with each key in turn taken from a point B, and then B. */
function saltelliPoint(scales: Scale[], group: number, member: number): number[] {
  const keys = scales.length;
  return scales.map((scale, key) => {
    const isOfB = member === key + 1 || member === keys + 1;
    const shift = isOfB ? mix(scale.key, 1) : scale.key;
    return valueAtShare(scale, toUnit(sobolBits(2 * keys, isOfB ? keys + key : key, group) ^ shift));
  });
}

/** Along a path each key jumps once, by two of its four levels, in a random order and direction. */
function morrisPoint(scales: Scale[], path: number, member: number): number[] {
  const turns = scales.map(({ key }) => mix(mix(key, 1), path));
  return scales.map((scale, key) => {
    const turn = turns.filter((other, i) => other < turns[key] || (other === turns[key] && i < key)).length;
    // Of two paths in a row, one has the lowest level and one the highest, so that the rows show the whole range.
    const isUpper = ((mix(mix(scale.key, 2), path >>> 1) ^ path) & 1) === 1;
    const startsAtEnd = (mix(mix(scale.key, 3), path) & 1) === 1;
    const fromEnd = startsAtEnd === member <= turn ? 0 : scale.steps - Math.round(scale.steps / 3);
    return scaleValue(scale, isUpper ? scale.steps - fromEnd : fromEnd);
  });
}

function latinStep({ steps, decimals, key }: Scale, count: number, index: number): number {
  const stratum = shuffle(key, count, index);
  const within = toUnit(mix(key, index));
  if (decimals > 0) {
    // Choosing among the values strictly inside the stratum means that no rounding can carry one into the next.
    const low = Math.floor((stratum * steps) / count) + 1;
    const high = Math.ceil(((stratum + 1) * steps) / count) - 1;
    if (low <= high) return low + Math.floor(within * (high - low + 1));
  }
  return Math.min(steps, Math.floor(((stratum + within) / count) * (steps + 1)));
}

/** Where a shuffle of `count` things puts one of them: a Feistel network, repeated until it lands in range. */
function shuffle(key: number, count: number, index: number): number {
  const half = Math.max(4, Math.ceil((32 - Math.clz32(count - 1)) / 2));
  const mask = (1 << half) - 1;
  let place = index;
  do {
    for (let round = 1; round <= 6; round++) {
      const right = place & mask;
      place = (right << half) | (((place >>> half) ^ mix(mix(key, -round), right)) & mask);
    }
  } while (place >= count);
  return place;
}

interface SobolSequence {
  readonly next: number[];
}

/** By the number of dimensions: lobos's sequence, and the direction numbers learned from it so far. */
const sequences = new Map<number, { points: SobolSequence; taken: number; last: number[]; directions: number[][] }>();

/** A Sobol point is the XOR of the direction numbers that the Gray code of its index picks. */
function sobolBits(dimensions: number, dimension: number, index: number): number {
  let bits = 0;
  for (let gray = index ^ (index >>> 1), bit = 0; gray > 0; gray >>>= 1, bit++) {
    if (gray & 1) bits ^= direction(dimensions, bit)[dimension];
  }
  return bits;
}

/** lobos only steps forward, but its points 2^bit - 1 and 2^bit differ by exactly one direction number. */
function direction(dimensions: number, bit: number): number[] {
  let sequence = sequences.get(dimensions);
  if (!sequence) {
    const { Sobol } = createRequire(import.meta.url)('lobos') as { Sobol: new (dimensions: number) => SobolSequence };
    sequence = { points: new Sobol(dimensions), taken: 0, last: [], directions: [] };
    sequences.set(dimensions, sequence);
  }
  while (sequence.directions.length <= bit) {
    const before = sequence.last;
    sequence.last = sequence.points.next;
    if (sequence.taken++ === 2 ** sequence.directions.length) {
      sequence.directions.push(sequence.last.map((unit, i) => (unit * 2 ** 32) ^ (before[i] * 2 ** 32)));
    }
  }
  return sequence.directions[bit];
}

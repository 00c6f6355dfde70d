import { diceFor, OWN_NOISE, uniform } from '../chance.js';
import type { Noise } from '../formulas/compile-quantities.js';
import { allocate } from '../memory/allocate.js';
import type { Grid } from '../space/grid.js';
import { wrap } from '../space/grid.js';
import { firstIn } from '../space/search.js';

/** The patches that the median cuts from white noise, once it is blurred by a normal curve, are this many sds across. */
const SDS_ACROSS = Math.PI * Math.SQRT2;
/** So many moving averages come close to a normal curve. */
const PASSES = 3;

/** Blurs one line or column of a torus, whose values lie `stride` apart from `first` on. */
function blur(values: Float64Array, first: number, stride: number, line: Float64Array, sd: number): void {
  const { length } = line;
  // A window has whole cells out to `reach`, and one with a part of the weight at either end, to give the right variance.
  const variance = (sd * sd) / PASSES;
  const reach = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const width = 2 * reach + 1;
  const part = (width * (variance - (reach * (reach + 1)) / 3)) / (2 * ((reach + 1) * (reach + 1) - variance));
  for (let pass = 0; pass < PASSES; pass++) {
    for (let i = 0; i < length; i++) line[i] = values[first + i * stride];
    let sum = 0;
    for (let i = -reach; i <= reach; i++) sum += line[wrap(i, length)];
    for (let i = 0; i < length; i++) {
      const entering = line[wrap(i + reach + 1, length)];
      values[first + i * stride] = (sum + part * (line[wrap(i - reach - 1, length)] + entering)) / (width + 2 * part);
      sum += entering - line[wrap(i - reach, length)];
    }
  }
}

/** Replaces each value by its rank, as a share of all. */
function spreadEvenly(values: Float64Array): void {
  const sorted = values.toSorted();
  const ties = allocate(Int32Array, values.length);
  for (let cell = 0; cell < values.length; cell++) {
    const rank = firstIn(sorted, values[cell]);
    values[cell] = (rank + ties[rank]++ + 0.5) / values.length;
  }
}

/** A smooth random value from 0 to 1 for every cell. */
export function makeNoise(
  { width, height, wraps }: Grid,
  worldSeed: number,
  { scale, seed, purpose }: Noise,
): Float64Array {
  // Beyond this a torus would be blurred flat.
  const sd = Math.min(scale / SDS_ACROSS, Math.max(width, height) / 4);
  const sdAlong = (side: number): number => Math.min(sd, 2 * side);
  // Between walls it is cut from a larger torus, so that opposite edges are unrelated.
  const [across, down] = [width, height].map((side) => (wraps ? side : side + Math.ceil(5 * sdAlong(side))));
  const dice = diceFor(seed ?? worldSeed, 0);
  const field = allocate(Float64Array, across * down);
  for (let cell = 0; cell < field.length; cell++)
    field[cell] = uniform(dice, cell, seed === null ? purpose : OWN_NOISE) - 0.5;
  const [line, column] = [new Float64Array(across), new Float64Array(down)];
  for (let y = 0; y < down; y++) blur(field, y * across, 1, line, sdAlong(width));
  for (let x = 0; x < width; x++) blur(field, x, across, column, sdAlong(height));
  for (let y = 1; y < height; y++) field.copyWithin(y * width, y * across, y * across + width);
  const values = field.subarray(0, width * height);
  spreadEvenly(values);
  return values;
}

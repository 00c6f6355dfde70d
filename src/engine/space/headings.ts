// Kernel.

import { nearCosine, nearSine } from '../../config/formula/math.js';
import type { Reals } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { magnitude, real, whole } from '../../dialect/js/numbers.js';

// A heading is in degrees clockwise from up, from 0 to below 360. Up is towards smaller y.

/** Of any finite angle. @inline */
export function toHeading(degrees: f64): f64 {
  if (degrees >= 0 && degrees < 360) return degrees + 0;
  const rest = Math.abs(degrees) < 1e9 ? degrees - 360 * Math.floor(degrees / 360) : ((degrees % 360) + 360) % 360;
  return rest >= 0 && rest < 360 ? rest : 0;
}

/** The cells by which a place lies from the centre of its first cell. A cell reaches half a cell from its centre. @inline */
export function cellsFrom(place: f64): f64 {
  return Math.floor(place + 0.5);
}

/** Writes the x and the y of a step of length 1 to `ways` from `at` on. Right angles are exact. @inline */
export function point(ways: Reals, at: i32, heading: f64): void {
  const quarters = whole(heading * (1 / 90) + 0.5);
  const angle = (heading - real(90 * quarters)) * (Math.PI / 180);
  // Each quarter turn swaps the two, and which quarter comes next is anyone's guess.
  ways[at + (quarters & 1)] = nearSine(angle) * real(1 - (quarters & 2));
  ways[at + ((quarters & 1) ^ 1)] = nearCosine(angle) * real(((quarters + 1) & 2) - 1);
}

/** The heading of a move by whole cells, which are not both 0. */
export function headingOf(dx: i32, dy: i32): f64 {
  const across = real(magnitude(dx));
  const along = real(magnitude(dy));
  const fromAxis: f64 =
    across === along ? 45 : across < along ? arcTangent(across / along) : 90 - arcTangent(along / across);
  const clockwise = dy > 0 ? 180 - fromAxis : fromAxis;
  return dx < 0 ? 360 - clockwise : clockwise;
}

/** In degrees, for a slope from 0 to 1. Halving the angle three times makes the series short. */
function arcTangent(slope: f64): f64 {
  for (let halving = 0; halving < 3; halving++) slope /= 1 + Math.sqrt(1 + slope * slope);
  let sum: f64 = 0;
  for (let term: f64 = 15; term > 0; term -= 2) sum = 1 / term - slope * slope * sum;
  return (8 * slope * sum * 180) / Math.PI;
}

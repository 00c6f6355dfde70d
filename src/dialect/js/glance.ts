import { Ring } from '../ring.js';
import type { Bytes } from './columns.js';
import type { i32 } from './numbers.js';

/** The line that each half of the four vectors holds. */
const LINES = [0, -1, 1, -2, 2, Number.NaN, -3, 3];
/** The cells on the lines -3 and 3 follow exactly this many others. */
const INNER_CELLS = 10;

/** `pitch` is the length of a line. */
export function ringOf(offsets: readonly (readonly [dx: number, dy: number])[], pitch: number): Ring {
  const ring = new Ring();
  ring.reach = Math.max(...offsets.map(([, dy]) => dy));
  ring.count = offsets.length;
  ring.shifts = Int32Array.from(offsets, ([dx, dy]) => dx + dy * pitch);
  ring.shuffles = new Uint8Array(64).fill(0xff);
  for (const [place, [dx, dy]] of offsets.entries()) {
    const half = LINES.indexOf(dy);
    ring.shuffles[16 * (half >> 1) + place - (half >= 6 ? INNER_CELLS : 0)] = 8 * (half & 1) + dx + 3;
  }
  return ring;
}

/** One bit for each cell of the ring round `at`: the bit at `place` of its byte. */
export function glance(grid: Bytes, at: i32, _pitch: i32, ring: Ring, place: i32): i32 {
  const { shifts, count } = ring;
  let bits = 0;
  for (let k = 0; k < count; k++) bits |= ((grid[(at + shifts[k]) | 0] >> place) & 1) << k;
  return bits;
}

import type { Bytes, Ints } from './columns.js';
import type { i32 } from './numbers.js';

// Reads a ring of up to 24 cells round a middle one, in a grid of bytes.

export type GridView = DataView;

export const viewOf = (grid: Bytes): GridView => new DataView(grid.buffer, grid.byteOffset, grid.length);

/** Four bytes from `at` on, the first lowest. */
export const wordAt = (grid: GridView, at: i32): i32 => grid.getInt32(at, true);

/** For WebAssembly, the line that each half of four vectors holds. */
const LINES = [0, -1, 1, -2, 2, Number.NaN, -3, 3];
/** The cells on the lines -3 and 3 follow exactly this many others. */
const INNER_CELLS = 10;
const SHUFFLE_WORDS = 16;

/** A ring as `glance` takes it: the shuffles for WebAssembly, and then for each line the ring's bits for each 7 cells. */
export function ringOf(offsets: readonly (readonly [dx: number, dy: number])[]): Ints {
  const ring = new Int32Array(SHUFFLE_WORDS + 7 * 128);
  const shuffles = new Uint8Array(ring.buffer, 0, 4 * SHUFFLE_WORDS).fill(0xff);
  for (const [place, [dx, dy]] of offsets.entries()) {
    const half = LINES.indexOf(dy);
    shuffles[16 * (half >> 1) + place - (half >= 6 ? INNER_CELLS : 0)] = 8 * (half & 1) + dx + 3;
    for (let cells = 0; cells < 128; cells++)
      ring[SHUFFLE_WORDS + 128 * (dy + 3) + cells] |= ((cells >> (dx + 3)) & 1) << place;
  }
  return ring;
}

const LOW_BITS = 0x01010101;
/** Times this, the bits 0 and 4 of four bytes come together in the top one. */
const GATHER = 0x01020408;

/** One bit for each cell of the ring round `at`, which reaches 2 or 3 lines up and down: the bit at `place` of its byte. */
export function glance(grid: GridView, at: i32, pitch: i32, ring: Ints, reach: i32, place: i32): i32 {
  let bits = 0;
  for (let dy = -reach, line = at - reach * pitch; dy <= reach; dy++, line += pitch) {
    const left = (grid.getInt32(line - 3, true) >> place) & LOW_BITS;
    const right = (grid.getInt32(line + 1, true) >> place) & LOW_BITS;
    bits |= ring[SHUFFLE_WORDS + 128 * (dy + 3) + ((Math.imul(left | (right << 4), GATHER) >> 24) & 127)];
  }
  return bits;
}

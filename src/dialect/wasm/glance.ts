import { Ring } from '../ring.js';
import { Bytes, byteAt } from './columns.js';

@inline function twoLines(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

@inline function bitsOf(cells: v128, place: i32): i32 { return i8x16.bitmask(i16x8.shl(cells, 7 - place)); }

@inline export function glance(grid: Bytes, at: i32, pitch: i32, ring: Ring, place: i32): i32 {
  const line = byteAt(grid, at - 3);
  const shuffles = byteAt(ring.shuffles, 0);
  let cells = v128.or(
    i8x16.swizzle(twoLines(line, line - pitch), v128.load(shuffles)),
    i8x16.swizzle(twoLines(line + pitch, line - 2 * pitch), v128.load(shuffles, 16)),
  );
  if (ring.reach === 1) return bitsOf(cells, place);
  cells = v128.or(cells, i8x16.swizzle(v128.load64_zero(line + 2 * pitch), v128.load(shuffles, 32)));
  if (ring.reach === 2) return bitsOf(cells, place);
  const outer = i8x16.swizzle(twoLines(line - 3 * pitch, line + 3 * pitch), v128.load(shuffles, 48));
  return bitsOf(cells, place) | (bitsOf(outer, place) << 10);
}

import { Bytes, Ints, byteAt, intAt } from './columns.js';

export type GridView = Bytes;

@inline export function viewOf(grid: Bytes): GridView { return grid; }

@inline export function wordAt(grid: GridView, at: i32): i32 { return load<i32>(byteAt(grid, at)); }

@inline function twoLines(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

@inline function bitsOf(cells: v128, place: i32): i32 { return i8x16.bitmask(i16x8.shl(cells, place ^ 7)); }

@inline export function glance(grid: GridView, at: i32, pitch: i32, ring: Ints, reach: i32, place: i32): i32 {
  const shuffles = intAt(ring, 0);
  const line = byteAt(grid, at - 3);
  const near = v128.or(
    i8x16.swizzle(twoLines(line, line - pitch), v128.load(shuffles)),
    i8x16.swizzle(twoLines(line + pitch, line - 2 * pitch), v128.load(shuffles, 16)),
  );
  const cells = v128.or(near, i8x16.swizzle(v128.load64_zero(line + 2 * pitch), v128.load(shuffles, 32)));
  if (reach === 2) return bitsOf(cells, place);
  const outer = i8x16.swizzle(twoLines(line - 3 * pitch, line + 3 * pitch), v128.load(shuffles, 48));
  return bitsOf(cells, place) | (bitsOf(outer, place) << 10);
}

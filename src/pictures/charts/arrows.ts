interface Arrow {
  x: number;
  y: number;
  /** In degrees, clockwise from up. */
  angle: number;
}

/**
 * Where arrows show the direction of a path, whose places are in pixels with y down. They are `apart` from each other,
 * and each points the way that the path takes over several steps, since a single one is mostly noise.
 */
export function arrowsAlong(path: number[][], apart: number, most: number): Arrow[] {
  const arrows: Arrow[] = [];
  let start = 0;
  for (let end = 1; end < path.length; end++) {
    const [dx, dy] = [path[end][0] - path[start][0], path[end][1] - path[start][1]];
    if (Math.hypot(dx, dy) < apart / 2) continue;
    const [before, after] = [path[(start + end) >> 1], path[(start + end + 1) >> 1]];
    const [x, y] = [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2];
    const isClear = arrows.every((other) => Math.hypot(other.x - x, other.y - y) >= apart);
    if (isClear) arrows.push({ x, y, angle: ((Math.atan2(dx, -dy) * 180) / Math.PI + 360) % 360 });
    start = end;
  }
  const every = Math.ceil(arrows.length / most);
  return arrows.filter((_, i) => i % every === 0);
}

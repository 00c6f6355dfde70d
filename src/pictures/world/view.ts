import type { Grid } from '../../config/world.js';
import type { Creatures } from '../../engine/index.js';
import { xOf, yOf } from '../../engine/index.js';

/** A world up to this many cells a side is shown whole, in about `USUAL_PIXELS`. */
const MOST_PIXELS = 800;
const USUAL_PIXELS = 600;
/** The sizes of a cell in a close view, and of a bin. A lone creature in one pixel would be lost. */
const ZOOMS = [20, 10, 8, 5, 4, 2];
const SECTORS = 4096;

/** The part of one axis that is shown: `bins` from the cell `start`, which go on round a wrapping edge. */
export interface Reach {
  start: number;
  bins: number;
}

export interface View {
  x: Reach;
  y: Reach;
  /** The side of a bin, in cells and in pixels. */
  cells: number;
  pixels: number;
}

interface Extent {
  start: number;
  length: number;
}

/** Decides what part of a world the frames show. In a huge one it follows life, but moves only when it has to. */
export class Camera {
  /** The room that the map has in every frame, in pixels. */
  readonly width: number;
  readonly height: number;
  readonly showsAll: boolean;
  private view: View | undefined;

  constructor(private readonly grid: Grid) {
    const longer = Math.max(grid.width, grid.height);
    this.showsAll = longer <= MOST_PIXELS;
    if (this.showsAll) {
      const pixels = Math.min(Math.max(Math.round(USUAL_PIXELS / longer), 1), 60);
      this.view = { x: { start: 0, bins: grid.width }, y: { start: 0, bins: grid.height }, cells: 1, pixels };
      [this.width, this.height] = [grid.width * pixels, grid.height * pixels];
    } else {
      const room = (side: number): number => Math.max(Math.ceil((MOST_PIXELS * side) / longer / 40) * 40, 200);
      [this.width, this.height] = [room(grid.width), room(grid.height)];
    }
  }

  follow(creatures: Creatures): View {
    const { grid, view } = this;
    if (view && (this.showsAll || creatures.count === 0)) return view;
    const wraps = grid.edges === 'wrap';
    const x = extentOf(
      creatures.cell.map((cell) => xOf(cell, grid.width)),
      grid.width,
      wraps,
    );
    const y = extentOf(
      creatures.cell.map((cell) => yOf(cell, grid.width)),
      grid.height,
      wraps,
    );
    const fresh = this.frame(x, y);
    const holds = (reach: Reach, { start, length }: Extent, side: number, cells: number): boolean =>
      reach.bins * cells >= side || ((start - reach.start + side) % side) + length <= reach.bins * cells;
    const stillFits =
      view &&
      holds(view.x, x, grid.width, view.cells) &&
      holds(view.y, y, grid.height, view.cells) &&
      view.cells / view.pixels <= (4 * fresh.cells) / fresh.pixels;
    this.view = stillFits ? view : fresh;
    return this.view;
  }

  /** With a margin, so that a spreading colony does not move the view in every frame. */
  private frame(x: Extent, y: Extent): View {
    const { width, height, edges } = this.grid;
    const cellsPerPixel = Math.max(
      Math.min(x.length * 1.4, width) / this.width,
      Math.min(y.length * 1.4, height) / this.height,
    );
    const pixels = ZOOMS.find((zoom) => zoom * cellsPerPixel <= 1) ?? 2;
    const cells = Math.max(Math.ceil(cellsPerPixel * pixels), 1);
    const reach = ({ start, length }: Extent, side: number, room: number): Reach => {
      const span = (room / pixels) * cells;
      if (span >= side) return { start: 0, bins: Math.ceil(side / cells) };
      const centered = start - Math.floor((span - length) / 2);
      const first = edges === 'wrap' ? (centered + side) % side : Math.min(Math.max(centered, 0), side - span);
      return { start: first, bins: room / pixels };
    };
    return { x: reach(x, width, this.width), y: reach(y, height, this.height), cells, pixels };
  }
}

/** The shortest stretch of an axis that holds every position. On a torus it starts after the widest empty gap. */
function extentOf(positions: ArrayLike<number>, side: number, wraps: boolean): Extent {
  if (positions.length === 0) return { start: 0, length: side };
  const lows = new Float64Array(SECTORS).fill(Infinity);
  const highs = new Float64Array(SECTORS).fill(-1);
  for (let i = 0; i < positions.length; i++) {
    const sector = Math.floor((positions[i] * SECTORS) / side);
    lows[sector] = Math.min(lows[sector], positions[i]);
    highs[sector] = Math.max(highs[sector], positions[i]);
  }
  const used = [...highs.keys()].filter((sector) => highs[sector] >= 0);
  let best = { start: lows[used[0]], length: highs[used[used.length - 1]] - lows[used[0]] + 1 };
  for (let i = 1; wraps && i < used.length; i++) {
    const length = highs[used[i - 1]] + side - lows[used[i]] + 1;
    if (length < best.length) best = { start: lows[used[i]], length };
  }
  return best;
}

import { holds } from '../../config/formula/operations.js';
import type { Path } from '../../config/problem.js';
import type { Area, Placement, Species } from '../../config/world.js';
import { roundHalfAway } from '../../rounding.js';
import type { Dice } from '../chance.js';
import { PLACE, pickWide } from '../chance.js';
import { allocate } from '../memory/allocate.js';
import { MAX_DENSE_CELLS } from '../memory/index-choice.js';
import type { Run } from '../run.js';
import { cellIn } from '../space/cells.js';
import type { Grid } from '../space/grid.js';
import { terrainAt, xOf, yOf } from '../space/grid.js';
import { hasPlacedTerrain, terrainCounts, wholeArea } from '../space/terrain.js';
import { overCells } from './landscape.js';

export type Arrival = Placement & Pick<Species, 'from'>;

/** The cells that new creatures can be given: those of an area, or of `at` or `from`, as far as `where` and room allow. */
export class Places {
  /** How many creatures are asked for. */
  readonly count: number;
  /** Whether `where` or a capacity may leave some without a cell. */
  readonly isNarrowed: boolean;
  private readonly grid: Grid;
  private readonly area: Area;
  private readonly capacity: number;
  /** The cells that are dealt in turn, or else those that are drawn from if not the whole area. */
  private readonly dealt: number[] | undefined;
  private readonly listed: number[] | undefined;
  /** By terrain, the creatures that still fit. */
  private rooms: number[] | undefined;
  private readonly taken: Uint32Array | Map<number, number>;

  /** `path` leads to the species or the `add`. */
  constructor(
    private readonly run: Run,
    arrival: Arrival,
    path: Path,
  ) {
    const { state } = run;
    const { at, from, where, count, density = 0 } = arrival;
    const { width, height } = state.grid;
    this.grid = state.grid;
    this.area = arrival.area ?? wholeArea(state.grid);
    this.capacity = state.rules.capacity;
    this.isNarrowed = where !== undefined || this.capacity > 0 || hasPlacedTerrain(run.world);
    this.dealt = from?.x.map((x, i) => x + from.y[i] * width) ?? at?.map(([x, y]) => x + y * width);
    if (where !== undefined) this.listed = cellsWhere(run, [...path, 'where'], [this.area]);
    this.count =
      from?.x.length ??
      count ??
      this.dealt?.length ??
      roundHalfAway(this.listed ? density * this.listed.length : density * this.area.width * this.area.height);
    // A Map holds no more than 16 million.
    const isFew =
      this.capacity === 0 || width * height > Math.min(MAX_DENSE_CELLS, 64 * (state.population + this.count));
    this.taken = isFew ? new Map() : allocate(Uint32Array, width * height);
    for (let row = 0; this.capacity > 0 && row < state.population; row++) this.take(cellIn(state.toCell, row));
  }

  /** The cell of the `i`th, or -1 if it has none. */
  next(i: number, size: number, dice: Dice): number {
    const { grid, dealt, listed, area } = this;
    if (dealt) return this.hasRoom(dealt[i % dealt.length]) ? this.take(dealt[i % dealt.length]) : -1;
    this.rooms ??= this.countRooms();
    if (!this.rooms.some((room, terrain) => room > 0 && size <= grid.maxSizes[terrain])) return -1;
    for (let purpose = PLACE; ; purpose += 4) {
      const cell = listed
        ? listed[pickWide(dice, i, purpose, listed.length)]
        : area.x +
          pickWide(dice, i, purpose, area.width) +
          (area.y + pickWide(dice, i, purpose + 2, area.height)) * grid.width;
      if (grid.obstructed && size > grid.maxSizes[this.terrainOf(cell)]) continue;
      if (this.capacity === 0) return cell;
      if (!this.hasRoom(cell)) continue;
      this.rooms[this.terrainOf(cell)]--;
      return this.take(cell);
    }
  }

  /** Whether a cell that was dealt is closed to a creature. Only terrain from `where` can bring that about. */
  isClosed(cell: number, size: number): boolean {
    return (
      this.dealt !== undefined && hasPlacedTerrain(this.run.world) && size > this.grid.maxSizes[this.terrainOf(cell)]
    );
  }

  private terrainOf(cell: number): number {
    return terrainAt(this.grid, xOf(cell, this.grid.width), yOf(cell, this.grid.width));
  }

  private takenIn(cell: number): number {
    return this.taken instanceof Map ? (this.taken.get(cell) ?? 0) : this.taken[cell];
  }

  private hasRoom(cell: number): boolean {
    return this.capacity === 0 || this.takenIn(cell) < this.capacity;
  }

  private take(cell: number): number {
    if (!(this.taken instanceof Map)) this.taken[cell]++;
    else if (this.capacity > 0) this.taken.set(cell, this.takenIn(cell) + 1);
    return cell;
  }

  private countRooms(): number[] {
    const { grid, area, listed, capacity, taken } = this;
    const each = Math.max(1, capacity);
    const rooms = listed ? Array.from(grid.maxSizes, () => 0) : terrainCounts(grid, area).map((cells) => cells * each);
    for (const cell of listed ?? []) rooms[this.terrainOf(cell)] += Math.max(0, each - this.takenIn(cell));
    if (listed) return rooms;
    taken.forEach((count: number, cell: number) => {
      if (count > 0 && isInArea(area, cell, grid.width)) rooms[this.terrainOf(cell)] -= Math.min(count, capacity);
    });
    return rooms;
  }
}

export function isInArea(area: Area, cell: number, width: number): boolean {
  return (xOf(cell, width) - area.x) >>> 0 < area.width && (yOf(cell, width) - area.y) >>> 0 < area.height;
}

/** Each cell as an area. */
export function* oneByOne(cells: Iterable<number>, width: number): Generator<Area> {
  for (const cell of cells) yield { x: xOf(cell, width), y: yOf(cell, width), width: 1, height: 1 };
}

/** The cells of some areas in which the `where` at a path holds. */
export function cellsWhere(run: Run, path: Path, areas: Iterable<Area>): number[] {
  const cells: number[] = [];
  overCells(run, path, areas, (values, first, count) => {
    for (let i = 0; i < count; i++) if (holds(values[i])) cells.push(first + i);
  });
  return cells;
}

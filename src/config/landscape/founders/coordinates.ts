import { InputError } from '../../../errors.js';
import type { Extent } from '../../../rasters/raster.js';
import { figure } from '../../schema/fields.js';
import type { Founders } from '../../world.js';

/** What a table's points are laid on. */
export interface Ground {
  width: number;
  height: number;
  /** Of the map, if that is a raster. */
  extent?: Extent;
}

/** The least rectangle around some points, and where in their table the outermost are. */
export class Bounds {
  readonly low = [Infinity, Infinity];
  readonly high = [-Infinity, -Infinity];
  readonly lowPlaces = ['', ''];
  areWhole = true;

  add(axis: number, value: number, place: () => string): void {
    if (value < this.low[axis]) {
      this.low[axis] = value;
      if (value < 0) this.lowPlaces[axis] = place();
    }
    if (value > this.high[axis]) this.high[axis] = value;
    this.areWhole &&= Number.isInteger(value);
  }

  isOn({ width, height }: Ground): boolean {
    return Math.min(...this.low) >= -0.5 && this.high[0] < width && this.high[1] < height;
  }

  isIn({ west, east, south, north }: Extent): boolean {
    return this.low[0] >= west && this.high[0] <= east && this.low[1] >= south && this.high[1] <= north;
  }
}

/**
 * Turns points into cells, in place, and says whether they were in the raster's coordinates. `all` are the bounds of
 * every species that their table starts. A point beyond the far edges is left to be refused with the other checks.
 */
export function toCells({ x, y }: Founders, own: Bounds, all: Bounds[], ground: Ground, file: string): boolean {
  const { width, height, extent } = ground;
  const isOff = !own.isOn(ground);
  // Where the grid and the raster overlap, one table is still in one kind of coordinates.
  const isAmongOff = !own.areWhole && all.some((other) => !other.isOn(ground));
  if (extent && (isOff ? own.isIn(extent) : isAmongOff && all.every((other) => other.isIn(extent)))) {
    const { west, east, south, north } = extent;
    for (let i = 0; i < x.length; i++) {
      x[i] = Math.min(width - 1, Math.floor(((x[i] - west) * width) / (east - west)));
      y[i] = Math.min(height - 1, Math.floor(((north - y[i]) * height) / (north - south)));
    }
    return true;
  }
  if (extent && isOff) {
    const span = (low: number, high: number): string => `${low} to ${high}`;
    throw new InputError(
      `${file}: the points (x ${span(own.low[0], own.high[0])}, y ${span(own.low[1], own.high[1])}) reach outside the ` +
        `world (x ${span(0, width - 1)}, y ${span(0, height - 1)}) and outside the raster ` +
        `(x ${span(extent.west, extent.east)}, y ${span(extent.south, extent.north)}). Give cells, or coordinates in the raster's projection.`,
    );
  }
  for (const [axis, values] of [x, y].entries()) {
    const side = axis === 0 ? width : height;
    if (own.low[axis] < -0.5) {
      throw new InputError(
        `${own.lowPlaces[axis]}: ${'xy'[axis]} must be from 0 to ${figure(side - 1)}, but is ${own.low[axis]}.`,
      );
    }
    for (let i = 0; i < values.length; i++) {
      if (values[i] < side) values[i] = Math.min(side - 1, Math.round(values[i])) + 0;
    }
  }
  return false;
}

import type { Grid } from './grid.js';
import type { Kind } from './species.js';

// Where sizes are fixed, who eats whom follows from species alone. A plane has one bit for each cell, set where a
// creature of some set of species stands, so a few reads answer "is one of my hunters near?" however full the cells.

/** At most 3 bytes a cell. */
const MAX_PLANES = 24;
export const NO_PLANE = -1;

export interface Planes {
  count: number;
  /** The bytes of one row of one plane. Whole bytes, so that no two bands write to the same one. */
  stride: number;
  /** By species: the plane of its threats, the plane of its prey, and the planes that it shows on, as bits. */
  threats: number[];
  prey: number[];
  shows: number[];
}

export function planesOf(kinds: readonly Kind[], seers: readonly Kind[], grid: Grid): Planes {
  const sets: string[] = [];
  const shows = kinds.map(() => 0);
  const planeFor = (viewer: number, species: number[]): number => {
    // A bit cannot tell a creature from another of its kind in its cell.
    if (species.length === 0 || species.includes(viewer) || !seers.includes(kinds[viewer])) return NO_PLANE;
    const set = species.join();
    if (!sets.includes(set) && sets.length < MAX_PLANES && grid.width >= 8) {
      for (const one of species) shows[one] |= 1 << sets.length;
      sets.push(set);
    }
    return sets.indexOf(set);
  };
  const threats = kinds.map((kind, viewer) => planeFor(viewer, kind.threats));
  const prey = kinds.map((kind, viewer) => planeFor(viewer, kind.prey));
  return { count: sets.length, stride: Math.ceil(grid.width / 8), threats, prey, shows };
}

/** One byte more than the bits need, since they are read two bytes at a time. */
export function planeBytes(planes: Planes, grid: Grid): number {
  return planes.count === 0 ? 0 : planes.count * planes.stride * grid.height + 1;
}

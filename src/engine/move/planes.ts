import type { Grid } from '../grid.js';
import type { Kind } from '../species.js';

// Where sizes are fixed, who eats whom follows from species alone. A plane has one bit for each cell, set where a
// creature of some set of species stands, so a few reads answer "is one of my hunters near?" however full the cells.

// A word holds eight cells of a row for each of four planes, and the next word starts four cells further on. With
// that overlap any five cells in a row are one read, and a creature is drawn on four planes in two writes.

/** At most 3 bytes a cell. */
const MAX_PLANES = 12;
export const NO_PLANE = -1;

export interface Planes {
  /** Of four planes each. */
  groups: number;
  /** The words of one row of one group. Word `w` starts at `x = 4 * w - 6`. */
  stride: number;
  /** By species: the plane of its threats, and that of its prey. */
  threats: number[];
  prey: number[];
  /** By group and species, the lowest bit of each plane that it shows on. */
  shows: number[][];
}

export function planesOf(kinds: readonly Kind[], seers: readonly Kind[], grid: Grid): Planes {
  const sets: string[] = [];
  const shows: number[][] = [];
  const planeFor = (viewer: number, species: number[]): number => {
    // A bit cannot tell a creature from another of its kind in its cell.
    if (species.length === 0 || species.includes(viewer) || !seers.includes(kinds[viewer])) return NO_PLANE;
    const set = species.join();
    if (!sets.includes(set) && sets.length < MAX_PLANES && grid.width >= 8) {
      shows[sets.length >> 2] ??= kinds.map(() => 0);
      for (const one of species) shows[sets.length >> 2][one] |= 1 << (8 * (sets.length & 3));
      sets.push(set);
    }
    return sets.indexOf(set);
  };
  const threats = kinds.map((kind, viewer) => planeFor(viewer, kind.threats));
  const prey = kinds.map((kind, viewer) => planeFor(viewer, kind.prey));
  return { groups: shows.length, stride: ((grid.width + 1) >> 2) + 2, threats, prey, shows };
}

export function planeWords({ groups, stride }: Planes, grid: Grid): number {
  return groups * stride * grid.height;
}

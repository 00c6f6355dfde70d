import { ringOf } from '../../dialect/js/glance.js';
import { BY_SCAN, FAR_SHIFT, FEARS, GRAZES, HUNTS, nextLine, toTarget } from '../move/plan.js';
import { MARKS_REACH } from '../move/sight/marks.js';
import type { Grid } from '../space/grid.js';
import { distanceOf, ENDLESS } from '../space/grid.js';
import type { Marking, Rules } from './rules.js';
import { MAY_BE_EATEN, MAY_EAT } from './rules.js';

/** Each page takes a byte a cell. */
const MAX_PAGES = 3;
/** In a narrower world the borders of the marks would outweigh the cells. */
const MIN_SIDE = 8;

/** Works out who looks for what, and who can do so by the marks. The species must have been added. */
export function addSight(rules: Rules, grid: Grid): void {
  const { speciesCount, sense, marking } = rules;
  rules.sight = sense.varies || sense.fixed.some((reach) => reach > 0);
  if (!rules.sight) return;
  marking.pitch = ((grid.width + 15) & ~15) + 8;
  const pageBytes = marking.pitch * (grid.height + 2 * MARKS_REACH);
  const pages = Math.min(grid.width, grid.height) < MIN_SIDE ? 0 : Math.min(MAX_PAGES, Math.floor(ENDLESS / pageBytes));
  marking.pageBytes = pages > 0 ? pageBytes : 0;
  const sets = new MarkSets(rules, 8 * pages);
  rules.wishes = new Int32Array(speciesCount);
  marking.threatMarks = new Int32Array(speciesCount);
  marking.preyMarks = new Int32Array(speciesCount);
  marking.plantMarks = new Int32Array(speciesCount);
  for (let viewer = 0; viewer < speciesCount; viewer++) {
    if (!sense.varies && sense.fixed[viewer] === 0) continue;
    const [threats, prey] = [MAY_BE_EATEN, MAY_EAT].map((relation) => speciesWith(rules, viewer, relation));
    const forCreatures = (threats.length > 0 ? FEARS : 0) | (prey.length > 0 ? HUNTS : 0);
    const forPlants = rules.kinds[viewer].grazes * GRAZES;
    // A mark tells neither size, nor a creature from another of its kind in its cell.
    const mayMark = forCreatures !== 0 && !rules.size.varies && !prey.includes(viewer);
    const isMarked =
      mayMark && sets.add(threats, marking.threatMarks, viewer) && sets.add(prey, marking.preyMarks, viewer);
    const near = (forCreatures << (isMarked ? 0 : BY_SCAN)) | (forPlants << (pages > 0 ? 0 : BY_SCAN));
    rules.wishes[viewer] = near | ((forCreatures | forPlants) << (BY_SCAN + FAR_SHIFT));
    rules.watchful ||= forCreatures !== 0;
    rules.scans ||= forCreatures !== 0 && (!isMarked || sense.varies || sense.fixed[viewer] > 1000 * MARKS_REACH);
  }
  if (!rules.wishes.some((wishes) => wishes & (FEARS | HUNTS | GRAZES))) return;
  marking.pages = Math.ceil(sets.count / 8);
  marking.shows = sets.shows;
  addRings(marking, grid.neighbors);
}

function speciesWith({ relations, speciesCount, kinds }: Rules, viewer: number, relation: number): number[] {
  return [...kinds.keys()].filter((other) => relations[viewer * speciesCount + other] & relation);
}

/** Gives each set of species that someone looks for a mark of its own, while there are any left. */
class MarkSets {
  readonly shows: Uint8Array;
  private readonly names: string[];

  constructor(
    private readonly rules: Rules,
    private readonly limit: number,
  ) {
    this.shows = new Uint8Array(MAX_PAGES * rules.speciesCount);
    this.names = rules.hasPlants ? ['plants'] : [];
  }

  get count(): number {
    return this.names.length;
  }

  /** Enters the set's mark as `marks[viewer]`, and returns whether it has one. An empty set needs none. */
  add(set: number[], marks: Int32Array, viewer: number): boolean {
    if (set.length === 0) return true;
    const name = set.join();
    if (!this.names.includes(name) && this.count < this.limit) this.names.push(name);
    const mark = this.names.indexOf(name);
    if (mark < 0) return false;
    for (const species of set) this.shows[(mark >> 3) * this.rules.speciesCount + species] |= 1 << (mark & 7);
    marks[viewer] = (mark >> 3) * this.rules.marking.pageBytes + (mark & 7);
    return true;
  }
}

let lastRings: { neighbors: number; rings: Int32Array[]; targets: Int32Array } | undefined;

/** Remembers the last, since a sweep asks for the same in every run. */
function addRings(marking: Marking, neighbors: number): void {
  if (lastRings?.neighbors !== neighbors) {
    lastRings = { neighbors, rings: [], targets: new Int32Array(32 * MARKS_REACH) };
    for (let ring = 0; ring < MARKS_REACH; ring++) {
      const offsets = offsetsAt(neighbors, ring + 1);
      if (ring === 0) offsets.push([0, 0]);
      lastRings.rings.push(ringOf(offsets));
      for (const [place, [dx, dy]] of offsets.entries()) lastRings.targets[32 * ring + place] = toTarget(dx, dy);
    }
  }
  marking.rings = lastRings.rings;
  marking.targets = lastRings.targets;
}

/** In the order in which equally near targets are drawn from. */
function offsetsAt(neighbors: number, distance: number): [number, number][] {
  const offsets: [number, number][] = [];
  for (let dy = 0; Math.abs(dy) <= distance; dy = nextLine(dy)) {
    for (let dx = -distance; dx <= distance; dx++)
      if (distanceOf(neighbors, dx, dy) === distance) offsets.push([dx, dy]);
  }
  return offsets;
}

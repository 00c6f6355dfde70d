import { ringOf } from '../../dialect/js/glance.js';
import { BY_SCAN, FAR_SHIFT, FEARS, GRAZES, HUNTS, nextLine, toTarget } from '../move/plan.js';
import { patternBit } from '../move/sight/adjacent.js';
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
  const allSought = [marking.threats, marking.prey, marking.plants];
  for (const sought of allSought) sought.marks = new Int32Array(speciesCount);
  for (let viewer = 0; viewer < speciesCount; viewer++) {
    if (!sense.varies && sense.fixed[viewer] === 0) continue;
    const [threats, prey] = [MAY_BE_EATEN, MAY_EAT].map((relation) => speciesWith(rules, viewer, relation));
    const forCreatures = (threats.length > 0 ? FEARS : 0) | (prey.length > 0 ? HUNTS : 0);
    const forPlants = rules.kinds[viewer].grazes * GRAZES;
    // A mark tells neither size, nor a creature from another of its kind in its cell.
    const mayMark = forCreatures !== 0 && !rules.size.varies && !prey.includes(viewer);
    const isMarked =
      mayMark && sets.add(threats, marking.threats.marks, viewer) && sets.add(prey, marking.prey.marks, viewer);
    const near = (forCreatures << (isMarked ? 0 : BY_SCAN)) | (forPlants << (pages > 0 ? 0 : BY_SCAN));
    rules.wishes[viewer] = near | ((forCreatures | forPlants) << (BY_SCAN + FAR_SHIFT));
    rules.watchful ||= forCreatures !== 0;
    rules.scans ||= forCreatures !== 0 && (!isMarked || sense.varies || sense.fixed[viewer] > 1000 * MARKS_REACH);
  }
  if (!rules.wishes.some((wishes) => wishes & (FEARS | HUNTS | GRAZES))) return;
  marking.pages = Math.ceil(sets.count / 8);
  marking.shows = sets.shows;
  for (const sought of allSought) sought.scales = sought.marks.map((mark) => 0x80 >> (mark & 7));
  rings[grid.neighbors] ??= ringsFor(grid.neighbors);
  Object.assign(marking, rings[grid.neighbors]);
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

type Rings = Pick<Marking, 'rings' | 'targets' | 'adjacentCells' | 'adjacentCounts' | 'adjacentChoices'>;

/** By the number of neighbors, since a sweep asks for the same in every run. */
const rings: Rings[] = [];

function ringsFor(neighbors: number): Rings {
  const outer = [2, MARKS_REACH].map((distance) => offsetsAt(neighbors, distance));
  const targets = new Int32Array(32 * outer.length);
  for (const [ring, offsets] of outer.entries())
    targets.set(
      offsets.map(([dx, dy]) => toTarget(dx, dy)),
      32 * ring,
    );
  const adjacent = offsetsAt(neighbors, 1);
  const [adjacentCounts, adjacentChoices] = [new Uint8Array(512), new Uint8Array(8 * 512)];
  // Its own cell is nearer than the rest.
  for (let pattern = 0; pattern < 512; pattern++) {
    for (const [dx, dy] of pattern & patternBit(0, 0) ? [[0, 0]] : adjacent) {
      if (pattern & patternBit(dx, dy))
        adjacentChoices[8 * pattern + adjacentCounts[pattern]++] = dx + 1 + 4 * (dy + 1);
    }
  }
  const adjacentCells = adjacent.reduce((cells, [dx, dy]) => cells | patternBit(dx, dy), patternBit(0, 0));
  return { rings: outer.map(ringOf), targets, adjacentCells, adjacentCounts, adjacentChoices };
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

import { type Area, type Placement, type Span, TRAITS, type Trait, type World } from '../../config/world.js';
import { RunError } from '../../errors.js';
import { roundHalfAway, toThousandths } from '../../rounding.js';
import { type Dice, PLACE, pickWide, TRAIT } from '../chance.js';
import { varyingTraits } from '../rules/species.js';
import type { Run } from '../run.js';
import { setCell } from '../space/cells.js';
import { admits, cellAt, type Grid } from '../space/grid.js';
import { terrainCounts, wholeArea } from '../space/terrain.js';
import { CREATURE_COLUMNS } from '../store/columns.js';
import { type Creatures, keepRows, traitOf } from '../store/creatures.js';
import { type State, sizeOf } from '../store/state.js';
import { PHASE } from '../threads/hand.js';

// New creatures, at the start and by events.

type Source = Placement & Pick<World['species'][string], 'from'>;

/** The columns that a founder draws. */
type Drawn = 'energy' | 'age' | Trait;

export function countOf(world: World, { count, density, area = wholeArea(world.world), at, from }: Source): number {
  if (from) return from.x.length;
  return count ?? at?.length ?? roundHalfAway((density ?? 0) * area.width * area.height);
}

export function foundingCount(world: World): number {
  return Object.values(world.species).reduce((sum, species) => sum + countOf(world, species), 0);
}

/** One of a span's values, evenly, in units of one `scale`th. */
function drawFrom(span: Span, scale: number, dice: Dice, subject: number, purpose: number): number {
  if (typeof span === 'number') return roundHalfAway(span * scale);
  const low = roundHalfAway(span[0] * scale);
  return low + pickWide(dice, subject, purpose, roundHalfAway(span[1] * scale) - low + 1);
}

/** Appends creatures to rows that have room, with their cells in `toCell`. `sortCreatures` must follow. */
export function place({ state, world }: Run, speciesIndex: number, source: Source, dice: Dice): void {
  const { now, nextId, population: first } = state;
  const [name, species] = Object.entries(world.species)[speciesIndex];
  const count = countOf(world, source);
  now.species.fill(speciesIndex, first, first + count);
  for (const { name: key, group, scale, purpose } of CREATURE_COLUMNS) {
    const column = now[key];
    if (group === 'lineage') column.fill(0, first, first + count);
    if (purpose === undefined || column.length === 0) continue;
    const [given, span] = [source.from?.[key as Drawn], species[key as Drawn]];
    if (!given && typeof span === 'number') column.fill(drawFrom(span, scale, dice, 0, purpose), first, first + count);
    else for (let i = 0; i < count; i++) column[first + i] = drawFrom(given?.[i] ?? span, scale, dice, i, purpose);
  }
  for (let i = 0; state.hasLineage && i < count; i++) now.id[first + i] = nextId[0] + i;
  giveCells(state, name, source, count, dice);
  nextId[0] += count;
  state.population += count;
}

function giveCells(state: State, name: string, source: Source, count: number, dice: Dice): void {
  const { grid, toCell, population: first } = state;
  const { area = wholeArea(grid), at, from } = source;
  const terrains = at || from || count === 0 ? [] : terrainCounts(grid, area);
  const largestAdmitted = Math.max(...terrains.map((cells, terrain) => (cells > 0 ? grid.maxSizes[terrain] : 0)));
  for (let i = 0; i < count; i++) {
    const size = sizeOf(state, first + i);
    let cell: number;
    if (from) cell = cellAt(grid, from.x[i], from.y[i]);
    else if (at) cell = cellAt(grid, ...at[i % at.length]);
    else if (size <= largestAdmitted) cell = drawOpenCell(grid, area, size, dice, i);
    else throw new RunError(`species.${name}: no cell of its area is open to a creature of size ${size / 1000}.`);
    setCell(toCell, first + i, cell);
  }
}

function drawOpenCell(grid: Grid, area: Area, size: number, dice: Dice, subject: number): number {
  for (let purpose = PLACE; ; purpose += 4) {
    const x = (area.x + pickWide(dice, subject, purpose, area.width)) | 0;
    const y = (area.y + pickWide(dice, subject, purpose + 2, area.height)) | 0;
    if (admits(grid, x, y, size)) return x + y * grid.width;
  }
}

export function sortCreatures({ state, team }: Run): void {
  team.share();
  team.runAlone(PHASE.sortRows);
  keepRows(state, state.population);
  team.share();
}

/** The creatures under new rules: a species whose size, speed or sense was changed draws it anew. */
export function redrawTraits(creatures: Creatures, before: World, after: World, dice: Dice): Creatures {
  const varying = varyingTraits(after);
  const spans = (world: World, trait: Trait): Span[] => Object.values(world.species).map((species) => species[trait]);
  let redrawn = creatures;
  for (const [t, trait] of TRAITS.entries()) {
    const [old, now] = [spans(before, trait), spans(after, trait)];
    const changed = now.map(
      (span, species) => `${[span].flat().map(toThousandths)}` !== `${[old[species]].flat().map(toThousandths)}`,
    );
    if (creatures[trait] ? !changed.includes(true) : !varying.includes(trait)) continue;
    const column = Int32Array.from(creatures.species, (species, row) =>
      changed[species]
        ? drawFrom(now[species], 1000, dice, row, TRAIT + 2 * t)
        : traitOf(creatures, before, trait, row),
    );
    redrawn = { ...redrawn, [trait]: column };
  }
  return redrawn;
}

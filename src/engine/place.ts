import { type Area, type Placement, type Span, TRAITS, type Trait, type World } from '../config/world.js';
import { RunError } from '../errors.js';
import { roundHalfAway, toThousandths } from '../rounding.js';
import { AGE, type Dice, ENERGY, PLACE, pickWide, TRAIT } from './chance.js';
import { type Creatures, traitOf } from './creatures.js';
import { cellAt, type Grid, isOpen, terrainCounts, wholeArea } from './grid.js';
import { sizeOf } from './individual.js';
import { type Cells, COLUMN_NAMES, type Pool, swapColumns } from './pool.js';
import { sortIds } from './sort.js';
import { varyingTraits } from './species.js';
import type { State } from './state.js';

// New creatures, at the start and by events.

type Source = Placement & Pick<World['species'][string], 'from'>;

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

/** Appends creatures to a pool that has room, with their cells in `toCell`. `sortPool` must follow. */
export function place(state: State, speciesIndex: number, source: Source, dice: Dice): void {
  const { world, grid, pool } = state;
  const { now } = pool;
  const [name, species] = Object.entries(world.species)[speciesIndex];
  const { area = wholeArea(grid), at, from } = source;
  const count = countOf(world, source);
  const terrains = at || from || count === 0 ? [] : terrainCounts(grid, area);
  const largestAdmitted = Math.max(...terrains.map((cells, terrain) => (cells > 0 ? grid.maxSizes[terrain] : 0)));

  for (let i = 0; i < count; i++) {
    const row = state.population++;
    now.species[row] = speciesIndex;
    now.energy[row] = drawFrom(from?.energy?.[i] ?? species.energy, 1000, dice, i, ENERGY);
    now.age[row] = drawFrom(from?.age?.[i] ?? species.age, 1, dice, i, AGE);
    for (let t = 0; t < TRAITS.length; t++) {
      const column = now[TRAITS[t]];
      if (column) column[row] = drawFrom(from?.[TRAITS[t]]?.[i] ?? species[TRAITS[t]], 1000, dice, i, TRAIT + 2 * t);
    }
    if (now.id && now.parent && now.generation) {
      now.id[row] = state.nextId;
      now.parent[row] = 0;
      now.generation[row] = 0;
    }
    state.nextId++;

    if (from || at) {
      const [x, y] = from ? [from.x[i], from.y[i]] : (at as number[][])[i % (at as number[][]).length];
      pool.toCell[row] = cellAt(grid, x, y);
      continue;
    }
    const size = sizeOf(state, row);
    if (size > largestAdmitted) {
      throw new RunError(`species.${name}: no cell of its area is open to a creature of size ${size / 1000}.`);
    }
    pool.toCell[row] = drawOpenCell(grid, area, size, dice, i);
  }
}

function drawOpenCell(grid: Grid, area: Area, size: number, dice: Dice, subject: number): number {
  for (let purpose = PLACE; ; purpose += 4) {
    const x = area.x + pickWide(dice, subject, purpose, area.width);
    const y = area.y + pickWide(dice, subject, purpose + 2, area.height);
    if (isOpen(grid, x, y, size)) return x + y * grid.width;
  }
}

/** Readies a pool for `place` or `keepRows`. */
export function standStill({ pool, population }: State): void {
  pool.toCell.set(pool.cell.subarray(0, population));
}

export function sortPool({ pool, population }: State): void {
  for (let row = 0; row < population; row++) pool.order[row] = row;
  sortIds(pool.order, 0, population, pool.toCell, pool.next.energy);
  keepRows(pool, population);
}

type Column = Cells | Uint8Array | null;

/** Rewrites a pool as the first `count` rows that `order` names. */
export function keepRows(pool: Pool, count: number): void {
  const { order } = pool;
  const gather = (source: Column, target: Column): void => {
    if (source && target) for (let place = 0; place < count; place++) target[place] = source[order[place]];
  };
  gather(pool.toCell, pool.cell);
  for (const name of COLUMN_NAMES) gather(pool.now[name], pool.next[name]);
  swapColumns(pool);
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

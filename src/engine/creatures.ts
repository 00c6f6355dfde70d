import { TRAITS, type Trait, type World } from '../config/world.js';
import { toThousandths } from '../rounding.js';
import { type Cells, COLUMN_NAMES, type Columns, createPool, type Layout, type Pool } from './pool.js';
import { lowOf } from './species.js';

/** Everyone alive, sorted by cell. The order within a cell decides their draws, so it must be kept. */
export interface Creatures extends Columns {
  count: number;
  cell: Cells;
}

/** A creature's trait in thousandths, whether or not the trait has a column. */
export function traitOf(creatures: Creatures, world: World, trait: Trait, row: number): number {
  return creatures[trait]?.[row] ?? fixedTraits(world)[trait][creatures.species[row]];
}

const fixed = new WeakMap<World, Record<Trait, number[]>>();

/** By trait and species, the value that holds where the trait has no column. */
export function fixedTraits(world: World): Record<Trait, number[]> {
  let traits = fixed.get(world);
  if (!traits) {
    const of = (trait: Trait): number[] => Object.values(world.species).map((one) => toThousandths(lowOf(one[trait])));
    traits = { size: of('size'), speed: of('speed'), sense: of('sense') };
    fixed.set(world, traits);
  }
  return traits;
}

/** The living rows of a pool, without a copy. */
export function viewCreatures({ cell, now }: Pool, count: number): Creatures {
  const columns = Object.fromEntries(COLUMN_NAMES.map((name) => [name, now[name]?.subarray(0, count) ?? null]));
  return { count, cell: cell.subarray(0, count), ...(columns as unknown as Columns) };
}

export function traitsOf(creatures: Creatures): Trait[] {
  return TRAITS.filter((trait) => creatures[trait] !== null);
}

/** A new pool with a copy of these creatures. */
export function poolOf(creatures: Creatures, layout: Layout, room: number): Pool {
  const pool = createPool(layout, room);
  pool.cell.set(creatures.cell);
  for (const name of COLUMN_NAMES) pool.now[name]?.set(creatures[name] ?? []);
  return pool;
}

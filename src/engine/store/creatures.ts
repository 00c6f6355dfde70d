import type { Trait, World } from '../../config/world.js';
import { TRAITS } from '../../config/world.js';
import { toThousandths } from '../../rounding.js';
import { lowOf } from '../rules/species.js';
import type { Cells } from '../space/cells.js';
import { firstIn } from '../space/search.js';
import type { ColumnName, Stored } from './columns.js';
import { CREATURE_COLUMNS, realColumns } from './columns.js';
import type { Columns, State } from './state.js';
import { ALIVE } from './state.js';

type Always = 'species' | 'energy' | 'age';

/** Everyone alive, sorted by cell. The order within a cell decides their draws, so it must be kept. */
export type Creatures = { count: number; cell: Int32Array | Float64Array; own: Record<string, Float64Array> } & Pick<
  Columns,
  Always
> & {
    [Name in Exclude<ColumnName, Always>]: Columns[Name] | null;
  };

/** The young of one tick, in no order. One that was eaten at once has the id 0. */
export type Births = Creatures & { mate: Float64Array };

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

/** Whichever of the two is in use. */
export function columnOf({ isWide, wide, narrow }: Cells): Int32Array | Float64Array {
  return isWide ? wide : narrow;
}

/** The living rows, without a copy. */
export function viewCreatures({ cell, now, population }: State, world: World): Creatures {
  return view(cell, now, population, world);
}

function view(cell: Cells, now: Columns, count: number, world: World): Creatures {
  const columns = CREATURE_COLUMNS.map(({ name }) => [
    name,
    now[name].length > 0 ? now[name].subarray(0, count) : null,
  ]);
  const own = Object.fromEntries(realColumns(world).map((name, column) => [name, now.own[column].subarray(0, count)]));
  return { count, cell: columnOf(cell).subarray(0, count), own, ...Object.fromEntries(columns) };
}

/** A copy of those among the first `laid` in the nursery who were born. */
export function listBirths({ nursery }: State, laid: number, world: World): Births {
  const {
    count: _,
    own,
    ...columns
  } = { ...view(nursery.cell, nursery.columns, laid, world), mate: nursery.mate.subarray(0, laid) };
  const born = <Named extends Record<string, Stored | null>>(named: Named): Named =>
    Object.fromEntries(
      Object.entries(named).map(([name, column]) => [
        name,
        column?.filter((_, entry) => nursery.outcome[entry] === ALIVE) ?? null,
      ]),
    ) as Named;
  const births = born(columns);
  return { ...births, own: born(own), count: births.cell.length };
}

export function traitsOf(creatures: Creatures): Trait[] {
  return TRAITS.filter((trait) => creatures[trait] !== null);
}

/** Makes these the living. There must be room, and a column for each of their traits. */
export function loadCreatures(state: State, creatures: Creatures, world: World): void {
  for (const [column, name] of realColumns(world).entries()) state.now.own[column].set(creatures.own[name]);
  state.population = creatures.count;
  columnOf(state.cell).set(creatures.cell);
  for (const { name } of CREATURE_COLUMNS) if (state.now[name].length > 0) state.now[name].set(creatures[name] ?? []);
}

/** Readies the rows for `place` or `keepRows`. */
export function standStill({ cell, toCell, population }: State): void {
  columnOf(toCell).set(columnOf(cell).subarray(0, population));
}

/** Rewrites the living as the first `count` rows that `order` names, standing on their `toCell`. */
export function keepRows(state: State, count: number): void {
  const { order, now, next } = state;
  const gather = (source: Stored, target: Stored): void => {
    for (let place = 0; place < count; place++) target[place] = source[order[place]];
  };
  gather(columnOf(state.toCell), columnOf(state.cell));
  for (const { name } of CREATURE_COLUMNS) if (now[name].length > 0) gather(now[name], next[name]);
  for (const [column, values] of now.own.entries()) gather(values, next.own[column]);
  state.now = next;
  state.next = now;
  state.population = count;
}

/** The first row that stands in this cell or a later one. */
export function firstRowIn({ cell: cells }: Creatures, cell: number): number {
  return firstIn(cells, cell);
}

import { hasHeadings, ownTraits } from '../../config/numbers.js';
import type { Trait, World } from '../../config/world.js';
import { LIMITS, TRAITS } from '../../config/world.js';
import { AGE, ENERGY, TRAIT } from '../chance.js';
import { MAX_ENERGY } from '../meet/eat/meal.js';
import type { Columns } from './state.js';

export type ColumnName = Exclude<keyof Columns, 'own'>;
export type Stored = Uint8Array | Int32Array | Float64Array;
export type StoredType = Uint8ArrayConstructor | Int32ArrayConstructor | Float64ArrayConstructor;

export interface CreatureColumn {
  name: ColumnName;
  type: StoredType;
  /** A trait has a column only if it can differ within a species, and lineage only if that is asked for. */
  group: 'always' | 'trait' | 'lineage';
  /** How many stored units make one of the user's. */
  scale: 1 | 1000;
  /** For one that a founder draws, or takes from a table: the purpose of that draw. */
  purpose?: number;
  /** The stored values that the engine can have made by some moment. */
  range(moment: { world: World; tick: number; nextId: number }): [low: number, high: number];
}

/**
 * What is known of each creature besides its cell. Storing, sorting, founders, checkpoints, `--creatures` and
 * `inspect` all go over this list, in this order. A new column also needs a field in `Columns`, and a rule in `settle`.
 */
export const CREATURE_COLUMNS: readonly CreatureColumn[] = [
  {
    name: 'species',
    type: Uint8Array,
    group: 'always',
    scale: 1,
    range: ({ world }) => [0, Object.keys(world.species).length - 1],
  },
  { name: 'energy', type: Int32Array, group: 'always', scale: 1000, purpose: ENERGY, range: () => [0, MAX_ENERGY] },
  {
    name: 'age',
    type: Int32Array,
    group: 'always',
    scale: 1,
    purpose: AGE,
    range: ({ tick }) => [0, LIMITS.age + tick],
  },
  ...TRAITS.map(
    (name, number): CreatureColumn => ({
      name,
      type: Int32Array,
      group: 'trait',
      scale: 1000,
      purpose: TRAIT + 2 * number,
      range: () => [Number(name === 'size'), LIMITS[name] * 1000],
    }),
  ),
  { name: 'id', type: Float64Array, group: 'lineage', scale: 1, range: ({ nextId }) => [1, nextId - 1] },
  // A founder's parent is 0.
  { name: 'parent', type: Float64Array, group: 'lineage', scale: 1, range: ({ nextId }) => [0, nextId - 1] },
  { name: 'generation', type: Int32Array, group: 'lineage', scale: 1, range: ({ tick }) => [0, tick] },
];

export function hasColumn({ name, group }: CreatureColumn, traits: readonly Trait[], lineage: boolean): boolean {
  return group === 'always' || (group === 'lineage' ? lineage : traits.includes(name as Trait));
}

export const PLACE_COLUMNS = ['place.x', 'place.y'];

/** The columns of doubles that each creature has: its own traits, and then any heading and place within its cell. */
export function realColumns(world: Pick<World, 'species'>): string[] {
  return hasHeadings(world) ? [...ownTraits(world), 'heading', ...PLACE_COLUMNS] : ownTraits(world);
}

export function traitNumber(world: World, name: string): number {
  return [...TRAITS, 'age', 'energy', ...realColumns(world)].indexOf(name);
}

import type { Trait } from '../../config/world.js';
import {
  CREATURE_COLUMNS,
  type CreatureColumn,
  type Creatures,
  type Simulation,
  traitOf,
  xOf,
  yOf,
} from '../../engine/index.js';
import type { Column, Value, Values } from '../../tables/row.js';

/** Those that follow the species and the position. A trait is shown whether or not it is stored. */
function shownColumns(lineage: boolean): CreatureColumn[] {
  return CREATURE_COLUMNS.filter(({ name, group }) => name !== 'species' && (lineage || group !== 'lineage'));
}

export function creatureColumns(lineage: boolean): Column[] {
  const column = (name: string, type: Column['type']): Column => ({ name, type, role: 'level' });
  return [
    { name: 'tick', type: 'integer', role: 'key' },
    { name: 'species', type: 'text', role: 'key' },
    column('x', 'integer'),
    column('y', 'integer'),
    ...shownColumns(lineage).map(({ name, scale }) => column(name, scale === 1 ? 'integer' : 'real')),
  ];
}

/** A row for each creature from `from` to `to` in the pool. A founder's parent is empty. */
export function* creatureRows(
  simulation: Simulation,
  creatures: Creatures = simulation.creatures(),
  from = 0,
  to = creatures.count,
): Iterable<Values> {
  const { tick, world } = simulation;
  const { species, cell } = creatures;
  const { width } = world.world;
  const names = Object.keys(world.species);
  const shown = shownColumns(creatures.id !== null).map(({ name, scale }) => ({
    name,
    scale,
    stored: creatures[name],
  }));
  for (let row = from; row < to; row++) {
    const values: Value[] = [tick, names[species[row]], xOf(cell[row], width), yOf(cell[row], width)];
    for (const { name, scale, stored } of shown) {
      const value = stored ? stored[row] : traitOf(creatures, world, name as Trait, row);
      values.push(name === 'parent' && value === 0 ? null : value / scale);
    }
    yield values;
  }
}

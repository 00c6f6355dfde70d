import { TRAITS } from '../../config/world.js';
import type { Simulation } from '../../engine/index.js';
import { type Creatures, traitOf, xOf, yOf } from '../../engine/index.js';
import type { Column, Value, Values } from '../../tables/row.js';

export function creatureColumns(lineage: boolean): Column[] {
  const column = (name: string, type: Column['type']): Column => ({ name, type, role: 'level' });
  return [
    { name: 'tick', type: 'integer', role: 'key' },
    { name: 'species', type: 'text', role: 'key' },
    column('x', 'integer'),
    column('y', 'integer'),
    column('energy', 'real'),
    column('age', 'integer'),
    ...TRAITS.map((trait) => column(trait, 'real')),
    ...(lineage ? ['id', 'parent', 'generation'] : []).map((name) => column(name, 'integer')),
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
  const { species, cell, energy, age, id, parent, generation } = creatures;
  const { width } = world.world;
  const names = Object.keys(world.species);
  for (let row = from; row < to; row++) {
    const values: Value[] = [
      tick,
      names[species[row]],
      xOf(cell[row], width),
      yOf(cell[row], width),
      energy[row] / 1000,
      age[row],
    ];
    for (const trait of TRAITS) values.push(traitOf(creatures, world, trait, row) / 1000);
    if (id && parent && generation) values.push(id[row], parent[row] || null, generation[row]);
    yield values;
  }
}

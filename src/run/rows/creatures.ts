import { hasTrait } from '../../config/numbers.js';
import { shownTraits } from '../../config/schema/column-names.js';
import { TRAITS, type Trait, type World } from '../../config/world.js';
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

const column = (name: string, type: Column['type']): Column => ({ name, type, role: 'level' });
const TICK: Column = { name: 'tick', type: 'integer', role: 'key' };
const SPECIES: Column = { name: 'species', type: 'text', role: 'key' };
const PLACE = [column('x', 'integer'), column('y', 'integer')];

function ownColumns(world: World): Column[] {
  return shownTraits(world).map((name) => column(name, 'exact'));
}

/** Gives a function that adds a creature's own traits and its heading to a row. They are empty if it has none. */
function ownAdder(world: World, { own, species }: Creatures): (values: Value[], row: number) => void {
  const traits = shownTraits(world).map((name) => ({
    stored: own[name],
    has: Object.values(world.species).map((keys) => hasTrait(keys, name)),
  }));
  return (values, row) => {
    for (const { stored, has } of traits) values.push(has[species[row]] ? stored[row] + 0 : null);
  };
}

export function creatureColumns(world: World, lineage: boolean): Column[] {
  const usual = shownColumns(lineage).map(({ name, scale }) => column(name, scale === 1 ? 'integer' : 'real'));
  return [TICK, SPECIES, ...PLACE, ...usual, ...ownColumns(world)];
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
  const addOwn = ownAdder(world, creatures);
  for (let row = from; row < to; row++) {
    const values: Value[] = [tick, names[species[row]], xOf(cell[row], width), yOf(cell[row], width)];
    for (const { name, scale, stored } of shown) {
      const value = stored ? stored[row] : traitOf(creatures, world, name as Trait, row);
      values.push(name === 'parent' && value === 0 ? null : value / scale);
    }
    addOwn(values, row);
    yield values;
  }
}

export function birthColumns(world: World): Column[] {
  const lineage = ['id', 'parent', 'mate', 'generation'].map((name) => column(name, 'integer'));
  return [TICK, ...lineage, SPECIES, ...PLACE, ...TRAITS.map((name) => column(name, 'real')), ...ownColumns(world)];
}

/** A row for each birth of the last tick. One that was eaten in that very tick has no id. */
export function* birthRows(simulation: Simulation): Iterable<Values> {
  const { tick, world } = simulation;
  const births = simulation.births();
  const { id, parent, mate, generation, species, cell } = births;
  const { width } = world.world;
  const names = Object.keys(world.species);
  const addOwn = ownAdder(world, births);
  for (let row = 0; row < births.count; row++) {
    const values: Value[] = [
      tick,
      id?.[row] || null,
      parent?.[row] || null,
      mate[row] || null,
      generation?.[row] ?? null,
    ];
    values.push(names[species[row]], xOf(cell[row], width), yOf(cell[row], width));
    for (const trait of TRAITS) values.push(traitOf(births, world, trait, row) / 1000);
    addOwn(values, row);
    yield values;
  }
}

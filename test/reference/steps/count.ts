// Measures, rows and `stop`.
import { behold, evaluate, treeOf, value } from '../formulas/value.js';
import { byCell } from '../space.js';
import { BODY, mean, ownTraitsOf, turns } from '../terms.js';

const FLOWS = ['born', 'eaten', 'starved', 'expired', 'eggs_lost', 'added', 'removed'];

export function count(model) {
  behold(model);
  for (const [name, formula] of Object.entries(model.world.measures ?? {})) {
    const result = evaluate(model, treeOf(`${formula}`), {});
    model.measures[name] = Number.isFinite(result) ? result + 0 : null;
  }
}

function statisticsOf(values) {
  const middle = mean(values);
  return { mean: middle, sd: middle === null ? null : Math.sqrt(mean(values.map((v) => (v - middle) ** 2))) };
}

function speciesColumns(model, species, flows) {
  const all = model.creatures.filter((creature) => creature.species === species);
  const columns = { cells: byCell(model, all).size };
  for (const flow of flows) {
    columns[flow] = model.flows.filter((one) => one.flow === flow && one.species === species).length;
  }
  columns.energy_mean = mean(all.map((creature) => creature.energy / 1000));
  columns.age_mean = mean(all.map((creature) => creature.age));
  const own = [...ownTraitsOf(model.world.species[species]), ...(turns(model, { species }) ? ['heading'] : [])];
  for (const trait of [...BODY, ...own]) {
    const { mean: middle, sd } = statisticsOf(all.map((one) => one.traits[trait] ?? one[trait] / 1000));
    Object.assign(columns, { [`${trait}_mean`]: middle, [`${trait}_sd`]: sd });
  }
  return Object.entries(columns).map(([name, number]) => [`${species}_${name}`, number]);
}

/** With every group of statistics. */
export function takeRow(model) {
  const { world, tick } = model;
  const flows = FLOWS.slice(0, world.events.length > 0 ? 7 : 5);
  const changes = Object.values(world.species).some(({ becomes }) => becomes) ? ['entered', 'left'] : [];
  const row = { tick, ...model.seen.totals, ...model.measures };
  for (const flow of flows) row[flow] = model.flows.filter((one) => one.flow === flow).length;
  for (const species of Object.keys(world.species)) {
    Object.assign(row, Object.fromEntries(speciesColumns(model, species, [...flows, ...changes])));
  }
  model.flows = [];
  return row;
}

export function ending(model) {
  const { stop, species, ticks } = model.world;
  const { totals } = model.seen;
  const watched = stop.extinct === 'any' ? Object.keys(species) : Array.isArray(stop.extinct) ? stop.extinct : [];
  if (watched.some((name) => model.lived.has(name) && totals[name] === 0)) return 'extinct';
  if (stop.extinct === 'all' && totals.population === 0) return 'extinct';
  if (totals.population > (stop.above ?? Infinity)) return 'above';
  if (stop.when && value(model, stop.when, ['stop', 'when'])) return 'when';
  return model.tick >= ticks ? 'ticks' : null;
}

import { FLOWS, STATS_SUFFIXES } from '../../config/schema/column-names.js';
import { STATS_GROUPS, type StatsGroup, type World } from '../../config/world.js';
import type { Column } from '../../tables/row.js';

/** The flows that a world's rows count, in the engine's order. */
export function flowsOf(world: World): readonly string[] {
  return world.events.length > 0 ? [...FLOWS, 'added', 'removed'] : FLOWS;
}

/** The groups that add columns, in their fixed order. A long row has its species' flows anyway. */
export function groupsOf({ output }: World): StatsGroup[] {
  return STATS_GROUPS.filter((group) => output.stats.includes(group) && !(output.long && group === 'flows'));
}

const level = (name: string): Column => ({ name, type: 'integer', role: 'level' });
const flow = (name: string): Column => ({ name, type: 'integer', role: 'flow' });
const mean = (name: string): Column => ({ name, type: 'real', role: 'level' });

export function columnsOf(world: World): Column[] {
  const species = Object.keys(world.species);
  const flows = flowsOf(world);
  const prefixes = world.output.long ? [''] : species.map((name) => `${name}_`);
  const extras = groupsOf(world).flatMap((group) => {
    const suffixes = group === 'flows' ? flows : STATS_SUFFIXES[group];
    const names = prefixes.flatMap((prefix) => suffixes.map((suffix) => prefix + suffix));
    return names.map({ flows: flow, energy: mean, traits: mean, space: level }[group]);
  });
  const levels: Column[] = world.output.long
    ? [{ name: 'species', type: 'text', role: 'key' }, level('count'), level('plants')]
    : ['population', 'plants', ...species].map(level);
  return [{ name: 'tick', type: 'integer', role: 'key' }, ...levels, ...flows.map(flow), ...extras];
}

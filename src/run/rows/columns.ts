import { changesOf, FLOWS, STATS_SUFFIXES, shownTraits, traitSuffixes } from '../../config/schema/column-names.js';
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
const measure = (name: string): Column => ({ name, type: 'measure', role: 'level' });

/** The traits of your own, and the heading, that have statistics in the rows. */
export function summedTraits(world: World): string[] {
  return world.output.stats.includes('traits') ? shownTraits(world) : [];
}

export function columnsOf(world: World): Column[] {
  const { long } = world.output;
  const species = Object.keys(world.species);
  const flows = flowsOf(world);
  const ownFlows = [...flows, ...changesOf(world)];
  const prefixes = long ? [''] : species.map((name) => `${name}_`);
  const ofEach = (suffixes: readonly string[]): string[] =>
    prefixes.flatMap((prefix) => suffixes.map((suffix) => prefix + suffix));
  const extras = groupsOf(world).flatMap((group) => {
    const names = ofEach(group === 'flows' ? ownFlows : STATS_SUFFIXES[group]);
    return names.map({ flows: flow, energy: mean, traits: mean, space: level }[group]);
  });
  const basics: Column[] = long
    ? [{ name: 'species', type: 'text', role: 'key' }, level('count'), level('plants'), ...ownFlows.map(flow)]
    : [...['population', 'plants', ...species].map(level), ...flows.map(flow)];
  const own = [...ofEach(summedTraits(world).flatMap(traitSuffixes)), ...Object.keys(world.measures ?? {})];
  return [{ name: 'tick', type: 'integer', role: 'key' }, ...basics, ...extras, ...own.map(measure)];
}

import type { Endings } from '../../../analysis/endings/endings.js';
import { ALL_FLOWS, SUFFIX_GROUPS } from '../../../analysis/results/layout.js';
import type { Results } from '../../../analysis/results/results.js';
import type { Line } from '../../../analysis/summary/summary.js';
import { wilsonInterval } from '../../../analysis/summary/wilson.js';
import { CHANGES } from '../../../config/schema/column-names.js';
import { NEUTRAL_COLOR, PLANT_COLOR, speciesColor } from '../../colors.js';
import type { Axis, Point } from '../figure.js';
import type { Wishes } from '../wishes.js';

/** A table of results, and what the chart calls it. */
export type Labelled = Results & { label: string };

/** Wishes whose names have been found in the tables. */
export type Asked = Wishes & { y: string[]; named: string[] };

/** One thing that a chart shows: a column, or the share of runs that lost a species. */
export interface Subject {
  name: string;
  color: string;
  isCount: boolean;
  /** For a panel that has only this. */
  axis: Axis;
}

/** The columns that have to be summarized in order to show `names`. */
export function columnsFor({ columns }: Results, names: string[]): string[] {
  return names.filter((name) => columns.includes(name));
}

/** The species whose extinction `name` stands for, by its place, or -1. */
export function lostSpecies({ columns, species }: Results, name: string): number {
  return columns.includes(name) ? -1 : species.findIndex((each) => name === `${each}_extinct`);
}

/** For each of `names`, what a line of the table's summary says of it. What the table lacks is a gap. */
export function pointReaders(results: Results, names: string[]): ((line: Line, x: number) => Point)[] {
  return names.map((name) => {
    const [column, species] = [columnsFor(results, names).indexOf(name), lostSpecies(results, name)];
    return (line, x) => {
      if (column < 0) {
        const y = line.extinct[species] ?? NaN;
        return line.sound > 1 ? { x, y, ...wilsonInterval(y, line.sound) } : { x, y };
      }
      const { mean, low, high, min } = line.figures[column];
      // The interval of a count may reach below 0, where no count is.
      return Number.isNaN(low) ? { x, y: mean } : { x, y: mean, low: min >= 0 ? Math.max(low, 0) : low, high };
    };
  });
}

/** `endings` has one for each table. The first table that has a name says what it is. */
export function subjectsOf(tables: Results[], endings: Endings[], { y, log }: Asked): Subject[] {
  return y.map((name) => {
    const at = tables.findIndex((table) => table.columns.includes(name) || lostSpecies(table, name) >= 0);
    const color = colorOf(tables[at], endings[at], name);
    return {
      name,
      color,
      isCount: tables[at].species.includes(name),
      axis: { ...columnAxis(tables[at], name), ...(log && { log, range: undefined }) },
    };
  });
}

export function columnAxis(results: Results, name: string): Axis {
  const lost = results.species[lostSpecies(results, name)];
  if (lost !== undefined)
    return { title: `share that lost ${lost}`, words: `share of runs with ${lost} extinct`, range: [0, 1] };
  if (results.species.includes(name)) return { title: name, words: `${name} abundance` };
  if (name === 'plants') return { title: name, words: 'plant abundance' };
  const owner = ownerOf(results, name);
  if (owner === undefined) return { title: name, words: ALL_FLOWS.includes(name) ? name.replace('_', ' ') : name };
  const what = name.slice(owner.length + 1);
  const [, trait, figure] = /^(.*)_(mean|sd)$/.exec(what) ?? [];
  if (trait) return { title: name, words: `${figure === 'sd' ? 'SD of' : 'mean'} ${owner} ${trait}` };
  return { title: name, words: what === 'cells' ? `cells with ${owner}` : `${owner} ${what.replace('_', ' ')}` };
}

function ownerOf({ species }: Results, name: string): string | undefined {
  if (species.includes(name)) return name;
  const suffixes = [...SUFFIX_GROUPS.flat(), ...CHANGES, 'extinct'];
  return (
    species.find((each) => suffixes.some((end) => name === `${each}_${end}`)) ??
    species.find((each) => name.startsWith(`${each}_`) && /._(mean|sd)$/.test(name.slice(each.length + 1)))
  );
}

/** A species' columns all have its color, which comes from its place in the world, whichever of them are shown. */
export function colorOf(results: Results, { claims }: Endings, name: string): string {
  const owner = ownerOf(results, name);
  if (owner === undefined) return name === 'plants' ? PLANT_COLOR : NEUTRAL_COLOR;
  const order = claims ? Object.keys(claims.world.species) : results.species;
  return speciesColor(order.indexOf(owner), claims?.world.species[owner].color);
}

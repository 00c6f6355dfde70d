import { range } from 'd3-array';
import { chooseName } from '../../../analysis/results/results.js';
import { InputError } from '../../../errors.js';
import { quantileOf } from '../../../statistics.js';
import { speciesColor } from '../../colors.js';
import { roundStep, showNumber } from '../../labels.js';
import { acrossFor, type Figure, type HeatPanel, type Panel, type Trace, type TracePanel } from '../figure.js';
import type { Wishes } from '../wishes.js';
import { joined, mergeNotes } from '../words.js';
import { binsBetween, outlineOf } from './bins.js';
import { Census, type Spread } from './census.js';
import type { Rows } from './rows.js';

/** The columns that say who and where, not what a creature is like. */
export const CREATURE_LABELS = ['tick', 'species', 'x', 'y', 'id', 'parent', 'mate'];
const NO_TRAITS = [...CREATURE_LABELS, 'energy', 'age', 'generation', 'heading'];
const MOST_PANELS = 24;
const MOST_TICKS = 200;
const TIME = { title: 'tick', words: 'time (ticks)' };

/** One trait of one species, which has a panel. */
interface Topic extends Spread {
  species: string;
  trait: string;
}

/** What `--creatures` wrote: histograms of the traits, or with several ticks their spread over time. */
export async function creaturesFigure(tables: Rows[], labels: string[], wishes: Wishes): Promise<Figure> {
  const name = joined(tables.map((table) => table.name));
  const { x, y = [], fromTick = 0 } = wishes;
  const columns = [...new Set(tables.flatMap(({ numeric }) => numeric))].filter(
    (column) => column !== 'tick' && column !== 'species',
  );
  const across = x === undefined ? undefined : chooseName('--x', x, ['tick', ...columns], name);
  const named = [
    ...new Set([
      ...(across && across !== 'tick' ? [across] : []),
      ...y.map((each) => chooseName('--y', each, columns, name)),
    ]),
  ];
  const traits = named.length > 0 ? named : columns.filter((column) => !CREATURE_LABELS.includes(column));
  const census = new Census(traits);
  try {
    for (const table of tables) await census.add(table, fromTick);
    const kind = wishes.kind ?? ((across ? across === 'tick' : census.hasSeveralTicks) ? 'series' : 'histogram');
    if (kind === 'phase' || kind === 'response' || (across && across !== 'tick' && y.length > 0)) {
      throw new InputError(
        `${name} lists creatures. Name traits with --y, and choose --kind histogram, series or heatmap.`,
      );
    }
    const topics = topicsOf(census, named.length > 0);
    if (topics.length === 0)
      throw new InputError(`${name}: nothing to draw, as no creature has a value from tick ${fromTick} on.`);
    if (topics.length > MOST_PANELS) {
      throw new InputError(
        `${name}: this would take ${topics.length} panels, one for each species and trait. Name fewer traits with --y.`,
      );
    }
    const panelsOf = { histogram, series: bands, heatmap: densities }[kind];
    const panels = topics.flatMap((topic): Panel | Panel[] => panelsOf(census, topic, labels, wishes.log));
    const note = (table: number): string =>
      ({
        histogram: census.lastTicks[table] < 0 ? 'No creatures.' : `At tick ${showNumber(census.lastTicks[table])}.`,
        series: 'The line is the median; the bands hold the middle 50% and 90% of the individuals.',
        heatmap: 'Each column is the distribution at one tick, relative to its commonest value.',
      })[kind];
    const entries = labels.map((label, i) => ({ name: label, color: speciesColor(i) }));
    return {
      panels,
      across: kind === 'series' && panels.length <= 4 ? 1 : acrossFor(panels.length, 1),
      legend: labels.length > 1 && kind !== 'heatmap' ? { title: '', entries } : undefined,
      notes: mergeNotes(labels.map((label, i) => ({ label, notes: [note(i)] }))),
    };
  } finally {
    census.close();
  }
}

/** Unless traits were named: those in which a species' members differ, or failing that their energy and age. */
function topicsOf(census: Census, wereNamed: boolean): Topic[] {
  const all = census.species
    .toSorted()
    .flatMap((species) => census.traits.map((trait) => ({ species, trait, ...census.spreadOf(species, trait) })))
    .filter(({ low, high }) => low <= high);
  const varied = all.filter(({ low, high }) => low < high);
  const choices = wereNamed
    ? [all]
    : [
        varied.filter(({ trait }) => !NO_TRAITS.includes(trait)),
        varied.filter(({ trait }) => trait === 'energy'),
        varied,
        all,
      ];
  return choices.find(({ length }) => length > 0) ?? [];
}

function histogram(census: Census, topic: Topic, labels: string[], log?: boolean): TracePanel[] {
  const samples = labels.map((_, table) => census.lastSample(table, topic.species, topic.trait));
  const filled = samples.filter(({ length }) => length > 0);
  if (filled.length === 0) return [];
  const [low, high] = [
    Math.min(...filled.map((each) => each[0])),
    Math.max(...filled.map((each) => each[each.length - 1])),
  ];
  const bins = binsBetween(low, high, Math.min(Math.max(2 * Math.cbrt(filled[0].length), 8), 50), topic);
  const isLone = labels.length === 1;
  const traces = samples.map((sample, i): Trace => {
    const heights = bins.count(sample).map((count) => (isLone ? count : count / (sample.length || 1)));
    return { name: labels[i] || topic.species, color: speciesColor(i), points: outlineOf(bins, heights) };
  });
  const y = { title: isLone ? 'individuals' : 'share of individuals', log };
  return [{ kind: 'histogram', x: { title: `${topic.species} ${topic.trait}` }, y, traces }];
}

function bands(census: Census, { species, trait }: Topic, labels: string[], log?: boolean): TracePanel {
  const traces = labels.flatMap((label, table): Trace[] => {
    const ticks = Array.from(census.samples(table, species, trait), ({ tick, values }) => {
      const [least, low, y, high, most] = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => quantileOf(values, share));
      return { inner: { x: tick, y, low, high }, outer: { x: tick, y, low: least, high: most } };
    });
    const entry = { name: label || `${species} ${trait}`, color: speciesColor(table) };
    return [
      { ...entry, points: ticks.map(({ inner }) => inner) },
      { ...entry, points: ticks.map(({ outer }) => outer), role: 'band' },
    ];
  });
  const x: TracePanel['x'] = { ...TIME, range: [census.ticks[0], census.ticks[census.ticks.length - 1]] };
  return { kind: 'series', x, y: { title: `${species} ${trait}`, floats: true, log }, traces };
}

/** Unlike bands, this shows a species that splits in two. */
function densities(census: Census, topic: Topic, labels: string[], log?: boolean): HeatPanel[] {
  const { species, trait, low, high } = topic;
  const step = Math.max(roundStep(high - low || 1, 60), topic.whole ? 1 : 0);
  const first = 5 * Math.floor(low / step / 5);
  const middles = range(first, Math.round(high / step) + 2).map((i) => i * step);
  const bins = binsBetween((first - 0.5) * step, (first + middles.length - 0.5) * step, middles.length, {});
  const every = Math.ceil(census.ticks.length / MOST_TICKS);
  const ticks = census.ticks.filter((_, i) => i % every === 0);
  return labels.map((heading, table) => {
    const cells = Array.from(census.samples(table, species, trait), ({ tick, values }) => {
      const x = ticks.indexOf(tick);
      const counts = x < 0 ? [] : bins.count(values);
      const most = Math.max(...counts);
      return counts.map((count, y) => ({ x, y, value: count / most }));
    });
    return {
      kind: 'heat',
      heading,
      x: { ...TIME, labels: ticks.map(showNumber), isOrdered: true },
      y: {
        title: `${species} ${trait}`,
        labels: middles.map(showNumber),
        isOrdered: true,
      },
      value: { title: 'relative frequency', log },
      cells: cells.flat().filter(({ value }) => value > 0),
    };
  });
}

import type { Endings } from '../../analysis/endings/endings.js';
import { SUFFIX_GROUPS } from '../../analysis/results/layout.js';
import type { Results } from '../../analysis/results/results.js';
import type { Line, Summary } from '../../analysis/summary/summary.js';
import { InputError } from '../../errors.js';
import type { Value } from '../../tables/row.js';
import { counted } from '../../text/words.js';
import { NEUTRAL_COLOR, PLANT_COLOR, rampColor, speciesColor, toHex } from '../colors.js';
import { showNumber } from '../labels.js';
import type { Axis, Figure, Point, Trace, TracePanel } from './figure.js';

/** More lines than this in one panel cannot be told apart. */
const MOST_VARIANTS = 12;
/** Lines share a panel while the largest is at most this many times the smallest. */
const SHARED_RATIO = 5;

export interface Wishes {
  kind?: 'series' | 'phase' | 'response' | 'heatmap';
  x?: string;
  y?: string[];
  log?: boolean;
  fromTick?: number;
}

/** Wishes whose names have been found in the table. */
export type Asked = Wishes & { y: string[] };

/** One thing that a chart shows: a column, or the share of runs that lost a species. */
export interface Subject {
  name: string;
  color: string;
  isCount: boolean;
  /** The title of an axis that has only this. */
  title: string;
  pointOf(line: Line, x: number): Point;
}

/** The columns that have to be summarized in order to show `names`. */
export function columnsFor({ columns }: Results, names: string[]): string[] {
  return names.filter((name) => columns.includes(name));
}

export function subjectOf(results: Results, names: string[], name: string): Omit<Subject, 'color'> {
  const column = columnsFor(results, names).indexOf(name);
  const species = results.species.findIndex((each) => name === `${each}_extinct`);
  const pointOf = (line: Line, x: number): Point => {
    if (column < 0) return { x, y: line.extinct[species] };
    const { mean, low, high, min } = line.figures[column];
    // The interval of a count may reach below 0, where no count is.
    return Number.isNaN(low) ? { x, y: mean } : { x, y: mean, low: min >= 0 ? Math.max(low, 0) : low, high };
  };
  const title = column < 0 ? `share that lost ${results.species[species]}` : name;
  return { name, title, isCount: results.species.includes(name), pointOf };
}

/** A species' columns all have its color, which comes from its place in the world, whichever of them are shown. */
export function colorOf({ species }: Results, { claims }: Endings, name: string): string {
  const suffixes = [...SUFFIX_GROUPS.flat(), 'extinct'];
  const owner = species.includes(name)
    ? name
    : species.find((each) => suffixes.some((end) => name === `${each}_${end}`));
  if (owner === undefined) return name === 'plants' ? PLANT_COLOR : NEUTRAL_COLOR;
  const order = claims ? Object.keys(claims.world.species) : species;
  return speciesColor(order.indexOf(owner), claims?.world.species[owner].color);
}

export function subjectsOf(results: Results, endings: Endings, names: string[]): Subject[] {
  return names.map((name) => ({ ...subjectOf(results, names, name), color: colorOf(results, endings, name) }));
}

export function labelOf(value: Value): string {
  return typeof value === 'number' ? showNumber(value) : (value ?? 'none');
}

/** The lines of a chart for one set of swept values: a list of points for each subject. */
export interface Variant {
  name: string;
  points: Point[][];
}

export function checkVariants(count: number, { name }: Results): void {
  if (count <= MOST_VARIANTS) return;
  throw new InputError(
    `${name}: this would take a line for each of over ${MOST_VARIANTS} combinations. Leave out --kind and --x, or sweep fewer values.`,
  );
}

/** From dark to light, short of the yellow that white paper swallows. */
export function variantColor(index: number, count: number): string {
  return toHex(rampColor((0.85 * index) / Math.max(count - 1, 1)));
}

/**
 * Lays out lines. With several variants each subject has a panel, and color tells the variants apart. With one, color
 * tells the subjects apart, and they share a panel unless a rare one would be flattened by a common one.
 */
export function arrange(
  shape: { kind: TracePanel['kind']; x: Axis; log?: boolean; variantsTitle: string },
  subjects: Subject[],
  variants: Variant[],
): Omit<Figure, 'notes'> {
  const { kind, x, log } = shape;
  const panel = (title: string, traces: Trace[]): TracePanel => ({ kind, x, y: { title, log }, traces });
  // Time is best compared from panel to panel downwards.
  const across = kind === 'series' && subjects.length <= 5 ? 1 : Math.ceil(Math.sqrt(subjects.length / 3));
  if (variants.length > 1) {
    const entries = variants.map(({ name }, i) => ({ name, color: variantColor(i, variants.length) }));
    const panels = subjects.map(({ title }, s) =>
      panel(
        title,
        entries.map((entry, i) => ({ ...entry, points: variants[i].points[s] })),
      ),
    );
    return { panels, across, legend: { title: shape.variantsTitle, entries } };
  }
  const traces = subjects.map(({ name, color }, s): Trace => ({ name, color, points: variants[0].points[s] }));
  const counts = subjects.every(({ isCount }) => isCount);
  const legend = { title: counts ? 'species' : '', entries: traces };
  const shared = counts && traces.length <= 6 && (log || areAlike(traces));
  if (shared) return { panels: [panel('creatures', traces)], across: 1, legend };
  return { panels: traces.map((trace, s) => panel(subjects[s].title, [trace])), across, legend };
}

/** Both at their peaks and on average, since one spike does not make a rare species common. */
function areAlike(traces: Trace[]): boolean {
  const heights = traces.map(({ points }) => points.map(({ y }) => y || 0)).filter((ys) => ys.some((y) => y > 0));
  const peaks = heights.map((ys) => ys.reduce((peak, y) => Math.max(peak, y)));
  const means = heights.map((ys) => ys.reduce((sum, y) => sum + y) / ys.length);
  return [peaks, means].every((sizes) => Math.max(...sizes) <= SHARED_RATIO * Math.min(...sizes));
}

/** A run that was stopped cannot lose a species later on, so a chart of extinctions says how many there were. */
export function extinctionNotes(summary: Summary, names: string[]): string[] {
  const list = summary.doubtfulExtinctions(summary.first.species.filter((each) => names.includes(`${each}_extinct`)));
  return list ? [`Extinctions may be too few: a stop left ${list}.`] : [];
}

/** Early endings bias a mean, so every chart that has them says so. */
export function endingNotes(runs: number, stopped: number, failed: number, fate: string): string[] {
  if (runs === 1) {
    if (failed > 0) return ['The run failed or broke off.'];
    return stopped > 0 ? ['The run stopped early.'] : [];
  }
  return [
    ...(stopped > 0 ? [`${showNumber(stopped)} of ${counted(runs, 'run')} stopped early${fate}.`] : []),
    ...(failed > 0 ? [`Left out: ${counted(failed, 'run')} that failed or broke off.`] : []),
  ];
}

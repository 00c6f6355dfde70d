import { InputError } from '../../../errors.js';
import { variantColor } from '../../colors.js';
import type { Axis, Figure, Point, Trace, TracePanel } from '../figure.js';
import type { Subject } from './subject.js';

/** More lines than this in one panel cannot be told apart. */
export const MOST_VARIANTS = 12;
/** Lines share a panel while the largest is at most this many times the smallest. */
const SHARED_RATIO = 5;
const OBSERVED_COLOR = '#000000';

/** The lines of a chart for one file and one set of swept values. */
export interface Variant {
  name: string;
  /** For each subject. */
  points: Point[][];
  /** For each subject, what the single runs gave. */
  runs: Point[][][];
}

export interface Shape {
  kind: TracePanel['kind'];
  x: Axis;
  /** What tells the variants apart, and whether that is a number. */
  variantsTitle: string;
  areOrdered: boolean;
  /** For each subject. */
  observed?: Point[][];
}

export function checkVariants(count: number, name: string): void {
  if (count <= MOST_VARIANTS) return;
  throw new InputError(
    `${name}: this would take a line for each of over ${MOST_VARIANTS} combinations. ` +
      'Leave out --kind and --x, group the runs with --by, or sweep fewer values.',
  );
}

/**
 * Lays out lines. With several variants each subject has a panel, and color tells the variants apart. With one, color
 * tells the subjects apart, and they share a panel unless a rare one would be flattened by a common one.
 */
export function arrange(shape: Shape, subjects: Subject[], variants: Variant[]): Omit<Figure, 'notes'> {
  const { kind, x, observed = [] } = shape;
  const isLone = variants.length === 1;
  const entries = variants.map(({ name }, i) => ({ name, color: variantColor(i, variants.length, shape.areOrdered) }));
  const lines = subjects.map(({ name, color }, s) =>
    variants.flatMap(({ points, runs }, i): Trace[] => {
      const entry = isLone ? { name, color } : entries[i];
      return [
        { ...entry, points: points[s] },
        ...runs[s].map((run): Trace => ({ ...entry, points: run, role: 'run' })),
      ];
    }),
  );
  const { log } = subjects[0].axis;
  const mayShare = isLone && subjects.length > 1 && subjects.length <= 6 && subjects.every(({ isCount }) => isCount);
  const isShared = mayShare && (log || areAlike(variants[0].points));
  const traces = subjects.map(({ name, color }, s): Trace[] => {
    const ring = isShared ? { name, color } : { name: 'observed', color: OBSERVED_COLOR };
    return observed[s]?.length ? [...lines[s], { ...ring, points: observed[s], role: 'observed' }] : lines[s];
  });
  const panels = isShared
    ? [{ kind, x, y: { title: 'creatures', words: 'abundance', log }, traces: traces.flat() }]
    : subjects.map(({ axis }, s) => ({ kind, x, y: axis, traces: traces[s] }));
  const named = [
    ...(isLone ? [] : entries),
    ...(isShared ? subjects.map(({ name, color }) => ({ name, color })) : []),
    ...(observed.flat().length > 0 ? [{ name: 'observed', color: OBSERVED_COLOR, sign: 'ring' as const }] : []),
  ];
  return {
    panels,
    // Time is best compared from panel to panel downwards.
    across: kind === 'series' && panels.length <= 5 ? 1 : Math.ceil(Math.sqrt(panels.length / 3)),
    legend: named.length > 0 ? { title: isLone ? '' : shape.variantsTitle, entries: named } : undefined,
  };
}

/** Both at their peaks and on average, since one spike does not make a rare species common. */
function areAlike(lines: Point[][]): boolean {
  const heights = lines.map((points) => points.map(({ y }) => y || 0)).filter((ys) => ys.some((y) => y > 0));
  const peaks = heights.map((ys) => ys.reduce((peak, y) => Math.max(peak, y)));
  const means = heights.map((ys) => ys.reduce((sum, y) => sum + y) / ys.length);
  return [peaks, means].every((sizes) => Math.max(...sizes) <= SHARED_RATIO * Math.min(...sizes));
}

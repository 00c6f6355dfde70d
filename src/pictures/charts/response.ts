import type { Line } from '../../analysis/summary/summary.js';
import type { Axis, Figure, TracePanel } from './figure.js';
import { areNumbers, levelsOf, type Outcomes, sliceBy, sweptValue } from './outcomes.js';
import { type Asked, arrange, checkVariants, labelOf } from './subject.js';

/** The outcome against one swept key, with a line for each value of the others. */
export function responseFigure(table: Outcomes, { log }: Asked, name: string | undefined): Figure {
  const { results, subjects } = table;
  const key = results.grouping.keys.indexOf(name ?? '');
  const { axis, placeOf } =
    key < 0 ? { axis: { title: 'runs', labels: ['all'] }, placeOf: () => 0 } : keyAxis(table, key);
  const { title, slices } = sliceBy(table, [key]);
  checkVariants(slices.size, results);
  const variants = [...slices].map(([name, lines]) => ({
    name,
    points: subjects.map(({ pointOf }) => lines.map((line) => pointOf(line, placeOf(line))).sort((a, b) => a.x - b.x)),
  }));
  return {
    ...arrange({ kind: 'response', x: axis, log, variantsTitle: title }, subjects, variants),
    notes: table.notes(true),
  };
}

/** A panel for each subject and key, with a dot for each combination. */
export function scatterFigure(table: Outcomes, { log }: Asked, keys: string[]): Figure {
  const { results, subjects, lines } = table;
  const axes = (keys.length > 0 ? keys : results.grouping.keys).map((name) =>
    keyAxis(table, results.grouping.keys.indexOf(name)),
  );
  const panels = subjects.flatMap(({ name, color, title, pointOf }) =>
    axes.map(({ axis, placeOf }): TracePanel => {
      const points = lines.map((line) => ({ x: placeOf(line), y: pointOf(line, 0).y }));
      return { kind: 'scatter', x: axis, y: { title, log }, traces: [{ name, color, points }] };
    }),
  );
  const legend = { title: subjects.every(({ isCount }) => isCount) ? 'species' : '', entries: subjects };
  return { panels, across: axes.length, legend, notes: table.notes(false) };
}

function keyAxis(table: Outcomes, key: number): { axis: Axis; placeOf(line: Line): number } {
  const title = table.results.grouping.keys[key];
  const levels = levelsOf(table, key);
  if (areNumbers(levels) && levels.length > 1) {
    // Values such as 1, 10, 100, 1000 would crowd into a corner of an even scale.
    const log =
      levels.length > 2 &&
      levels[0] > 0 &&
      levels.slice(1).every((value, i) => value >= 1.9 * levels[i]) &&
      levels[levels.length - 1] >= 30 * levels[0];
    const span = levels[levels.length - 1] - levels[0];
    const areApart = levels.slice(1).every((value, i) => value - levels[i] >= span / 6.5);
    const ticks = areApart || (log && levels.length <= 7) ? levels : undefined;
    return { axis: { title, log, ticks }, placeOf: (line) => sweptValue(table, line, key) as number };
  }
  const places = new Map(levels.map((value, place) => [value, place]));
  return {
    axis: { title, labels: levels.map(labelOf) },
    placeOf: (line) => places.get(sweptValue(table, line, key)) ?? 0,
  };
}

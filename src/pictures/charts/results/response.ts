import { type Axis, acrossFor, type Figure, type TracePanel } from '../figure.js';
import { keyAxis, labelOf } from '../words.js';
import { arrange, checkVariants, type Variant } from './arrange.js';
import { areNumbers, type Swept, type SweptRow, sliceBy, varyingKeys } from './swept.js';

/** The outcome against one key, with a line for each value of the others. */
export function responseFigure(table: Swept, key: number): Figure {
  const others = varyingKeys(table).filter((other) => other !== key);
  return { ...against(table, 'response', key, others), notes: table.notes(true) };
}

/** A panel for each subject and key, with a dot for each combination. */
export function scatterFigure(table: Swept, keys: number[]): Figure {
  const file = varyingKeys(table).filter((key) => key === table.keys.length - 1);
  // Each subject is arranged alone, so that none shares a panel.
  const parts = table.subjects.flatMap((_, subject) =>
    keys.map((key) => against(table, 'scatter', key, file, [subject])),
  );
  return {
    panels: parts.flatMap(({ panels }) => panels),
    across: acrossFor(table.subjects.length, keys.length),
    legend: parts[0].legend,
    notes: table.notes(false),
  };
}

function against(
  table: Swept,
  kind: TracePanel['kind'],
  key: number,
  others: number[],
  shown = [...table.subjects.keys()],
): Omit<Figure, 'notes'> {
  const { axis, placeOf } = axisOf(table, key);
  const { title, slices } = sliceBy(table, others);
  checkVariants(slices.size, table.name);
  const variants = [...slices].map(([name, rows]): Variant => {
    const sorted = rows.toSorted((a, b) => placeOf(a) - placeOf(b));
    const points = shown.map((s) =>
      sorted.map((row) => ({ ...(kind === 'response' ? row.points[s] : { y: row.points[s].y }), x: placeOf(row) })),
    );
    const runs = shown.map((s) => sorted.flatMap((row) => row.runs[s].map((y) => ({ x: placeOf(row), y }))));
    return { name, points, runs: runs.map((dots) => (dots.length > 0 ? [dots] : [])) };
  });
  const areOrdered = others.every((other) => areNumbers(table.levels[other]));
  return arrange(
    { kind, x: axis, variantsTitle: title, areOrdered },
    shown.map((s) => table.subjects[s]),
    variants,
  );
}

function axisOf(table: Swept, key: number): { axis: Axis; placeOf(row: SweptRow): number } {
  const levels = table.levels[key];
  if (key === table.keys.length - 1 && levels.length === 1)
    return { axis: { title: 'runs', labels: ['all'] }, placeOf: () => 0 };
  const named = keyAxis(table.keys[key]);
  if (areNumbers(levels) && levels.length > 1) {
    // Values such as 1, 10, 100, 1000 would crowd into a corner of an even scale.
    const log =
      levels.length > 2 &&
      levels[0] > 0 &&
      levels.slice(1).every((value, i) => value >= 1.9 * levels[i]) &&
      levels[levels.length - 1] >= 30 * levels[0];
    const span = levels[levels.length - 1] - levels[0];
    const areApart = levels.slice(1).every((value, i) => value - levels[i] >= span / 6.5);
    const areShort = levels.every((value) => Number(value.toPrecision(4)) === value);
    const ticks = areShort && (areApart || (log && levels.length <= 7)) ? levels : undefined;
    return { axis: { ...named, log, ticks }, placeOf: ({ values }) => values[key] as number };
  }
  const places = new Map(levels.map((value, place) => [value, place]));
  return { axis: { ...named, labels: levels.map(labelOf) }, placeOf: ({ values }) => places.get(values[key]) ?? 0 };
}

import { extent, mean, min } from 'd3-array';
import { GONE_COLOR } from '../../colors.js';
import { roundStep } from '../../labels.js';
import { acrossFor, type Entry, type Figure, type HeatCell, type HeatPanel } from '../figure.js';
import { keyAxis, labelOf } from '../words.js';
import { areNumbers, type Swept, type SweptRow, sliceBy } from './swept.js';

const SIGNS: Record<NonNullable<HeatCell['gone']>, Entry> = {
  all: { name: 'none left in any run', color: GONE_COLOR, sign: 'cross' },
  some: { name: 'died out in some runs', color: '#000000', sign: 'ring' },
};

/** A heat map for each subject and file. A cell that holds several combinations shows their mean. */
export function heatFigure(table: Swept, across: number, up: number): Figure {
  const { subjects, levels, keys } = table;
  const file = keys.length - 1;
  const { slices } = sliceBy(table, [across, up].includes(file) ? [] : [file]);
  const count = table.rows.length / slices.size;
  // A sample leaves nearly every place empty, so its values are gathered into ranges.
  const isSparse = levels[across].length * levels[up].length > 4 * count;
  const ranges = isSparse ? Math.min(Math.max(Math.sqrt(count / 2), 4), 40) : undefined;
  const [x, y] = [across, up].map((key) => heatAxis(table, key, ranges));
  const maps = [...slices].map(([heading, rows]) => {
    const places = new Map<number, SweptRow[]>();
    for (const row of rows) {
      const place = y.placeOf(row) * x.axis.labels.length + x.placeOf(row);
      if (!places.has(place)) places.set(place, []);
      places.get(place)?.push(row);
    }
    return { heading, places, isPooled: places.size < rows.length };
  });
  const panels = subjects.flatMap(({ axis, isCount }, s) => {
    const cells = maps.map(({ places }) =>
      [...places].flatMap(([place, members]): HeatCell[] => {
        const value = mean(members, ({ points }) => points[s].y);
        if (value === undefined) return [];
        const lost = isCount && value === 0 ? 1 : (mean(members, ({ extinct }) => extinct[s]) ?? 0);
        const cell = { x: place % x.axis.labels.length, y: Math.floor(place / x.axis.labels.length), value };
        return [lost > 0 ? { ...cell, gone: lost === 1 ? 'all' : 'some' } : cell];
      }),
    );
    // Files are compared by color, so they share a scale.
    const [low = 0, high = 1] = extent(cells.flat(), ({ value, gone }) => (gone === 'all' ? undefined : value));
    const smallest = axis.log && min(cells.flat(), ({ value }) => (value > 0 ? value : undefined));
    const value = { ...axis, range: smallest && smallest > low ? [low, smallest, high] : [low, high] };
    return maps.map(
      ({ heading }, i): HeatPanel => ({ kind: 'heat', heading, x: x.axis, y: y.axis, value, cells: cells[i] }),
    );
  });
  const entries = Object.entries(SIGNS).flatMap(([gone, entry]) =>
    panels.some(({ cells }) => cells.some((cell) => cell.gone === gone)) ? [entry] : [],
  );
  const pooled = maps.some(({ isPooled }) => isPooled) ? ['Each cell averages the combinations that fall in it.'] : [];
  return {
    panels,
    across: acrossFor(subjects.length, maps.length),
    legend: entries.length > 0 ? { title: '', entries } : undefined,
    notes: [...table.notes(false), ...pooled],
  };
}

function heatAxis(
  table: Swept,
  key: number,
  ranges: number | undefined,
): { axis: HeatPanel['x']; placeOf(row: SweptRow): number } {
  const levels = table.levels[key];
  const named = { ...keyAxis(table.keys[key]), isOrdered: areNumbers(levels) };
  if (ranges && areNumbers(levels) && levels.length > ranges) {
    const step = roundStep(levels[levels.length - 1] - levels[0], ranges * 1.3);
    // The highest value closes the last range, rather than opening one more.
    const last = Math.ceil(levels[levels.length - 1] / step - 1e-9) - 1;
    const rangeOf = (value: number): number => Math.min(Math.floor(value / step + 1e-9), last);
    const first = rangeOf(levels[0]);
    const length = last - first + 1;
    const labels = Array.from(
      { length },
      (_, i) => `${labelOf((first + i) * step)}–${labelOf((first + i + 1) * step)}`,
    );
    return { axis: { ...named, labels }, placeOf: ({ values }) => rangeOf(values[key] as number) - first };
  }
  const places = new Map(levels.map((value, place) => [value, place]));
  return { axis: { ...named, labels: levels.map(labelOf) }, placeOf: ({ values }) => places.get(values[key]) ?? 0 };
}

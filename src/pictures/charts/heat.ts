import type { Line } from '../../analysis/summary/summary.js';
import { roundStep } from '../labels.js';
import type { Figure, HeatPanel } from './figure.js';
import { areNumbers, levelsOf, type Outcomes, sweptValue } from './outcomes.js';
import { type Asked, labelOf } from './subject.js';

/** A heat map for each subject. A cell that holds several combinations shows their mean. */
export function heatFigure(table: Outcomes, { log }: Asked, across: string, up: string): Figure {
  const { results, lines, subjects } = table;
  const keys = [across, up].map((name) => results.grouping.keys.indexOf(name));
  const places = keys.reduce((cells, key) => cells * levelsOf(table, key).length, 1);
  // A sample leaves nearly every place empty, so its values are gathered into ranges.
  const ranges = places > 4 * lines.length ? Math.min(Math.max(Math.sqrt(lines.length / 2), 4), 40) : undefined;
  const [x, y] = keys.map((key) => heatAxis(table, key, ranges));
  const cells = new Map<number, Line[]>();
  for (const line of lines) {
    const cell = y.placeOf(line) * x.labels.length + x.placeOf(line);
    if (!cells.has(cell)) cells.set(cell, []);
    cells.get(cell)?.push(line);
  }
  const panels = subjects.map(({ title, pointOf }): HeatPanel => {
    const filled = [...cells].flatMap(([cell, members]) => {
      const values = members.map((line) => pointOf(line, 0).y).filter((value) => !Number.isNaN(value));
      const value = values.reduce((sum, each) => sum + each, 0) / values.length;
      return values.length > 0 ? [{ x: cell % x.labels.length, y: Math.floor(cell / x.labels.length), value }] : [];
    });
    return { kind: 'heat', x, y, value: { title, log }, cells: filled };
  });
  const pooled = cells.size < lines.length ? ['Each cell averages the combinations that fall in it.'] : [];
  return {
    panels,
    across: panels.length === 4 ? 2 : Math.min(panels.length, 3),
    notes: [...table.notes(false), ...pooled],
  };
}

function heatAxis(
  table: Outcomes,
  key: number,
  ranges: number | undefined,
): HeatPanel['x'] & { placeOf(line: Line): number } {
  const title = table.results.grouping.keys[key];
  const levels = levelsOf(table, key);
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
    return { title, labels, placeOf: (line) => rangeOf(sweptValue(table, line, key) as number) - first };
  }
  const places = new Map(levels.map((value, place) => [value, place]));
  return { title, labels: levels.map(labelOf), placeOf: (line) => places.get(sweptValue(table, line, key)) ?? 0 };
}

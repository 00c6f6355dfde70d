import { group } from 'd3-array';
import { chooseName } from '../../../analysis/results/results.js';
import { InputError } from '../../../errors.js';
import { speciesColor } from '../../colors.js';
import type { Figure, Point, TracePanel } from '../figure.js';
import type { Wishes } from '../wishes.js';
import { joined, keyWords, mergeNotes } from '../words.js';
import type { Rows } from './rows.js';

export const INDEX_COLUMNS = ['column', 'key', 'index', 'value', 'ci_low', 'ci_high'];

/** In the order of their bars. The first that a table has sorts the keys, and names the axis. */
const INDICES = new Map([
  ['total', { name: 'total, with interactions', axis: 'share of variance' }],
  ['first', { name: 'first order, alone', axis: 'share of variance' }],
  ['mu_star', { name: 'μ*, size of effect', axis: 'effect over the range' }],
  ['mu', { name: 'μ, mean effect', axis: 'effect over the range' }],
  ['sigma', { name: 'σ, spread of effect', axis: 'effect over the range' }],
  ['prcc', { name: 'partial rank correlation', axis: 'partial rank correlation' }],
]);

interface Index extends Omit<Point, 'x'> {
  label: string;
  column: string;
  key: string;
  index: string;
}

/** What `trophic sensitivity` wrote, as bars: a panel for each column, with the key that matters most on top. */
export async function indicesFigure(tables: Rows[], labels: string[], wishes: Wishes): Promise<Figure> {
  const name = joined(tables.map((table) => table.name));
  const all: Index[] = [];
  for (const [i, table] of tables.entries()) {
    await table.read(({ text, number }) => {
      const [y, low, high] = ['value', 'ci_low', 'ci_high'].map(number);
      all.push({
        label: labels[i],
        column: text('column'),
        key: text('key'),
        index: text('index').toLowerCase(),
        y,
        low,
        high,
      });
    });
  }
  const columns = [...new Set(all.map(({ column }) => column))];
  const shown = [...new Set(wishes.y?.map((y) => chooseName('--y', y, columns, name)) ?? columns)];
  const rows = shown.flatMap((column) => all.filter((row) => row.column === column && !Number.isNaN(row.y)));
  const bars = rows.filter(({ index }) => index !== 'noise');
  if (bars.length === 0) throw new InputError(`${name}: nothing to draw, as ${joined(shown)} never varied.`);

  const indices = [...new Set([...INDICES.keys(), ...bars.map(({ index }) => index)])].filter((index) =>
    bars.some((bar) => bar.index === index),
  );
  const entries = indices.map((index, i) => ({
    name: INDICES.get(index)?.name ?? index,
    color: speciesColor(i),
    sign: 'block' as const,
  }));
  const panels = [...group(bars, ({ column, label }) => joined([column, label]))].map(([heading, own]): TracePanel => {
    const leading = indices.find((index) => own.some((bar) => bar.index === index)) as string;
    const weight = ({ index, y }: Index): number =>
      index !== leading ? -Infinity : index === 'prcc' ? Math.abs(y) : y;
    const keys = [...new Set(own.toSorted((a, b) => weight(b) - weight(a) || 0).map(({ key }) => key))];
    const traces = indices.map((index, i) => {
      const points = own
        .filter((bar) => bar.index === index)
        .map(({ key, y, low, high }) => ({ x: keys.indexOf(key), y, low, high }));
      return { name: entries[i].name, color: entries[i].color, points };
    });
    return {
      kind: 'bars',
      heading,
      x: { title: '', labels: keys.map(keyWords) },
      y: { title: INDICES.get(leading)?.axis ?? leading, ...(leading === 'prcc' && { range: [-1, 1] }) },
      traces: traces.filter(({ points }) => points.length > 0),
    };
  });
  const notesOf = (label: string): string[] => {
    const own = rows.filter((row) => row.label === label);
    const noise = own
      .filter(({ index }) => index === 'noise')
      .map(({ y, column }) => `${Math.round(100 * y)}% for ${column}`);
    const still = shown.filter(
      (column) =>
        !own.some((row) => row.column === column) && all.some((row) => row.label === label && row.column === column),
    );
    return [
      ...(own.some(({ index, low }) => index !== 'noise' && !Number.isNaN(low)) ? ['Lines are 95% intervals.'] : []),
      ...(noise.length > 0 ? [`Share of the variance among runs that is due to chance: ${joined(noise)}.`] : []),
      ...(still.length > 0 ? [`Left out, as without figures: ${joined(still)}.`] : []),
    ];
  };
  return {
    panels,
    across: Math.min(panels.length, 2),
    legend: entries.length > 1 ? { title: '', entries } : undefined,
    notes: mergeNotes(labels.map((label) => ({ label, notes: notesOf(label) }))),
  };
}

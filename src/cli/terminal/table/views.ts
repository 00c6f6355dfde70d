import { counted } from '../../../text/words.js';
import { printable, shortened, wrapped } from '../text.js';
import { aligned, type Excerpt, linesOf, partsOf, type Strip, stripsOf, withGap } from './aligned.js';
import { rounder } from './cells.js';

/** A way to show a table to a person. */
export interface View {
  /** Of a longer table, the middle is left out. */
  mostRows(height: number): number;
  lines(excerpt: Excerpt, width: number): string[];
}

/** Says what is not shown, and how to get it. */
function omissions({ gap }: Excerpt, columns: readonly string[], width: number): string[] {
  const names = shortened(columns.join(', '), width - 20);
  const parts = [
    ...(gap ? [counted(gap.rows, 'row')] : []),
    ...(columns.length > 0 ? [`${counted(columns.length, 'column')} (${names})`] : []),
  ];
  if (parts.length === 0) return [];
  return wrapped(`Not shown: ${parts.join(' and ')}. For everything, add -o FILE or --format csv.`, width);
}

const whole: View = {
  mostRows: () => 200,
  lines: (excerpt, width) => [...aligned(stripsOf(excerpt), width), ...omissions(excerpt, [], width)],
};

/** What fits on the screen above a run's summary. If not all columns fit, births and deaths give way first. */
const glimpse: View = {
  mostRows: (height) => Math.max(11, height - 13),
  lines(excerpt, width) {
    const strips = stripsOf(excerpt);
    const rank = (strip: Strip): number => Number(excerpt.columns[strips.indexOf(strip)].role === 'flow');
    const [all, ...more] = partsOf(strips, width);
    const [shown, ...hidden] =
      more.length === 0
        ? [all]
        : partsOf(
            strips.toSorted((a, b) => rank(a) - rank(b)),
            width,
          );
    const names = hidden.flat().flatMap(({ name, isKey }) => (isKey ? [] : name));
    return [...linesOf(shown, width), ...omissions(excerpt, names, width)];
  },
};

const FIGURES = ['mean', 'sd', 'ci_low', 'ci_high', 'min', 'median', 'max'];

/** A summary has seven columns for each quantity. On a screen each quantity gets rows of its own. */
const figures: View = {
  mostRows: () => 100,
  lines(excerpt, width) {
    const { columns, rows } = excerpt;
    const strips = stripsOf(excerpt);
    const at = (name: string): number => columns.findIndex((column) => column.role !== 'key' && column.name === name);
    const quantities = columns
      .map(({ name }) => name.replace(/_ci_low$/, ''))
      .filter((name) => FIGURES.every((figure) => at(`${name}_${figure}`) >= 0));
    if (quantities.length === 0 || rows.length === 0) return whole.lines(excerpt, width);
    const places = quantities.map((name) => FIGURES.map((figure) => at(`${name}_${figure}`)));
    const rounders = places.map((own) => rounder(rows.flatMap((row) => own.map((i) => row[i]))));
    const keys = strips.filter(({ isKey }) => isKey);
    const label = (name: string): string[] => strips[0].cells.map((_, row) => (row === 0 ? printable(name) : ''));
    const cells = (figure: number, quantity: number): string[] => {
      const values = rows.map((row) => row[places[quantity][figure]]);
      return withGap(values.map(rounders[quantity]), excerpt);
    };
    const tall: Strip[] = [
      { name: '', cells: quantities.flatMap(label), side: 'left', isKey: true },
      ...keys.map((key) => ({ ...key, cells: quantities.flatMap(() => key.cells) })),
      ...FIGURES.map((name, figure): Strip => {
        return {
          name,
          cells: quantities.flatMap((_, quantity) => cells(figure, quantity)),
          side: 'right',
          isKey: false,
        };
      }),
    ];

    const taken = new Set(places.flat());
    const rest = strips.filter(({ isKey }, i) => !isKey && !taken.has(i));
    // Of rows that are left out we know nothing.
    const same = excerpt.gap ? [] : rest.filter(({ cells }) => new Set(cells).size === 1);
    const differing = rest.filter((strip) => !same.includes(strip));
    const constants = same.map(({ name, cells }) => `${shortened(name, width - 20)}=${cells[0]}`).join(', ');
    return [
      ...aligned(tall, width),
      ...(differing.length > 0 ? ['', ...aligned([...keys, ...differing], width)] : []),
      ...(same.length > 0 ? ['', ...wrapped(`${rows.length > 1 ? 'In each: ' : ''}${constants}`, width)] : []),
      ...omissions(excerpt, [], width),
    ];
  },
};

export const VIEWS = { whole, glimpse, figures };

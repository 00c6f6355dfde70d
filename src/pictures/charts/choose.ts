import { chooseName, type Results } from '../../analysis/results/results.js';
import { InputError } from '../../errors.js';
import type { Figure } from './figure.js';
import { heatFigure } from './heat.js';
import { levelsOf, type Outcomes, readOutcomes } from './outcomes.js';
import { phaseFigure } from './phase.js';
import { responseFigure, scatterFigure } from './response.js';
import { seriesFigure } from './series.js';
import type { Wishes } from './subject.js';

/** Reads a table and makes the figure that was asked for, or else the one that suits it. */
export async function chooseFigure(results: Results, wishes: Wishes): Promise<Figure> {
  const { name, columns, species, final } = results;
  const { keys } = results.grouping;
  const extinct = species.map((each) => `${each}_extinct`);
  const x = wishes.x === undefined ? undefined : chooseName('--x', wishes.x, ['tick', ...keys, ...columns], name);
  const named = [...new Set(wishes.y?.map((y) => chooseName('--y', y, [...columns, ...extinct, ...keys], name)))];
  const [upKey, ...otherKeys] = named.filter((y) => keys.includes(y));
  const outcomes = named.filter((y) => !keys.includes(y));
  const all = species.length > 0 ? species : columns.slice(0, 1);
  const asked = { ...wishes, x, y: outcomes.length > 0 ? outcomes : all };
  const kind = wishes.kind ?? (upKey ? 'heatmap' : kindFor(x, results));

  const refuse = (why: string): never => {
    throw new InputError(why);
  };
  if (otherKeys.length > 0 || (upKey && (kind !== 'heatmap' || upKey === x))) {
    refuse(
      `--y ${otherKeys[0] ?? upKey}: a swept key can only be the second axis of a heat map. Name a column, such as ${all[0]}.`,
    );
  }
  const across = { series: ['tick'], phase: columns, response: keys, heatmap: keys }[kind ?? 'response'];
  if (x !== undefined && !across.includes(x)) {
    refuse(`--x ${x}: a ${kind} plot of ${name} can have ${across.slice(0, 12).join(', ') || 'no --x'} across.`);
  }
  if (kind === 'series') return seriesFigure(results, asked);
  if (kind === 'phase') return phaseFigure(results, { ...asked, y: outcomes });
  const needed = kind === 'heatmap' ? 2 : Number(!final);
  if (kind && keys.length < needed) {
    refuse(`${name}: a ${kind} plot needs a sweep with ${needed} --vary, and this table has ${keys.length}.`);
  }

  const table = await readOutcomes(results, asked);
  const varying = keys.filter((_, key) => levelsOf(table, key).length > 1);
  // The axes first: those named, then keys with more than one value.
  const [first, second] = new Set([x, ...[...varying, ...keys].filter((key) => key !== upKey)].filter(Boolean));
  if (kind === 'heatmap') return heatFigure(table, asked, first as string, upKey ?? (second as string));
  if (isSampled(table, varying.length) || (!kind && varying.length > 2))
    return scatterFigure(table, asked, x ? [x] : varying);
  if (!kind && varying.length === 2) return heatFigure(table, asked, varying[0], varying[1]);
  return responseFigure(table, asked, first);
}

/** For a sweep, `undefined`: there the values that were swept decide. */
function kindFor(x: string | undefined, { grouping: { keys }, final }: Results): Wishes['kind'] {
  if (x === undefined) return keys.length === 0 && !final ? 'series' : undefined;
  if (x === 'tick') return 'series';
  return keys.includes(x) ? 'response' : 'phase';
}

/** Lists and ranges fill a grid, evenly or in few steps. A sample leaves most of it empty, or has many uneven steps. */
function isSampled(table: Outcomes, varying: number): boolean {
  const { results, lines, endings } = table;
  const design = endings.claims?.sweep?.design;
  if (design !== undefined && design !== 'table' && !results.reading.by) return design !== 'grid';
  const levels = results.grouping.keys.map((_, key) => levelsOf(table, key));
  if (varying > 1) return levels.reduce((cells, { length }) => cells * length, 1) >= 2 * lines.length;
  const values = levels.find(({ length }) => length > 1) ?? [];
  const steps = values.slice(1).map((value, i) => (Number(value) - Number(values[i])).toPrecision(6));
  return values.length >= 16 && new Set(steps).size > values.length * 0.75;
}

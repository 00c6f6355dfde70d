import { ALL_FLOWS } from '../../../analysis/results/layout.js';
import { chooseName, type Results } from '../../../analysis/results/results.js';
import { InputError } from '../../../errors.js';
import type { Figure } from '../figure.js';
import type { Wishes } from '../wishes.js';
import { joined } from '../words.js';
import { heatFigure } from './heat.js';
import { readObserved } from './observed.js';
import { phaseFigure } from './phase.js';
import { responseFigure, scatterFigure } from './response.js';
import { seriesFigure } from './series.js';
import type { Labelled } from './subject.js';
import { readSwept, type Swept, varyingKeys } from './swept.js';

function refuse(why: string): never {
  throw new InputError(why);
}

/** Reads runs or sweeps and makes the figure that was asked for, or else the one that suits them. */
export async function resultsFigure(tables: Labelled[], wishes: Wishes): Promise<Figure> {
  const inAny = (namesIn: (table: Results) => string[]): string[] => [...new Set(tables.flatMap(namesIn))];
  const name = joined(tables.map((table) => table.name));
  const columns = inAny((table) => table.columns);
  const swept = inAny(({ grouping }) => grouping.keys);
  const keys = tables.length > 1 ? [...swept, 'file'] : swept;
  const final = tables.some((table) => table.final);
  const extinct = inAny(({ species }) => species.map((each) => `${each}_extinct`));
  const x = wishes.x === undefined ? undefined : chooseName('--x', wishes.x, ['tick', ...keys, ...columns], name);
  const named = [...new Set(wishes.y?.map((y) => chooseName('--y', y, [...columns, ...extinct, ...keys], name)))];
  const [upKey, ...otherKeys] = named.filter((y) => keys.includes(y));
  const shown = named.filter((y) => !keys.includes(y));
  const usual = inAny(usualColumns);
  const asked = { ...wishes, x, y: shown.length > 0 ? shown : usual, named: shown };
  const overTime = wishes.data !== undefined || (swept.length === 0 && !final);
  const kind = wishes.kind ?? (upKey ? 'heatmap' : kindFor(x, keys, overTime));

  if (kind === 'histogram') refuse(`--kind histogram is for a table from --creatures, and ${name} has counts.`);
  if (otherKeys.length > 0 || (upKey && (kind !== 'heatmap' || upKey === x))) {
    refuse(
      `--y ${otherKeys[0] ?? upKey}: a swept key can only be the second axis of a heat map. Name a column, such as ${usual[0]}.`,
    );
  }
  const across = { series: ['tick'], phase: columns, response: keys, heatmap: keys }[kind ?? 'response'];
  if (x !== undefined && !across.includes(x)) {
    refuse(`--x ${x}: a ${kind} plot of ${name} can have ${across.slice(0, 12).join(', ') || 'no --x'} across.`);
  }
  if (wishes.data !== undefined) {
    if (kind !== 'series') refuse(`--data lays observations over time, so it does not go with a ${kind} plot.`);
    const observed = readObserved(wishes.data, columns, shown, wishes.fromTick ?? 0);
    const y = shown.length > 0 ? shown : [...observed.keys()];
    return seriesFigure(
      tables,
      { ...asked, y },
      y.map((each) => observed.get(each) ?? []),
    );
  }
  if (kind === 'series') return seriesFigure(tables, asked);
  if (kind === 'phase') return phaseFigure(tables, { ...asked, y: shown });
  if (kind === 'heatmap' && wishes.runs) refuse('--runs: a heat map has no room for single runs. Try --kind response.');
  const needed = kind === 'heatmap' ? 2 : Number(!final);
  if (kind && keys.length < needed) {
    refuse(`${name}: a ${kind} plot needs a sweep with ${needed} --vary, and this table has ${swept.length}.`);
  }
  return sweptFigure(await readSwept(tables, asked), { ...asked, kind }, upKey);
}

function sweptFigure(table: Swept, { kind, x, runs }: Wishes, upKey: string | undefined): Figure {
  const varying = varyingKeys(table).filter((key) => key < table.keys.length - 1);
  const [across, up] = [x, upKey].map((key) => (key === undefined ? undefined : table.keys.indexOf(key)));
  // The axes first: those named, then keys with more than one value.
  const axes = [across, ...varyingKeys(table), ...table.keys.keys()];
  const [first, second] = new Set(axes.filter((key): key is number => key !== undefined && key !== up));
  if (kind === 'heatmap') return heatFigure(table, first, up ?? second);
  if (isSampled(table, varying) || (!kind && varying.length > 2)) {
    return scatterFigure(table, x === undefined && varying.length > 0 ? varying : [first]);
  }
  return !kind && !runs && varying.length === 2 ? heatFigure(table, first, second) : responseFigure(table, first);
}

/** What a chart shows without `--y`. A world need have no species. */
function usualColumns({ outcomes, species, columns }: Results): string[] {
  const own = columns.filter((column) => !['population', 'plants', ...ALL_FLOWS].includes(column));
  return [outcomes, species, own, columns.slice(0, 1)].find(({ length }) => length > 0) as string[];
}

/** For a sweep, `undefined`: there the values that were swept decide. */
function kindFor(x: string | undefined, keys: string[], overTime: boolean): Wishes['kind'] {
  if (x === undefined) return overTime ? 'series' : undefined;
  if (x === 'tick') return 'series';
  return keys.includes(x) ? 'response' : 'phase';
}

/** Lists and ranges fill a grid, evenly or in few steps. A sample leaves most of it empty, or has many uneven steps. */
function isSampled({ design, levels, rows }: Swept, varying: number[]): boolean {
  if (design !== undefined && design !== 'table') return design !== 'grid';
  if (varying.length > 1) return levels.reduce((cells, { length }) => cells * length, 1) >= 2 * rows.length;
  const values = levels[varying[0]] ?? [];
  if (values.some((value) => typeof value !== 'number')) return false;
  const steps = values.slice(1).map((value, i) => (Number(value) - Number(values[i])).toPrecision(6));
  return values.length >= 16 && new Set(steps).size > values.length * 0.75;
}

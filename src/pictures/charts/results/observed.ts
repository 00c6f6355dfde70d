import { readObservations } from '../../../analysis/fit/observations.js';
import { ALL_FLOWS } from '../../../analysis/results/layout.js';
import { CHANGES } from '../../../config/schema/column-names.js';
import { InputError } from '../../../errors.js';
import { warn } from '../../../warn.js';
import type { Point } from '../figure.js';
import { joined } from '../words.js';

/** What was observed of each of `columns` that has any value. At least one of those that are `named` has to be there. */
export function readObserved(file: string, columns: string[], named: string[], fromTick: number): Map<string, Point[]> {
  const { ticks, series } = readObservations(file, columns);
  const pointsOf = (values: number[]): Point[] =>
    values.map((y, i) => ({ x: ticks[i], y })).filter(({ x, y }) => x >= fromTick && !Number.isNaN(y));
  const observed = new Map(
    series.map(({ name, values }) => [name, pointsOf(values)] as const).filter(([, points]) => points.length > 0),
  );
  if (observed.size === 0) throw new InputError(`--data ${file}: nothing was observed from tick ${fromTick} on.`);
  if (named.length > 0 && !named.some((name) => observed.has(name))) {
    throw new InputError(`--data ${file}: this has ${joined([...observed.keys()])}, but --y shows ${joined(named)}.`);
  }
  return observed;
}

/** Births and deaths count since the row before, so rows and observations have to be equally far apart. */
export function warnOfOtherSpans(name: string, observed: Point[], rowsApart: number): void {
  const isFlow = [...ALL_FLOWS, ...CHANGES].some((flow) => name === flow || name.endsWith(`_${flow}`));
  const spans = observed.slice(1).map(({ x }, i) => x - observed[i].x);
  const least = spans.reduce((least, span) => (span > 0 ? Math.min(least, span) : least), Infinity);
  if (!isFlow || least === rowsApart || !Number.isFinite(least + rowsApart)) return;
  warn(
    `--data: ${name} counts since the row before, and rows are ${rowsApart} apart in the runs but ${least} in the data; run with --every ${least}.`,
  );
}

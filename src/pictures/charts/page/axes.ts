import { printable, showNumber } from '../../labels.js';
import { textWidth, wrapText } from '../../text.js';
import type { Axis } from '../figure.js';
import { type Scale, shareOf } from '../scale.js';

// Users' names reach Vega only as titles and as data, never as field names, where dots and brackets have a meaning.

export type Spec = Record<string, unknown>;

export const LABEL_SIZE = 12;
export const TITLE_SIZE = 13;
/** What a line of labels takes. */
export const LINE = 14;
/** The widest that a label beside a panel gets before it takes a second line. */
export const SIDE_LABEL = 140;

export function scaleSpec({ type, constant, low, high }: Scale): Spec {
  return { type, domain: [low, high], nice: false, zero: false, clamp: true, ...(type === 'symlog' && { constant }) };
}

/** Vega takes labels only from an expression; as JSON literals in it they stay text. A label may have several lines. */
function labelled(values: number[], labels: (string | string[])[]): Spec {
  const list = JSON.stringify(labels.map((label) => [label].flat().map(printable))).replace(/[\u2028\u2029]/g, ' ');
  return { values, labelExpr: `${list}[indexof(${JSON.stringify(values)}, datum.value)]` };
}

/** A title in as many lines as it takes to stay beside a panel of this length. */
export function titleLines(text: string, length: number): string[] | null {
  return text === '' ? null : wrapText(printable(text), TITLE_SIZE, length + 12);
}

export function titleOf({ title, words }: Axis, length: number): Spec {
  return { title: titleLines(words ?? title, length) };
}

/** Every tick of a scale, or every second or third if their labels would touch. */
export function numberAxis(scale: Scale, length: number, horizontal: boolean): Spec {
  const room = (tick: number): number => (horizontal ? textWidth(showNumber(tick), LABEL_SIZE) + 8 : LINE);
  const areApart = (ticks: number[]): boolean =>
    ticks
      .slice(1)
      .every(
        (tick, i) => (shareOf(scale, tick) - shareOf(scale, ticks[i])) * length >= (room(tick) + room(ticks[i])) / 2,
      );
  const zero = Math.max(scale.ticks.indexOf(0), 0);
  let ticks = scale.ticks;
  for (let every = 2; !areApart(ticks); every++) ticks = scale.ticks.filter((_, i) => (i - zero) % every === 0);
  return labelled(ticks, ticks.map(showNumber));
}

/** Labels of several lines for the places of a vertical axis. Vega itself would center only the first line of each. */
export function sideLabels(labels: string[][]): Spec {
  const lift = `${JSON.stringify(labels.map(({ length }) => ((1 - length) * LINE) / 2))}[datum.value]`;
  return { ...labelled([...labels.keys()], labels), labelOffset: { expr: lift }, labelLineHeight: LINE, grid: false };
}

/** Of numbers in order a few will do. Other labels are all shown, in several lines or slanted if need be. */
export function levelAxis({ labels = [], isOrdered }: Axis, length: number, horizontal: boolean): Spec {
  const widest = Math.max(...labels.map((label) => textWidth(label, LABEL_SIZE))) + 8;
  const place = length / labels.length;
  if (!isOrdered && widest > (horizontal ? place : SIDE_LABEL)) {
    const lines = labels.map((label) => wrapText(label, LABEL_SIZE, horizontal ? place - 8 : SIDE_LABEL));
    const most = Math.max(...lines.map(({ length }) => length));
    const keepsWords = lines.every((parts, i) => parts.join(' ') === labels[i]);
    if (horizontal && keepsWords && most <= 4)
      return { ...labelled([...labels.keys()], lines), labelAngle: 0, grid: false };
    if (!horizontal && most * LINE <= place) return sideLabels(lines);
  }
  const isSlanted = horizontal && widest > place && (!isOrdered || widest > 55);
  const needed = horizontal && !isSlanted ? widest : isOrdered ? 1.5 * LINE : 0;
  const every = [1, 2, 5, 10, 20, 25, 50].find((step) => step * place >= needed) ?? Math.ceil(needed / place);
  const values = [...labels.keys()].filter((i) => i % every === 0);
  const gap = every * place;
  const upright = gap < 1.5 * LINE ? { labelAngle: -90, labelBaseline: 'middle' } : { labelAngle: -40 };
  return {
    ...labelled(
      values,
      values.map((i) => labels[i]),
    ),
    ...(isSlanted ? upright : { labelAngle: 0 }),
    labelFontSize: horizontal && !isSlanted ? LABEL_SIZE : Math.min(LABEL_SIZE, gap),
    grid: false,
  };
}

import { basename } from 'node:path';
import { InputError } from '../../errors.js';
import type { Value } from '../../tables/row.js';
import { showNumber } from '../labels.js';
import type { Axis, Figure, Panel } from './figure.js';
import type { Looks } from './wishes.js';

export function labelOf(value: Value): string {
  return typeof value === 'number' ? showNumber(value) : (value ?? 'none');
}

/** A key of the world as a reader would say it: "pike mortality" for `species.pike.mortality`. */
export function keyWords(path: string): string {
  const words = (one: string): string =>
    one
      .replace(/^species\.\*\.(.*)/, '$1 of every species')
      .replace(/^(species|params|layers)\./, '')
      .replace(/^plants\./, 'plant.')
      .replace(/\.traits\./, '.')
      .replaceAll('.', ' ');
  const isPath = /^(species|params|layers|plants|world|terrain|stop|events)[.[]/.test(path);
  return isPath ? path.split('+').map(words).join(' and ') : path;
}

export function keyAxis(path: string): Axis {
  return { title: path, words: keyWords(path) };
}

/** Names without folder and extension, unless it takes those to tell the files apart. A lone file needs none. */
export function fileLabels(names: string[]): string[] {
  if (names.length === 1) return [''];
  const short = names.map((name) => basename(name).replace(/(?<=.)\.(csv|tsv|txt|ndjson|jsonl|parquet)(\.gz)?$/i, ''));
  return new Set(short).size === names.length ? short : names;
}

export function joined(parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** The notes of several files. One that does not hold for all says which file it is about. */
export function mergeNotes(files: { label: string; notes: string[] }[]): string[] {
  const isCommon = (note: string): boolean => files.every(({ notes }) => notes.includes(note));
  return [
    ...new Set(files.flatMap(({ label, notes }) => notes.map((note) => (isCommon(note) ? note : `${label}: ${note}`)))),
  ];
}

/** Puts the user's title and labels in the place of ours. */
export function relabel(figure: Figure, { title, xLabel, yLabel }: Looks): Figure {
  return { ...figure, title, panels: renamed(renamed(figure.panels, 'y', yLabel), 'x', xLabel) };
}

function renamed(panels: Panel[], direction: 'x' | 'y', labels: string[] | undefined): Panel[] {
  if (!labels) return panels;
  const side = (panels[0].kind === 'bars') === (direction === 'x') ? 'y' : 'x';
  const titles = [...new Set(panels.map((panel) => panel[side].title))];
  if (labels.length > 1 && labels.length !== titles.length) {
    throw new InputError(
      `--${direction}-label is given ${labels.length} times. Give it once, or once for each of: ${titles.join(', ')}.`,
    );
  }
  return panels.map((panel) => {
    const axis = panel[side];
    const title = labels[titles.indexOf(axis.title)] ?? labels[0];
    // With one label for different axes, something else has to tell the panels apart.
    const heading = labels.length < titles.length ? joined([keyWords(axis.title), panel.heading]) : panel.heading;
    return { ...panel, heading, [side]: { ...axis, title, words: undefined } };
  });
}

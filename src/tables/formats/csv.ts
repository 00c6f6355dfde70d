import type { Value } from '../row.js';
import type { TextFormat } from './interface.js';

/** Besides CSV's own marks, what a reader might trim away or take for another kind of separator. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^$/;

function cell(value: Value): string {
  if (typeof value === 'number') return `${value}`;
  if (value === null) return '';
  return NEEDS_QUOTES.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function line(values: readonly Value[]): string {
  let text = cell(values[0]);
  for (let i = 1; i < values.length; i++) text += `,${cell(values[i])}`;
  return `${text}\n`;
}

export const csv: TextFormat = {
  title: 'CSV',
  extensions: ['csv'],
  isText: true,
  header: (columns) => line(columns.map(({ name }) => name)),
  liner: () => line,
};

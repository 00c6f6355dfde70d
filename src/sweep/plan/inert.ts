import type { Value } from '../../tables/row.js';
import { parseNumber } from '../../text/number.js';

/** What a spreadsheet takes for the start of a formula. */
const ACTIVE = /^[=+\-@\t\r]/;

export function isActive(cell: unknown): cell is string {
  return typeof cell === 'string' && ACTIVE.test(cell) && parseNumber(cell) === undefined;
}

/** A value of the varied column `name`, in a form that means the same to Trophic and is text to a spreadsheet. */
export function inertValue(name: string, cell: Value): Value {
  if (!isActive(cell)) return cell;
  const [parent, key] = ['', ...(name.toLowerCase().match(/[a-z]+/g) ?? [])].slice(-2);
  // Below these, a key is a name of the user's own.
  const isOwnName = ['eats', 'deposits', 'becomes', 'layers', 'traits', 'measures'].includes(parent);
  if (isOwnName || !['from', 'file', 'map', 'column', 'description'].includes(key)) return `(${cell})`;
  const isFile = key === 'map' ? /^[^\n]*\w\.[a-z]{2,}$/i.test(cell) : key === 'from' || key === 'file';
  return isFile ? `./${cell}` : JSON.stringify(cell);
}

/** A label means nothing to Trophic, so it gets the spreadsheets' own mark for text. */
export function inertLabel(cell: Value): Value {
  return isActive(cell) ? `'${cell}` : cell;
}

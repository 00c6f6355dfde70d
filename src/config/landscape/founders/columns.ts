import { InputError } from '../../../errors.js';
import type { InputTable } from '../../../tables/read/input.js';
import { editDistance, looseKey } from '../../../text/suggest.js';
import { warn } from '../../../warn.js';
import { listOf, show } from '../../problem.js';
import { FOUNDER_COLUMNS } from '../../schema/keys/placement.js';
import { findName, unknownName } from '../../schema/spelling.js';

const READ = ['tick', 'species', ...Object.keys(FOUNDER_COLUMNS), 'count'];
/** Lineage starts afresh in every run, so those columns are let through unread. */
const COLUMNS = [...READ, 'id', 'parent', 'generation'];
/** Words of field sheets that are one letter away from a column, and no slip. */
const OTHER_WORDS = /^(si[dtr]e|seed|county|[cpsg]age|agg|ace|time|t[rh]ick|dense|mount)$/;

/** `traits` are the world's own, and `heading` if it has any. */
export function columnNamed(typed: string, traits: readonly string[]): string | undefined {
  return findName(typed, [...new Set([...COLUMNS, ...traits])]);
}

export function isNeeded(typed: string, traits: readonly string[]): boolean {
  return [...READ, ...traits].includes(columnNamed(typed, traits) ?? '');
}

function isSlipFor(name: string, typed: string): boolean {
  const word = looseKey(typed);
  return name.length > 2 && !OTHER_WORDS.test(word) && editDistance(word, name) <= (name.length > 5 ? 2 : 1);
}

/** The place of each column of a table of founders that is read. */
export function placesOf({ columns, place, source }: InputTable, traits: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  const read = [...READ, ...traits];
  const faults: string[] = [];
  const others: string[] = [];
  for (const { name: typed, at } of columns) {
    const name = columnNamed(typed, traits);
    if (name === undefined) others.push(typed);
    else if (places.has(name)) faults.push(`the column "${name}" is given twice.`);
    else if (!source.late?.includes(typed)) places.set(name, at);
    else if (read.includes(name))
      warn(`${place}: the first row has no "${typed}", so that is left out of every row; give it in all to use it.`);
  }
  const absent = read.filter((name) => !places.has(name));
  const slips = others.filter(
    (typed) => !source.late?.includes(typed) && absent.some((name) => isSlipFor(name, typed)),
  );
  faults.push(...slips.map((typed) => unknownName('column', typed, [...COLUMNS, ...traits])));
  const missing = ['x', 'y'].filter((name) => !places.has(name));
  if (missing.length > 0) {
    const found =
      others.length > 0
        ? ` It has ${listOf(
            others.slice(0, 8).map((name) => show(name)),
            'and',
          )}.`
        : '';
    faults.push(`the table needs the columns x and y, but has no ${listOf(missing)}.${found}`);
  }
  if (faults.length > 0) throw new InputError(faults.map((fault) => `${place}: ${fault}`));
  if (others.length > 0) {
    const names = listOf(
      others.map((name) => show(name)),
      'and',
    );
    const [subject, pronoun] = others.length > 1 ? [`columns ${names} are`, 'one'] : [`column ${names} is`, 'it'];
    warn(
      `${place}: the ${subject} left out, so rename ${pronoun} if it means ${listOf(absent.length > 0 ? absent : read)}.`,
    );
  }
  return places;
}

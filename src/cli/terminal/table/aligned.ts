import type { Column, Values } from '../../../tables/row.js';
import { pad, printable, shortened, widest } from '../text.js';
import { cellsOf } from './cells.js';

/** A column, ready to be laid out. */
export interface Strip {
  name: string;
  cells: string[];
  side: 'left' | 'right';
  /** Says which row this is, and so is repeated in each part of a table that is too wide. */
  isKey: boolean;
}

/** The rows that are shown. Those that are left out would come before `rows[gap.at]`. */
export interface Excerpt {
  columns: readonly Column[];
  rows: readonly Values[];
  gap?: { at: number; rows: number };
}

/** Adds the row that stands for those that are left out. */
export function withGap(cells: string[], { gap }: Excerpt): string[] {
  return gap ? cells.toSpliced(gap.at, 0, '…') : cells;
}

export function stripsOf(excerpt: Excerpt): Strip[] {
  return excerpt.columns.map((column, i) => {
    const values = excerpt.rows.map((row) => row[i]);
    return {
      name: printable(column.name),
      cells: withGap(cellsOf(column, values), excerpt),
      side: column.type === 'text' ? 'left' : 'right',
      isKey: column.role === 'key',
    };
  });
}

interface Style {
  /** Between columns. */
  spaces: number;
  /** The share of its length to which a path such as `species.pike.count` is folded, in a heading. */
  fold: number;
}

const TIGHT: Style = { spaces: 1, fold: 0 };
const STYLES: Style[] = [...[1, 0.6, 0].map((fold) => ({ spaces: 2, fold })), TIGHT];

function headOf({ name, cells }: Strip, { fold }: Style): string[] {
  const parts = name.split(/(?<=\.)/);
  const width = Math.max(widest(parts), widest(cells), fold * widest([name]));
  const lines = [''];
  for (const part of parts) {
    if (widest([lines.at(-1) + part]) <= width) lines[lines.length - 1] += part;
    else lines.push(part);
  }
  return lines;
}

function spanOf(strips: readonly Strip[], style: Style): number {
  const widths = strips.map((strip) => Math.max(widest(headOf(strip, style)), widest(strip.cells)));
  return widths.reduce((sum, width) => sum + style.spaces + width, -style.spaces);
}

/** Lays out columns that fit the width, as loosely as it allows. */
export function linesOf(strips: readonly Strip[], width: number): string[] {
  const style = STYLES.find((each) => spanOf(strips, each) <= width) ?? TIGHT;
  const heads = strips.map((strip) => headOf(strip, style));
  const depth = Math.max(...heads.map((head) => head.length));
  const columns = strips.map(({ cells, side }, i) => {
    const texts = [...Array<string>(depth - heads[i].length).fill(''), ...heads[i], ...cells];
    const columnWidth = widest(texts);
    return texts.map((text) => pad(text, columnWidth, side));
  });
  const gap = ' '.repeat(style.spaces);
  return columns[0].map((_, line) => columns.map((texts) => texts[line]).join(gap)).map((line) => line.trimEnd());
}

/** Shortens text, but never a number, to half the width. */
function narrowed(strip: Strip, width: number): Strip {
  const short = (text: string): string => shortened(text, Math.floor((width - 1) / 2));
  const name = strip.name.split('.').map(short).join('.');
  return { ...strip, name, cells: strip.side === 'left' ? strip.cells.map(short) : strip.cells };
}

/** Cuts a table into parts that each fit the width, and each say which row is which. */
export function partsOf(given: readonly Strip[], width: number): Strip[][] {
  if (spanOf(given, TIGHT) <= width) return [[...given]];
  const strips = given.map((strip) => narrowed(strip, width));
  let keys = strips.filter(({ isKey }) => isKey);
  const others = strips.filter(({ isKey }) => !isKey);
  if (others.length === 0 || others.some((other) => spanOf([...keys, other], TIGHT) > width)) {
    // The keys leave no room for anything else, so a number stands for them.
    keys = [{ name: 'line', cells: strips[0].cells.map((_, i) => String(i + 1)), side: 'right', isKey: true }];
  }
  const parts: Strip[][] = [];
  for (const strip of strips.filter((each) => !keys.includes(each))) {
    const last = parts.at(-1);
    if (last && spanOf([...last, strip], TIGHT) <= width) last.push(strip);
    else parts.push([...keys, strip]);
  }
  return parts;
}

/** A whole table, in parts below one another if it is too wide. */
export function aligned(strips: readonly Strip[], width: number): string[] {
  return partsOf(strips, width).flatMap((part, i) => [...(i > 0 ? [''] : []), ...linesOf(part, width)]);
}

import type { Rgb } from '../../colors.js';
import { printable } from '../../labels.js';

export interface Screen {
  columns: number;
  rows: number;
  /** In bits, as `getColorDepth` gives it. */
  colorDepth: number;
}

export type Tick = [column: number, label: string];

export function paint(text: string, [red, green, blue]: Rgb, { colorDepth }: Screen): string {
  if (colorDepth < 4) return text;
  const sixth = (value: number): number => Math.max(0, Math.round((value - 55) / 40));
  const code =
    colorDepth >= 24 ? `2;${red};${green};${blue}` : `5;${16 + 36 * sixth(red) + 6 * sixth(green) + sixth(blue)}`;
  return `\x1b[38;${code}m${text}\x1b[39m`;
}

/** The line under a panel, with its labels and title. Labels that would touch are dropped, or with `keepsAll` staggered. */
export function horizontalAxis(
  ticks: Tick[],
  title: string,
  margin: number,
  width: number,
  keepsAll = false,
): string[] {
  const rule: string[] = Array(width).fill('─');
  const lines = [''];
  for (const [column, whole] of ticks) {
    const label = printable(whole).slice(0, width);
    const start = Math.max(margin + 2 + Math.min(column - (label.length >> 1), width - label.length), 0);
    let line = lines.findIndex((text) => text === '' || start > text.length);
    if (line < 0 && !keepsAll) continue;
    if (line < 0) line = lines.push('') - 1;
    lines[line] = lines[line].padEnd(start) + label;
    rule[column] = '┬';
  }
  const name = printable(title).slice(0, width);
  return [
    `${' '.repeat(margin + 1)}└${rule.join('')}`,
    ...lines,
    name.padStart(margin + 2 + ((width + name.length) >> 1)),
  ];
}

/** Names with their signs after a heading, in as many lines as the screen needs. */
export function keyLines(heading: string, entries: { sign: string; name: string }[], { columns }: Screen): string[] {
  const lines = [printable(heading)];
  let length = heading.length;
  for (const { sign, name } of entries) {
    length += name.length + 4;
    if (length > columns) {
      lines.push('');
      length = name.length + 4;
    }
    lines[lines.length - 1] += `  ${sign} ${printable(name)}`;
  }
  return lines;
}

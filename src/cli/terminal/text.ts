import { createRequire } from 'node:module';
import { Help } from 'commander';

const load = createRequire(import.meta.url);

/** A terminal that does not tell its size, as on a serial line, is taken to have the classic one. */
export function sizeOf({ columns, rows }: NodeJS.WriteStream): { width: number; height: number } {
  return { width: columns || 80, height: rows || 24 };
}

/** In cells of a terminal, where a Chinese character takes two and an accent none. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : (load('string-width') as typeof import('string-width'))(text);
}

export function pad(text: string, width: number, side: 'left' | 'right' = 'left'): string {
  const spaces = ' '.repeat(Math.max(0, width - widthOf(text)));
  return side === 'left' ? text + spaces : spaces + text;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** A user's text on one line, and with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\s*[\t-\r]\s*/g, ' ').replace(/\p{Cc}/gu, '\ufffd');
}

export function shortened(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const kept = [...text].slice(0, width);
  while (kept.length > 0 && widthOf(kept.join('')) >= width) kept.pop();
  return `${kept.join('')}…`;
}

/** Lines that are broken between words. */
export function wrapped(text: string, width: number): string[] {
  return Object.assign(new Help(), { minWidthToWrap: 1, displayWidth: widthOf }).boxWrap(text, width).split('\n');
}

import { createRequire } from 'node:module';
import { Resvg } from '@resvg/resvg-js';
import { printable, wrap } from './labels.js';

export const FONT_FAMILY = 'DejaVu Sans, Verdana, sans-serif';

export const FONT_FILE = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
/** Beyond Latin, Greek, Cyrillic and common signs, the machine's own fonts may have what ours lacks. */
const OTHER_SCRIPTS = /[^\0-\u052f\u1e00-\u22ff]/u;

/** The first character of a text that our font may lack. */
export function foreignSign(text: string): string | undefined {
  return OTHER_SCRIPTS.exec(text)?.[0];
}

export function escapeXml(text: string): string {
  return printable(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Prepares SVG for drawing with the font that Trophic brings, so that text shows on a machine that has none. */
export function openSvg(svg: string): Resvg {
  return new Resvg(svg, {
    font: { fontFiles: [FONT_FILE], defaultFontFamily: 'DejaVu Sans', loadSystemFonts: OTHER_SCRIPTS.test(svg) },
    logLevel: 'off',
  });
}

/** One line of text as SVG, black on nothing. */
export function textSvg(text: string, size: number, width: number): string {
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${Math.ceil(size * 1.3)}">` +
    `<text y="${size}" font-size="${size}" font-family="${FONT_FAMILY}" xml:space="preserve">${escapeXml(text)}</text></svg>`
  );
}

/** Every digit of the font is this many times its size in width. */
const DIGIT_WIDTH = 0.636;
const widths = new Map<string, number>();

export function textWidth(text: string, size: number): number {
  const shape = text.replace(/\d/g, '0');
  let width = widths.get(shape);
  if (width === undefined) {
    const box = openSvg(textSvg(shape, 100, 1)).getBBox();
    width = box ? (box.x + box.width) / 100 : shape.length * DIGIT_WIDTH;
    widths.set(shape, width);
  }
  return Math.ceil(width * size);
}

export function wrapText(text: string, size: number, width: number): string[] {
  return wrap(text, (line) => line.length * size <= width || textWidth(line, size) <= width);
}

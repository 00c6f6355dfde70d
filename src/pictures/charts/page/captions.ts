import { escapeXml, textWidth, wrapText } from '../../text.js';
import type { Entry, Legend } from '../figure.js';
import { LABEL_SIZE } from './axes.js';
import type { Block } from './panels.js';

const ROW = 18;
const SIGN = 18;
const GAP = 14;

function text(line: string, x: number, y: number, size: number, color = '#000'): string {
  return `<text x="${x}" y="${y}" font-size="${size}" fill="${color}">${escapeXml(line)}</text>`;
}

/** A sentence shares a line with the one before only if all of it fits there. */
export function drawLines(sentences: string[], width: number, size: number, color?: string): Block {
  const lines: string[] = [];
  for (const sentence of sentences) {
    const both = `${lines.at(-1)} ${sentence}`;
    if (lines.length > 0 && textWidth(both, size) <= width) lines[lines.length - 1] = both;
    else lines.push(...wrapText(sentence, size, width));
  }
  const step = Math.round(size * 1.3);
  return {
    svg: lines.map((line, i) => text(line, 0, size + i * step, size, color)).join(''),
    width,
    height: lines.length * step,
  };
}

/** Above the panels, in rows, where it takes nothing from their width. */
export function drawLegend({ title, entries }: Legend, width: number): Block {
  let [svg, x, row] = ['', 0, 0];
  const place = (words: string, entry?: Entry): void => {
    const indent = entry ? SIGN : 0;
    for (const [i, line] of wrapText(words, LABEL_SIZE, width - indent).entries()) {
      const length = indent + textWidth(line, LABEL_SIZE);
      if (x > 0 && (i > 0 || x + length > width)) [x, row] = [0, row + 1];
      if (entry && i === 0) svg += `<g transform="translate(${x + 7},${row * ROW + 8})">${signOf(entry)}</g>`;
      svg += text(line, x + indent, row * ROW + LABEL_SIZE, LABEL_SIZE);
      x += length + GAP;
    }
  };
  if (title) place(`${title}:`);
  for (const entry of entries) place(entry.name, entry);
  return { svg, width, height: (row + 1) * ROW };
}

function signOf({ color, sign }: Entry): string {
  const block = `<rect x="-6" y="-6" width="12" height="12" fill="${color}"/>`;
  return {
    dot: `<circle r="5" fill="${color}"/>`,
    ring: `<circle r="3.2" fill="none" stroke="${color}" stroke-width="1.3"/>`,
    dashes: `<path d="M-7,0H7" stroke="${color}" stroke-width="1.2" stroke-dasharray="4,2"/>`,
    block,
    cross: `${block}<path d="M-3,-3L3,3M-3,3L3,-3" stroke="#555" stroke-width="1.2"/>`,
  }[sign ?? 'dot'];
}

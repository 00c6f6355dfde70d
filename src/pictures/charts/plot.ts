import { extname } from 'node:path';
import { inputsOf } from '../../analysis/results/open.js';
import { InputError } from '../../errors.js';
import { checkTargets, isPlainFile, isStdout } from '../../tables/files/files.js';
import { writeWhole } from '../../tables/files/open-sink.js';
import type { Figure } from './figure.js';
import { readFigure } from './read.js';
import type { Looks, Wishes } from './wishes.js';
import { relabel } from './words.js';

/** Draws tables into a file, which is replaced only by a whole chart, or onto stdout. */
export async function plot(files: string[], wishes: Wishes & Looks, output: string | undefined): Promise<void> {
  const inputs = wishes.data === undefined ? files : [...files, wishes.data];
  checkTargets([{ flag: '-o', file: output ?? '-' }], inputs.flatMap(inputsOf));
  if (isPlainFile(output) && !/\.(svg|png|pdf)$/i.test(output)) {
    throw new InputError(`-o ${output}: a chart is written as .svg, .png or .pdf. End the name in one of those.`);
  }
  const isOnScreen = isStdout(output) && process.stdout.isTTY;
  if (isOnScreen && (wishes.width || wishes.height)) {
    throw new InputError('--width and --height are the size of a file. Add -o FILE.svg, .png or .pdf.');
  }
  const figure = relabel(await readFigure(files, wishes), wishes);
  const picture = await (isOnScreen ? drawOnScreen(figure) : drawFile(figure, wishes, extname(output ?? '')));
  await writeWhole(output, typeof picture === 'string' ? Buffer.from(picture) : picture);
}

async function drawOnScreen(figure: Figure): Promise<string> {
  const { stdout } = process;
  const { drawText } = await import('./terminal/terminal.js');
  return drawText(figure, {
    columns: stdout.columns || 80,
    rows: stdout.rows || 24,
    colorDepth: stdout.getColorDepth(),
  });
}

async function drawFile(figure: Figure, looks: Looks, extension: string): Promise<string | Uint8Array> {
  const { drawPdf, drawPng, drawSvg } = await import('./page/files.js');
  return ({ '.png': drawPng, '.pdf': drawPdf }[extension.toLowerCase()] ?? drawSvg)(figure, looks);
}

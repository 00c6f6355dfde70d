import { inputsOf, withResults } from '../../analysis/results/open.js';
import type { Reading } from '../../analysis/results/results.js';
import { InputError } from '../../errors.js';
import { checkTargets, isPlainFile, isStdout } from '../../tables/files/files.js';
import { writeWhole } from '../../tables/files/open-sink.js';
import { chooseFigure } from './choose.js';
import type { Figure } from './figure.js';
import type { Wishes } from './subject.js';

/** Draws a table into a file, which is replaced only by a whole chart, or onto stdout. */
export async function plot(file: string, wishes: Wishes & Reading, output: string | undefined): Promise<void> {
  checkTargets([{ flag: '-o', file: output ?? '-' }], inputsOf(file));
  if (isPlainFile(output) && !/\.(svg|png)$/i.test(output)) {
    throw new InputError(`-o ${output}: a chart is written as .svg or .png. End the name in one of those.`);
  }
  const picture = await draw(await withResults(file, wishes, (results) => chooseFigure(results, wishes)), output);
  await writeWhole(output, typeof picture === 'string' ? Buffer.from(picture) : picture);
}

async function draw(figure: Figure, output: string | undefined): Promise<string | Uint8Array> {
  const { stdout } = process;
  if (isStdout(output) && stdout.isTTY) {
    const { drawText } = await import('./terminal.js');
    return drawText(figure, {
      columns: stdout.columns || 80,
      rows: stdout.rows || 24,
      colorDepth: stdout.getColorDepth(),
    });
  }
  const { drawPng, drawSvg } = await import('./svg.js');
  return /\.png$/i.test(output ?? '') ? drawPng(figure) : drawSvg(figure);
}

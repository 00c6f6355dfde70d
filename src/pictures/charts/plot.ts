import { inputsOf, withResults } from '../../analysis/results/open.js';
import { openResults } from '../../analysis/results/results.js';
import type { LogFlags } from '../../cli/flags.js';
import { log } from '../../cli/terminal/log.js';
import { InputError } from '../../errors.js';
import { checkTargets, isPlainFile, isStdout } from '../../tables/files/files.js';
import { writeWhole } from '../../tables/files/open-sink.js';
import { chooseFigure } from './choose.js';
import type { Figure } from './figure.js';

export interface PlotFlags extends LogFlags {
  output?: string;
  kind?: 'series' | 'phase' | 'response' | 'heatmap';
  x?: string;
  y?: string[];
  log?: boolean;
  fromTick?: number;
}

export async function plotFile(file: string, flags: PlotFlags): Promise<void> {
  const { output } = flags;
  checkTargets([{ flag: '-o', file: output ?? '-' }], inputsOf(file));
  if (isPlainFile(output) && !/\.(svg|png)$/i.test(output)) {
    throw new InputError(`-o ${output}: a chart is written as .svg or .png. End the name in one of those.`);
  }
  const figure = await withResults(file, log.warn, async (source) =>
    chooseFigure(await openResults(source), flags, log.warn),
  );
  const picture = await draw(figure, output);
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

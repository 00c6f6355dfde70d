import { type Command, InvalidArgumentError } from 'commander';
import { KINDS, type Length, type Looks, type Wishes } from '../../pictures/charts/wishes.js';
import { parseNumber } from '../../text/number.js';
import { addFlags, collect, examples, flag, nameList, oneOf, wholeNumber } from '../flags.js';
import { groupingFlag, messageFlags } from './summarize.js';

const PIXELS: Record<string, number> = { px: 1, mm: 96 / 25.4, cm: 96 / 2.54, in: 96 };

function parseLength(text: string): Length {
  const [, number, unit = 'px'] = /^(.*?)\s*(px|mm|cm|in)?$/s.exec(text.trim().toLowerCase()) as string[];
  const isPrinted = unit !== 'px';
  const pixels = (parseNumber(number) ?? NaN) * PIXELS[unit];
  if (pixels >= 96 && pixels <= (isPrinted ? 2400 : 8000) && (isPrinted || Number.isInteger(pixels)))
    return { pixels, isPrinted };
  throw new InvalidArgumentError(
    'It must be whole pixels from 96 to 8000, or from 1 to 25 inches, written as 85mm, 8.5cm or 3.5in.',
  );
}

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description('draw tables, in the terminal or as SVG, PNG or PDF')
    .argument('[FILE...]', 'tables from run, sweep, sensitivity, fit or --creatures, or - for stdin', ['-'])
    .addHelpText(
      'after',
      examples({
        'trophic run | trophic plot': 'populations over time, in the terminal',
        'trophic plot pond.csv --kind phase --x perch --y pike -o phase.svg': 'one species against another',
        'trophic plot sweep.csv --from-tick 500 --width 85mm -o sweep.pdf':
          'the outcome against what was swept, for one column of a journal',
        'trophic plot wet.csv dry.csv --runs -o both.png': 'two sweeps, with their single runs',
        'trophic plot sweep.csv --y pike_extinct': 'the share of runs that lose the pike',
      }),
    )
    .action(async (files: string[], flags: Wishes & Looks & { output?: string }) => {
      const { plot } = await import('../../pictures/charts/plot.js');
      await plot(files, flags, flags.output);
    });
  addFlags(command, 'Chart', [
    flag('-o, --output <FILE>', 'write a .svg, .png or .pdf file (default: the terminal, or SVG into a pipe)'),
    flag('--kind <KIND>', `${KINDS.join(', ')} (default: what suits the table)`, oneOf(KINDS)),
    flag('--x <COL>', 'the column or swept key across'),
    flag('--y <COL,...>', 'the columns to show (default: the outcomes or species)', nameList),
    groupingFlag(),
    flag('--log', 'counts on a logarithmic scale'),
    flag('--from-tick <T>', "leave out earlier ticks, and take each run's mean, not its last row", wholeNumber(0)),
    flag('--runs', 'draw the single runs behind a mean'),
    flag('--data <FILE>', 'lay observations over a series'),
  ]);
  addFlags(command, 'Looks', [
    flag('--title <TEXT>', 'a title above the chart'),
    flag('--x-label <TEXT>', 'the name of the axis across; may be repeated', collect),
    flag('--y-label <TEXT>', 'the name of the axis up; may be repeated', collect),
    flag('--width <SIZE>', 'in pixels, or such as 85mm or 3.5in', parseLength),
    flag('--height <SIZE>', 'the same (default: what suits the width)', parseLength),
  ]);
  addFlags(command, 'Messages', messageFlags());
}

import type { Command } from 'commander';
import type { Wishes } from '../../pictures/charts/subject.js';
import { addFlags, examples, flag, nameList, oneOf, wholeNumber } from '../flags.js';
import { groupingFlag, messageFlags } from './summarize.js';

const KINDS = ['series', 'phase', 'response', 'heatmap'] as const;

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description('draw a run or a sweep, in the terminal or as SVG or PNG')
    .argument('[FILE]', 'a table from run or sweep, or - for stdin', '-')
    .addHelpText(
      'after',
      examples({
        'trophic run | trophic plot': 'populations over time, in the terminal',
        'trophic plot pond.csv --kind phase --x perch --y pike -o phase.svg': 'one species against another',
        'trophic plot sweep.csv --from-tick 500 -o sweep.png': 'the outcome against what was swept',
        'trophic plot sweep.csv --y pike_extinct': 'the share of runs that lose the pike',
      }),
    )
    .action(async (file: string, flags: Wishes & { by?: string[]; output?: string }) => {
      const { plot } = await import('../../pictures/charts/plot.js');
      await plot(file, flags, flags.output);
    });
  addFlags(command, 'Picture', [
    flag('-o, --output <FILE>', 'write a .svg or .png file (default: the terminal, or SVG into a pipe)'),
    flag('--kind <KIND>', `${KINDS.join(', ')} (default: what suits the table)`, oneOf(KINDS)),
    flag('--x <COL>', 'the column or swept key across'),
    flag('--y <COL,...>', 'the columns to show (default: the species)', nameList),
    groupingFlag(),
    flag('--log', 'counts on a logarithmic scale'),
    flag('--from-tick <T>', "leave out earlier ticks, and take each run's mean, not its last row", wholeNumber(0)),
  ]);
  addFlags(command, 'Messages', messageFlags());
}

import type { Command, Option } from 'commander';
import type { SummarizeFlags } from '../../analysis/summary/write.js';
import { addFlags, examples, flag, logFlags, outputFlags, wholeNumber } from '../flags.js';

/** A parser for a flag that takes names with commas between them, and may be given many times. */
export function nameList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

/** A table of unknown length has no progress to show. */
export function messageFlags(): Option[] {
  return logFlags().filter(({ long }) => !long?.endsWith('progress'));
}

export function addSummarize(program: Command): void {
  const command = program
    .command('summarize')
    .description('means, intervals and extinctions for each combination of a sweep')
    .argument('[FILE]', 'a table from run or sweep, or - for stdin', '-')
    .addHelpText(
      'after',
      examples({
        'trophic summarize sweep.csv': 'compare the last rows of the runs',
        'trophic summarize sweep.csv --from-tick 500 --columns perch,pike': "compare each run's mean after a burn-in",
        'trophic sweep --replicates 20 | trophic summarize --by-tick': 'a mean and an interval for every tick',
      }),
    )
    .action(async (file: string, flags: SummarizeFlags) => {
      await (await import('../../analysis/summary/write.js')).summarizeFile(file, flags);
    });
  addFlags(command, 'Figures', [
    flag('--from-tick <T>', "take each run's mean from this tick on, not its last row", wholeNumber(0)),
    flag('--by-tick', 'a row for each combination and tick'),
    flag('--columns <A,B>', 'only these columns', nameList),
  ]);
  addFlags(command, 'Output', outputFlags());
  addFlags(command, 'Messages', messageFlags());
}

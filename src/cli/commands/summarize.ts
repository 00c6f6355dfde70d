import type { Command, Option } from 'commander';
import type { SummaryOptions } from '../../analysis/summary/table.js';
import { addFlags, examples, flag, logFlags, nameList, type OutputFlags, outputFlags, wholeNumber } from '../flags.js';
import { chooseTable } from '../terminal/table/choose.js';

export function groupingFlag(): Option {
  return flag('--by <A,B>', 'group the runs by these columns (default: the swept keys)', nameList);
}

export function fromTickFlag(): Option {
  return flag('--from-tick <T>', "take each run's mean from this tick on, not its last row", wholeNumber(0));
}

/** A table of unknown length has no progress to show. */
export function messageFlags(): Option[] {
  return logFlags().filter(({ long }) => !long?.endsWith('progress'));
}

export function addSummarize(program: Command): void {
  const command = program
    .command('summarize')
    .description("give a sweep's means, intervals and extinctions")
    .argument('[FILE...]', 'tables from run or sweep, or - for stdin', ['-'])
    .addHelpText(
      'after',
      examples({
        'trophic summarize sweep.csv': 'compare the last rows of the runs',
        'trophic summarize sweep.csv --from-tick 500 --columns perch,pike': "compare each run's mean after a burn-in",
        'trophic summarize first.csv more.csv --by site': 'pool two tables, and group by a column of your own',
        'trophic sweep --replicates 20 | trophic summarize --by-tick': 'a mean and an interval for every tick',
      }),
    )
    .action(async (files: string[], flags: SummaryOptions & OutputFlags) => {
      const format = chooseTable(flags, 'figures');
      const { writeSummary } = await import('../../analysis/summary/write.js');
      await writeSummary(files, flags, flags.output, format);
    });
  addFlags(command, 'Figures', [
    fromTickFlag(),
    flag('--by-tick', 'a row for each combination and tick'),
    groupingFlag(),
    flag('--columns <A,B>', 'only these columns', nameList),
  ]);
  addFlags(command, 'Output', outputFlags());
  addFlags(command, 'Messages', messageFlags());
}

import type { LogFlags, OutputFlags } from '../../cli/flags.js';
import { log } from '../../cli/terminal/log.js';
import { checkTargets } from '../../tables/files/files.js';
import { chooseFormat } from '../../tables/formats/formats.js';
import { openTable } from '../../tables/write/table-writer.js';
import { inputsOf, withResults } from '../results/open.js';
import { chooseName, openResults } from '../results/results.js';
import { summarize } from './summarize.js';
import { summaryTable } from './table.js';

export interface SummarizeFlags extends OutputFlags, LogFlags {
  fromTick?: number;
  byTick?: boolean;
  columns?: string[];
}

export async function summarizeFile(file: string, flags: SummarizeFlags): Promise<void> {
  const { output, fromTick, byTick } = flags;
  const format = chooseFormat(output, flags.format, 'csv');
  checkTargets([{ flag: '-o', file: output ?? '-' }], inputsOf(file));
  await withResults(file, log.warn, async (source) => {
    const results = await openResults(source);
    const named = flags.columns?.map((name) => chooseName('--columns', name, results.columns, results.name));
    const question = { columns: [...new Set(named ?? results.columns)], fromTick, byTick };
    const { lines, endings } = await summarize(results, question, log.warn);
    if (endings.averaged) {
      log.warn(
        `${results.name}: averaged counts do not show who died out, so _extinct is left empty. ` +
          'For both, sweep with --every in place of --mean-from, and summarize with --from-tick.',
      );
    }
    // Only now, so that a fault in the input leaves an existing output as it was.
    const { columns, rowOf } = summaryTable(results, question);
    const table = await openTable(output, format, columns, endings.claims?.world);
    try {
      for (const line of lines) {
        table.write(rowOf(line));
        if (table.full) await table.flush();
      }
    } finally {
      await table.close();
    }
  });
}

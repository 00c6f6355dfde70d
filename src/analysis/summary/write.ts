import { checkTargets } from '../../tables/files/files.js';
import type { FormatChoice } from '../../tables/formats/formats.js';
import { openTable } from '../../tables/write/table-writer.js';
import { inputsOf } from '../results/open.js';
import type { Reading } from '../results/results.js';
import { type SummaryOptions, type SummaryTable, withSummary } from './table.js';

/** Summarizes tables into a file, which is replaced only by a whole summary, or onto stdout. */
export async function writeSummary(
  files: string[],
  options: SummaryOptions & Reading,
  output: string | undefined,
  format: FormatChoice,
): Promise<void> {
  checkTargets([{ flag: '-o', file: output ?? '-' }], files.flatMap(inputsOf));
  await withSummary(files, options, (table) => writeWhole(table, output, format));
}

export async function writeWhole(
  { columns, rows, world, facts }: SummaryTable,
  output: string | undefined,
  format: FormatChoice,
): Promise<void> {
  const table = await openTable(output, { ...format, whole: true }, columns, world, facts && (() => facts));
  try {
    for (const row of rows) {
      table.write(row);
      if (table.full) await table.flush();
    }
  } finally {
    await table.close();
  }
}

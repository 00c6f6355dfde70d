import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withResults } from '../src/analysis/results/open.js';
import { openResults } from '../src/analysis/results/results.js';
import type { Question } from '../src/analysis/summary/reducer.js';
import { summarize } from '../src/analysis/summary/summarize.js';
import { summaryTable } from '../src/analysis/summary/table.js';
import { type Row, toRow } from '../src/tables/row.js';
import { tempDir } from './command.js';

/** Writes a table, and its meta file if one is given, into a folder of its own. */
export function tableFile(content: string | Uint8Array, meta?: object, name = 'table.csv'): string {
  const file = join(tempDir(), name);
  writeFileSync(file, content);
  if (meta) writeFileSync(`${file}.meta.json`, JSON.stringify({ format: 'trophic-meta', formatVersion: 1, ...meta }));
  return file;
}

/** What `trophic summarize` gives, without the cost of a process. A small `heldBytes` sends records to the disk. */
export async function summaryOf(file: string, question: Partial<Question> = {}, heldBytes?: number) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const rows: Row[] = await withResults(file, warn, async (source) => {
    const results = await openResults(source, heldBytes);
    const asked = { columns: results.columns, ...question };
    const { lines } = await summarize(results, asked, warn, heldBytes);
    const { columns, rowOf } = summaryTable(results, asked);
    return [...lines].map((line) => toRow(columns, rowOf(line)));
  });
  return { rows, warnings };
}

export function csvOf(header: string, rows: unknown[][]): string {
  return [header, ...rows.map((row) => row.join())].map((line) => `${line}\n`).join('');
}

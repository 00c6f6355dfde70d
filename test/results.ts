import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type SummaryOptions, withSummary } from '../src/analysis/summary/table.js';
import { toRow } from '../src/tables/row.js';
import { sendWarningsTo } from '../src/warn.js';
import { tempDir } from './command.js';

/** Writes a table, and its meta file if one is given, into a folder of its own. */
export function tableFile(content: string | Uint8Array, meta?: object, name = 'table.csv'): string {
  const file = join(tempDir(), name);
  writeFileSync(file, content);
  if (meta) writeFileSync(`${file}.meta.json`, JSON.stringify({ format: 'trophic-meta', formatVersion: 1, ...meta }));
  return file;
}

/** Collects the warnings from now on. */
export function listen(): string[] {
  const warnings: string[] = [];
  sendWarningsTo((message) => void warnings.push(message));
  return warnings;
}

/** What `trophic summarize` gives, without the cost of a process. A small `heldBytes` sends records to the disk. */
export async function summaryOf(files: string | string[], options: SummaryOptions = {}, heldBytes?: number) {
  const warnings = listen();
  const rows = await withSummary([files].flat(), { ...options, heldBytes }, async ({ columns, rows }) =>
    Array.from(rows, (values) => toRow(columns, values)),
  );
  return { rows, warnings };
}

export function csvOf(header: string, rows: unknown[][]): string {
  return [header, ...rows.map((row) => row.join())].map((line) => `${line}\n`).join('');
}

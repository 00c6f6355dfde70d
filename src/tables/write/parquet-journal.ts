import { createReadStream, fsyncSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { crc32 } from 'node:zlib';
import { InputError } from '../../errors.js';
import { withFile } from '../files/files.js';
import { openSink } from '../files/open-sink.js';
import type { FormatChoice } from '../formats/formats.js';
import { openSource } from '../read/open.js';
import type { Column, Values } from '../row.js';
import { holdsMark, type Mark } from './mark.js';
import { openTable, type TableWriter } from './table-writer.js';
import { type MarkedTable, TextTable } from './text-table.js';

/**
 * Parquet cannot be read until it is closed, so a kill would lose all of it. A run that saves checkpoints therefore
 * keeps its rows as text as well, until then. A mark is a place in that text.
 */
function journalOf(file: string): string {
  return join(dirname(file), `.${basename(file)}.rows`);
}

function journalLine(values: Values): string {
  return `${JSON.stringify(values)}\n`;
}

export function removeJournal(file: string): void {
  rmSync(journalOf(file), { force: true });
}

/** The rows of a closed Parquet file, as the lines of its journal, up to a mark. */
async function* linesUpTo(file: string, mark: Mark): AsyncGenerator<string> {
  const { about, batches, close } = await openSource(file, { verbatim: 'cells' });
  try {
    if (about === undefined) throw new InputError(`${file}: this is no closed table of a run.`);
    let bytes = 0;
    for await (const { rows } of batches) {
      let lines = '';
      for (let i = 0; i < rows.length && bytes < mark.bytes; i++) {
        const line = journalLine(rows[i]);
        lines += line;
        bytes += Buffer.byteLength(line);
      }
      yield lines;
      if (bytes >= mark.bytes) return;
    }
  } finally {
    await close();
  }
}

function journalHolds(file: string, mark: Mark): boolean {
  return holdsMark(journalOf(file), mark, '[');
}

/** Whether a Parquet file, or the journal of one that was never closed, starts with the rows up to this mark. */
export async function holdsRows(file: string, mark: Mark): Promise<boolean> {
  let crc = 0;
  try {
    for await (const lines of linesUpTo(file, mark)) crc = crc32(lines, crc);
  } catch (error) {
    if (error instanceof InputError) return journalHolds(file, mark);
    throw error;
  }
  return crc === mark.crc;
}

async function openJournal(file: string, from: Mark | undefined): Promise<TextTable> {
  if (from && journalHolds(file, from)) {
    return new TextTable(await openSink(journalOf(file), from.bytes), journalLine, undefined, from);
  }
  const journal = new TextTable(await openSink(journalOf(file)), journalLine);
  if (!from) return journal;
  for await (const lines of linesUpTo(file, from)) {
    journal.writeLines(lines);
    await journal.flush();
  }
  // The Parquet file is about to be started afresh, which leaves this as the only copy.
  journal.sync();
  return journal;
}

async function copyRows(file: string, parquet: TableWriter): Promise<void> {
  for await (const line of createInterface({ input: createReadStream(journalOf(file)) })) {
    parquet.write(JSON.parse(line));
    if (parquet.full) await parquet.flush();
  }
}

/** Writes Parquet that can be carried on from a mark. Given one that `holdsRows`, it starts with the rows up to there. */
export async function openJournalled(
  file: string,
  choice: FormatChoice,
  columns: readonly Column[],
  world: object,
  from?: Mark,
): Promise<MarkedTable> {
  const journal = await openJournal(file, from);
  const parquet = await openTable(file, choice, columns, world);
  if (from) await copyRows(file, parquet);
  return {
    write(values) {
      journal.write(values);
      parquet.write(values);
    },
    get full() {
      return journal.full || parquet.full;
    },
    async flush() {
      await Promise.all([journal.flush(), parquet.flush()]);
    },
    mark: () => journal.mark(),
    sync: () => journal.sync(),
    async close() {
      await Promise.all([journal.close(), parquet.close()]);
      withFile(file, 'r+', fsyncSync);
      removeJournal(file);
    },
  };
}

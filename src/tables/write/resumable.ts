import { basename } from 'node:path';
import { isPlainFile } from '../files/files.js';
import { type FormatChoice, isText } from '../formats/formats.js';
import type { Column } from '../row.js';
import { holdsMark, type Mark } from './mark.js';
import { openTable, type Screen, type TableWriter } from './table-writer.js';
import { type MarkedTable, openTextTable } from './text-table.js';

/** How far a table had got when a checkpoint was saved. */
export interface Place extends Mark, FormatChoice {
  columns: string[];
  /** A table with no rows yet looks like many others, so it is known by its name too. */
  name?: string;
}

export interface ResumableTable {
  writer: TableWriter;
  /** Syncs what was flushed, and says how far that is. Parquet that is not in a file has no place. */
  place(hasRows: boolean): Place | undefined;
}

export interface TablePlan {
  file: string | undefined;
  choice: FormatChoice;
  /** Cut the file back to this place, and go on from there. */
  from?: Place;
  screen?: Screen;
}

/** Whether this file is the table that a checkpoint's run was writing, under whatever name. */
export async function holdsPlace(file: string, place: Place): Promise<boolean> {
  if (place.name !== undefined && place.name !== basename(file)) return false;
  if (isText(place.format)) return holdsMark(file, place, `{${JSON.stringify(place.columns[0])}:`);
  return (await import('./parquet-journal.js')).holdsRows(file, place);
}

/** `checkpoints` says whether anyone will ask for the table's place, which Parquet has to prepare for. */
export async function openResumable(
  { file, choice, from, screen }: TablePlan,
  columns: readonly Column[],
  world: object,
  checkpoints: boolean,
): Promise<ResumableTable> {
  if (screen) return { writer: await screen(columns), place: () => undefined };
  let table: MarkedTable;
  if (isText(choice.format)) {
    table = await openTextTable(file, choice, columns, from);
  } else {
    const { openJournalled, removeJournal } = await import('./parquet-journal.js');
    if (!isPlainFile(file) || !(checkpoints || from)) {
      if (isPlainFile(file)) removeJournal(file);
      return { writer: await openTable(file, choice, columns, world), place: () => undefined };
    }
    table = await openJournalled(file, choice, columns, world, from);
  }
  return {
    writer: table,
    place(hasRows) {
      table.sync();
      const name = hasRows || !isPlainFile(file) ? undefined : basename(file);
      return { ...choice, columns: columns.map((column) => column.name), ...table.mark(), name };
    },
  };
}

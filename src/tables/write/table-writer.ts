import { InputError } from '../../errors.js';
import { packageVersion } from '../../package.js';
import { isStdout } from '../files/files.js';
import { openSink, openWhole } from '../files/open-sink.js';
import { extensionOf, FORMATS, type FormatChoice } from '../formats/formats.js';
import type { TableWriter } from '../formats/interface.js';
import type { Column } from '../row.js';
import { openTextTable } from './text-table.js';

export type { TableWriter };

/** Shows a table to a person, in place of writing it in a format. */
export type Screen = (columns: readonly Column[]) => Promise<TableWriter>;

/**
 * Starts a table on stdout or in a file, which it replaces: at once, or with `whole` when it is closed. Parquet keeps
 * `world` and, at its end, `facts`.
 */
export async function openTable(
  file: string | undefined,
  choice: FormatChoice & { whole?: boolean; screen?: Screen },
  columns: readonly Column[],
  world?: object,
  facts?: () => object,
): Promise<TableWriter> {
  if (choice.screen) return choice.screen(columns);
  const format = FORMATS[choice.format];
  if (format.isText) return openTextTable(file, choice, columns);
  refuseBinaryOnTerminal(file, choice);
  // The start of a meta file, so that saved to disk it is a world that `trophic run` reads.
  const about = (): object => ({
    format: 'trophic-meta',
    formatVersion: 1,
    version: packageVersion(),
    world,
    ...facts?.(),
  });
  return format.writer(await (choice.whole ? openWhole : openSink)(file), columns, world && about);
}

export function refuseBinaryOnTerminal(file: string | undefined, choice: FormatChoice): void {
  const format = FORMATS[choice.format];
  if (!format.isText && isStdout(file) && process.stdout.isTTY) {
    const advice = `Add -o FILE${extensionOf(choice)}, or --format csv.`;
    throw new InputError(`${format.title} is not text, so it cannot go to a terminal. ${advice}`);
  }
}

import { fstatSync } from 'node:fs';
import { chooseFormat, type FormatChoice } from '../../../tables/formats/formats.js';
import type { Screen } from '../../../tables/write/table-writer.js';
import type { OutputFlags } from '../../flags.js';
import type { VIEWS } from './views.js';

type ViewName = keyof typeof VIEWS;

/** An aligned table, if the rows would go to a terminal and neither a file nor a format was asked for. */
export function screenFor({ output, format }: OutputFlags, view: ViewName): Screen | undefined {
  if (output !== undefined || format !== undefined) return undefined;
  if (!fstatSync(1).isCharacterDevice() || !process.stdout.isTTY) return undefined;
  return async (columns) => (await import('./screen.js')).openScreen(view, columns);
}

/** What `openTable` needs to write a command's result: an aligned table for a person, and otherwise CSV by default. */
export function chooseTable(flags: OutputFlags, view: ViewName = 'whole'): FormatChoice & { screen?: Screen } {
  return { ...chooseFormat(flags.output, flags.format, 'csv'), screen: screenFor(flags, view) };
}

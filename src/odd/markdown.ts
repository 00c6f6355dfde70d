import { listOf } from '../config/problem.js';
import type { Quantity } from '../config/world.js';

/** Something to say, or nothing. So a rule that a world does not use is written as `uses && 'text'`. */
export type Maybe = string | false | undefined;

function present(parts: readonly Maybe[]): string[] {
  return parts.filter((part): part is string => Boolean(part));
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** A user's words, with nothing in them that Markdown would take for markup. They must not start a line. */
export function text(words: string): string {
  return oneLine(words).replace(/[\\`*_[\]<>|&~#$^@{}]|:(?=\S)/g, '\\$&');
}

function backticksFor(content: string, least: number): string {
  const longest = (content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

export function code(words: string): string {
  const line = oneLine(words);
  const fence = backticksFor(line, 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

export function codeBlock(content: string, language = ''): string {
  const fence = backticksFor(content, 3);
  return `${fence}${language}\n${content}\n${fence}`;
}

export function amount(quantity: Quantity): string {
  if (typeof quantity === 'string') return code(quantity);
  return Number.isSafeInteger(quantity) && Math.abs(quantity) >= 10_000
    ? quantity.toLocaleString('en-US')
    : `${quantity}`;
}

/** Such as "1 step" or "2.5 steps". */
export function amountOf(quantity: Quantity, noun: string): string {
  return `${amount(quantity)} ${noun}${quantity === 1 ? '' : 's'}`;
}

export function series(items: readonly Maybe[], last = 'and'): string {
  return listOf(present(items), last);
}

export function sentences(...parts: Maybe[]): string {
  return present(parts).join(' ');
}

export function blocks(...parts: Maybe[]): string {
  return present(parts).join('\n\n');
}

export function bullets(items: readonly Maybe[]): string {
  return present(items)
    .map((item) => `- ${item}`)
    .join('\n');
}

export function numbered(items: readonly Maybe[]): string {
  return present(items)
    .map((item, i) => `${i + 1}. ${item}`)
    .join('\n');
}

/** A heading with what stands under it, or nothing if nothing does. */
export function section(level: number, title: string, ...parts: Maybe[]): string {
  const body = blocks(...parts);
  return body && `${'#'.repeat(level)} ${title}\n\n${body}`;
}

/** A paragraph that opens with its subject in bold, or nothing if there is nothing to say of it. */
export function about(subject: string, ...parts: Maybe[]): string {
  const body = sentences(...parts);
  return body && `**${subject}.** ${body}`;
}

export function table(header: readonly string[], rows: readonly (readonly string[] | false)[]): string {
  // A bar ends a cell even within code. In `text` it is escaped already.
  const cell = (content: string): string => content.replace(/\\?\|/g, '\\|');
  const line = (cells: readonly string[]): string => `| ${cells.map(cell).join(' | ')} |`;
  const body = rows.filter((row) => row !== false);
  return body.length === 0 ? '' : [header, header.map(() => '---'), ...body].map(line).join('\n');
}

/** Marks what only the author of the model can know. */
export function forAuthor(what: string): string {
  return `**\\[To be filled in: ${what}\\]**`;
}

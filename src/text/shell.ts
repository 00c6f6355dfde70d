import { InputError } from '../errors.js';

/** A command line that a POSIX shell reads back as exactly these words. */
export function shellLine(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w./:,+-][\w./:,+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

/** Splits text into words as a shell would, honouring quotes and backslashes but expanding nothing. */
export function shellWords(text: string): string[] {
  const part = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\])/gs;
  const word = new RegExp(`(?:${part.source})+`, 'gs');
  if (text.replace(word, '').trim() !== '') throw new InputError(`--sbatch ${text}: a quote is never closed.`);
  return (text.match(word) ?? []).map((found) =>
    found.replace(
      part,
      (_, single, double, escaped, plain) => single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain,
    ),
  );
}

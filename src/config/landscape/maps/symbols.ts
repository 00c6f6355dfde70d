import { isNoValue, type Legend, MapError, type MapRow, numberIn, wordsOf } from './legend.js';

// One character as the eye sees it, with its accents or the rest of its emoji.
const CHARACTER = /\S(?:[\p{M}\p{Emoji_Modifier}]|\u200d\S)*/gu;
const NUMBER = /^[+-]?\d+([.,]\d+|\.$)?(e[+-]?\d+)?$/i;

/** Whether these are numbers as NumPy, R or MATLAB print them, and not symbols among which `.` is ground. */
export function areNumbers(lines: readonly string[], legend: Legend): boolean {
  const words = new Set<string>();
  for (const line of lines) {
    for (const word of wordsOf(line)) {
      if (!NUMBER.test(word) && !isNoValue(word)) return false;
      if (/\D/.test(word) && words.size < 1000) words.add(word);
    }
  }
  const isSpelled = (word: string): boolean => [...word].every((character) => legend.has(character));
  // 1.2 on its own is three cells, and 1,0 two.
  if (!lines.some((line) => /\S\s+\S/.test(line)))
    return [...words].some((word) => /\de/i.test(word) && !isSpelled(word));
  if ([...words].some((word) => word.includes(','))) {
    return lines.every((line) => wordsOf(line).every((word) => word.includes(',') || isNoValue(word)));
  }
  // NumPy prints 1. for 1.0, but only if every cell is like that can the point not be ground.
  const isPrinted = lines.every((line) => wordsOf(line).every((word) => word.endsWith('.') || isNoValue(word)));
  const isClass = (word: string): boolean =>
    /\.0*$/.test(word) || (Number.isInteger(numberIn(word)) && /e/i.test(word));
  if (!isPrinted && [...words].some((word) => word.endsWith('.'))) return false;
  return [...words].some((word) => !isSpelled(word)) || (words.size > 0 && [...words].every(isClass));
}

/** Symbols are single characters, unless the map is written in longer ones with spaces between, such as `11 41 90`. */
export function symbolRows(lines: readonly string[], legend: Legend): MapRow[] {
  const isLong = (word: string): boolean => word.length > 1 && word.match(CHARACTER)?.length !== 1;
  const isCode = (word: string): boolean =>
    legend.has(word) ||
    ((/^-?\d+(\.0+)?$/.test(word) || isNoValue(word)) && ![...word].every((character) => legend.has(character)));
  const hasCode = (line: string): boolean => {
    const words = wordsOf(line);
    return words.some((word) => isLong(word) && (words.length > 1 ? isCode(word) : legend.has(word)));
  };
  const long = lines.filter((line) => /\S\S/.test(line));
  const inWords = long.length > 0 && (long.some(hasCode) || areNumbers(lines, legend));
  const split = inWords ? wordsOf : (line: string): string[] => line.match(CHARACTER) ?? [];
  return lines.flatMap((line, i) => (line.trim() === '' ? [] : [{ line: i + 1, symbols: () => split(line) }]));
}

/** Rows that are each a text or a list of symbols. */
export function listRows(items: readonly unknown[], legend: Legend): MapRow[] {
  const empty = items.indexOf('');
  if (empty >= 0) throw new MapError('this row is empty. In YAML, a row that starts with "#" needs quotes.', empty + 1);
  const texts = items.map((item) => (Array.isArray(item) ? '' : String(item)));
  const lists = items.flatMap((item, i) =>
    Array.isArray(item) ? [{ line: i + 1, symbols: () => item.map((cell) => String(cell).trim()) }] : [],
  );
  return [...symbolRows(texts, legend), ...lists].sort((a, b) => a.line - b.line);
}

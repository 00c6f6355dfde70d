import { filled, splitRows, type TextRow } from '../../../tables/read/delimited.js';
import { DECLARED, ROW_NAMES } from '../../../tables/read/header.js';
import { warn } from '../../../warn.js';
import { type Legend, type MapRow, wordsOf } from './legend.js';

// Maps that were saved as a table, with or without a title and labels.

const AS_LAND = 'or, if it is land, separate the cells with spaces';

/** Whether these count up from `from`, as `0 1 2`, `V1 V2 V3` and `col_1 col_2` do. */
function isCount(labels: readonly string[], from: number): boolean {
  const stem = /^\D*/.exec(labels[0] ?? '')?.[0];
  return labels.every((label, i) => label === `${stem}${from + i}`);
}

function areLabels(cells: readonly string[]): boolean {
  return isCount(cells, 0) || isCount(cells, 1);
}

function isLand(cells: readonly string[], legend: Legend): boolean {
  return cells.every((cell) => legend.meaningOf(cell) !== undefined);
}

/** Words that are no terrain, above the map. */
function isTitle(line: string, legend: Legend): boolean {
  const words = line.split(/[\s,;|"]+/).filter((word) => word !== '');
  const first = words.find((word) => word !== '#') ?? '';
  return /\p{L}{2}/u.test(first) && legend.meaningOf(first) === undefined && !areLabels(words);
}

/** A row of the right length in which only the first cell is no land has a slip in it, and is no title. */
function isSlip(cells: readonly string[], width: number, legend: Legend): boolean {
  return width > 1 && withoutEnd(cells).length >= width && isLand(cells.slice(1), legend);
}

/** Rows with spaces between their cells, in which any title has become empty lines. */
export function withoutTitle(lines: readonly string[], legend: Legend): string[] {
  const width = wordsOf(lines.findLast((line) => line.trim() !== '') ?? '').length;
  const isRow = (line: string): boolean => !isTitle(line, legend) || isSlip(wordsOf(line), width, legend);
  const start = lines.findIndex((line) => line.trim() !== '' && isRow(line));
  return lines.map((line, i) => (i < start ? '' : line));
}

/** What parts the cells, if these lines are a table and not plain rows of symbols. */
export function delimiterOf(lines: readonly string[], legend: Legend): string | undefined {
  const texts = lines.filter((line) => line.trim() !== '');
  const isUsed = (mark: string): boolean => {
    const has = (line: string): boolean => line.includes(mark);
    return (
      !legend.has(mark) &&
      (texts.filter(has).length * 2 > texts.length || (texts.length > 1 && texts.slice(-2).every(has)))
    );
  };
  const mark = [';', ',', '|'].find(isUsed);
  if (mark || texts.length < 2) return mark;
  const blank = isUsed('\t') ? '\t' : ' ';
  if (isUsed('"') || (texts[0].includes('"') && !legend.has('"'))) return blank;
  const top = wordsOf(texts[0]);
  const isShort = top.length === wordsOf(texts[1]).length - 1;
  const isSpelled = (word: string): boolean => [...word].every((character) => legend.has(character));
  if (top.length > 1 && areLabels(top) && (isShort || !(isLand(top, legend) || top.every(isSpelled)))) return blank;
  if (blank === ' ') return undefined;
  // Between tabs a cell may be empty. But they may as well be indentation.
  const width = texts[0].split('\t').length;
  const isRagged = texts.some((line) => wordsOf(line).length !== top.length);
  const hasHeader =
    top.length > 1 && top.length === width && isCount(top, 0) && !texts.some((line) => line.includes(' '));
  const isTable = texts.every(
    (line) =>
      line.split('\t').length === width &&
      isLand(
        line
          .split('\t')
          .slice(1)
          .map((cell) => cell.trim()),
        legend,
      ),
  );
  return (isRagged || hasHeader) && isTable ? blank : undefined;
}

function withoutEnd(cells: readonly string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** Takes off the row and the column of labels that R, pandas and spreadsheets add. */
function withoutLabels(rows: TextRow[], lines: readonly string[], legend: Legend, file: string): TextRow[] {
  const [first, ...below] = rows;
  if (below.length === 0) return rows;
  const top = withoutEnd(first.cells);
  const namesOf = (body: TextRow[]): string[] => body.map(({ cells }) => cells[0]);
  const shifted = (body: TextRow[]): TextRow[] => body.map((row) => ({ ...row, cells: row.cells.slice(1) }));
  const place = `${file}:${first.line}`;

  if (ROW_NAMES.test(top[0]) && areLabels(top.slice(1))) {
    if (isLand([...top, ...namesOf(below)], legend) && !areLabels(namesOf(below))) {
      warn(
        `${place}: the first row and column are taken for labels, so write NA in the empty corner if they are land.`,
      );
    }
    return shifted(below);
  }
  const isSpreadsheet = top.length > 2 && top.every((cell, i) => cell === String.fromCharCode(65 + i));
  if (areLabels(top) || (isSpreadsheet && !top.some((cell) => legend.has(cell)))) {
    const isShort =
      first.cells.length === top.length &&
      below.every(({ cells }) => cells.length === top.length + 1 && cells.at(-1) !== '');
    if (
      isShort &&
      new Set(namesOf(below)).size === below.length &&
      (!isLand(top, legend) || areLabels(namesOf(below)))
    ) {
      return shifted(below);
    }
    if (/^[VX]1$/.test(top[0]) || (top.length > 1 && !isLand(top, legend))) return below;
    if (top.length > 1 && top[0] === '0') {
      const advice = `save the map with header=False, ${AS_LAND}`;
      warn(
        `${place}: the row ${top.slice(0, 3)}${top.length > 3 ? ',...' : ''} is read as land but may be the header that pandas adds, so ${advice}.`,
      );
    }
    return rows;
  }
  const names = namesOf(rows);
  if (top.length < 2 || !areLabels(names)) return rows;
  const isQuoted = rows.every(({ line }) => /^"[^"]*"[^"]+$/.test(lines[line - 1]));
  if (isQuoted || (rows.length > 2 && !isLand(names, legend))) return shifted(rows);
  if (rows.length > 2 && names[0] === '0') {
    const advice = `save the map with index=False, ${AS_LAND}`;
    warn(`${place}: the first column is read as land but may be the row numbers that pandas adds, so ${advice}.`);
  }
  return rows;
}

export function gridRows(given: readonly string[], delimiter: string, legend: Legend, file: string): MapRow[] {
  const lines = given.map((line) => (DECLARED.test(line) ? '' : line));
  const all = [...splitRows(lines, delimiter, file)];
  const widest = all.reduce((most, row) => Math.max(most, filled(row)), 0);
  const isAbove = (row: TextRow): boolean =>
    filled(row) === 0 ||
    (isTitle(lines[row.line - 1], legend) &&
      !ROW_NAMES.test(row.cells[0] || '?') &&
      !isSlip(row.cells, widest, legend) &&
      (filled(row) < widest || row.cells.some((cell) => cell.includes(' '))));
  const start = Math.max(
    0,
    all.findIndex((row) => !isAbove(row)),
  );
  const hasTitle = all.slice(0, start).some((row) => filled(row) > 0);
  const body = all.slice(hasTitle ? start : 0);
  const advice = 'so write NA in it if it is land without data';
  const empty = body.find((row) => filled(row) === 0 && row.cells.length > 1);
  if (empty) warn(`${file}:${empty.line}: this row is empty and is left out, ${advice}.`);

  const labelled = body.filter((row) => filled(row) > 0);
  if (labelled.length === 0) return [];
  const rows = withoutLabels(labelled, lines, legend, file);
  const width = rows.reduce((most, { cells }) => Math.max(most, withoutEnd(cells).length), 0);
  if (rows.every(({ cells }) => cells.length > width)) {
    warn(`${file}: the last column is empty and is left out, ${advice}.`);
  }
  return rows.map(({ line, cells }) => ({ line, symbols: () => cells.slice(0, width) }));
}

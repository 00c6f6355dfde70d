const NUMBERS_A_PIECE = 4096;

interface Style {
  /** Between the numbers of a list, which stay on one line. */
  comma: string;
  colon: string;
  /** What each level adds to the indentation. */
  step: string;
}

/**
 * JSON comes in pieces, since a species may start from a table of millions. `newline` ends in the indentation.
 * A row of a layer's `map` stays on its line also with the nulls of cells without data.
 */
function* pieces(value: unknown, style: Style, newline: string, inGrid = false): Generator<string> {
  if (typeof value !== 'object' || value === null) return yield JSON.stringify(value) ?? 'null';
  const { comma, colon, step } = style;
  const isList = Array.isArray(value);
  if (isList && value.every((item) => Number.isFinite(item) || (inGrid && item === null))) {
    yield '[';
    for (let at = 0; at < value.length; at += NUMBERS_A_PIECE) {
      const numbers = JSON.stringify(value.slice(at, at + NUMBERS_A_PIECE)).slice(1, -1);
      yield (at > 0 ? comma : '') + (comma === ',' ? numbers : numbers.replaceAll(',', comma));
    }
    return yield ']';
  }
  const entries = Object.entries(value).filter(([, item]) => isList || item !== undefined);
  if (entries.length === 0) return yield '{}';
  let text = isList ? '[' : '{';
  for (const [i, [key, item]] of entries.entries()) {
    text += `${i > 0 ? ',' : ''}${newline}${step}${isList ? '' : JSON.stringify(key) + colon}`;
    for (const piece of pieces(item, style, newline + step, isList ? inGrid : key === 'map')) {
      text += piece;
      if (text.length < NUMBERS_A_PIECE) continue;
      yield text;
      text = '';
    }
  }
  yield `${text}${newline}${isList ? ']' : '}'}`;
}

/** What `JSON.stringify` gives for plain data. */
export function compactJson(value: unknown): Iterable<string> {
  return pieces(value, { comma: ',', colon: ':', step: '' }, '');
}

/** JSON for people to read: indented, with each list of numbers on one line, and a line end. */
export function* jsonFile(value: unknown, comma = ','): Generator<string> {
  yield* pieces(value, { comma, colon: ': ', step: '  ' }, '\n');
  yield '\n';
}

const NUMBERS_A_PIECE = 4096;

/**
 * JSON for people to read: indented, with each list of numbers on one line. It comes in pieces, since a species may
 * start from a table of millions.
 */
function* jsonPieces(value: unknown, comma = ',', indent = ''): Generator<string> {
  if (typeof value !== 'object' || value === null) return yield JSON.stringify(value) ?? 'null';
  const isList = Array.isArray(value);
  if (isList && value.every(Number.isFinite)) {
    yield '[';
    for (let at = 0; at < value.length; at += NUMBERS_A_PIECE) {
      const numbers = JSON.stringify(value.slice(at, at + NUMBERS_A_PIECE)).slice(1, -1);
      yield (at > 0 ? comma : '') + (comma === ',' ? numbers : numbers.replaceAll(',', comma));
    }
    return yield ']';
  }
  const entries = Object.entries(value).filter(([, item]) => isList || item !== undefined);
  if (entries.length === 0) return yield '{}';
  const inner = `${indent}  `;
  let text = isList ? '[' : '{';
  for (const [i, [key, item]] of entries.entries()) {
    text += `${i > 0 ? ',' : ''}\n${inner}${isList ? '' : `${JSON.stringify(key)}: `}`;
    for (const piece of jsonPieces(item, comma, inner)) {
      text += piece;
      if (text.length < NUMBERS_A_PIECE) continue;
      yield text;
      text = '';
    }
  }
  yield `${text}\n${indent}${isList ? ']' : '}'}`;
}

/** The same with a line end, for a file. */
export function* jsonFile(value: unknown, comma?: string): Generator<string> {
  yield* jsonPieces(value, comma);
  yield '\n';
}

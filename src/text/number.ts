// Groups are set apart by `_`, or in threes by a space or an apostrophe. A comma or a point could be a decimal mark.
const NUMBER = /^([+-]?(?:(?:\d{1,3}(?:[\s'’]\d{3})+|\d+(?:_\d+)*)(?:\.\d*)?|\.\d+))(?:e([+-]?\d+))?\s*(%?)$/i;

/** Reads a finite number as people write it: `1e3`, `10_000`, `5%`, with padding. */
export function parseNumber(text: string, decimalComma = false): number | undefined {
  let plain = text.trim().replaceAll('−', '-');
  if (decimalComma) {
    // Beside decimal commas, 1.234 is as likely to be a thousand and more.
    if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+,/.test(plain)) plain = plain.replaceAll('.', '');
    else if (/^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(plain)) return undefined;
    plain = plain.replace(',', '.');
  }
  const match = NUMBER.exec(plain);
  if (!match) return undefined;
  // Moving the exponent makes 7% exactly 0.07, which dividing by 100 does not always do.
  const exponent = Number(match[2] ?? 0) - (match[3] ? 2 : 0);
  const value = Number(`${match[1].replace(/[\s'’_]/g, '')}e${exponent}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

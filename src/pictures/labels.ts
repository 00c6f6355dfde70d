/** XML forbids control characters, and a terminal would obey them. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
}

const GROUPED = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });

/** A number for the eye: thousands grouped, and none of the noise that binary fractions leave. */
export function showNumber(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-4
    ? Number(value.toPrecision(12)).toExponential()
    : GROUPED.format(value + 0);
}

/** The round step (1, 2 or 5 times a power of ten) that cuts `span` into at most `parts`. */
export function roundStep(span: number, parts: number): number {
  const power = 10 ** Math.floor(Math.log10(span / parts));
  return power * ([1, 2, 5].find((factor) => power * factor * parts >= span * (1 - 1e-9)) ?? 10);
}

/** Breaks a text into lines that fit: at spaces, else after the dots of a path, else anywhere. */
export function wrap(text: string, fits: (line: string) => boolean): string[] {
  if (fits(text)) return [text];
  const cut = (piece: string, places: RegExp): string[] => (fits(piece.trimEnd()) ? [piece] : piece.split(places));
  const pieces = cut(text, /(?<= )/)
    .flatMap((word) => cut(word, /(?<=[._/])/))
    .flatMap((part) => cut(part, /(?:)/u));
  const lines = [''];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (lines[last] === '' || fits((lines[last] + piece).trimEnd())) lines[last] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}

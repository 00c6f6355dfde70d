/** XML forbids control characters, and a terminal would obey them. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
}

const GROUPED = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });

/** A number for the eye: thousands grouped, and none of the noise that binary fractions leave. */
export function showNumber(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-4 ? String(Number(value.toPrecision(12))) : GROUPED.format(value + 0);
}

/** The round step (1, 2 or 5 times a power of ten) that cuts `span` into at most `parts`. */
export function roundStep(span: number, parts: number): number {
  const power = 10 ** Math.floor(Math.log10(span / parts));
  return power * ([1, 2, 5].find((factor) => power * factor * parts >= span * (1 - 1e-9)) ?? 10);
}
